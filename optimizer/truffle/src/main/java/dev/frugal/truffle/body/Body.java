package dev.frugal.truffle.body;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerAsserts;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.BytecodeOSRNode;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Var;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.keep.Handover;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A graph as nodes, with the dispatch loop that partial evaluation unrolls back into that graph. A body has a frame of
 * its own, so a function can change bodies without changing its root.
 */
public final class Body extends Node implements BytecodeOSRNode {
    private static final int BACK_EDGES_PER_REPORT = 256;

    /** About the trips after which Truffle compiles a loop in flight, in reports. */
    private static final int REPORTS_OF_A_LONG_RUN = 400;

    /**
     * Watches an unoptimized body, at the blocks that {@link Body#watch} names. At first that is all of them. It is told
     * the same things whether the body is interpreted or compiled, and a block that is not watched costs nothing.
     */
    public interface Monitor {
        /** Notes a call, while the entry block is watched. */
        void called(Object[] arguments);

        /** Notes that a watched block is entered, and says whether {@link #offer} is to follow. */
        boolean entering(int block, boolean alongBackEdge);

        /** Given the values of a block's live variables: a request to go on elsewhere, or null to go on here. */
        @Nullable
        Resume offer(int block, Object[] values);

        /** Notes that a variable which has held only numbers or Booleans of one kind now holds something else. */
        void widened();
    }

    /** The ways out of an unoptimized body, ahead of any instruction that begins an expression tree. */
    public interface Gates {
        /** A constant to partial evaluation. */
        boolean areOpen();

        List<Var> live(int block, int index);

        Resume leave(int block, int index, Object[] values);
    }

    private static final class Trips {
        int count;

        /** The reports that are to pass before this run counts towards a compilation in flight. */
        int patience;
    }

    @Children
    private final BasicBlockNode[] blocks;

    private final FrameDescriptor descriptor;
    private final Object unassigned;
    private final @Nullable Monitor monitor;
    private final boolean reportsLoops;
    private final boolean ownsArguments;

    /** The parameters' slots, then those of the variables that may be read before they are assigned. */
    @CompilationFinal(dimensions = 1)
    private final Slot[] entrySlots;

    private final int parameterCount;

    /** Those that keep their values when they die. */
    @CompilationFinal(dimensions = 1)
    private final Slot[] keptSlots;

    @CompilationFinal(dimensions = 2)
    private final Slot[][] liveSlots;

    /** Holds until compiled code has to take note of a change in what is watched. */
    @CompilationFinal
    private Assumption watchesUnchanged;

    private final StaleReports staleReports = new StaleReports();
    private long backEdges;
    private int loopingRuns;

    @CompilationFinal
    private @Nullable Object osrMetadata;

    Body(
            BasicBlockNode[] blocks,
            FrameDescriptor descriptor,
            Slot[] entrySlots,
            int parameterCount,
            Slot[][] liveSlots,
            Slot[] keptSlots,
            Backend backend,
            @Nullable Monitor monitor,
            boolean reportsLoops) {
        this.blocks = blocks;
        this.descriptor = descriptor;
        this.entrySlots = entrySlots;
        this.parameterCount = parameterCount;
        this.liveSlots = liveSlots;
        this.keptSlots = keptSlots;
        unassigned = backend.unassignedValue();
        ownsArguments = backend.ownsArguments();
        this.monitor = monitor;
        this.reportsLoops = reportsLoops;
        watchesUnchanged = Assumption.create("watches");
        for (BasicBlockNode block : blocks) {
            block.watched = monitor != null;
        }
    }

    /** Starts or stops watching a block. Code that is running notices a start at once, and a stop when it matters. */
    public void watch(int block, boolean on) {
        if (blocks[block].watched != on) {
            blocks[block].watched = on;
            if (on) {
                recompile();
            }
        }
    }

    /** Lets activations that are running be left. Any thread may call this, once. */
    public void addGates(Gates gates) {
        for (int b = 0; b < blocks.length; b++) {
            blocks[b].addGates(gates, b);
        }
        recompile();
    }

    Object[] values(VirtualFrame frame, int block, int index, List<Var> live) {
        Variables variables = requireNonNull(Variables.of(frame));
        Object[] values = new Object[live.size()];
        for (int v = 0; v < values.length; v++) {
            values[v] = frame.getValue((index == 0 ? liveSlots[block][v] : variables.slot(live.get(v))).index);
        }
        return values;
    }

    /** Sends compiled code back to the interpreter. Any thread may call this. */
    public void recompile() {
        Assumption previous;
        synchronized (this) {
            previous = watchesUnchanged;
            watchesUnchanged = Assumption.create("watches");
            staleReports.clear();
        }
        previous.invalidate();
    }

    /** Notes that compiled code has reported something that is no longer watched. */
    public void reportedInVain() {
        if (staleReports.add()) {
            recompile();
        }
    }

    /** The trips of all loops together, for each run that made any. Compiled code does not count. */
    public double tripsPerRun() {
        return (double) backEdges / Math.max(1, loopingRuns);
    }

    private void dependOnWatches() {
        if (CompilerDirectives.inCompiledCode() && !watchesUnchanged.isValid()) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
        }
    }

    /** Starts at the entry. If the backend {@linkplain Backend#ownsArguments allows it}, the arguments leave their array. */
    public Object call(Object[] arguments) {
        VirtualFrame frame = frameFor(arguments, arguments);
        dependOnWatches();
        if (blocks[0].mayBeWatched()) {
            reportCall(arguments, CompilerDirectives.inCompiledCode());
        }
        if (ownsArguments) {
            empty(arguments);
        }
        return dispatch(frame, 0);
    }

    /** Starts at the entry, with values from another body of the function. They leave their array. */
    public Object takeOver(Object[] values, Object[] arguments) {
        VirtualFrame frame = frameFor(values, arguments);
        empty(values);
        return run(frame);
    }

    /** The Java frames that hold the array last as long as the run. Constant indices let Graal keep it virtual. */
    @ExplodeLoop
    private void empty(Object[] values) {
        for (int i = 0; i < parameterCount; i++) {
            if (i < values.length && entrySlots[i].mayHoldObject()) {
                values[i] = unassigned;
            }
        }
        if (values.length > parameterCount) {
            emptySurplus(values);
        }
    }

    private void emptySurplus(Object[] values) {
        for (int i = parameterCount; i < values.length; i++) {
            values[i] = unassigned;
        }
    }

    /** The body's parameters get the values. Its operations see the function's arguments in the frame, whatever the body. */
    @ExplodeLoop
    public VirtualFrame frameFor(Object[] values, Object[] arguments) {
        VirtualFrame frame = Truffle.getRuntime().createVirtualFrame(arguments, descriptor);
        for (int i = 0; i < entrySlots.length; i++) {
            entrySlots[i].write(frame, i < parameterCount && i < values.length ? values[i] : unassigned);
        }
        return frame;
    }

    /** Starts at the entry of a body that has no monitor, on a frame from {@link #frameFor}. */
    public Object run(VirtualFrame frame) {
        dependOnWatches();
        return dispatch(frame, 0);
    }

    @TruffleBoundary
    private void reportCall(Object[] arguments, boolean compiled) {
        if (blocks[0].watched) {
            requireNonNull(monitor).called(arguments);
        } else if (compiled) {
            reportedInVain();
        }
    }

    @TruffleBoundary
    private boolean reportEntry(int block, boolean alongBackEdge, boolean compiled) {
        if (blocks[block].watched) {
            return requireNonNull(monitor).entering(block, alongBackEdge);
        }
        if (compiled) {
            reportedInVain();
        }
        return false;
    }

    /** Starts at a block, with the values of the variables that are live there. They leave their array. */
    public Object enter(int block, Object[] values, Object[] arguments) {
        CompilerAsserts.neverPartOfCompilation();
        VirtualFrame frame = Truffle.getRuntime().createVirtualFrame(arguments, descriptor);
        Slot.moveAll(values, frame, liveSlots[block]);
        return dispatch(frame, block);
    }

    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.MERGE_EXPLODE)
    private Object dispatch(VirtualFrame frame, int start) {
        Trips trips = new Trips();
        // Truffle adds up the trips of all calls. For a function that keeps returning, it would compile each loop
        // beside the root, though the next call takes the root's code.
        if (CompilerDirectives.inInterpreter() && reportsLoops && start == 0 && loopingRuns > 0) {
            trips.patience = REPORTS_OF_A_LONG_RUN;
        }
        int current = start;
        while (true) {
            CompilerAsserts.partialEvaluationConstant(current);
            BasicBlockNode block = blocks[current];
            Object result = block.execute(frame);
            if (block.returns) {
                if (reportsLoops && CompilerDirectives.hasNextTier() && trips.count > 0) {
                    LoopNode.reportLoopCount(this, trips.count);
                    if (CompilerDirectives.inInterpreter()) {
                        backEdges += trips.count;
                        loopingRuns++;
                    }
                }
                return requireNonNull(result);
            }
            // Two arms and not one, so that the next block is a constant on each side of the branch.
            if (block.takesFirstEdge(frame)) {
                result = cross(frame, block, 0, current, block.first, trips);
                if (result != null) {
                    return result;
                }
                current = block.first;
                continue;
            }
            result = cross(frame, block, 1, current, block.second, trips);
            if (result != null) {
                return result;
            }
            current = block.second;
        }
    }

    /** Takes an edge. Returns the body's result if the rest ran elsewhere, and null if it is to go on here. */
    private @Nullable Object cross(VirtualFrame frame, BasicBlockNode block, int edge, int from, int to, Trips trips) {
        block.clearDying(frame, edge);
        if (blocks[to].mayBeWatched()) {
            enterWatched(frame, to, to <= from);
        }
        if (to > from || !CompilerDirectives.hasNextTier()) {
            return null;
        }
        if (CompilerDirectives.inInterpreter()) {
            TruffleSafepoint.poll(this);
        }
        return ++trips.count < BACK_EDGES_PER_REPORT ? null : afterManyTrips(frame, to, trips);
    }

    /**
     * A method of its own, which the JVM finds too cold to inline. Otherwise the first offer would take a branch that it
     * had dropped from the dispatch loop, and throw away that loop's machine code.
     */
    private void enterWatched(VirtualFrame frame, int block, boolean alongBackEdge) {
        if (reportEntry(block, alongBackEdge, CompilerDirectives.inCompiledCode())) {
            CompilerDirectives.transferToInterpreter();
            offer(frame, block);
        }
    }

    private @Nullable Object afterManyTrips(VirtualFrame frame, int to, Trips trips) {
        trips.count = 0;
        if (CompilerDirectives.inInterpreter()) {
            backEdges += BACK_EDGES_PER_REPORT;
        }
        if (reportsLoops) {
            LoopNode.reportLoopCount(this, BACK_EDGES_PER_REPORT);
        }
        if (trips.patience > 0) {
            trips.patience--;
        } else if (CompilerDirectives.inInterpreter() && BytecodeOSRNode.pollOSRBackEdge(this, BACK_EDGES_PER_REPORT)) {
            return BytecodeOSRNode.tryOSR(this, to, null, null, frame);
        }
        return null;
    }

    private void offer(VirtualFrame frame, int block) {
        Object[] values = new Object[liveSlots[block].length];
        for (int i = 0; i < values.length; i++) {
            values[i] = frame.getValue(liveSlots[block][i].index);
        }
        if (requireNonNull(monitor).offer(block, values) instanceof Resume elsewhere) {
            throw elsewhere;
        }
    }

    @Override
    public Object executeOSR(VirtualFrame frame, int target, @Nullable Object state) {
        dependOnWatches();
        return dispatch(frame, target);
    }

    @Override
    public Object[] storeParentFrameInArguments(VirtualFrame parentFrame) {
        Handover.give(parentFrame);
        return parentFrame.getArguments();
    }

    @Override
    public Frame restoreParentFrameFromArguments(Object[] arguments) {
        return (Frame) Handover.take();
    }

    /** Moves the live variables alone: the interpreter leaves dead numbers in their slots, so the kinds of those vary. */
    @Override
    @ExplodeLoop
    public void copyIntoOSRFrame(VirtualFrame osrFrame, VirtualFrame parentFrame, int target, Object targetMetadata) {
        for (Slot slot : keptSlots) {
            if (slot.isSet(parentFrame)) {
                slot.write(osrFrame, parentFrame.getValue(slot.index));
            }
        }
        for (Slot slot : liveSlots[target]) {
            slot.write(osrFrame, parentFrame.getValue(slot.index));
        }
        if (keptSlots.length == 0) {
            // With kept slots, a tool may yet look at the interpreter's frame.
            Slot.releaseAll(parentFrame, liveSlots[target]);
        }
    }

    /** Nothing reads the interpreter's frame again: compiled code runs the body to its end. */
    @Override
    public void restoreParentFrame(VirtualFrame osrFrame, VirtualFrame parentFrame) {}

    @Override
    public @Nullable Object getOSRMetadata() {
        return osrMetadata;
    }

    @Override
    public void setOSRMetadata(Object metadata) {
        osrMetadata = metadata;
    }
}
