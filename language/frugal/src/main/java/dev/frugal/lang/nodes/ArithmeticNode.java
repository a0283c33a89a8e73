package dev.frugal.lang.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.dsl.Bind;
import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.lang.dialect.Arithmetic;
import dev.frugal.lang.runtime.Integers;
import dev.frugal.lang.runtime.Text;
import dev.frugal.lang.runtime.Values;
import dev.frugal.truffle.GuestError;

/** An arithmetic operator. The operator is a constant to partial evaluation, so each node compiles to its own. */
abstract class ArithmeticNode extends BinaryNode {
    final Arithmetic op;
    final boolean concatenates;

    /** Processors divide 32 bits much faster than 64, so a division does that until an operand is negative or needs more. */
    @CompilationFinal
    private boolean dividedWide;

    ArithmeticNode(Arithmetic op) {
        this.op = op;
        concatenates = op == Arithmetic.ADD;
    }

    @Specialization(rewriteOn = ArithmeticException.class)
    long small(long a, long b) {
        if (op == Arithmetic.ADD) {
            return Math.addExact(a, b);
        }
        if (op == Arithmetic.SUB) {
            return Math.subtractExact(a, b);
        }
        if (op == Arithmetic.MUL) {
            return Math.multiplyExact(a, b);
        }
        if (!dividedWide) {
            if ((a | b) >>> (Integer.SIZE - 1) == 0 && b != 0) {
                return op == Arithmetic.DIV ? (int) a / (int) b : (int) a % (int) b;
            }
            CompilerDirectives.transferToInterpreterAndInvalidate();
            dividedWide = true;
        }
        if (b == 0 || (b == -1 && a == Long.MIN_VALUE)) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            throw new ArithmeticException();
        }
        return op == Arithmetic.DIV ? a / b : a % b;
    }

    @Specialization
    double real(double a, double b) {
        return op.apply(a, b);
    }

    @Specialization
    double realLeft(double a, long b) {
        return op.apply(a, (double) b);
    }

    @Specialization
    double realRight(long a, double b) {
        return op.apply((double) a, b);
    }

    /** Longs that have overflowed here before. Most still do not, and need no BigInteger. */
    @Specialization(replaces = "small")
    Object overflowing(long a, long b) {
        if (op == Arithmetic.ADD && ((a ^ (a + b)) & (b ^ (a + b))) >= 0) {
            return a + b;
        }
        if (op == Arithmetic.SUB && ((a ^ b) & (a ^ (a - b))) >= 0) {
            return a - b;
        }
        if (op == Arithmetic.MUL && Math.multiplyHigh(a, b) == (a * b) >> (Long.SIZE - 1)) {
            return a * b;
        }
        return Integers.apply(this, op, a, b);
    }

    @Specialization(guards = {"isInteger(a)", "isInteger(b)", "!areSmall(a, b)"})
    Object big(Object a, Object b) {
        return Integers.apply(this, op, a, b);
    }

    @Specialization(guards = {"concatenates", "hasString(a, b)"})
    static Object string(
            Object a,
            Object b,
            @Bind Node node,
            @Cached ToTextNode left,
            @Cached ToTextNode right,
            @Cached TruffleString.ConcatNode concat) {
        try {
            return concat.execute(left.execute(node, a), right.execute(node, b), Text.ENCODING, true);
        } catch (OutOfMemoryError e) {
            throw GuestError.fatal(node, "the string is too long to hold");
        }
    }

    @Fallback
    Object other(Object a, Object b) {
        if (Values.isNumber(a) && Values.isNumber(b)) {
            return op.apply(Values.toDouble(a), Values.toDouble(b));
        }
        throw Values.typeError(this, op.symbol, a, b);
    }

    static boolean areSmall(Object a, Object b) {
        return a instanceof Long && b instanceof Long;
    }

    static boolean hasString(Object a, Object b) {
        return a instanceof TruffleString || b instanceof TruffleString;
    }
}
