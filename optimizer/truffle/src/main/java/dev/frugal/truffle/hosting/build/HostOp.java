package dev.frugal.truffle.hosting.build;

import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import dev.frugal.truffle.hosting.profile.Part;
import java.util.List;
import java.util.Locale;

/** The operations that run the host's nodes, or use its frame. They claim nothing, but for the kinds of their results. */
public sealed interface HostOp extends Op {
    /** Stands for a whole region that has no graph, in a report. */
    Op UNMAPPED = () -> "opaque";

    @Override
    default String mnemonic() {
        return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    @Override
    default Type result(List<Type> args) {
        return Type.of(Kinds.ANY);
    }

    /** Runs a part's own node. If that jumps to a target in the region, it deoptimizes. */
    record Opaque(Part part) implements HostOp {}

    /** Runs a part's generic node on the operands. */
    record Generic(Part part) implements HostOp {
        /** Nothing is known of the callee. Among many such calls, a small saving is not worth a replacement. */
        private static final int CALL_COST = 1000;

        public boolean isCall() {
            return part.shape instanceof Shape.Call;
        }

        @Override
        public int cost(List<Type> args) {
            return isCall() ? CALL_COST : HostOp.super.cost(args);
        }
    }

    /** Writes the operands to slots. */
    record Spill(List<Integer> slots) implements HostOp {}

    /** Here and in {@link Compare}, the complement of an index stands for that argument. */
    record Reload(int slot) implements HostOp {
        @Override
        public Type result(List<Type> args) {
            return Type.of(Kinds.ANY | (slot < 0 ? 0 : HostDialect.UNSET));
        }
    }

    /** Drops the objects that the slots hold. It touches no heap, but has to keep its place among the spills. */
    record Release(List<Integer> slots) implements HostOp {
        @Override
        public Effects effects(List<Type> args) {
            return Effects.OBSERVABLE;
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE;
        }

        @Override
        public int cost(List<Type> args) {
            return 0;
        }
    }

    /** Deoptimizes, with the first operand as the step's value, unless the slots hold the others. */
    record Compare(List<Integer> slots, int frameState) implements HostOp {}

    /** Its operands are the values of the frame state. */
    record Deoptimize(int frameState) implements HostOp {}
}
