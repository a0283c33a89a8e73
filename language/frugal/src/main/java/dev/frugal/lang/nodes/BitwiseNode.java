package dev.frugal.lang.nodes;

import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.Specialization;
import dev.frugal.lang.dialect.Bitwise;
import dev.frugal.lang.runtime.Integers;
import dev.frugal.lang.runtime.Values;

/** A bit operator. */
abstract class BitwiseNode extends BinaryNode {
    private final Bitwise op;

    BitwiseNode(Bitwise op) {
        this.op = op;
    }

    @Specialization(guards = "staysSmall(a, b)")
    long small(long a, long b) {
        return op == Bitwise.AND
                ? a & b
                : op == Bitwise.OR ? a | b : op == Bitwise.XOR ? a ^ b : op == Bitwise.SHL ? a << b : a >> b;
    }

    @Specialization(guards = {"isInteger(a)", "isInteger(b)"})
    Object big(Object a, Object b) {
        return Integers.apply(this, op, a, b);
    }

    @Fallback
    Object other(Object a, Object b) {
        throw Values.typeError(this, op.symbol, a, b);
    }

    final boolean staysSmall(long a, long b) {
        return !op.shifts() || (b >= 0 && b < Long.SIZE && (op == Bitwise.SHR || (a << b) >> b == a));
    }
}
