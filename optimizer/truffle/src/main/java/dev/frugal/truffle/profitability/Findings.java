package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Loops;
import dev.frugal.cost.Prices;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Spots repeated work among the computations of a {@link Simulation} that is worth removing. */
final class Findings {
    /** A term's computation: on which trip round the loop, and on which first two operands. */
    private record Computation(
            Step step,
            int trip,
            long left,
            long right,
            @Nullable Computation earlier) {}

    private final Loops loops;
    private final Map<Long, Computation> byValue = new HashMap<>();
    private final Map<Step, Computation> byStep = new HashMap<>();

    /** The sums and products that have one invariant operand, mixed with which of the two they are. */
    private final Set<Long> halfInvariant = new HashSet<>();

    private final Map<Step, long[]> lastOperands = new HashMap<>();
    private final BitSet blocks = new BitSet();
    private int leastCost = Prospect.NOTABLE_COST;

    Findings(Loops loops) {
        this.loops = loops;
    }

    /** The cost of the cheapest kind of operation that was found. */
    int leastCost() {
        return leastCost;
    }

    /** The blocks in which something can be gained. */
    BitSet blocks() {
        return blocks;
    }

    /** Forgets the computations, for a new simulation. */
    void startOver() {
        byValue.clear();
        byStep.clear();
        lastOperands.clear();
        halfInvariant.clear();
    }

    void found(Step step) {
        blocks.set(step.block);
    }

    boolean wasComputed(long value) {
        return byValue.containsKey(value);
    }

    /** Notes that a value is at hand without being judged, as one that was just stored is. */
    void offer(Step step, int trip, long value) {
        byValue.put(value, new Computation(step, trip, 0, 0, byValue.get(value)));
    }

    /** Notes the computation of a term. {@code ancestors} are the blocks that can precede its own on this trip. */
    void computed(Step step, int trip, long value, long[] operands, BitSet ancestors) {
        if (isCostlyRepeat(step, trip, byValue.get(value), ancestors)) {
            found(step);
        }
        offer(step, trip, value);
        if (step.law != Step.Law.NONE && step.law != Step.Law.COMMUTES) {
            Computation now = new Computation(step, trip, operands[0], operands[1], byStep.get(step));
            byStep.put(step, now);
            if (now.earlier instanceof Computation before
                    && before.earlier instanceof Computation first
                    && yieldsToAlgebra(first, before, now, value)) {
                found(step);
            }
        }
    }

    /** Notes a call. The first trip starts from values that it made up, so the later two are compared. */
    void called(Step step, int trip, long[] operands) {
        long[] before = trip > 0 ? lastOperands.put(step, operands) : null;
        if (before != null) {
            BitSet steady = new BitSet();
            for (int a = 0; a < operands.length; a++) {
                steady.set(a, before[a] == operands[a]);
            }
            if (step.repeatsInPart(steady)) {
                found(step);
            }
        }
    }

    /** Notes that a step could do with a related result, and could have made it. */
    void related(Step step, int trip, long partner, BitSet ancestors) {
        for (Computation other = byValue.get(partner); other != null; other = other.earlier) {
            if (other.step != step
                    && other.trip == trip
                    && (other.step.block == step.block || ancestors.get(other.step.block))) {
                found(step);
            }
        }
        offer(step, trip, partner);
    }

    /** Notes a run of a loop without effects, for which a step stands. */
    void looped(Step step, int trip, long run) {
        if (wasComputed(run)) {
            found(step);
            leastCost = Prices.SIMPLE;
        }
        offer(step, trip, run);
    }

    /** Graal itself removes a cheap operation that is invariant, or that an equal one dominates. */
    private boolean isCostlyRepeat(Step step, int trip, @Nullable Computation latest, BitSet ancestors) {
        boolean plain = false;
        boolean partial = false;
        boolean carried = false;
        for (Computation other = latest; other != null && !plain; other = other.earlier) {
            plain = other.trip == trip ? loops.dominates(other.step.block, step.block) : other.step == step;
            partial |= other.trip == trip && ancestors.get(other.step.block);
            carried |= other.trip < trip;
        }
        return (plain || partial || carried)
                && step.cost() >= (plain && !step.isCall ? Prices.COSTLY : Prospect.NOTABLE_COST);
    }

    /** A product of values that step evenly can become a sum, and two invariant operands in a row can become one. */
    private boolean yieldsToAlgebra(Computation first, Computation second, Computation third, long value) {
        boolean leftStays = second.left == third.left;
        boolean rightStays = second.right == third.right;
        boolean isProduct = third.step.law == Step.Law.PRODUCT;
        boolean opaque = third.step.cost() >= Prices.COSTLY;
        if (leftStays != rightStays) {
            halfInvariant.add(Simulation.mix(value, isProduct ? 1 : 0));
            if (opaque
                    && halfInvariant.contains(
                            Simulation.mix(leftStays ? third.right : third.left, isProduct ? 1 : 0))) {
                return true;
            }
        }
        return opaque
                && isProduct
                && !(leftStays && rightStays)
                && third.left - second.left == second.left - first.left
                && third.right - second.right == second.right - first.right;
    }
}
