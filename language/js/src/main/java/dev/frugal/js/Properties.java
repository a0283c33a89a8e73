package dev.frugal.js;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.GlobalObjectNode;
import com.oracle.truffle.js.nodes.access.GlobalScopeNode;
import com.oracle.truffle.js.nodes.access.PropertyGetNode;
import com.oracle.truffle.js.nodes.access.PropertyNode;
import com.oracle.truffle.js.nodes.access.PropertySetNode;
import com.oracle.truffle.js.nodes.access.SuperPropertyReferenceNode;
import com.oracle.truffle.js.nodes.access.WithTargetNode;
import com.oracle.truffle.js.nodes.access.WritePropertyNode;
import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.ir.Access;
import dev.frugal.js.Lookup.Found;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Access to properties by name. */
final class Properties {
    private static final long HAS_METHODS =
            Kinds.ARRAY | Kinds.OBJECT | Kinds.FUNCTION | Kinds.STRING | Kinds.FLOAT | Kinds.BIG;

    private enum Get {
        METHOD,
        OWN,
        ANY
    }

    private Properties() {}

    static boolean isPlain(PropertyNode node) {
        return node.getPropertyKey() instanceof TruffleString
                && !node.isOwnProperty()
                && isExpression(node.getTarget());
    }

    /** Whether a target is a value of the program's, and its own receiver. */
    static boolean isExpression(@Nullable JavaScriptNode target) {
        return target != null
                && !(target instanceof SuperPropertyReferenceNode
                        || target instanceof GlobalScopeNode
                        || target instanceof GlobalObjectNode
                        || target instanceof WithTargetNode);
    }

    static @Nullable Shape read(PropertyNode node) {
        return isPlain(node) ? read(node, Shape.of(node.getTarget())) : null;
    }

    static Shape read(PropertyNode node, Shape target) {
        Object key = node.getPropertyKey();
        Supplier<Node> copy = Hole.punch(node, node.getTarget());
        List<Operator> fastPaths = new ArrayList<>();
        if (key.equals(Strings.LENGTH)) {
            fastPaths.add(
                    Operator.of("length", copy, Kinds.FLOAT, Kinds.ARRAY).reading(Heaps.LENGTHS, Access.operand(0)));
            fastPaths.add(Operator.of("length", copy, Kinds.FLOAT, Kinds.STRING).pure());
        } else {
            fastPaths.add(get("method", Get.METHOD, key, copy, HAS_METHODS)
                    .reading(Heap.CODE, 0)
                    .yielding(Access.OUTSIDE));
        }
        Heap heap = Heaps.PROPERTIES.at(key);
        fastPaths.add(get("own", Get.OWN, key, copy, Kinds.OBJECT)
                .reading(heap, Access.operand(0))
                .yielding(Access.heldBy(0)));
        fastPaths.add(get("get", Get.ANY, key, copy, Kinds.OBJECT | Kinds.FUNCTION)
                .reading(heap, Access.operand(0) | Access.OUTSIDE)
                .yielding(Access.heldBy(0) | Access.OUTSIDE));
        return Shape.apply(fastPaths, copy, target);
    }

    private static Operator get(String name, Get sort, Object key, Supplier<Node> copy, long receivers) {
        return Operator.of(name, () -> new GetNode(sort, key, (JavaScriptNode) copy.get()), Kinds.ANY, receivers)
                .with(key)
                .bailingOut()
                .costing(Prices.FIELD);
    }

    private static final class GetNode extends FastPathNode {
        private final Get sort;

        @Child
        private Lookup lookup;

        @Child
        private JavaScriptNode getter;

        GetNode(Get sort, Object key, JavaScriptNode getter) {
            this.sort = sort;
            this.getter = getter;
            lookup = new Lookup(key);
        }

        @Override
        Object apply(VirtualFrame frame, Object[] operands) {
            Found found = lookup.find(holder(operands[0]));
            if (found == Found.EXOTIC || (sort == Get.OWN && !found.isOwn())) {
                return bailOut();
            }
            Object value = getter.execute(frame);
            return sort != Get.METHOD || isBinding(value) ? value : bailOut();
        }

        private JSDynamicObject holder(Object receiver) {
            if (receiver instanceof JSDynamicObject object) {
                return object;
            }
            JSRealm realm = getRealm();
            return receiver instanceof TruffleString
                    ? realm.getStringPrototype()
                    : receiver instanceof BigInt ? realm.getBigIntPrototype() : realm.getNumberPrototype();
        }
    }

    static @Nullable Shape write(WritePropertyNode node) {
        if (!(node.getKey() instanceof TruffleString key)) {
            return null;
        }
        if (!isExpression(node.getTarget())) {
            return Globals.write(node, key);
        }
        if (node.isGlobal() || (Boolean) Nodes.field(node, "verifyHasProperty")) {
            return null;
        }
        Operator store = Operator.of("set", () -> new SetNode(key), Kinds.NOTHING, Kinds.OBJECT, Kinds.ANY)
                .bailingOut()
                .costing(Prices.FIELD)
                .with(key)
                .writing(Heaps.PROPERTIES.at(key), Access.operand(0), Access.operand(1));
        Supplier<Node> copy = Hole.punch(node, node.getTarget(), node.getRhs());
        // An iterator that has anything under that name has to be closed.
        List<Operator> fastPaths = key.equals(Strings.RETURN) ? List.of() : List.of(store);
        return Shape.with(
                Shape.of(node.getTarget()),
                target -> Shape.with(
                        Shape.of(node.getRhs()),
                        value -> Shape.sequence(Shape.apply(fastPaths, copy, target, value), value)));
    }

    private static final class SetNode extends FastPathNode {
        @Child
        private Lookup lookup;

        @Child
        private PropertyGetNode getter;

        @Child
        private PropertySetNode setter;

        SetNode(Object key) {
            lookup = new Lookup(key);
            getter = PropertyGetNode.create(key, context());
            setter = PropertySetNode.create(key, false, context(), true);
        }

        @Override
        Object apply(VirtualFrame frame, Object[] operands) {
            JSDynamicObject object = (JSDynamicObject) operands[0];
            if (!lookup.find(object).admitsStore(object)
                    || isBinding(operands[1])
                    || isBinding(getter.getValue(object))) {
                return bailOut();
            }
            setter.setValue(object, operands[1]);
            return Undefined.instance;
        }
    }
}
