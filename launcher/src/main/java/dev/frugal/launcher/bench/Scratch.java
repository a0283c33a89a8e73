package dev.frugal.launcher.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary file. It goes when it is closed, or when the JVM is stopped before that. */
public record Scratch(Path path) implements AutoCloseable {
    public Scratch(String suffix) throws IOException {
        this(Files.createTempFile("frugal-bench", suffix));
        path.toFile().deleteOnExit();
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }
}
