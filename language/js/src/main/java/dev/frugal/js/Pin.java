package dev.frugal.js;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.jar.Manifest;

/** The one release of GraalJS whose nodes the adapter describes. Another could mean something else by the same names. */
final class Pin {
    static final String VERSION = "25.0.1";

    private static final String NODE = "com/oracle/truffle/js/nodes/JavaScriptNode.class";

    private Pin() {}

    /** @throws IllegalArgumentException saying what is wrong with the GraalJS that a loader finds, and what to do */
    static void check(ClassLoader loader) {
        String found = version(loader);
        if (!VERSION.equals(found)) {
            throw new IllegalArgumentException("Frugal works with org.graalvm.js:js-language " + VERSION
                    + " alone, but found " + found + "; use that version, or set frugal-js.Passes=none");
        }
        if (ModuleLayer.boot().findModule("org.graalvm.js").isPresent()) {
            throw new IllegalArgumentException(
                    "GraalJS is on the module path, where it hides its nodes from Frugal; put js-language on the class path");
        }
    }

    private static String version(ClassLoader loader) {
        URL node = loader.getResource(NODE);
        if (node == null) {
            return "no GraalJS";
        }
        try {
            Manifest manifest = node.openConnection() instanceof JarURLConnection jar ? jar.getManifest() : null;
            String version =
                    manifest == null ? null : manifest.getMainAttributes().getValue("Implementation-Version");
            return version != null ? version : "one that names no version, in " + node;
        } catch (IOException e) {
            return "one that cannot be read (" + e.getMessage() + ")";
        }
    }
}
