package dev.frugal.expansion;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.expansion.Naming.Place;
import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.partition.Evaluator;
import dev.frugal.partition.PartitionDag;
import dev.frugal.partition.Value;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The expansion stage of the paper's section 3.1, with the elimination stage done on the fly. */
final class Explorer {
    private static final int STEPS_PER_COPY = 800;
    private static final int STEPS_PER_INSTRUCTION = 3;

    /** A block of the expanded program. Its exit's targets are indices of other copies. */
    record BlockCopy(int original, Block block) {}

    /** A copy that is yet to be walked. It has no annotation if it knows nothing. */
    private record Pending(
            int block, @Nullable Annotation annotation, Map<Value, List<Walk.Spelled>> spellings, int index) {}

    private final Graph graph;
    private final PassContext context;
    private final Liveness liveness;
    private final Naming naming;
    private final Counters counters;
    private final PartitionDag dag;
    private final Evaluator state;
    private final int copiesPerBlock;
    private final boolean unbudgeted;
    private final int least;
    private final int k;
    private final int[] copyCounts;
    /** For each block, the first block that a path from it can reach. */
    private final int[] earliestReachable;

    private final Map<Op, Integer> lastBlockWith = new HashMap<>();

    private final @Nullable Annotation[] blanks;
    private final int[] blankIndices;
    private final Map<Annotation, Integer> indices = new HashMap<>();
    private final Map<Integer, BlockCopy> copies = new TreeMap<>();
    private final Queue<Pending> work =
            new PriorityQueue<>(Comparator.comparingInt(Pending::block).thenComparingInt(Pending::index));
    private final Set<Instr> eliminated = new LinkedHashSet<>();
    private long steps;
    private int nextIndex;
    private boolean decidedBranch;
    private boolean cutShort;

    Explorer(Graph graph, PassContext context, Naming naming, int copiesPerBlock) {
        this.graph = graph;
        this.context = context;
        this.naming = naming;
        this.copiesPerBlock = copiesPerBlock;
        unbudgeted = copiesPerBlock == Integer.MAX_VALUE;
        liveness = context.liveness(graph);
        least = context.number("min");
        k = context.number("k");
        counters = new Counters(graph, context.loops(graph));
        dag = new PartitionDag(context.semantics(), true);
        state = new Evaluator(graph, context, dag);
        steps = unbudgeted
                ? Long.MAX_VALUE
                : (long) STEPS_PER_COPY * copiesPerBlock + (long) STEPS_PER_INSTRUCTION * graph.size();
        copyCounts = new int[graph.blockCount()];
        blanks = new Annotation[graph.blockCount()];
        blankIndices = new int[graph.blockCount()];
        Arrays.fill(blankIndices, -1);
        earliestReachable = earliestReachable(graph);
        for (int b = 0; b < graph.blockCount(); b++) {
            for (Instr instr : graph.block(b).instrs()) {
                lastBlockWith.put(instr.op().generic(), b);
            }
        }
        reachBlank(0);
        while (!work.isEmpty()) {
            process(work.poll());
        }
    }

    private static int[] earliestReachable(Graph graph) {
        int[] earliest = IntStream.range(0, graph.blockCount()).toArray();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int b = earliest.length - 1; b >= 0; b--) {
                for (int s : graph.successors(b)) {
                    changed |= earliest[s] < earliest[b];
                    earliest[b] = Math.min(earliest[b], earliest[s]);
                }
            }
        }
        return earliest;
    }

    /** The annotation that knows nothing. */
    private Annotation blank(int block) {
        if (blanks[block] == null) {
            blanks[block] = Annotation.blank(block, unknowns(block, state.slotsAtEntry(block)));
        }
        return blanks[block];
    }

    private List<Value> unknowns(int block, int[] slots) {
        Value[] unknowns = new Value[slots.length];
        for (int i = 0; i < slots.length; i++) {
            Type type =
                    state.isMemory(slots[i]) ? Type.ANY : context.types(graph).atEntry(block, slots[i]);
            unknowns[i] = dag.atEntry(block, slots[i], type);
        }
        return Arrays.asList(unknowns);
    }

    private int reach(Annotation annotation, Map<Value, List<Walk.Spelled>> spellings) {
        return indices.computeIfAbsent(annotation, _ -> enqueue(annotation.block(), annotation, spellings));
    }

    private int reachBlank(int block) {
        if (blankIndices[block] < 0) {
            blankIndices[block] = enqueue(block, null, Map.of());
        }
        return blankIndices[block];
    }

    private int enqueue(int block, @Nullable Annotation annotation, Map<Value, List<Walk.Spelled>> spellings) {
        copyCounts[block]++;
        work.add(new Pending(block, annotation, spellings, nextIndex));
        return nextIndex++;
    }

    /** Once the budget is spent nothing crosses an edge, so the variables that a block only passes on need no class. */
    private Walk enter(Pending pending) {
        int b = pending.block();
        if (pending.annotation() == null && steps < 0) {
            int[] slots = state.slotsReadIn(b);
            return new Walk(Annotation.blank(b, unknowns(b, slots)), slots, Map.of(), state, naming, liveness);
        }
        Annotation start = pending.annotation() == null ? blank(b) : pending.annotation();
        return new Walk(start, state.slotsAtEntry(b), pending.spellings(), state, naming, liveness);
    }

    private void process(Pending pending) {
        int b = pending.block();
        Block block = graph.block(b);
        Walk walk = enter(pending);
        for (int i = 0; i < block.instrs().size(); i++) {
            walk.step(new Place(b, i), k, context.types(graph).of(b, i).cost() >= least, this::mayRepeat);
        }
        steps -= block.instrs().size() + 1 + walk.holders.size();
        eliminated.addAll(walk.eliminated);
        Exit exit = block.exit();
        if (least == 0
                && exit instanceof Exit.Branch branch
                && requireNonNull(state.valueOf(branch.condition())).constant() instanceof Boolean taken) {
            exit = new Exit.Jump(taken ? branch.ifTrue() : branch.ifFalse());
            decidedBranch = true;
        }
        copies.put(
                pending.index(),
                new BlockCopy(
                        b,
                        new Block(
                                walk.code,
                                exit.mapOperand(walk::renamed).mapTargets(target -> cross(walk, b, target)),
                                block.cold())));
    }

    private boolean mayRepeat(Place place) {
        return Arrays.stream(graph.successors(place.block()))
                .anyMatch(next -> earliestReachable[next] <= place.block());
    }

    private List<Var> liveAt(int block) {
        List<Var> live = new ArrayList<>(liveness.liveIn(block).length);
        for (int variable : liveness.liveIn(block)) {
            live.add(liveness.variable(variable));
        }
        return live;
    }

    private int cross(Walk walk, int from, int to) {
        if (steps < 0) {
            cutShort = true;
            return forget(walk, to);
        }
        Cut.Policy policy = new Cut.Policy(
                slot -> least == 0 && staysKnown(walk, slot, from, to),
                slot -> unbudgeted || !counters.assigns(liveness.variable(slot), from, to),
                unbudgeted,
                op -> lastBlockWith.getOrDefault(op, -1) >= earliestReachable[to],
                least == 0 ? 1 : 4);
        Cut cut = new Cut(walk, dag, policy, state.slotsAtEntry(to));
        Annotation next = cut.apply(blank(to), state, liveAt(to), naming);
        if (next.equals(blank(to))) {
            return reachBlank(to);
        }
        boolean overBudget = copyCounts[to] >= copiesPerBlock;
        if (!(overBudget || graph.block(to).cold()) || indices.containsKey(next)) {
            return reach(next, cut.spellings);
        }
        cutShort |= overBudget;
        return forget(walk, to);
    }

    /** Enters a block knowing nothing, and puts the live values back under the program's own names. */
    private int forget(Walk walk, int to) {
        int target = reachBlank(to);
        if (walk.current.isEmpty()) {
            return target;
        }
        List<Instr> restore = liveAt(to).stream()
                .filter(walk.current::containsKey)
                .map(variable -> Instr.copy(variable, walk.renamed(variable), Site.NONE))
                .toList();
        if (restore.isEmpty()) {
            return target;
        }
        copies.put(
                nextIndex,
                new BlockCopy(
                        to,
                        new Block(
                                restore, new Exit.Jump(target), graph.block(to).cold())));
        return nextIndex++;
    }

    /** Each number that is kept around a loop can cost a copy of the loop, so a budget is spent on other things. */
    private boolean staysKnown(Walk walk, int slot, int from, int to) {
        if (!unbudgeted) {
            return to > from || state.get(slot).constant() instanceof Boolean;
        }
        return !(walk.foldedIn.get(liveness.variable(slot)) instanceof Place place && counters.counts(place, from, to));
    }

    /** The expanded program; the first copy is its entry. */
    List<BlockCopy> copies() {
        return List.copyOf(copies.values());
    }

    boolean hasGained() {
        return decidedBranch || !eliminated.isEmpty();
    }

    boolean isCutShort() {
        return cutShort;
    }

    void remark() {
        eliminated.forEach(instr -> context.remark(
                Remark.Kind.REPLACED, instr, "is not computed on the paths that already know its value"));
    }
}
