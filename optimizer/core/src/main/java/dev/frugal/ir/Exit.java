package dev.frugal.ir;

import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How a block ends. Targets are indices into the graph's blocks. */
public sealed interface Exit {
    Site site();

    record Jump(int target, Site site) implements Exit {
        public Jump(int target) {
            this(target, Site.NONE);
        }
    }

    /** A two-way branch. It cannot fail: the dialect sees to it that the condition is a {@link Boolean}. */
    record Branch(Operand condition, int ifTrue, int ifFalse, Site site) implements Exit {}

    record Return(@Nullable Operand value, Site site) implements Exit {}

    default int[] targets() {
        return switch (this) {
            case Jump jump -> new int[] {jump.target};
            case Branch branch -> new int[] {branch.ifTrue, branch.ifFalse};
            case Return _ -> new int[0];
        };
    }

    default @Nullable Operand operand() {
        return switch (this) {
            case Jump _ -> null;
            case Branch branch -> branch.condition;
            case Return exit -> exit.value;
        };
    }

    default Exit mapTargets(IntUnaryOperator mapping) {
        return switch (this) {
            case Jump jump -> new Jump(mapping.applyAsInt(jump.target), jump.site);
            case Branch branch ->
                new Branch(
                        branch.condition,
                        mapping.applyAsInt(branch.ifTrue),
                        mapping.applyAsInt(branch.ifFalse),
                        branch.site);
            case Return _ -> this;
        };
    }

    default Exit mapOperand(UnaryOperator<Operand> mapping) {
        return switch (this) {
            case Jump _ -> this;
            case Branch branch ->
                new Branch(mapping.apply(branch.condition), branch.ifTrue, branch.ifFalse, branch.site);
            case Return exit -> exit.value == null ? this : new Return(mapping.apply(exit.value), exit.site);
        };
    }
}
