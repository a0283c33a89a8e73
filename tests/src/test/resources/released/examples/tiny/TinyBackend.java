package example.tiny;

import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.GuestError;
import dev.frugal.truffle.ValueNode;

/** Tiny's dialect, and the Truffle nodes of its operations. */
public final class TinyBackend implements Backend, Dialect {
    @Override
    public String id() {
        return "tiny";
    }

    @Override
    public Dialect dialect() {
        return this;
    }

    @Override
    public Type typeOf(Object value) {
        return Type.constant(value instanceof Long ? TinyOp.NUMBER : TinyOp.TRUTH, value);
    }

    @Override
    public ValueNode node(Op op, ValueNode[] operands) {
        return TinyBackendFactory.OperationNodeGen.create(
                (TinyOp) op, operands[0], op == TinyOp.POSITIVE ? ValueNode.constant(0L) : operands[1]);
    }

    @Override
    public boolean isThreadSafe() {
        return true;
    }

    @Override
    public Object unassignedValue() {
        return 0L;
    }

    @NodeChild(value = "left", type = ValueNode.class)
    @NodeChild(value = "right", type = ValueNode.class)
    abstract static class OperationNode extends ValueNode {
        private final TinyOp op;
        final boolean tests;

        OperationNode(TinyOp op) {
            this.op = op;
            tests = op == TinyOp.POSITIVE;
        }

        @Specialization(guards = "tests")
        boolean test(long a, long b) {
            return a > b;
        }

        @Specialization(guards = "!tests")
        long calculate(long a, long b) {
            if (op == TinyOp.DIV && b == 0) {
                throw GuestError.at(this, "division by zero");
            }
            return op.apply(a, b);
        }
    }
}
