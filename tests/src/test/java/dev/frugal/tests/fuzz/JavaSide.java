package dev.frugal.tests.fuzz;

import static java.util.stream.Collectors.joining;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;

/** What one run of a generated script knows as {@code java}. It sees what JavaScript cannot: a number's class, and what has been collected. */
final class JavaSide {
    private final List<WeakReference<Object>> tokens = new ArrayList<>();

    /** For each census, the tokens that were still reachable. */
    private final List<BitSet> censuses = new ArrayList<>();

    Map<String, Object> globals() {
        ProxyExecutable describe = values -> Stream.of(values)
                .map(value ->
                        value.isNumber() ? value.as(Object.class).getClass().getSimpleName() + " " + value : "other")
                .collect(joining(", "));
        ProxyExecutable token = _ -> {
            Object made = new Object();
            tokens.add(new WeakReference<>(made));
            return made;
        };
        ProxyExecutable census = _ -> censuses.add(reachable());
        ProxyExecutable write = given -> {
            if (given[1].isNumber()) {
                given[0].setArrayElement(given[1].asLong(), given[2]);
            } else {
                given[0].putMember(given[1].asString(), given[2]);
            }
            return true;
        };
        return Map.of(
                "java",
                ProxyObject.fromMap(Map.of("describe", describe, "token", token, "census", census, "write", write)));
    }

    private BitSet reachable() {
        System.gc();
        BitSet reachable = new BitSet();
        for (int n = 0; n < tokens.size(); n++) {
            reachable.set(n, !tokens.get(n).refersTo(null));
        }
        return reachable;
    }

    /** Says what this run has kept that another run of the same program had let go of at that point, if anything. */
    String keptBeyond(JavaSide other) {
        for (int n = 0; n < censuses.size(); n++) {
            BitSet kept = (BitSet) censuses.get(n).clone();
            kept.andNot(other.censuses.get(n));
            if (!kept.isEmpty()) {
                return "at census " + (n + 1) + ", the dropped tokens " + kept + " are still reachable";
            }
        }
        return "";
    }
}
