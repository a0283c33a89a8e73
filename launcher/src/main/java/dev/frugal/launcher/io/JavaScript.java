package dev.frugal.launcher.io;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.FileSystem;
import org.graalvm.polyglot.io.IOAccess;

/** How GraalJS is given a program. */
public final class JavaScript {
    public static final String ID = "js";
    public static final String MODULE = "application/javascript+module";
    static final String ADAPTER = "frugal-js";
    private static final String SCRIPT = "application/javascript";

    private static final String FUNCTION_HEAD = "(function (exports, require, module, __filename, __dirname) {";

    private static final Map<String, String> DEFAULTS = Map.of(
            ADAPTER + ".Passes",
            "default",
            "js.unhandled-rejections",
            "throw",
            "js.performance",
            "true",
            "js.timer-resolution",
            "1000");

    private JavaScript() {}

    public static Source literal(String name, String text, boolean isModule) {
        return Source.newBuilder(ID, text, name)
                .mimeType(isModule ? MODULE : SCRIPT)
                .buildLiteral();
    }

    public static Source fromFile(String name, String text, boolean isModule) {
        return Sources.withPath(literal(name, text, isModule));
    }

    /** A CommonJS module as the body of a function. Its lines keep their numbers. */
    public static String asFunction(String text) {
        return FUNCTION_HEAD + text.replaceFirst("^#!", "//") + "\n})";
    }

    /** How many characters {@link #asFunction} has put ahead of the first line of a source's file. */
    public static int lead(String source) {
        return source.startsWith(FUNCTION_HEAD) ? FUNCTION_HEAD.length() : 0;
    }

    /** The column in its file of a place in a source. */
    public static int column(String source, int line, int column) {
        return line == 1 ? Math.max(1, column - lead(source)) : column;
    }

    /** A program may read files, as its imports must. */
    public static void configure(Context.Builder builder) {
        builder.allowIO(IOAccess.newBuilder()
                .fileSystem(FileSystem.newReadOnlyFileSystem(FileSystem.newDefaultFileSystem()))
                .build());
    }

    /**
     * Completes a program's polyglot options. An unhandled rejection is an error, as in Node.js. With no passes, no option of the
     * adapter's is left, so that it is never loaded.
     */
    public static Map<String, String> options(Map<String, String> options) {
        Map<String, String> kept = new HashMap<>(options);
        for (Map.Entry<String, String> preset : DEFAULTS.entrySet()) {
            kept.putIfAbsent(preset.getKey(), System.getProperty("polyglot." + preset.getKey(), preset.getValue()));
        }
        if ("none".equals(kept.get(ADAPTER + ".Passes"))) {
            kept.keySet().removeIf(name -> name.startsWith(ADAPTER + "."));
        }
        return kept;
    }

    /** GraalJS ignores an {@link IOException} when it prints. No script can catch the unchecked one, so that ends the program. */
    public static OutputStream output(Console console) {
        return new FilterOutputStream(console.out()) {
            @Override
            public void write(byte[] bytes, int offset, int length) {
                try {
                    out.write(bytes, offset, length);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    /** The errors in an {@code AggregateError}, which is how several unhandled rejections come. It has no place, and they have. */
    public static List<PolyglotException> aggregated(PolyglotException error) {
        List<PolyglotException> parts = new ArrayList<>();
        if (String.valueOf(error.getMessage()).startsWith("AggregateError")
                && error.getGuestObject().getMember("errors") instanceof Value errors
                && errors.hasArrayElements()) {
            for (long n = 0;
                    n < errors.getArraySize() && errors.getArrayElement(n).isException();
                    n++) {
                try {
                    throw errors.getArrayElement(n).throwException();
                } catch (PolyglotException part) {
                    parts.add(part);
                }
            }
        }
        return parts;
    }
}
