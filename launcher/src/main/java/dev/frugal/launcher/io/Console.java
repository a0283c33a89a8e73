package dev.frugal.launcher.io;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The three standard streams. All text is UTF-8, whatever the locale. */
public final class Console {
    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private volatile @Nullable IOException outputFailure;

    public Console(InputStream in, OutputStream out, OutputStream err) {
        this.in = in;
        // An engine closes the stream that it logs to, and messages may follow that.
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8) {
            @Override
            public void close() {
                flush();
            }
        };
        this.out = new FilterOutputStream(out) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                try {
                    out.write(bytes, offset, length);
                } catch (IOException e) {
                    outputFailure = e;
                    throw e;
                }
            }
        };
    }

    public InputStream in() {
        return in;
    }

    public OutputStream out() {
        return out;
    }

    public PrintStream err() {
        return err;
    }

    public void print(String text) {
        new PrintStream(out, true, StandardCharsets.UTF_8).print(text);
    }

    public void error(String line) {
        err.println(line);
    }

    public boolean hasOutputFailed() {
        return outputFailure != null;
    }

    /** The final exit status. A reader that has gone away is no failure, but a full disk is. */
    public int statusAfter(int status) {
        IOException failure = outputFailure;
        if (failure == null) {
            return status;
        }
        if (String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
            return 0;
        }
        error("frugal: cannot write the output: " + failure.getMessage());
        return Failure.FAULTY_PROGRAM;
    }
}
