package dev.frugal.truffle;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.check.DialectChecker;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Lets {@link DialectChecker} run a backend's real nodes. A sample is a constant of the dialect, or a {@link Supplier}
 * that makes a fresh run-time value.
 *
 * @param output the stream that the language prints to
 * @param snapshot a value's contents as text, to tell whether an operation changed it
 */
public record NodeMachine(Backend backend, ByteArrayOutputStream output, Function<Object, String> snapshot)
        implements DialectChecker.Machine {
    /** A result that is no constant. */
    private record Other(Type type, String contents) {}

    /** A machine for a language whose values are immutable, and whose output is not watched. */
    public NodeMachine(Backend backend) {
        this(backend, new ByteArrayOutputStream(), Object::toString);
    }

    @Override
    public DialectChecker.Outcome run(Op op, List<Object> args) {
        List<Object> values = args.stream()
                .map(sample -> sample instanceof Supplier<?> fresh ? (Object) fresh.get() : backend.value(sample))
                .toList();
        List<String> before = values.stream().map(snapshot).toList();
        ValueNode node =
                backend.node(op, values.stream().map(ValueNode::constant).toArray(ValueNode[]::new));
        output.reset();
        Object result;
        try {
            result = asSample(new Harness(node).getCallTarget().call(), args, values);
        } catch (AbstractTruffleException failure) {
            result = null;
        }
        return new DialectChecker.Outcome(
                result,
                output.size() > 0,
                !before.equals(values.stream().map(snapshot).toList()));
    }

    private Object asSample(Object result, List<Object> args, List<Object> values) {
        Type type = backend.typeOf(result);
        if (type.equals(Type.ANY)) {
            // A backend that takes no profiles runs on the constants themselves.
            boolean isNothing = result == backend.unassignedValue() && !(result instanceof Number);
            return isNothing ? new Other(backend.dialect().unassigned(), "") : result;
        }
        return type.constant() != null
                ? type.constant()
                : values.contains(result) ? args.get(values.indexOf(result)) : new Other(type, snapshot.apply(result));
    }

    @Override
    public Type typeOf(Object value) {
        return value instanceof Other other
                ? other.type()
                : value instanceof Supplier<?> fresh
                        ? backend.typeOf(fresh.get())
                        : backend.dialect().typeOf(value);
    }

    private static final class Harness extends RootNode {
        @Child
        private ValueNode node;

        Harness(ValueNode node) {
            super(null);
            this.node = node;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return node.execute(frame);
        }
    }
}
