package dev.frugal.truffle.memo;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.ir.Op;
import dev.frugal.ir.Seek;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.HostedBody;
import org.jspecify.annotations.Nullable;

/** The nodes of a {@link Seek} and of the operations that go with it. A counter is an Integer or a Long. */
final class SeekNodes {
    private SeekNodes() {}

    /** The node of an operation on a seek's result; else null. */
    static @Nullable ValueNode onResult(Op op, ValueNode[] operands) {
        return switch (op) {
            case Seek.Nearer _ -> new Nearer(operands[0], operands[1]);
            case Seek.Found _ -> new Found(operands[0]);
            case Seek.Advance advance -> new Advance(operands[0], operands[1], advance.step());
            default -> null;
        };
    }

    static final class Query extends ValueNode {
        @Children
        private final ValueNode[] operands;

        @Child
        private HostedBody query;

        Query(ValueNode[] operands, HostedBody query) {
            this.operands = operands;
            this.query = query;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return run(frame, executeAll(frame, operands));
        }

        Object run(VirtualFrame frame, Object[] arguments) {
            try {
                return query.run(frame, arguments);
            } catch (AbstractTruffleException _) {
                return false;
            }
        }
    }

    static final class Lookup extends ValueNode {
        @Children
        private final ValueNode[] operands;

        private final IndexSite site;

        Lookup(ValueNode[] operands, IndexSite site) {
            this.operands = operands;
            this.site = site;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return site.idleTrips(executeAll(frame, operands), this);
        }
    }

    static final class Keys extends ValueNode {
        @Children
        private final ValueNode[] operands;

        Keys(ValueNode[] operands) {
            this.operands = operands;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return executeAll(frame, operands);
        }
    }

    static final class Nearer extends ValueNode {
        @Child
        private ValueNode first;

        @Child
        private ValueNode second;

        Nearer(ValueNode first, ValueNode second) {
            this.first = first;
            this.second = second;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object one = first.execute(frame);
            Object other = second.execute(frame);
            return one instanceof Integer trips && other instanceof Integer more
                    ? (Object) Math.min(trips, more)
                    : false;
        }
    }

    static final class Found extends ValueNode {
        @Child
        private ValueNode seek;

        Found(ValueNode seek) {
            this.seek = seek;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return seek.execute(frame) instanceof Integer trips && trips >= 0;
        }
    }

    static final class Advance extends ValueNode {
        @Child
        private ValueNode counter;

        @Child
        private ValueNode seek;

        private final int step;

        Advance(ValueNode counter, ValueNode seek, int step) {
            this.counter = counter;
            this.seek = seek;
            this.step = step;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object position = counter.execute(frame);
            int distance = seek.execute(frame) instanceof Integer trips ? step * Math.max(trips, 0) : 0;
            if (position instanceof Integer small) {
                return small + distance;
            }
            return position instanceof Long wide ? (Object) (wide + distance) : position;
        }
    }
}
