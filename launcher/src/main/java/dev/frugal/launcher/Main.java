package dev.frugal.launcher;

import dev.frugal.launcher.cli.TopCommand;
import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.run.DeepStack;
import dev.frugal.pass.Pipeline;
import dev.frugal.text.InputError;
import java.io.FileDescriptor;
import java.io.FileOutputStream;

/** The entry point. It gives the command a deep stack, and turns every failure into a message and an exit status. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        Console console = new Console(
                System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
        System.exit(run(console, args));
    }

    /** Runs a command line, and returns its exit status. */
    public static int run(Console console, String... args) throws InterruptedException {
        int[] status = {Failure.FAULTY_PROGRAM};
        DeepStack.run(() -> status[0] = execute(console, args));
        return status[0];
    }

    private static int execute(Console console, String[] args) {
        try {
            return console.statusAfter(TopCommand.execute(console, args));
        } catch (InputError error) {
            console.error(error.report());
            return Failure.FAULTY_PROGRAM;
        } catch (Failure failure) {
            console.error("frugal: " + failure.getMessage());
            return failure.status;
        } catch (OutOfMemoryError e) {
            console.error("frugal: " + Failure.OUT_OF_MEMORY);
            return Failure.FAULTY_PROGRAM;
        } catch (RuntimeException | StackOverflowError | LinkageError e) {
            console.error("frugal: internal error: " + e);
            if (Pipeline.STRICT) {
                throw e;
            }
            return Failure.FAULTY_PROGRAM;
        }
    }
}
