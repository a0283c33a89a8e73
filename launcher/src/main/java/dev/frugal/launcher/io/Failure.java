package dev.frugal.launcher.io;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A reason to stop that has no place in a source file. Its message is for the user. */
public final class Failure extends RuntimeException {
    public static final int FAULTY_PROGRAM = 1;
    public static final int BAD_USAGE = 2;

    public static final String OUT_OF_MEMORY = "out of memory; raise the heap with FRUGAL_OPTS=-Xmx4g";

    private static final long serialVersionUID = 1L;

    public final int status;

    public Failure(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    public static Failure usage(String message) {
        return new Failure(BAD_USAGE, message);
    }

    /** A file that cannot be read or written. */
    static Failure of(String action, Object file, Exception cause) {
        String reason = switch (cause) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException known when known.getReason() != null -> known.getReason();
            default -> String.valueOf(cause.getMessage());
        };
        return usage("cannot " + action + " " + file + ": " + reason);
    }
}
