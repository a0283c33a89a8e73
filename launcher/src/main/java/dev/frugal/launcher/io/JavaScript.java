package dev.frugal.launcher.io;

import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.io.FileSystem;
import org.graalvm.polyglot.io.IOAccess;

/** How GraalJS is given a program. */
public final class JavaScript {
    public static final String ID = "js";
    static final String ADAPTER = "frugal-js";

    private JavaScript() {}

    public static boolean isModule(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".mjs");
    }

    /** A module keeps its path, since it finds its imports from there. */
    public static Source source(String name, String text) {
        File file = new File(name).getAbsoluteFile();
        try {
            return (isModule(name) && file.isFile()
                            ? Source.newBuilder(ID, file).content(text).name(name)
                            : Source.newBuilder(ID, text, name))
                    .mimeType(isModule(name) ? "application/javascript+module" : "application/javascript")
                    .build();
        } catch (IOException e) {
            throw Failure.of("read", name, e);
        }
    }

    /** A program may read files, as its imports must. */
    public static void configure(Context.Builder builder) {
        builder.allowIO(IOAccess.newBuilder()
                .fileSystem(FileSystem.newReadOnlyFileSystem(FileSystem.newDefaultFileSystem()))
                .build());
    }

    /** With no passes, no option of the adapter's is left, so that it is never loaded. */
    public static Map<String, String> withoutIdleAdapter(Map<String, String> options) {
        Map<String, String> kept = new HashMap<>(options);
        if ("none".equals(options.get(ADAPTER + ".Passes"))) {
            kept.keySet().removeIf(name -> name.startsWith(ADAPTER + "."));
        }
        return kept;
    }
}
