package dev.frugal.js.fastpath;

import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Access;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * The heaps that fast paths read and write. A function, and {@code Math}, count as <em>bindings</em>: no fast path puts one
 * anywhere or overwrites one, except in an array. So a load that yields one reads only {@link Heap#CODE}, and a callee that
 * calls {@code Math.min} still reads nothing but its arguments.
 */
public final class Heaps {
    private static final Heap.Layout LAYOUT = new Heap.Layout();

    public static final Heap LENGTHS = LAYOUT.declare("lengths");

    /** All that an array holds. */
    public static final Heap CONTENTS = Heap.ELEMENTS.and(LENGTHS);

    public static final Heap POSITIONS = LAYOUT.declare("positions of iterators");
    public static final Heap SOURCES = LAYOUT.declare("sources of iterators");
    public static final Heap ENTRIES = LAYOUT.declare("entries of maps and sets");
    public static final Heap TIMES = LAYOUT.declare("times of dates");
    public static final Heap BUFFERS = LAYOUT.declare("buffers");

    /** By name. A global variable is among them, since an object may inherit it. */
    public static final Heap PROPERTIES = LAYOUT.declare("properties", 32);

    /** Those that closures share, by name. */
    public static final Heap VARIABLES = LAYOUT.declare("variables", 20);

    private Heaps() {}

    /** How a variable is read, from what promises most to what promises least. */
    public enum Load {
        CONSTANT,
        BINDING,
        MUTABLE;

        /** A load from the {@code holder}, which is a set of objects as {@link Access} has them. */
        public Operator operator(Heap home, long holder, Supplier<Node> node, long... operands) {
            Operator load = Operator.of(name().toLowerCase(Locale.ROOT), node, Kinds.ANY, operands)
                    .bailingOut()
                    .yielding(holder == Access.OUTSIDE ? holder : Access.heldBy(0));
            return switch (this) {
                case CONSTANT -> load.pure();
                case BINDING -> load.reading(Heap.CODE, 0);
                case MUTABLE -> load.reading(home, holder);
            };
        }
    }
}
