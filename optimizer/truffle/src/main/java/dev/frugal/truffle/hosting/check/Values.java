package dev.frugal.truffle.hosting.check;

import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/** Compares the host's values as a program would. */
record Values(HostDialect dialect) {
    private static final int LONGEST_SHOWN = 40;

    private record Pair(Object first, Object second) {}

    boolean isReference(Object value) {
        return (dialect.kindOf(value) & Kinds.REFERENCE) != 0;
    }

    List<Object> contentsOf(Object value) {
        return dialect.adapter.contentsOf(value);
    }

    boolean isSame(Object first, Object second) {
        if (first.equals(second)) {
            return true;
        }
        long kinds = dialect.kindOf(first) | dialect.kindOf(second);
        if ((kinds & ~Kinds.INTEGER) == 0) {
            return dialect.adapter.numberOf(first).equals(dialect.adapter.numberOf(second));
        }
        return (kinds & ~Kinds.PRIMITIVE) == 0 && contentsOf(first).equals(contentsOf(second));
    }

    /** The same for values that may have been made twice. Two objects are alike if all that they lead to is. */
    boolean isAlike(Object first, Object second) {
        IdentityHashMap<Object, Object> twins = new IdentityHashMap<>();
        Deque<Pair> pending = new ArrayDeque<>(List.of(new Pair(first, second)));
        while (pending.poll() instanceof Pair(Object one, Object other)) {
            if (isSame(one, other) || twins.get(one) == other) {
                continue;
            }
            if (!isReference(one) || dialect.kindOf(one) != dialect.kindOf(other) || twins.put(one, other) != null) {
                return false;
            }
            List<Object> held = contentsOf(one);
            List<Object> alsoHeld = contentsOf(other);
            if (held.size() != alsoHeld.size()) {
                return false;
            }
            for (int n = 0; n < held.size(); n++) {
                pending.add(new Pair(held.get(n), alsoHeld.get(n)));
            }
        }
        return true;
    }

    /** An object is not asked for its text, since that could run guest code. */
    String show(Object value) {
        if (isReference(value)) {
            return value.getClass().getSimpleName() + "@" + Integer.toHexString(System.identityHashCode(value));
        }
        long kind = dialect.kindOf(value);
        String text = String.valueOf((kind & Kinds.INTEGER) != 0 ? dialect.adapter.numberOf(value) : value);
        String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
        return kind == Kinds.STRING ? '"' + shown + '"' : shown;
    }
}
