package dev.frugal.truffle.trace;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.BranchProfile;
import dev.frugal.truffle.ValueNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes by which a traced body tells its spots what happens. */
final class ReportNodes {
    private ReportNodes() {}

    abstract static class ReportNode extends ValueNode {
        private final Spots spots;

        @CompilationFinal(dimensions = 1)
        private final int[] candidates;

        @Child
        private ValueNode open;

        ReportNode(Spots spots, List<Integer> candidates, ValueNode open) {
            this.spots = spots;
            this.candidates = candidates.stream().mapToInt(Integer::intValue).toArray();
            this.open = open;
        }

        final Spot spot(int number) {
            return spots.get(number);
        }

        /** A spot that was wrapped or unwrapped since it began is another object, and so is told nothing. */
        @ExplodeLoop
        final void endStatement(VirtualFrame frame, @Nullable Throwable error) {
            Object begun = open.execute(frame);
            for (int candidate : candidates) {
                Spot spot = spot(candidate);
                if (spot == begun && error == null) {
                    spot.leave(frame, null);
                } else if (spot == begun) {
                    spot.fail(frame, requireNonNull(error));
                }
            }
        }
    }

    /** Yields the spot of the statement that it begins. */
    static final class TurnNode extends ReportNode {
        private final int next;

        TurnNode(Spots spots, Outline.Turn turn, ValueNode open) {
            super(spots, turn.open(), open);
            next = turn.spot();
        }

        @Override
        public Object execute(VirtualFrame frame) {
            endStatement(frame, null);
            if (next < 0) {
                return false;
            }
            Spot spot = spot(next);
            spot.enter(frame);
            return spot;
        }
    }

    static final class WatchedNode extends ReportNode {
        @Child
        private ValueNode operation;

        private final int call;
        private final BranchProfile fails = BranchProfile.create();

        WatchedNode(Spots spots, Outline.Watched watched, ValueNode operation, ValueNode open) {
            super(spots, watched.open(), open);
            this.operation = operation;
            call = watched.spot();
        }

        /** Null unless it is a call. */
        @Nullable
        Spot call() {
            return call < 0 ? null : spot(call);
        }

        @Override
        public Object execute(VirtualFrame frame) {
            try {
                return call() instanceof Spot spot ? executeCall(frame, spot) : operation.execute(frame);
            } catch (Throwable error) {
                fails.enter();
                endStatement(frame, error);
                throw error;
            }
        }

        private Object executeCall(VirtualFrame frame, Spot spot) {
            spot.enter(frame);
            Object result;
            try {
                result = operation.execute(frame);
            } catch (Throwable error) {
                fails.enter();
                spot.fail(frame, error);
                throw error;
            }
            spot.leave(frame, result);
            return result;
        }
    }
}
