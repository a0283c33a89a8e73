package dev.frugal.truffle.tier;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Webs;
import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.truffle.deopt.FrameState;
import dev.frugal.truffle.deopt.Transfer;
import dev.frugal.truffle.profile.CallProfile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A function's unoptimized graph, and the frame states in it that other bodies refer to. */
final class Baseline {
    private record Key(int block, int index, @Nullable Var subject) {}

    final Graph lowered;
    final Graph graph;
    final Liveness liveness;
    final CallProfile calls = new CallProfile();

    /** The blocks of the regions whose tables have all taken themselves out. */
    private final BitSet withoutTables = new BitSet();

    /** Whether tools can take over, which they can if the function's statements are marked. */
    final boolean isTraceable;

    /** {@link Dependencies#redefinitions} at the function's first call. */
    final long redefinitions;

    private final List<FrameState> frameStates = new ArrayList<>();
    private final Map<Key, FrameState> byKey = new HashMap<>();
    private final Map<Integer, int[][]> liveInBlock = new HashMap<>();
    private volatile @Nullable Loops loops;

    /** Those whose operations have met a foreign value. */
    private volatile Set<Site> foreignSites = Set.of();

    Baseline(Graph lowered, boolean isTraceable, long redefinitions) {
        this.isTraceable = isTraceable;
        this.lowered = lowered;
        this.redefinitions = redefinitions;
        // A variable that the source reuses for other values gets a slot, and so a kind, for each use.
        graph = lowered.blockCount() > 1 ? Webs.split(lowered) : lowered;
        liveness = new Liveness(graph);
    }

    synchronized void addForeignSite(Site site) {
        Set<Site> more = new HashSet<>(foreignSites);
        more.add(site);
        foreignSites = more;
    }

    boolean hasMetForeignValue() {
        return !foreignSites.isEmpty();
    }

    /** The graph as the passes may see it. */
    Graph withOpaqueSites() {
        return Opaque.at(foreignSites, graph);
    }

    synchronized FrameState frameState(int id) {
        return frameStates.get(id);
    }

    /** The frame state before an instruction. The subject, if given, must be live there. */
    synchronized FrameState frameState(int block, int index, @Nullable Var subject) {
        return byKey.computeIfAbsent(new Key(block, index, subject), _ -> {
            List<Var> live = liveAt(block, index);
            frameStates.add(new FrameState(
                    frameStates.size(), block, index, live, subject == null ? -1 : live.indexOf(subject)));
            return frameStates.getLast();
        });
    }

    synchronized List<Var> liveAt(int block, int index) {
        List<Var> live = new ArrayList<>();
        for (int variable :
                index == 0 ? liveness.liveIn(block) : liveInBlock.computeIfAbsent(block, this::walk)[index]) {
            live.add(liveness.variable(variable));
        }
        return live;
    }

    /** The variables of the lowered graph that these of the baseline stand for. */
    List<Var> asLowered(List<Var> variables) {
        Map<Operand, Operand> originals = new HashMap<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                List<Operand> args = graph.block(b).instrs().get(i).args();
                for (int a = 0; a < args.size(); a++) {
                    originals.put(
                            args.get(a), lowered.block(b).instrs().get(i).args().get(a));
                }
            }
            originals.put(
                    graph.block(b).exit().operand(), lowered.block(b).exit().operand());
        }
        return variables.stream()
                .map(variable -> (Var) requireNonNull(originals.get(variable)))
                .toList();
    }

    private int[][] walk(int b) {
        List<Instr> instrs = graph.block(b).instrs();
        int[][] before = new int[instrs.size() + 1][];
        BitSet live = liveness.atExit(b, graph.block(b).exit());
        for (int i = instrs.size(); i > 0; i--) {
            before[i] = live.stream().toArray();
            liveness.stepBack(instrs.get(i - 1), live);
        }
        return before;
    }

    /** The first place in the source that a block, or else one after it, stands for. */
    Site site(int block) {
        for (Block each : graph.blocks().subList(block, graph.blockCount())) {
            for (Instr instr : each.instrs()) {
                if (instr.site().isKnown()) {
                    return instr.site();
                }
            }
            if (each.exit().site().isKnown()) {
                return each.exit().site();
            }
        }
        return Site.NONE;
    }

    /** A block that leaves its body for the entry of one of the baseline's blocks. */
    Block leaveFor(int block) {
        FrameState frameState = frameState(block, 0, null);
        Var request = new Var("%leave");
        return new Block(
                List.of(new Instr(request, new Transfer.Leave(frameState.id), frameState.state(), Site.NONE)),
                new Exit.Return(request, Site.NONE),
                true);
    }

    /** A graph that runs from a frame state to the end of its block. Its parameters are the frame state's live variables. */
    Graph continuation(FrameState frameState) {
        Block block = graph.block(frameState.block);
        List<Block> blocks = new ArrayList<>(List.of(block));
        Exit exit = block.exit().mapTargets(target -> {
            blocks.add(leaveFor(target));
            return blocks.size() - 1;
        });
        blocks.set(
                0,
                new Block(
                        block.instrs().subList(frameState.index, block.instrs().size()), exit));
        return new Graph(graph.name(), frameState.live, blocks);
    }

    /**
     * The blocks of the loop at a cycle's head: the natural loop, or else all that lie on a cycle through it. For block
     * 0, all blocks. The set must not be changed.
     */
    BitSet region(int head) {
        if (head == 0) {
            BitSet all = new BitSet();
            all.set(0, graph.blockCount());
            return all;
        }
        Loops.Loop loop = loops().around(head);
        if (loop != null && loop.header() == head) {
            return loop.body();
        }
        BitSet region = reachable(head, graph::successors);
        region.and(reachable(head, graph::predecessors));
        return region;
    }

    /** Two threads may both find the loops, so that neither waits for the other. */
    Loops loops() {
        Loops found = loops;
        if (found == null) {
            found = new Loops(graph);
            loops = found;
        }
        return found;
    }

    private static BitSet reachable(int start, IntFunction<int[]> edges) {
        BitSet seen = new BitSet();
        Deque<Integer> work = new ArrayDeque<>(List.of(start));
        while (!work.isEmpty()) {
            int b = work.pop();
            if (!seen.get(b)) {
                seen.set(b);
                Arrays.stream(edges.apply(b)).forEach(work::push);
            }
        }
        return seen;
    }

    void giveUpTables(int head) {
        BitSet blocks = region(head);
        synchronized (withoutTables) {
            withoutTables.or(blocks);
        }
    }

    boolean hasGivenUpTables(int block) {
        synchronized (withoutTables) {
            return withoutTables.get(block);
        }
    }
}
