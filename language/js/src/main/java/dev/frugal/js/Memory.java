package dev.frugal.js;

import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * The regions that plain forms read and write. A function, and {@code Math}, count as <em>bindings</em>: no plain store puts one
 * anywhere or overwrites one, except in an array. So a load that yields one reads only {@link Operator#CODE}, and a callee that
 * calls {@code Math.min} still reads nothing but its arguments.
 */
final class Memory {
    static final long LENGTHS = 1 << 1;

    /** Of iterators. */
    static final long POSITIONS = 1 << 2;

    static final Access OF_FIRST = Access.NONE.reading(Access.operand(0)).yielding(Access.heldBy(0));
    static final Access FROM_OUTSIDE = Access.NONE.yielding(Access.OUTSIDE);

    private static final int FIRST_FIELD = 3;
    private static final int FIRST_VARIABLE = 32;
    private static final int REGIONS = 28;

    private Memory() {}

    static long field(Object key) {
        return 1L << (FIRST_FIELD + Math.floorMod(key.toString().hashCode(), REGIONS));
    }

    /** For a global, or a variable that closures share. */
    static long variable(Object name) {
        return 1L << (FIRST_VARIABLE + Math.floorMod(name.toString().hashCode(), REGIONS));
    }

    static Effects reading(long regions) {
        return Effects.PURE.reading(regions);
    }

    static Effects writing(long regions) {
        return Effects.PURE.writing(regions);
    }

    /** How a variable is read, from what promises most to what promises least. */
    enum Load {
        CONSTANT,
        BINDING,
        MUTABLE;

        Operator form(String name, Object variable, Supplier<Node> node, long... operands) {
            Operator form = Operator.of(name().toLowerCase(Locale.ROOT) + "[" + name + "]", node, Kinds.ANY, operands)
                    .declining();
            return switch (this) {
                case CONSTANT -> form.touching(Effects.PURE, FROM_OUTSIDE);
                case BINDING -> form.touching(reading(Operator.CODE), FROM_OUTSIDE);
                case MUTABLE -> form.touching(reading(variable(variable)), FROM_OUTSIDE.reading(Access.OUTSIDE));
            };
        }
    }
}
