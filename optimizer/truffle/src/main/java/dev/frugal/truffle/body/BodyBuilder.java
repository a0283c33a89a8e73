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
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ValueNode;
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

    private record Tree(Var variable, ValueNode node, int depth, int end) {}

    private final Graph graph;
    private final Liveness liveness;
    private final Backend backend;
    private final Meter meter;
    private final NodeFactory factory;
    private final Body.@Nullable Monitor monitor;
    private final Map<Var, Slot> slots = new HashMap<>();
    private final List<Tree> waiting = new ArrayList<>();
    private final Map<Operand, ValueNode> deferred = new HashMap<>();
    private final List<StatementNode> statements = new ArrayList<>();
    private final Set<Var> written = new LinkedHashSet<>();

    /** For each block that a fused attempt enters on failing, the attempt's variable. It has another slot there. */
    private final Map<Integer, Var> failures = new HashMap<>();

    private @Nullable Var failure;
    private Set<Var> kept = Set.of();
    private boolean isHosted;
    private boolean numbersMerge;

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
                backend.unassignedValue(),
                monitor,
                reportsLoops);
    }

    /** For a graph that assigns each variable before it reads it. See {@link TaggedSlot} for the flag. */
    public HostedBody buildHosted(boolean mergesNumbers) {
        isHosted = true;
        numbersMerge = mergesNumbers;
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
            slots.put(
                    variable, isHosted ? new TaggedSlot(slots.size(), numbersMerge) : new Slot(slots.size(), monitor));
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
        BitSet lazy = DeferredRuns.in(block.instrs(), uses);
        // A deferred store becomes one more operand of the guard after it.
        List<ValueNode> stores = new ArrayList<>();
        statements.clear();
        Instr fused = fusibleAttempt(b, uses);
        for (int i = 0; i < uses.length - (fused == null ? 0 : 2); i++) {
            Instr instr = block.instrs().get(i);
            ValueNode[] operands = new ValueNode[instr.args().size()];
            // An error from within the node may get inlined frames, or be caught. Then no operand may run there.
            boolean takesTrees = !lazy.get(i)
                    && !(instr.op() instanceof Lazy || instr.op() instanceof Attempt)
                    && graph.inlined(instr.site()) == null;
            int depth = takeOperands(instr.args(), takesTrees ? instr.inputs().size() : 0, operands);
            if (!stores.isEmpty() && !lazy.get(i)) {
                stores.addAll(0, Arrays.asList(operands));
                operands = stores.toArray(new ValueNode[0]);
                stores.clear();
            }
            ValueNode node = node(b, i, operands);
            node = instr.op() instanceof Attempt ? new AttemptNode.AsValue(node) : node;
            if (instr.dest() != null && kept.contains(instr.dest())) {
                flush();
                emit(instr.dest(), node, i + 1);
            } else if (instr.dest() != null && lazy.get(i)) {
                deferred.put(instr.dest(), node);
            } else if (lazy.get(i)) {
                stores.add(node);
            } else if (instr.dest() != null && uses[i] == 1 && depth < DEEPEST_TREE) {
                waiting.add(new Tree(instr.dest(), node, depth + 1, i + 1));
            } else {
                flush();
                emit(uses[i] == 0 ? null : instr.dest(), node, i + 1);
            }
        }
        ValueNode[] operand = new ValueNode[1];
        if (fused != null) {
            operand[0] = fuse(b, fused);
        } else if (block.exit().operand() instanceof Operand read) {
            takeOperands(List.of(read), 1, operand);
        }
        flush();
        int[] targets = graph.successors(b);
        if (targets.length == 0 && operand[0] == null) {
            operand[0] = new ConstantNode(backend.unassignedValue());
        }
        int[][] dying = new int[targets.length][];
        for (int edge = 0; edge < targets.length; edge++) {
            dying[edge] = dying(targets[edge]);
        }
        String kind = targets.length == 0 ? "return" : targets.length == 1 ? "jump" : "branch";
        return new BasicBlockNode(
                statements.toArray(new StatementNode[0]),
                operand[0],
                targets,
                dying,
                block.exit().site().isKnown() ? meter.counter(kind) : null);
    }

    private ValueNode node(int b, int i, ValueNode[] operands) {
        Instr instr = graph.block(b).instrs().get(i);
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
        String name = op.generic().mnemonic();
        return counted(counted(node, meter.counter(name)), meter.counter(name, graph.origin(instr.site())));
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
    private ValueNode fuse(int b, Instr attempt) {
        ValueNode[] operands = new ValueNode[attempt.args().size()];
        takeOperands(attempt.args(), 0, operands);
        Var result = requireNonNull(attempt.dest());
        failures.put(graph.successors(b)[0], result);
        written.add(result);
        return new AttemptNode.AsTest(
                new StatementNode(
                        slotNamed(result), node(b, graph.block(b).instrs().size() - 2, operands), 0),
                slotNamed(onFailure(result)));
    }

    private static ValueNode counted(ValueNode node, Meter.@Nullable Counter counter) {
        return counter == null ? node : new CountingNode(node, counter);
    }

    private int[] dying(int target) {
        int[] found = new int[written.size()];
        int count = 0;
        for (Var variable : written) {
            if (Arrays.binarySearch(liveness.liveIn(target), liveness.index(variable)) < 0
                    && !kept.contains(variable)) {
                found[count++] = slot(variable).index;
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Marks an operation whose node evaluates its operands only now and then. */
    public interface Lazy {}

    /** Marks an operation that the statistics leave out. */
    public interface Uncounted {}

    /**
     * Fills in the operands' nodes, and returns the depth of the deepest. Only the first {@code eager} are always evaluated, and
     * so can be trees. Those are taken from the end of the queue and in order, so everything still runs in the order of the instructions.
     */
    private int takeOperands(List<Operand> args, int eager, ValueNode[] operands) {
        int depth = 0;
        for (int a = eager - 1; a >= 0 && !waiting.isEmpty(); a--) {
            if (waiting.getLast().variable().equals(args.get(a))) {
                Tree tree = waiting.removeLast();
                operands[a] = tree.node();
                depth = Math.max(depth, tree.depth());
            }
        }
        // A tree that is needed out of order goes to its slot first, and so does all that waits with it.
        for (int a = 0; a < args.size(); a++) {
            if (operands[a] == null && deferred.remove(args.get(a)) instanceof ValueNode subtree) {
                operands[a] = subtree;
            } else if (operands[a] == null) {
                if (isWaiting(args.get(a))) {
                    flush();
                }
                operands[a] = switch (args.get(a)) {
                    case Const constant -> new ConstantNode(backend.value(constant.value()));
                    case Var variable -> slot(variable).reader();
                };
            }
        }
        if (waiting.size() > DEEPEST_TREE) {
            flush();
        }
        return depth;
    }

    private boolean isWaiting(Operand operand) {
        for (Tree tree : waiting) {
            if (tree.variable().equals(operand)) {
                return true;
            }
        }
        return false;
    }

    private void flush() {
        for (Tree tree : waiting) {
            emit(tree.variable(), tree.node(), tree.end());
        }
        waiting.clear();
    }

    private void emit(@Nullable Var variable, ValueNode node, int end) {
        statements.add(new StatementNode(variable == null ? null : slot(variable), node, end));
        if (variable != null) {
            written.add(variable);
        }
    }
}
