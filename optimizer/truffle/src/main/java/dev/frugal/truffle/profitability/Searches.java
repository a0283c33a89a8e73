package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Loops;
import dev.frugal.ir.Const;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Role;
import dev.frugal.ir.Var;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Spots a loop that looks like a search by equality, which an index could answer. */
final class Searches {
    private final Graph graph;

    private final Loops.Loop loop;
    private final Step[][] steps;

    private final Set<Operand> carried;

    private final Set<Operand> varying = new HashSet<>();
    private final Set<Operand> keys = new HashSet<>();
    private boolean counts;
    private @Nullable Step test;

    private Searches(Evidence evidence, Loops.Loop loop, Step[][] steps) {
        this.loop = loop;
        this.steps = steps;
        graph = evidence.graph();
        carried = evidence.carriedBy(loop);
        varying.addAll(carried);
    }

    /** The loop's test of a key against a value that stays the same, or null. */
    static @Nullable Step testIn(Evidence evidence, Loops.Loop loop, Step[][] steps) {
        Searches search = new Searches(evidence, loop, steps);

        return search.hasIdleTrip() && search.counts ? search.test : null;
    }

    /** Whether some way round has no effect, and assigns only one of the carried variables. */
    private boolean hasIdleTrip() {
        int[] assigned = new int[graph.blockCount()];
        Arrays.fill(assigned, Integer.MAX_VALUE);
        assigned[loop.header()] = 0;
        boolean found = false;
        for (int b = loop.header(); b >= 0; b = loop.body().nextSetBit(b + 1)) {
            boolean isReached = assigned[b] <= 1 && steps[b] != null && (b == loop.header() || !graph.isCycleHead(b));
            int after = isReached ? assigned[b] + follow(b) : Integer.MAX_VALUE;
            for (int next : graph.successors(b)) {
                found |= next == loop.header() && after <= 1;
                assigned[next] = Math.min(assigned[next], after);
            }
        }
        return found;
    }

    /** The carried variables that a block assigns; more than one if it has an effect. */
    private int follow(int block) {
        int count = 0;
        for (Step step : steps[block]) {
            if (step == null || !step.effects().isTerm()) {
                return 2;
            }
            List<Operand> args = step.instr.args();
            Role role = step.role();
            counts |= (role == Role.SUM || role == Role.DIFFERENCE)
                    && carried.contains(args.getFirst())
                    && args.getLast() instanceof Const by
                    && by.value() instanceof Number one
                    && one.doubleValue() == 1;
            if ((role == Role.EQUAL || role == Role.UNEQUAL)
                    && (compares(args.getFirst(), args.getLast()) || compares(args.getLast(), args.getFirst()))) {
                test = step;
            }
            if (step.instr.dest() instanceof Var dest && !Collections.disjoint(varying, args)) {
                varying.add(dest);
                if (step.effects().reads() != 0 || !Collections.disjoint(keys, args)) {
                    keys.add(dest);
                }
            }
            count += carried.contains(step.instr.dest()) ? 1 : 0;
        }
        return count;
    }

    private boolean compares(Operand key, Operand needle) {
        return keys.contains(key) && needle instanceof Var && !varying.contains(needle);
    }
}
