package dev.frugal.truffle.hosting;

import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.Locale;

/** The operations that run the host's nodes, or use its frame. They claim nothing, but for the kinds of their results. */
sealed interface HostOp extends Op {
    @Override
    default String mnemonic() {
        return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    @Override
    default Type result(List<Type> args) {
        return Type.of(Kinds.ANY);
    }

    /** Runs a part's own node. If that jumps to a target in the region, the code is left. */
    record Opaque(Part part) implements HostOp {}

    /** Runs a part's generic node on the operands. */
    record Generic(Part part) implements HostOp {
        /** Nothing is known of the callee. Among many such calls, a small saving is not worth a replacement. */
        private static final int CALL_COST = 1000;

        boolean isCall() {
            return part.form == Shape.Form.CALL;
        }

        @Override
        public int cost(List<Type> args) {
            return isCall() ? CALL_COST : HostOp.super.cost(args);
        }
    }

    /** Writes the operands to slots. */
    record Spill(List<Integer> slots) implements HostOp {}

    record Reload(int slot) implements HostOp {
        @Override
        public Type result(List<Type> args) {
            return Type.of(Kinds.ANY | Kinds.UNSET);
        }
    }

    /** Leaves the code at the point, with the first operand, unless the slots hold the others. */
    record Compare(List<Integer> slots, int point) implements HostOp {}

    /** Leaves the code at the point, with the operands as its state. */
    record Leave(int point) implements HostOp {}
}
