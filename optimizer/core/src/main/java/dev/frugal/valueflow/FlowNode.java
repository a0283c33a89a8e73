package dev.frugal.valueflow;

import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Var;
import dev.frugal.partition.Evaluator;
import dev.frugal.partition.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A node of the value flow graph: one class of terms in one block, with the predicates that are solved for it. */
final class FlowNode {
    final int block;
    final Value value;

    /** The node that brings the value from each predecessor of the block, or null where none does. */
    final @Nullable FlowNode[] predecessors;

    final List<FlowNode> successors = new ArrayList<>(2);

    /** A live variable that is in this class at the block's entry. */
    final @Nullable Var holder;

    /** The index of the first instruction of the block whose result is in this class, or -1. */
    final int definedAt;

    private final boolean given;

    /** How the value could be computed here, and an original computation that it flows to. */
    Evaluator.@Nullable Expression expression;

    @Nullable
    Instr origin;

    /** The nodes of the expression's operands. */
    List<FlowNode> operands = List.of();

    /** The nodes that have this one as an operand. */
    final List<FlowNode> users = new ArrayList<>(0);

    /** The sums and differences that could take the expression's place. */
    List<Reduction> reductions = List.of();

    /** The predecessors on whose edges the value needs no computing: it is a constant, or one of its own operands. */
    List<FlowNode> freeFrom = List.of();

    /** How many times the term has outgrown the program's own terms on its way around loops. */
    int generation;

    /** Whether this is a one-operator term over live variables. Such terms are few, and travel without limit. */
    boolean overVariables;

    int cost;
    boolean total;
    boolean insertable;
    boolean antLoc;

    boolean avIn;
    boolean ppIn;
    boolean ppOut;
    boolean delayIn;
    /** Whether the insertion must not be delayed past the block's exit. */
    boolean pinned;

    boolean neededIn;
    boolean neededOut;
    boolean queued;

    record Reduction(Op op, FlowNode left, FlowNode right, int cost) {}

    FlowNode(int block, Value value, int predecessorCount, @Nullable Var holder, int definedAt) {
        this.block = block;
        this.value = value;
        this.holder = holder;
        this.definedAt = definedAt;
        predecessors = new FlowNode[predecessorCount];
        given = holder != null || value.constant() != null;
    }

    /** Whether the value is there at the block's entry without any flow into it. */
    boolean isGiven() {
        return given;
    }

    boolean isDefined() {
        return definedAt >= 0;
    }

    /** Whether only a barrier can keep the term from being computed at the block's entry. */
    boolean isOverEntryValues() {
        return expression != null
                && !(expression.op() instanceof Guard)
                && expression.args().stream().allMatch(arg -> arg.existsAtEntry(block));
    }

    boolean avOut() {
        return avIn || ppOut || isDefined();
    }

    /** Whether the value is in hand at the block's entry, as opposed to promised by an insertion that is delayed. */
    boolean isReadyIn() {
        return avIn && !delayIn;
    }

    /** Whether an insertion is still owed at the block's exit: INSERT, or one that was delayed up to here. */
    boolean isPendingOut() {
        return !isDefined() && (delayIn || (ppOut && !avIn));
    }

    /** The cheapest reduction below the given cost whose two operands pass the test, or null. */
    @Nullable
    Reduction cheapestReduction(int below, Predicate<FlowNode> available) {
        Reduction best = null;
        for (Reduction reduction : reductions) {
            if (reduction.cost() < (best == null ? below : best.cost())
                    && available.test(reduction.left())
                    && available.test(reduction.right())) {
                best = reduction;
            }
        }
        return best;
    }

    /** The reduction that an insertion at the block's exit would use, or null. */
    @Nullable
    Reduction reductionAtExit() {
        return cheapestReduction(cost, operand -> operand.avOut() && !operand.isPendingOut());
    }
}
