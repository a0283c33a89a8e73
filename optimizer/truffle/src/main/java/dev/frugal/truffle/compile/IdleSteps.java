package dev.frugal.truffle.compile;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stops a loop from stepping a variable that only its poll still needs, as strength reduction leaves them. The variable keeps
 * its first value, and a poll that fails works out the present one from a counter.
 */
final class IdleSteps {
    /** A variable's one assignment in a loop: it adds or subtracts the same amount on each trip, ahead of the poll or after it. */
    private record Step(
            Var variable, int block, Instr instr, Ring ring, Operand amount, boolean subtracts, boolean early) {}

    private final Graph graph;
    private final Loops loops;
    private final Loops.Loop loop;
    private final Map<Operand, Integer> assignments = new HashMap<>();
    private int pollBlock = -1;

    /** The poll's index, and that of the first of the deferred instructions ahead of it. */
    private int poll;

    private int deferred;

    private IdleSteps(Graph graph, Loops loops, Loops.Loop loop) {
        this.graph = graph;
        this.loops = loops;
        this.loop = loop;
    }

    static Graph remove(Graph graph, Semantics semantics) {
        Loops loops = new Loops(graph);
        List<IdleSteps> polled = new ArrayList<>();
        for (Loops.Loop loop : loops.all()) {
            IdleSteps search = new IdleSteps(graph, loops, loop);
            if (search.findPoll()) {
                polled.add(search);
            }
        }
        if (polled.isEmpty() || hasOtherCycles(graph, loops)) {
            return graph;
        }
        Liveness liveness = new Liveness(graph);
        Types types = new Types(graph, liveness, semantics);
        Names names = new Names(graph);
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (IdleSteps search : polled) {
            search.rewrite(search.steps(types), search.needed(liveness), blocks, names);
        }
        return graph.with(blocks);
    }

    /** In a cycle with two entries, a step could run twice in one trip. */
    private static boolean hasOtherCycles(Graph graph, Loops loops) {
        for (int b = 0; b < graph.blockCount(); b++) {
            for (int next : graph.successors(b)) {
                if (next <= b && !loops.dominates(next, b)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Finds a poll of this very loop, and counts the loop's assignments. Any other poll counts as a plain reader. */
    private boolean findPoll() {
        for (int b : loop.blocks()) {
            List<Instr> code = graph.block(b).instrs();
            for (int i = 0; i < code.size(); i++) {
                if (code.get(i).dest() instanceof Var dest) {
                    assignments.merge(dest, 1, Integer::sum);
                }
                if (code.get(i).op() instanceof Guard guard && guard.expected() == Guard.POLL && isOwn(b)) {
                    pollBlock = b;
                    poll = i;
                }
            }
        }
        deferred = poll;
        while (deferred > 0 && graph.block(pollBlock).instrs().get(deferred - 1).op() instanceof Deferred) {
            deferred--;
        }
        return pollBlock >= 0;
    }

    private boolean isOwn(int block) {
        return loop.equals(loops.around(block));
    }

    private List<Step> steps(Types types) {
        List<Step> steps = new ArrayList<>();
        for (int b : loop.blocks()) {
            if (isOwn(b) && loops.runsEveryIteration(loop, b)) {
                List<Instr> code = graph.block(b).instrs();
                for (int i = 0; i < code.size(); i++) {
                    boolean early = b == pollBlock ? i < deferred : loops.dominates(b, pollBlock);
                    boolean late = b == pollBlock ? i > poll : loops.dominates(pollBlock, b);
                    if ((early || late) && stepOf(b, code.get(i), types.of(b, i), early) instanceof Step step) {
                        steps.add(step);
                    }
                }
            }
        }
        return steps;
    }

    private @Nullable Step stepOf(int block, Instr instr, Semantics.Meaning meaning, boolean early) {
        if (!(instr.dest() instanceof Var variable)
                || assignments.getOrDefault(variable, 0) != 1
                || meaning.isUnreachable()
                || !meaning.effects().isTotal()
                || !(instr.op().ring(meaning.args()) instanceof Ring ring)) {
            return null;
        }
        Op op = instr.op().generic();
        boolean subtracts = op.equals(ring.subtract());
        int at = instr.args().indexOf(variable);
        if (!(subtracts ? at == 0 : op.equals(ring.add()) && at >= 0)) {
            return null;
        }
        Operand amount = instr.args().get(1 - at);
        return assignments.containsKey(amount)
                ? null
                : new Step(variable, block, instr, ring, amount, subtracts, early);
    }

    /** What is read after the loop, or in it by anything but the poll and the variable's own assignment. */
    private Set<Operand> needed(Liveness liveness) {
        Set<Operand> needed = new HashSet<>();
        for (int b : loop.blocks()) {
            List<Instr> code = graph.block(b).instrs();
            for (int i = 0; i < code.size(); i++) {
                for (Operand arg : code.get(i).args()) {
                    if (!arg.equals(code.get(i).dest()) && !(b == pollBlock && i >= deferred && i <= poll)) {
                        needed.add(arg);
                    }
                }
            }
            if (graph.block(b).exit().operand() instanceof Var tested) {
                needed.add(tested);
            }
            for (int next : graph.successors(b)) {
                for (int variable : loop.contains(next) ? new int[0] : liveness.liveIn(next)) {
                    needed.add(liveness.variable(variable));
                }
            }
        }
        return needed;
    }

    private void rewrite(List<Step> steps, Set<Operand> needed, List<Block> blocks, Names names) {
        Step counter = null;
        for (Step step : steps) {
            counter = counter == null && needed.contains(step.variable()) && isByOne(step) ? step : counter;
        }
        Map<Operand, Step> idle = new HashMap<>();
        for (Step step : steps) {
            if (counter != null
                    && !needed.contains(step.variable())
                    && step.ring().equals(counter.ring())) {
                idle.put(step.variable(), step);
            }
        }
        if (counter == null || idle.isEmpty()) {
            return;
        }
        Var start = names.like(counter.variable());
        blocks.set(pollBlock, blocks.get(pollBlock).with(withPresentValues(idle, counter, start, names)));
        for (Step step : idle.values()) {
            List<Instr> code = new ArrayList<>(blocks.get(step.block()).instrs());
            code.remove(step.instr());
            blocks.set(step.block(), blocks.get(step.block()).with(code));
        }
        enterThrough(Instr.copy(start, counter.variable(), Site.NONE), blocks);
    }

    private static boolean isByOne(Step step) {
        return step.amount() instanceof Const amount
                && BigInteger.ONE.equals(step.ring().toInteger(amount.value()));
    }

    /** Each reader gets a computation of its own, since a result that is shared cannot wait for the poll to fail. */
    private List<Instr> withPresentValues(Map<Operand, Step> idle, Step counter, Var start, Names names) {
        List<Instr> old = graph.block(pollBlock).instrs();
        List<Instr> code = new ArrayList<>(old.subList(0, deferred));
        List<Instr> readers = new ArrayList<>();
        for (Instr reader : old.subList(deferred, poll + 1)) {
            readers.add(reader.mapArgs(
                    arg -> idle.get(arg) instanceof Step step ? present(step, counter, start, code, names) : arg));
        }
        code.addAll(readers);
        code.addAll(old.subList(poll + 1, old.size()));
        return code;
    }

    private static Var present(Step step, Step counter, Var start, List<Instr> code, Names names) {
        Ring ring = step.ring();
        Var trips = counter.subtracts()
                ? defer(ring.subtract(), start, counter.variable(), code, names)
                : defer(ring.subtract(), counter.variable(), start, code, names);
        if (step.early() != counter.early()) {
            Const one = new Const(ring.toConstant(BigInteger.ONE));
            trips = defer(step.early() ? ring.add() : ring.subtract(), trips, one, code, names);
        }
        Var change = defer(ring.multiply(), trips, step.amount(), code, names);
        return defer(step.subtracts() ? ring.subtract() : ring.add(), step.variable(), change, code, names);
    }

    private static Var defer(Op op, Operand left, Operand right, List<Instr> code, Names names) {
        Var result = names.temporary();
        code.add(new Instr(result, new Deferred(op), List.of(left, right), Site.NONE));
        return result;
    }

    private void enterThrough(Instr instr, List<Block> blocks) {
        int entry = blocks.size();
        for (int b : graph.predecessors(loop.header())) {
            if (!loop.contains(b)) {
                blocks.set(b, blocks.get(b).mapTargets(target -> target == loop.header() ? entry : target));
            }
        }
        blocks.add(new Block(
                List.of(instr),
                new Exit.Jump(loop.header()),
                graph.block(loop.header()).cold()));
    }
}
