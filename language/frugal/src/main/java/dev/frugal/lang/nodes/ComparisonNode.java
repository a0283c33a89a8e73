package dev.frugal.lang.nodes;

import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.lang.dialect.Comparison;
import dev.frugal.lang.runtime.Foreign;
import dev.frugal.lang.runtime.FrugalArray;
import dev.frugal.lang.runtime.FrugalObject;
import dev.frugal.lang.runtime.Integers;
import dev.frugal.lang.runtime.Null;
import dev.frugal.lang.runtime.Text;
import dev.frugal.lang.runtime.Values;

/** A comparison. */
abstract class ComparisonNode extends BinaryNode {
    private final Comparison op;
    final boolean orders;

    ComparisonNode(Comparison op) {
        this.op = op;
        orders = op.orders();
    }

    @Specialization
    boolean longs(long a, long b) {
        return op.apply(a, b);
    }

    @Specialization
    boolean doubles(double a, double b) {
        return op.apply(a, b);
    }

    @Specialization(guards = "isExactAsDouble(b)")
    boolean doubleLeft(double a, long b) {
        return op.apply(a, (double) b);
    }

    @Specialization(guards = "isExactAsDouble(a)")
    boolean doubleRight(long a, double b) {
        return op.apply((double) a, b);
    }

    @Specialization(guards = "!orders")
    boolean booleans(boolean a, boolean b) {
        return (a == b) == (op == Comparison.EQ);
    }

    @Specialization(guards = "!orders")
    boolean strings(TruffleString a, TruffleString b, @Cached TruffleString.EqualNode equal) {
        return equal.execute(a, b, Text.ENCODING) == (op == Comparison.EQ);
    }

    @Specialization(guards = {"!orders", "hasIdentity(a, b)"})
    boolean references(Object a, Object b) {
        return (a == b) == (op == Comparison.EQ);
    }

    @Specialization(guards = {"isNumber(a)", "isNumber(b)"})
    boolean numbers(Object a, Object b) {
        return Integers.compare(op, a, b);
    }

    @Fallback
    boolean other(Object a, Object b) {
        if (orders) {
            throw Values.typeError(this, op.symbol, a, b);
        }
        return Foreign.areSame(a, b) == (op == Comparison.EQ);
    }

    static boolean isExactAsDouble(long value) {
        return value > -(1L << 53) && value < 1L << 53;
    }

    static boolean hasIdentity(Object a, Object b) {
        return b == Null.INSTANCE || a == Null.INSTANCE || a instanceof FrugalObject || a instanceof FrugalArray;
    }
}
