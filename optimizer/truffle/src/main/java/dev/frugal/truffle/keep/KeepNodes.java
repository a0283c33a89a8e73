package dev.frugal.truffle.keep;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import com.oracle.truffle.api.profiles.BranchProfile;
import dev.frugal.ir.Fits;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ValueNode;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The nodes of {@link Keep} and {@link Fits}. A value within the budget passes through them as it is. */
public final class KeepNodes {
    /** Ends the chain that a value would drag along if a loop made it from its own earlier one. */
    private static final int DEEPEST = 16;

    private KeepNodes() {}

    /** A large result that the collector may drop. Its operands are as they were kept. */
    private static final class Wrapped {
        final Softly maker;
        final Object[] operands;
        final int depth;
        SoftReference<Object> value;

        Wrapped(Softly maker, Object[] operands, int depth, Object value) {
            this.maker = maker;
            this.operands = operands;
            this.depth = depth;
            this.value = new SoftReference<>(value);
        }

        @TruffleBoundary
        @Nullable
        Object peek() {
            return value.get();
        }

        /** For the interpreter alone. */
        Object get(VirtualFrame frame) {
            Object found = value.get();
            if (found == null) {
                found = maker.makeAgain(frame, operands);
                value = new SoftReference<>(found);
            }
            return found;
        }
    }

    /** A number is never wrapped, so it stays unboxed. */
    private abstract static class Filter extends ValueNode {
        @Child
        ValueNode source;

        final BranchProfile isLarge = BranchProfile.create();

        Filter(ValueNode source) {
            this.source = source;
        }

        abstract Object filter(VirtualFrame frame, Object value);

        @Override
        public final Object execute(VirtualFrame frame) {
            return filter(frame, source.execute(frame));
        }

        @Override
        public final long executeLong(VirtualFrame frame) throws UnexpectedResultException {
            try {
                return source.executeLong(frame);
            } catch (UnexpectedResultException other) {
                throw new UnexpectedResultException(filter(frame, other.getResult()));
            }
        }

        @Override
        public final double executeDouble(VirtualFrame frame) throws UnexpectedResultException {
            try {
                return source.executeDouble(frame);
            } catch (UnexpectedResultException other) {
                throw new UnexpectedResultException(filter(frame, other.getResult()));
            }
        }
    }

    public static final class Softly extends Filter {
        @Children
        private final ValueNode[] operands;

        /** A second node for the term, whose operands are handed over. */
        @Child
        private ValueNode again;

        private final Backend backend;

        public Softly(ValueNode[] inputs, Function<ValueNode[], ValueNode> term, Backend backend) {
            super(inputs[0]);
            this.backend = backend;
            operands = Arrays.copyOfRange(inputs, 1, inputs.length);
            ValueNode[] handed = new ValueNode[operands.length];
            Arrays.setAll(handed, _ -> new Handed());
            again = term.apply(handed);
        }

        @Override
        Object filter(VirtualFrame frame, Object value) {
            if (fits(value, backend)) {
                return value;
            }
            isLarge.enter();
            return wrap(value, executeAll(frame, operands));
        }

        @TruffleBoundary
        private Object wrap(Object value, Object[] from) {
            int depth = 0;
            for (Object operand : from) {
                depth = Math.max(depth, operand instanceof Wrapped wrapped ? wrapped.depth + 1 : 0);
            }
            return depth < DEEPEST ? new Wrapped(this, from, depth, value) : value;
        }

        private Object makeAgain(VirtualFrame frame, Object[] from) {
            Object[] values = new Object[from.length];
            for (int a = 0; a < values.length; a++) {
                values[a] = from[a] instanceof Wrapped wrapped ? wrapped.get(frame) : from[a];
            }
            for (int a = values.length - 1; a >= 0; a--) {
                Handover.give(values[a]);
            }
            Object value = again.execute(frame);
            if (fits(value, backend)) {
                // A host's term bails out where it lacks stack, and yields no value then.
                throw new OutOfMemoryError("a result that was dropped cannot be computed again");
            }
            return value;
        }
    }

    private static final class Handed extends ValueNode {
        @Override
        public Object execute(VirtualFrame frame) {
            return Handover.take();
        }
    }

    public static final class Fetch extends Filter {
        public Fetch(ValueNode source) {
            super(source);
        }

        @Override
        Object filter(VirtualFrame frame, Object value) {
            if (!(value instanceof Wrapped wrapped)) {
                return value;
            }
            isLarge.enter();
            if (wrapped.peek() instanceof Object present) {
                return present;
            }
            CompilerDirectives.transferToInterpreter();
            return wrapped.get(frame);
        }
    }

    /** The node of {@link Fits}. */
    public static final class Test extends ValueNode {
        @Child
        private ValueNode operand;

        private final Backend backend;

        public Test(ValueNode operand, Backend backend) {
            this.operand = operand;
            this.backend = backend;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return fits(operand.execute(frame), backend);
        }
    }

    private static boolean fits(Object value, Backend backend) {
        return backend.bytesOf(value) <= Fits.BUDGET;
    }
}
