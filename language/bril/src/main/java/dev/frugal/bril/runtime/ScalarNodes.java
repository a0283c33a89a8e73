package dev.frugal.bril.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.bril.dialect.BitExact;
import dev.frugal.bril.dialect.Scalar;
import dev.frugal.bril.syntax.BrilType;
import dev.frugal.truffle.ValueNode;

/** The nodes for the operations on int, bool, float and char. */
final class ScalarNodes {
    private ScalarNodes() {}

    @TruffleBoundary
    static Object checked(Node node, Scalar op, Object a, Object b) {
        if (!Values.hasType(a, op.operandType()) || !Values.hasType(b, op.operandType())) {
            throw op.isUnary()
                    ? Values.mismatch(node, op.operandType(), a)
                    : Values.mismatch(node, op.operandType(), a, b);
        }
        Object result = op.apply(a, b);
        if (result == null) {
            throw op == Scalar.DIV
                    ? Errors.at(node, "division by zero")
                    : Errors.at(node, a, " is not a Unicode character");
        }
        return result;
    }

    @NodeChild(value = "left", type = ValueNode.class)
    @NodeChild(value = "right", type = ValueNode.class)
    abstract static class BinaryNode extends ValueNode {
        private final Scalar op;
        private final boolean bitExact;
        final boolean ints;
        final boolean floats;
        final boolean bools;
        final boolean compares;

        BinaryNode(Scalar op, boolean bitExact) {
            this.op = op;
            this.bitExact = bitExact;
            ints = op.operandType().equals(BrilType.INT);
            floats = op.operandType().equals(BrilType.FLOAT);
            bools = op.operandType().equals(BrilType.BOOL);
            compares = op.yieldsBool();
        }

        @Specialization(guards = {"ints", "!compares"})
        long calculateInts(long a, long b) {
            if (op == Scalar.DIV && b == 0) {
                throw Errors.at(this, "division by zero");
            }
            return op.calculate(a, b);
        }

        @Specialization(guards = {"ints", "compares"})
        boolean compareInts(long a, long b) {
            return op.compare(a, b);
        }

        @Specialization(guards = {"floats", "!compares"})
        double calculateFloats(double a, double b) {
            double result = op.calculate(a, b);
            return bitExact && Double.isNaN(result) ? BitExact.nan(a, b) : result;
        }

        @Specialization(guards = {"floats", "compares"})
        boolean compareFloats(double a, double b) {
            return op.compare(a, b);
        }

        @Specialization(guards = "bools")
        boolean logic(boolean a, boolean b) {
            return op == Scalar.AND ? a && b : a || b;
        }

        @Fallback
        Object other(Object a, Object b) {
            return checked(this, op, a, b);
        }
    }

    @NodeChild(value = "operand", type = ValueNode.class)
    abstract static class UnaryNode extends ValueNode {
        private final Scalar op;
        final boolean negates;

        UnaryNode(Scalar op) {
            this.op = op;
            negates = op == Scalar.NOT;
        }

        @Specialization(guards = "negates")
        static boolean not(boolean value) {
            return !value;
        }

        @Fallback
        Object other(Object value) {
            return checked(this, op, value, value);
        }
    }
}
