package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Liveness;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs a region on fingerprints in place of values. Unknown values are arbitrary 64-bit numbers, a ring's operations are
 * carried out on them, and any other operation hashes them. So equal polynomials get equal fingerprints, however they are
 * spelled. Each trip runs every block once, and at a join one of the paths is kept.
 */
final class Simulation {
    /** Enough to see that a value changes by the same amount each time. */
    private static final int TRIPS = 3;

    private static final int DEEPEST_NESTING = 4;

    /** The state on entering a block: the live variables, in the order of their numbers, and the writes. */
    @SuppressWarnings("ArrayRecordComponent") // Paths are never compared.
    private record Path(long[] values, @Nullable Memory memory) {}

    private final Evidence evidence;
    private final Graph graph;
    private final Liveness liveness;
    private final Dialect dialect;
    private final Step[][] steps;
    private final Findings findings;
    private final long[] values;

    /** The object from which each value was loaded. */
    private final Map<Long, Long> containers = new HashMap<>();

    private @Nullable Memory memory;
    private long unknowns;

    /** {@code steps} has null for a block or an instruction that has never run. */
    Simulation(Evidence evidence, Dialect dialect, Step[][] steps, Findings findings) {
        this.evidence = evidence;
        this.dialect = dialect;
        this.steps = steps;
        this.findings = findings;
        graph = evidence.graph();
        liveness = evidence.liveness();
        values = new long[liveness.variableCount()];
    }

    static long mix(long a, long b) {
        long mixed = (Long.rotateLeft(a, 23) ^ a >>> 31) * 0x9E3779B97F4A7C15L + b + 1;
        mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
        return mixed ^ mixed >>> 29;
    }

    private long unknown() {
        return mix(-1, ++unknowns);
    }

    /** Goes round the loop at a head, or once through the function for block 0. Returns whether there was a join. */
    boolean run(int head, boolean keepsLastPath) {
        findings.startOver();
        BitSet region = evidence.region(head);
        for (int variable : liveness.liveIn(head)) {
            values[variable] = unknown();
        }
        memory = null;
        boolean joined = false;
        Path start = pathInto(head);
        for (int trip = 0; start != null && trip < TRIPS; trip++) {
            Map<Integer, Path> paths = new HashMap<>();
            Map<Integer, BitSet> ancestors = new HashMap<>();
            for (int b = head; b >= 0; b = region.nextSetBit(b + 1)) {
                Path path = b == head ? start : paths.remove(b);
                if (path == null || steps[b] == null) {
                    continue;
                }
                BitSet before = ancestors.remove(b) instanceof BitSet found ? found : new BitSet();
                enter(b, path);
                if (b != head && graph.isCycleHead(b)) {
                    enterLoop(b, trip);
                }
                run(b, trip, before);
                before.set(b);
                for (int next : graph.successors(b)) {
                    if (next == head || (next > b && region.get(next))) {
                        joined |= paths.containsKey(next);
                        if (keepsLastPath || !paths.containsKey(next)) {
                            paths.put(next, pathInto(next));
                        }
                        BitSet earlier = ancestors.get(next) instanceof BitSet found ? found : new BitSet();
                        earlier.or(before);
                        ancestors.put(next, earlier);
                    }
                }
            }
            start = paths.get(head);
        }
        return joined;
    }

    private Path pathInto(int block) {
        int[] live = liveness.liveIn(block);
        long[] passed = new long[live.length];
        for (int v = 0; v < live.length; v++) {
            passed[v] = values[live[v]];
        }
        return new Path(passed, memory);
    }

    private void enter(int block, Path path) {
        int[] live = liveness.liveIn(block);
        for (int v = 0; v < live.length; v++) {
            values[live[v]] = path.values()[v];
        }
        memory = path.memory();
    }

    /** An inner loop is run once, on an iteration of which nothing is known. Without effects, its inputs decide which. */
    private void enterLoop(int head, int trip) {
        InnerLoop loop = new InnerLoop(graph, evidence.region(head), steps);
        long run = unknown();
        if (loop.effects().isTerm() && loop.first() instanceof Step step) {
            int[] live = liveness.liveIn(head);
            long[] inputs = new long[live.length];
            for (int v = 0; v < live.length; v++) {
                inputs[v] = loop.read.contains(liveness.variable(live[v])) ? values[live[v]] : 0;
            }
            run = hash(head, inputs, inputs.length);
            run = Memory.seenThrough(memory, loop.effects().reads(), inputs) instanceof Memory write
                    ? mix(run, write.value())
                    : run;
            findings.looped(step, trip, run);
        }
        for (Var variable : loop.assigned) {
            assign(variable, mix(run, liveness.index(variable)));
        }
        memory = new Memory(loop.effects().writes(), 0, 0, unknown(), new long[0], memory);
    }

    private void assign(@Nullable Var variable, long value) {
        if (variable != null) {
            values[liveness.index(variable)] = value;
        }
    }

    private void run(int b, int trip, BitSet ancestors) {
        evidence.poll();
        Block block = graph.block(b);
        for (int i = 0; i < steps[b].length; i++) {
            assign(block.instrs().get(i).dest(), steps[b][i] == null ? unknown() : run(steps[b][i], trip, ancestors));
        }
    }

    private long run(Step step, int trip, BitSet ancestors) {
        List<Operand> args = step.instr.args();
        long[] operands = new long[args.size()];
        for (int a = 0; a < operands.length; a++) {
            operands[a] = valueOf(args.get(a));
        }
        if (step.identity >= 0) {
            return operands[step.identity];
        }
        long value = compute(step, operands);
        if (step.isCall && findings.wasComputed(value)) {
            step.resolve();
        }
        if (step.isCall || step.hasRecurrence) {
            findings.called(step, trip, operands);
        }
        if (!step.effects().isTerm()) {
            write(step, trip, operands);
            return unknown();
        }
        long reads = step.effects().reads();
        Memory write = step.isCall && step.cost() >= Prices.COSTLY
                ? Memory.seenThrough(memory, reads, operands)
                : Memory.seenBy(memory, reads, step.operation, value, operands);
        if (write != null) {
            value = write.load() == step.operation ? write.value() : mix(value, write.value());
        }
        if (reads != 0 && !step.isCall && operands.length > 0) {
            containers.putIfAbsent(value, operands[0]);
        }
        for (Op.Relative relative : step.relatives) {
            long[] order = relative.swapped() ? new long[] {operands[1], operands[0]} : operands;
            findings.related(step, trip, hash(Step.fingerprint(relative.partner()), order, order.length), ancestors);
        }
        findings.computed(step, trip, value, operands, ancestors);
        return value;
    }

    private long valueOf(Operand operand) {
        if (operand instanceof Const constant) {
            return constant.value() instanceof Long || constant.value() instanceof BigInteger
                    ? ((Number) constant.value()).longValue()
                    : mix(-2, dialect.printConstant(constant.value()).hashCode());
        }
        return values[liveness.index((Var) operand)];
    }

    private static long compute(Step step, long[] operands) {
        return switch (step.law) {
            case SUM -> operands[0] + operands[1];
            case DIFFERENCE -> operands[0] - operands[1];
            case PRODUCT -> operands[0] * operands[1];
            case COMMUTES -> mix(step.operation, operands[0]) + mix(step.operation, operands[1]);
            case NONE -> hash(step.operation, operands, operands.length);
        };
    }

    private static long hash(long operation, long[] operands, int count) {
        long hash = operation;
        for (int a = 0; a < count; a++) {
            hash = mix(hash, operands[a]);
        }
        return hash;
    }

    private void write(Step step, int trip, long[] operands) {
        long regions = step.effects().writes();
        if (step.instr.op().loadsBack() instanceof Op load) {
            long operation = Step.fingerprint(load);
            long stored = operands[operands.length - 1];
            memory = new Memory(
                    regions,
                    operation,
                    hash(operation, operands, operands.length - 1),
                    stored,
                    withContainers(operands, 1),
                    memory);
            findings.offer(step, trip, stored);
        } else if (step.writtenOperand >= 0) {
            long[] target = {operands[step.writtenOperand]};
            memory = new Memory(regions, Memory.BY_OBJECT, 0, unknown(), withContainers(target, 1), memory);
        } else if (regions != 0) {
            memory = new Memory(regions, 0, 0, unknown(), withContainers(operands, operands.length), memory);
        }
    }

    /** The first so many operands, and what each was loaded from. */
    private long[] withContainers(long[] operands, int count) {
        long[] all = Arrays.copyOf(operands, count * DEEPEST_NESTING);
        for (int a = count; a < all.length; a++) {
            all[a] = containers.getOrDefault(all[a - count], all[a - count]);
        }
        return all;
    }
}
