package dev.frugal.truffle.profile;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.dsl.Introspection;
import dev.frugal.analysis.Handlers;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.closure.Closures;
import dev.frugal.truffle.deopt.FrameState;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the baseline has learned: which blocks ran, which values were born where, and what its nodes specialized to. The
 * optimizer's thread reads it while the program adds to it.
 */
public final class Profile {
    private final Graph graph;
    private final Backend backend;
    private final Closures closures;
    private final int samples;
    private final BitSet entered = new BitSet();
    private final ValueNode[][] nodes;
    private final ProfilingNode[][] results;
    private final Map<Integer, Map<Var, ValueProfile>> entries = new HashMap<>();
    private final int[] loopEntries;
    private final int[] backEdges;
    private final int[] presentRuns;
    private final int[] longestRuns;
    private int argumentsWanted;

    /** Each place is profiled {@code samples} times, and as often again after each {@link #renew}. */
    public Profile(Graph graph, Backend backend, Closures closures, int samples) {
        this.closures = closures;
        this.graph = graph;
        this.backend = backend;
        this.samples = samples;
        argumentsWanted = samples;
        int count = graph.blockCount();
        entered.set(0);
        loopEntries = new int[count];
        backEdges = new int[count];
        presentRuns = new int[count];
        longestRuns = new int[count];
        nodes = new ValueNode[count][];
        results = new ProfilingNode[count][];
        for (int b = 0; b < count; b++) {
            nodes[b] = new ValueNode[graph.block(b).instrs().size()];
            results[b] = new ProfilingNode[nodes[b].length];
        }
    }

    /**
     * Takes note of an instruction's node, and wraps it if the instruction may yield anything at all. The results of an
     * attempt count as born where its outcome is taken.
     */
    public ValueNode watch(int block, int index, Instr instr, ValueNode node) {
        nodes[block][index] = node;
        if (instr.op() instanceof Attempt attempt) {
            int next = Handlers.continuation(graph, block, instr);
            return next < 0
                    ? node
                    : watch(
                            next,
                            0,
                            instr.withOp(attempt.op())
                                    .withDest(graph.block(next)
                                            .instrs()
                                            .getFirst()
                                            .dest()),
                            node);
        }
        if (instr.dest() == null
                || instr.op()
                                .result(Collections.nCopies(instr.args().size(), Type.ANY))
                                .kinds()
                        != Type.ANY.kinds()) {
            return node;
        }
        results[block][index] = new ProfilingNode(node, closures, samples);
        return results[block][index];
    }

    /** Starts to profile again. Returns whether compiled code would miss some of that. */
    public boolean renew() {
        argumentsWanted = samples;
        boolean changed = false;
        for (ProfilingNode[] block : results) {
            for (ProfilingNode result : block) {
                changed |= result != null && result.renew();
            }
        }
        return changed;
    }

    /** Returns whether this is the block's first entry. */
    public synchronized boolean enter(int block) {
        boolean first = !entered.get(block);
        entered.set(block);
        return first;
    }

    public void countTrip(int head, boolean alongBackEdge) {
        (alongBackEdge ? backEdges : loopEntries)[head]++;
        presentRuns[head] = alongBackEdge ? presentRuns[head] + 1 : 0;
        longestRuns[head] = Math.max(longestRuns[head], presentRuns[head]);
    }

    /** The most trips that a loop has made in one run, while it was watched. */
    public int longestRun(int head) {
        return longestRuns[head];
    }

    /** The trips of a loop for each entry, while it was watched; 0 if it has not run. A long loop may have more. */
    public int trips(int head) {
        return loopEntries[head] + backEdges[head] == 0
                ? 0
                : Math.max(1, backEdges[head] / Math.max(1, loopEntries[head]));
    }

    public synchronized boolean wasEntered(int block) {
        return entered.get(block);
    }

    public synchronized boolean wasAnyEntered(BitSet blocks) {
        return entered.intersects(blocks);
    }

    public synchronized BitSet entered() {
        return (BitSet) entered.clone();
    }

    public void recordCall(List<Var> parameters, Object[] arguments) {
        if (argumentsWanted > 0) {
            argumentsWanted--;
            recordEntry(0, parameters, arguments);
        }
    }

    /** Records the values with which a function or a loop is entered. */
    public void recordEntry(int block, List<Var> variables, Object[] values) {
        for (int i = 0; i < variables.size(); i++) {
            atEntry(block, variables.get(i))
                    .record(closures.typeOf(i < values.length ? values[i] : backend.unassignedValue()));
        }
    }

    public void recordFailure(FrameState frameState, Object[] values) {
        ValueProfile profile = frameState.index == 0
                ? atEntry(frameState.block, frameState.live.get(frameState.subject))
                : results[frameState.block][frameState.index - 1].profile;
        profile.recordFailure(closures.typeOf(values[frameState.subject]));
        if (frameState.index == 0) {
            recordEntry(frameState.block, frameState.live, values);
        }
    }

    public synchronized ValueProfile atEntry(int block, Var variable) {
        Map<Var, ValueProfile> ofBlock = entries.get(block);
        if (ofBlock == null) {
            ofBlock = new HashMap<>();
            entries.put(block, ofBlock);
        }
        ofBlock.putIfAbsent(variable, new ValueProfile());
        return requireNonNull(ofBlock.get(variable));
    }

    public @Nullable ValueProfile result(int block, int index) {
        return results[block][index] == null ? null : results[block][index].profile;
    }

    /** The names of the specializations that an instruction's DSL node has activated. */
    public List<String> specializations(int block, int index) {
        ValueNode node = nodes[block][index];
        List<String> active = new ArrayList<>();
        if (node != null && Introspection.isIntrospectable(node)) {
            for (Introspection.SpecializationInfo each : Introspection.getSpecializations(node)) {
                if (each.isActive()) {
                    active.add(each.getMethodName());
                }
            }
        }
        return active;
    }

    /** The kinds of value that such {@link #specializations} yield, for {@link Instr#seen}. */
    public long kindsOf(List<String> specializations) {
        return specializations.isEmpty() ? Instr.UNPROFILED : backend.kindsSpecializedTo(specializations);
    }
}
