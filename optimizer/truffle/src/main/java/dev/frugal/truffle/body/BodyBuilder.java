package dev.frugal.truffle.body;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.FrameSlotKind;
import dev.frugal.analysis.Handlers;
import dev.frugal.analysis.Liveness;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Fits;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.keep.Keep;
import dev.frugal.truffle.keep.KeepNodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a graph into nodes. A temporary with one use becomes a subtree of its user, and needs no slot. */
public final class BodyBuilder {
    private static final int DEEPEST_TREE = 48;

    /** Makes the node of one instruction. */
    public interface NodeFactory {
        ValueNode create(int block, int index, Instr instr, ValueNode[] operands);
    }

    /** @param reads in the order in which they run */
    private record Tree(ValueNode node, List<Lifetimes.Read> reads, int depth) {}

    private record Waiting(Var variable, Tree tree, int end) {}

    private final Graph graph;
    private final Liveness liveness;
    private final Backend backend;
    private final Meter meter;
    private final NodeFactory factory;
    private final Body.@Nullable Monitor monitor;
    private final Set<Operand> wrapped;
    private final Map<Var, Slot> slots = new HashMap<>();
    private final List<Waiting> waiting = new ArrayList<>();
    private final Map<Operand, Tree> deferred = new HashMap<>();
    private final List<StatementNode> statements = new ArrayList<>();
    private final Set<Var> written = new LinkedHashSet<>();

    /** For each block that a fused attempt enters on failing, the attempt's variable. It has another slot there. */
    private final Map<Integer, Var> failures = new HashMap<>();

    private Lifetimes lifetimes = new Lifetimes();
    private @Nullable Var failure;
    private Set<Var> kept = Set.of();
    private boolean isHosted;

    public BodyBuilder(
            Graph graph,
            Liveness liveness,
            Backend backend,
            Meter meter,
            NodeFactory factory,
            Body.@Nullable Monitor monitor) {
        this.monitor = monitor;
        this.graph = graph;
        this.liveness = liveness;
        this.backend = backend;
        this.meter = meter;
        this.factory = factory;
        wrapped = Keep.holders(graph);
    }

    /** Keeps the values of some variables in their slots, whether or not the code needs them. */
    public BodyBuilder keeping(Set<Var> variables) {
        kept = variables;
        return this;
    }

    /** With {@code reportsLoops}, iterations count towards compiling the whole function. */
    public Body build(boolean reportsLoops) {
        BasicBlockNode[] blocks = new BasicBlockNode[graph.blockCount()];
        Slot[][] liveSlots = new Slot[blocks.length][];
        Slot[] entrySlots = fill(blocks, liveSlots);
        return new Body(
                blocks,
                descriptor(),
                entrySlots,
                graph.params().size(),
                liveSlots,
                keptSlots(),
                backend,
                monitor,
                reportsLoops);
    }

    /** For a graph that assigns each variable before it reads it.  */
    public HostedBody buildHosted() {
        isHosted = true;

        BasicBlockNode[] blocks = new BasicBlockNode[graph.blockCount()];
        Slot[][] liveSlots = new Slot[blocks.length][];
        Slot[] entrySlots = fill(blocks, liveSlots);
        return new HostedBody(blocks, descriptor(), entrySlots, liveSlots);
    }

    /** Returns the slots of the parameters, and then of the other variables that are live at the entry. */
    private Slot[] fill(BasicBlockNode[] blocks, Slot[][] liveSlots) {
        Set<Var> atEntry = new LinkedHashSet<>(graph.params());
        for (int variable : liveness.liveIn(0)) {
            atEntry.add(liveness.variable(variable));
        }
        Slot[] entrySlots = slotsOf(atEntry);
        for (int b = 0; b < blocks.length; b++) {
            written.clear();
            failure = failures.get(b);
            for (int variable : liveness.liveIn(b)) {
                written.add(liveness.variable(variable));
            }
            liveSlots[b] = slotsOf(written);
            if (b == 0) {
                written.addAll(atEntry);
            }
            blocks[b] = block(b);
        }
        return entrySlots;
    }

    private FrameDescriptor descriptor() {
        FrameDescriptor.Builder descriptor =
                FrameDescriptor.newBuilder(slots.size()).defaultValueIllegal().info(new Variables(slots));
        descriptor.addSlots(slots.size(), FrameSlotKind.Illegal);
        return descriptor.build();
    }

    private Slot slot(Var variable) {
        return slotNamed(variable.equals(failure) ? onFailure(variable) : variable);
    }

    private static Var onFailure(Var attempt) {
        return new Var("\0" + attempt.name());
    }

    private Slot slotNamed(Var variable) {
        if (!slots.containsKey(variable)) {
            slots.put(variable, isHosted ? new TaggedSlot(slots.size()) : new Slot(slots.size(), monitor));
        }
        return slots.get(variable);
    }

    private Slot[] keptSlots() {
        Set<Var> present = new HashSet<>(kept);
        present.retainAll(slots.keySet());
        return slotsOf(present);
    }

    private Slot[] slotsOf(Set<Var> variables) {
        List<Slot> found = new ArrayList<>();
        for (Var variable : variables) {
            found.add(slot(variable));
        }
        return found.toArray(new Slot[0]);
    }

    private BasicBlockNode block(int b) {
        Block block = graph.block(b);
        int[] uses = liveness.countReads(b, block);
        statements.clear();
        lifetimes = new Lifetimes();
        Instr fused = fusibleAttempt(b, uses);
        addStatements(b, uses, uses.length - (fused == null ? 0 : 2));
        Tree exit = fused != null
                ? fuse(b, fused)
                : block.exit().operand() instanceof Operand read
                        ? fetched(read, takeOperands(List.of(read), 1)[0])
                        : null;
        flush();
        int[] targets = graph.successors(b);
        ValueNode operand =
                exit != null ? exit.node : targets.length == 0 ? ValueNode.constant(backend.unassignedValue()) : null;
        Set<Slot> liveOut = new LinkedHashSet<>();
        for (int variable : liveness.liveOut(b)) {
            liveOut.add(slot(liveness.variable(variable)));
        }
        Set<Slot> needed = endLifetimes(exit, fused, liveOut);
        if (b == 0) {
            releaseUnusedParameters(needed);
        }
        int[][] dying = new int[targets.length][];
        Slot[][] abandoned = new Slot[targets.length][];
        for (int edge = 0; edge < targets.length; edge++) {
            List<Slot> dead = dying(targets[edge], edge == 0 ? fused : null);
            dying[edge] = new int[dead.size()];
            for (int d = 0; d < dead.size(); d++) {
                dying[edge][d] = dead.get(d).index;
            }
            dead.retainAll(liveOut);
            abandoned[edge] = dead.toArray(new Slot[0]);
        }
        String kind = targets.length == 0 ? "return" : targets.length == 1 ? "jump" : "branch";
        return new BasicBlockNode(
                statements.toArray(new StatementNode[0]),
                operand,
                targets,
                dying,
                abandoned,
                block.exit().site().isKnown() ? meter.counter(kind) : null);
    }

    /** Adds what a fused attempt assigns to {@code liveOut}, and returns the slots that are live at the block's entry. */
    private Set<Slot> endLifetimes(@Nullable Tree exit, @Nullable Instr fused, Set<Slot> liveOut) {
        List<Slot> outcomes = fused != null && fused.dest() instanceof Var result
                ? List.of(slotNamed(result), slotNamed(onFailure(result)))
                : List.of();
        liveOut.removeAll(outcomes);
        Set<Slot> needed = lifetimes.end(
                exit == null ? List.of() : exit.reads, liveOut, new HashSet<>(Arrays.asList(keptSlots())));
        liveOut.addAll(outcomes);
        return needed;
    }

    private void releaseUnusedParameters(Set<Slot> needed) {
        List<Slot> unused = new ArrayList<>();
        for (Var parameter : graph.params()) {
            if (!needed.contains(slot(parameter))) {
                unused.add(slot(parameter));
            }
        }
        if (!unused.isEmpty()) {
            statements.addFirst(new StatementNode(null, ValueNode.constant(true), 0));
            statements.getFirst().unread = unused.toArray(new Slot[0]);
        }
    }

    private void addStatements(int b, int[] uses, int count) {
        List<Instr> instrs = graph.block(b).instrs();
        BitSet lazy = DeferredRuns.in(instrs, uses);
        // A deferred store becomes one more operand of the guard after it.
        List<Tree> stores = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Instr instr = instrs.get(i);
            int certain = lazy.get(i) || instr.op() instanceof Lazy || instr.op() instanceof Keep.Softly
                    ? 0
                    : instr.inputs().size();
            // An error from within the node may get inlined frames, or be caught. Then no operand may run there.
            boolean takesTrees =
                    !(instr.op() instanceof Attempt) && instr.site().inlined() == null;
            List<Tree> operands = new ArrayList<>(Arrays.asList(takeOperands(instr.args(), takesTrees ? certain : 0)));
            if (!lazy.get(i)) {
                operands.addAll(stores);
                stores.clear();
            }
            Tree tree = tree(b, i, operands, certain, instr.op() instanceof Attempt);
            if (instr.dest() != null && kept.contains(instr.dest())) {
                flush();
                emit(instr.dest(), tree, i + 1);
            } else if (instr.dest() != null && lazy.get(i)) {
                deferred.put(instr.dest(), tree);
            } else if (lazy.get(i)) {
                stores.add(tree);
            } else if (instr.dest() != null
                    && uses[i] == 1
                    && tree.depth <= DEEPEST_TREE
                    // What dies unread is released after the statement, which is therefore to end here.
                    && certain == operands.size()) {
                waiting.add(new Waiting(instr.dest(), tree, i + 1));
            } else {
                flush();
                emit(uses[i] == 0 ? null : instr.dest(), tree, i + 1);
            }
        }
    }

    /** The first {@code certain} operands are always evaluated. */
    private Tree tree(int b, int i, List<Tree> operands, int certain, boolean yieldsFailure) {
        Instr instr = graph.block(b).instrs().get(i);
        ValueNode[] nodes = new ValueNode[operands.size()];
        List<Lifetimes.Read> reads = new ArrayList<>();
        int depth = 0;
        for (int a = 0; a < nodes.length; a++) {
            nodes[a] = a < instr.args().size() && !Keep.takesWrapped(instr)
                    ? fetched(instr.args().get(a), operands.get(a)).node
                    : operands.get(a).node;
            depth = Math.max(depth, operands.get(a).depth);
            for (Lifetimes.Read read : operands.get(a).reads) {
                reads.add(a < certain ? read : new Lifetimes.Read(read.node(), false));
            }
        }
        ValueNode node = node(b, i, nodes);
        return new Tree(yieldsFailure ? new AttemptNode.AsValue(node) : node, reads, depth + 1);
    }

    private Tree fetched(Operand operand, Tree tree) {
        return wrapped.contains(operand) ? new Tree(new KeepNodes.Fetch(tree.node), tree.reads, tree.depth) : tree;
    }

    private ValueNode keepNode(int b, int i, Keep keep, ValueNode[] operands) {
        if (!(keep instanceof Keep.Softly softly)) {
            return operands[0];
        }
        Instr instr = graph.block(b).instrs().get(i);
        Instr term = new Instr(instr.dest(), softly.term(), instr.args().subList(1, operands.length), instr.site());
        return new KeepNodes.Softly(operands, handed -> factory.create(b, i, term, handed), backend);
    }

    private ValueNode node(int b, int i, ValueNode[] operands) {
        Instr instr = graph.block(b).instrs().get(i);
        if (instr.op() instanceof Keep keep) {
            return keepNode(b, i, keep, operands);
        }
        if (Deferred.bare(instr.op()) == Fits.FITS) {
            return new KeepNodes.Test(operands[0], backend);
        }
        Op op = Attempt.bare(Deferred.bare(instr.op()));
        ValueNode node = instr.isCopy()
                ? operands[0]
                : op instanceof Handling handling
                        ? HandlingNode.of(handling, operands[0])
                        : factory.create(b, i, instr, operands);
        if (op == Handling.FAILED
                || op == Handling.OUTCOME
                || op instanceof Uncounted
                || (op instanceof Guard guard && guard.testsCode())) {
            return node;
        }
        return counted(node, meter.counter(op.generic().mnemonic()));
    }

    /** The attempt that ends a block, if its failure is read in the next block alone. */
    private @Nullable Instr fusibleAttempt(int b, int[] uses) {
        if (!(graph.block(b).exit() instanceof Exit.Branch branch)
                || uses.length < 2
                || !(graph.block(b).instrs().get(uses.length - 2).op() instanceof Attempt)) {
            return null;
        }
        return Handlers.attemptEnding(graph.block(b)) instanceof Instr attempt
                        && uses[uses.length - 1] == 1
                        && !graph.isJoin(branch.ifTrue())
                        && !liveness.isLiveOut(branch.ifTrue(), requireNonNull(attempt.dest()))
                ? attempt
                : null;
    }

    /** One node for an attempt and its test. */
    private Tree fuse(int b, Instr attempt) {
        List<Tree> operands = Arrays.asList(takeOperands(attempt.args(), 0));
        Var result = requireNonNull(attempt.dest());
        failures.put(graph.successors(b)[0], result);
        written.add(result);
        Tree tree = tree(b, graph.block(b).instrs().size() - 2, operands, operands.size(), false);
        return new Tree(
                new AttemptNode.AsTest(
                        new StatementNode(slotNamed(result), tree.node, 0), slotNamed(onFailure(result))),
                tree.reads,
                tree.depth);
    }

    private static ValueNode counted(ValueNode node, Meter.@Nullable Counter counter) {
        return counter == null ? node : new CountingNode(node, counter);
    }

    /** @param failed the fused attempt whose failure leads to the target, if any */
    private List<Slot> dying(int target, @Nullable Instr failed) {
        List<Slot> found = new ArrayList<>();
        for (Var variable : written) {
            if (Arrays.binarySearch(liveness.liveIn(target), liveness.index(variable)) < 0
                    && !kept.contains(variable)) {
                found.add(slot(variable));
                if (failed != null && variable.equals(failed.dest())) {
                    found.add(slotNamed(onFailure(variable)));
                }
            }
        }
        return found;
    }

    /** Marks an operation whose node evaluates its operands only now and then. */
    public interface Lazy {}

    /** Marks an operation that the statistics leave out. */
    public interface Uncounted {}

    /**
     * Only the first {@code eager} operands can be trees. Those are taken from the end of the queue and in order, so everything
     * still runs in the order of the instructions.
     */
    private Tree[] takeOperands(List<Operand> args, int eager) {
        Tree[] operands = new Tree[args.size()];
        for (int a = eager - 1; a >= 0 && !waiting.isEmpty(); a--) {
            if (waiting.getLast().variable().equals(args.get(a))) {
                operands[a] = waiting.removeLast().tree;
            }
        }
        // A tree that is needed out of order goes to its slot first, and so does all that waits with it.
        for (int a = 0; a < args.size(); a++) {
            if (operands[a] == null && deferred.remove(args.get(a)) instanceof Tree subtree) {
                operands[a] = subtree;
            } else if (operands[a] == null) {
                if (isWaiting(args.get(a))) {
                    flush();
                }
                operands[a] = leaf(args.get(a));
            }
        }
        if (waiting.size() > DEEPEST_TREE) {
            flush();
        }
        return operands;
    }

    private Tree leaf(Operand operand) {
        if (operand instanceof Const constant) {
            return new Tree(ValueNode.constant(backend.value(constant.value())), List.of(), 0);
        }
        SlotReader reader = slot((Var) operand).reader();
        return new Tree(reader, List.of(new Lifetimes.Read(reader, true)), 0);
    }

    private boolean isWaiting(Operand operand) {
        for (Waiting each : waiting) {
            if (each.variable().equals(operand)) {
                return true;
            }
        }
        return false;
    }

    private void flush() {
        for (Waiting each : waiting) {
            emit(each.variable(), each.tree(), each.end());
        }
        waiting.clear();
    }

    private void emit(@Nullable Var variable, Tree tree, int end) {
        Slot slot = variable == null ? null : slot(variable);
        statements.add(new StatementNode(slot, tree.node, end));
        lifetimes.add(statements.getLast(), slot, tree.reads);
        if (variable != null) {
            written.add(variable);
        }
    }
}
