package dev.frugal.launcher.image;

import static java.util.Objects.requireNonNull;

import dev.frugal.launcher.Main;
import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.run.Jit;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The run from which the AOT cache learns what Frugal loads. It is also the test that a new image works. No pass may run
 * here, since every later start loads all that the cache holds. Beside GraalJS's own classes that hardly counts.
 */
@Command(name = "training", mixinStandardHelpOptions = true)
public final class Training implements Callable<Integer> {
    @Parameters(description = "A folder for the programs.")
    private Path folder = Path.of("");

    @Option(names = "--js", description = "Learn what JavaScript loads instead.")
    private boolean js;

    private Training() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Training()).execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (js) {
            run("training.js", 0, "--remarks", "--engine.BackgroundCompilation=false");
            run("timer.js", 0);
            return 0;
        }
        run("training.sl", Failure.FAULTY_PROGRAM);
        run("training.bril", 0, "--remarks");
        run("unprofitable.fg", 0, "--remarks");
        if (!Jit.isAvailable()) {
            throw new IOException("Graal is not available on the image");
        }
        run("training.fg", 0, "--passes=none", "--engine.BackgroundCompilation=false");
        return 0;
    }

    private void run(String program, int expected, String... flags) throws IOException, InterruptedException {
        Path file = folder.resolve(program);
        try (InputStream text = requireNonNull(Training.class.getResourceAsStream(program))) {
            Files.copy(text, file);
        }
        int status = Main.run(
                new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err),
                Stream.of(Stream.of("run"), Stream.of(flags), Stream.of(file.toString()))
                        .flatMap(words -> words)
                        .toArray(String[]::new));
        if (status != expected) {
            throw new IOException(program + " ended with status " + status);
        }
    }
}
