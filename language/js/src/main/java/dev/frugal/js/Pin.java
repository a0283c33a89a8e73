package dev.frugal.js;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The releases of GraalJS whose nodes the adapter describes. Another line could mean something else by the same names. */
final class Pin {
    private static final String SERVED = "25\\.0\\.\\d.*";

    /** These are known to link, which spares them the time that it takes to find out. */
    private static final String TESTED = "25\\.0\\.[0-5]";

    private static final String NODE = "com.oracle.truffle.js.nodes.JavaScriptNode";

    private Pin() {}

    /** Whether the adapter can serve the GraalJS that a loader finds. If not, one line says why. */
    static boolean admits(ClassLoader loader, Consumer<String> log) {
        String obstacle = obstacle(loader);
        if (obstacle != null) {
            log.accept("frugal: warning: JavaScript runs unoptimized, because " + obstacle);
        }
        return obstacle == null;
    }

    private static @Nullable String obstacle(ClassLoader loader) {
        try {
            Class<?> node = Class.forName(NODE, false, loader);
            if (node.getModule().isNamed()) {
                return "GraalJS hides its nodes on the module path; put js-language on the class path";
            }
            String version = node.getPackage().getImplementationVersion();
            if (version == null || !version.matches(SERVED)) {
                return "the adapter is for GraalJS 25.0.x, and this one's jar names "
                        + (version == null ? "no version" : "version " + version);
            }
            if (!version.matches(TESTED)) {
                Linkage.check("dev.frugal.js.JsAdapter", loader);
            }
            return null;
        } catch (ClassNotFoundException | LinkageError e) {
            return "the adapter does not find what it needs of GraalJS: "
                    + String.valueOf(e.getMessage()).replace('\n', ' ');
        }
    }
}
