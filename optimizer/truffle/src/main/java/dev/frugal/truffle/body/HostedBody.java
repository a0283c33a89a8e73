package dev.frugal.truffle.body;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerAsserts;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import dev.frugal.truffle.keep.Handover;
import java.util.function.Supplier;

/**
 * A graph as nodes, for code that stands in a tree of another interpreter's. A long run is compiled in flight through a loop node
 * that is given the host's frame, so that stack traces and tools see just what they see of the host's own loops.
 */
public final class HostedBody extends Node {
    private static final int TRIPS_PER_PAUSE = 256;

    /** A run pauses at another loop than the last only once it has gone this long without coming by there. */
    private static final int TRIPS_BEFORE_ANOTHER_LOOP = 4096;

    /** A run that has stopped at a loop's head, with the values that are live there. */
    private static final class Pause {
        final int block;
        final Object[] values;
        final int trips;

        Pause(int block, Object[] values, int trips) {
            this.block = block;
            this.values = values;
            this.trips = trips;
        }
    }

    private static final class Trips {
        int count;
    }

    @Children
    private final BasicBlockNode[] blocks;

    private final FrameDescriptor descriptor;

    @CompilationFinal(dimensions = 1)
    private final Slot[] parameters;

    @CompilationFinal(dimensions = 2)
    private final Slot[][] liveSlots;

    @Child
    private LoopNode loop = Truffle.getRuntime().createLoopNode(new Stretch(this));

    /** The one block at which code that is compiled in flight starts. */
    @CompilationFinal
    private int entry = -1;

    HostedBody(BasicBlockNode[] blocks, FrameDescriptor descriptor, Slot[] parameters, Slot[][] liveSlots) {
        this.blocks = blocks;
        this.descriptor = descriptor;
        this.parameters = parameters;
        this.liveSlots = liveSlots;
    }

    /** The frame of the host's that goes with the one that an operation is given. */
    public static Object hostFrame(VirtualFrame frame) {
        return frame.getArguments()[0];
    }

    /** Takes the values out of their array. */
    public Object run(VirtualFrame host, Object[] values) {
        Object result = dispatch(frame(host, parameters, values), 0);
        if (CompilerDirectives.inInterpreter() && result instanceof Pause pause) {
            entry = pause.block;
            Handover.give(pause);
            return loop.execute(host);
        }
        return result;
    }

    private VirtualFrame frame(VirtualFrame host, Slot[] slots, Object[] values) {
        VirtualFrame frame = Truffle.getRuntime().createVirtualFrame(new Object[] {host}, descriptor);
        Slot.moveAll(values, frame, slots);
        return frame;
    }

    /** Runs from one pause to the next. Compiled code makes none. */
    private static final class Stretch extends Node implements RepeatingNode {
        private final Supplier<HostedBody> owner;

        private record Owner(HostedBody get) implements Supplier<HostedBody> {}

        Stretch(HostedBody body) {
            owner = new Owner(body);
        }

        @Override
        public Object executeRepeatingWithValue(VirtualFrame host) {
            HostedBody body = owner.get();
            Pause pause = (Pause) Handover.take();
            int start = body.entry;
            if (pause.block != start) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                start = pause.block;
                body.entry = start;
            }
            Object result = body.dispatch(body.frame(host, body.liveSlots[start], pause.values), start);
            if (CompilerDirectives.inInterpreter() && result instanceof Pause next) {
                LoopNode.reportLoopCount(this, next.trips);
                body.entry = next.block;
                Handover.give(next);
                return CONTINUE_LOOP_STATUS;
            }
            return result;
        }

        @Override
        public boolean executeRepeating(VirtualFrame host) {
            throw CompilerDirectives.shouldNotReachHere("a stretch has a value");
        }

        @Override
        public String toString() {
            return String.valueOf(getRootNode());
        }
    }

    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.MERGE_EXPLODE)
    private Object dispatch(VirtualFrame frame, int start) {
        Trips trips = new Trips();
        int current = start;
        while (true) {
            CompilerAsserts.partialEvaluationConstant(current);
            BasicBlockNode block = blocks[current];
            Object result = block.execute(frame);
            if (block.returns) {
                if (CompilerDirectives.hasNextTier() && trips.count > 0) {
                    LoopNode.reportLoopCount(this, trips.count);
                }
                return requireNonNull(result);
            }
            // Two arms and not one, so that the next block is a constant on each side of the branch.
            if (block.takesFirstEdge(frame)) {
                if (cross(frame, block, 0, block.first <= current, trips)) {
                    return pause(frame, block.first, trips.count);
                }
                current = block.first;
                continue;
            }
            if (cross(frame, block, 1, block.second <= current, trips)) {
                return pause(frame, block.second, trips.count);
            }
            current = block.second;
        }
    }

    /** Takes an edge, and returns whether to pause there. */
    private boolean cross(VirtualFrame frame, BasicBlockNode block, int edge, boolean isBackward, Trips trips) {
        block.clearDying(frame, edge);
        if (!isBackward || !CompilerDirectives.hasNextTier()) {
            return false;
        }
        trips.count++;
        if (CompilerDirectives.inCompiledCode()) {
            return false;
        }
        TruffleSafepoint.poll(this);
        boolean isAtEntry = entry < 0 || entry == (edge == 0 ? block.first : block.second);
        return trips.count >= (isAtEntry ? TRIPS_PER_PAUSE : TRIPS_BEFORE_ANOTHER_LOOP);
    }

    private Pause pause(VirtualFrame frame, int block, int trips) {
        Object[] values = new Object[liveSlots[block].length];
        for (int i = 0; i < values.length; i++) {
            values[i] = frame.getValue(liveSlots[block][i].index);
        }
        return new Pause(block, values, trips);
    }
}
