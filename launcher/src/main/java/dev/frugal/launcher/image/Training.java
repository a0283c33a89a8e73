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
import java.util.stream.Stream;

/** The run from which the AOT cache learns what Frugal loads. It is also the test that a new image works. */
public final class Training {
    private Training() {}

    /** The argument is a folder for the programs. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Path.of(args[0]);
        run(folder, "training.sl", Failure.FAULTY_PROGRAM);
        run(folder, "training.bril", 0, "--passes", "default");
        if (!Jit.isAvailable()) {
            throw new IOException("Graal is not available on the image");
        }
        run(folder, "training.fg", 0, "--engine.BackgroundCompilation=false");
        System.exit(0);
    }

    private static void run(Path folder, String program, int expected, String... flags)
            throws IOException, InterruptedException {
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
