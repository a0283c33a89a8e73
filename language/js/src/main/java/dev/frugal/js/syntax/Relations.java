package dev.frugal.js.syntax;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.js.nodes.binary.InNode;
import com.oracle.truffle.js.nodes.binary.InstanceofNode;
import com.oracle.truffle.js.nodes.binary.JSBinaryNode;
import com.oracle.truffle.js.runtime.builtins.JSAdapter;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSNonProxyObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSProperty;
import dev.frugal.cost.Prices;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.Hole;
import dev.frugal.js.fastpath.Protocol;
import dev.frugal.js.version.Rereading;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.Watcher;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code in} and {@code instanceof}. */
final class Relations {
    private static final Rereading.Reader ANCESTRY = (value, type) -> isInstance(value, (JSFunctionObject) type);

    private static final Operator INSTANCE_OF = Checked.routine(
                    "instanceof",
                    (operands, _) -> isInstance(operands[0], (JSFunctionObject) operands[1]),
                    List.of(Protocol.INSTANCE_TEST.of(1)),
                    Kinds.BOOLEAN,
                    Kinds.ANY & ~Kinds.OTHER,
                    Kinds.FUNCTION)
            .costing(Prices.DIVIDE)
            .reading(Heap.CODE, 0)
            .watchedBy(InstanceWatcher::new);

    private Relations() {}

    static Shape of(JSBinaryNode node) {
        Supplier<Node> copy = node instanceof InNode
                ? Hole.punch(node, node.getRight(), node.getLeft())
                : Hole.punch(node, node.getLeft(), node.getRight());
        if (node instanceof InstanceofNode) {
            return Shape.apply(List.of(INSTANCE_OF), copy, Shape.of(node.getLeft()), Shape.of(node.getRight()));
        }
        return Shape.with(
                Shape.of(node.getLeft()), key -> Shape.apply(List.of(Keys.HAS), copy, Shape.of(node.getRight()), key));
    }

    /** No fast path changes the prototype of an object, or that of a function. */
    @TruffleBoundary
    private static Object isInstance(Object value, JSFunctionObject type) {
        if (!(type instanceof JSFunctionObject.Unbound && prototypeOf(type) instanceof JSObject prototype)) {
            return Operator.BAILOUT;
        }
        for (Object holder = value; holder instanceof JSObject object; ) {
            if (!(object instanceof JSNonProxyObject) || JSAdapter.isJSAdapter(object)) {
                return Operator.BAILOUT;
            }
            holder = JSObjectUtil.getPrototype(object);
            if (holder == prototype) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable Object prototypeOf(JSFunctionObject type) {
        return type.getShape().getProperty(JSObject.PROTOTYPE) instanceof Property own && JSProperty.isData(own)
                ? JSObject.get(type, JSObject.PROTOTYPE)
                : null;
    }

    private static final class InstanceWatcher extends Watcher {
        @Child
        private Watcher hook = new Checked.NeedWatcher(List.of(Protocol.INSTANCE_TEST.of(1)));

        @Override
        public void after(Recording recording, Object[] operands, Object result) {
            hook.after(recording, operands, result);
            Object value = operands[0];
            // An object of the term's own has a prototype that is not.
            Rereading.cover(
                    recording,
                    ANCESTRY,
                    value instanceof JSObject object && recording.isOwn(value) ? heirOf(object) : value,
                    operands[1]);
        }

        @TruffleBoundary
        private static Object heirOf(JSObject object) {
            return JSOrdinary.createWithPrototype(JSObjectUtil.getPrototype(object), JSObject.getJSContext(object));
        }
    }
}
