package dev.frugal.js;

import dev.frugal.js.release.Line;
import dev.frugal.js.release.Version;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether the adapter can serve the GraalJS at hand. */
final class Pin {
    private static final String NODE = "com.oracle.truffle.js.nodes.JavaScriptNode";

    /** The nodes of each GraalJS that has been found to link, so that only its first engine waits for that. */
    private static final Set<Class<?>> LINKED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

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
            String version = Version.of(node);
            if (version == null || !(Line.of(version) instanceof Line line)) {
                return "the adapter is for GraalJS "
                        + Stream.of(Line.values()).map(Line::toString).collect(Collectors.joining(" and "))
                        + ", and this one's jar names " + (version == null ? "no version" : "version " + version);
            }
            if (!Opening.open(node.getModule())) {
                return "GraalJS hides its nodes on the module path; start Java with "
                        + Opening.option(node.getModule());
            }
            if (!line.isTested(version) && !LINKED.contains(node)) {
                Linkage.check(List.of("dev.frugal.js.JsAdapter", line.implementation), loader);
                Class.forName(line.implementation, true, loader);
                LINKED.add(node);
            }
            return null;
        } catch (ReflectiveOperationException | LinkageError e) {
            return "the adapter does not find what it needs of GraalJS: "
                    + String.valueOf(e.getMessage()).replace('\n', ' ');
        }
    }
}
