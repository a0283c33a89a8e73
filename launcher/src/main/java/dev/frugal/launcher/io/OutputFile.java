package dev.frugal.launcher.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A file that a command will write: whole, or not at all. One that exists keeps its permissions and its owner. */
public final class OutputFile {
    private final Path path;

    /** Checks the place at once, so that no long run ends with nowhere to put its result. */
    public OutputFile(Path path, String input) {
        try {
            this.path = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            if (Files.isDirectory(path)) {
                throw Failure.usage("cannot write " + path + ": it is a folder");
            }
            if (!Files.isDirectory(requireNonNull(this.path.getParent()))) {
                throw new NoSuchFileException(path.toString());
            }
            if (Files.exists(path) && !Files.isWritable(path)) {
                throw new AccessDeniedException(path.toString());
            }
            if (Files.exists(path) && Files.exists(Path.of(input)) && Files.isSameFile(path, Path.of(input))) {
                throw Failure.usage("will not overwrite the program " + input);
            }
        } catch (IOException e) {
            throw Failure.of("write", path, e);
        }
    }

    public void write(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                Files.write(path, bytes);
                return;
            }
            Path partial =
                    path.resolveSibling(".frugal-" + ProcessHandle.current().pid() + ".tmp");
            try {
                if (Files.exists(path)) {
                    // The text is never in a file that more people can read than could read the old one.
                    Files.copy(path, partial, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
                }
                Files.move(Files.write(partial, bytes), path, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw Failure.of("write", path, e);
        }
    }
}
