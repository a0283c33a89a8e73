package dev.frugal.js.syntax;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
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
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.Accessor;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.builtin.ArrayMethods;
import dev.frugal.js.builtin.Builtin;
import dev.frugal.js.builtin.Builtins;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Hole;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Lookup;
import dev.frugal.js.fastpath.Lookup.Found;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.fastpath.Protocol;
import dev.frugal.js.fastpath.Watchers;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Access to properties by name. */
public final class Properties {
    private static final long HAS_METHODS =
            Kinds.ARRAY | Kinds.OBJECT | Kinds.FUNCTION | Kinds.STRING | Kinds.FLOAT | Kinds.BIG | Kind.OF_PROGRAMS;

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
            fastPaths.add(Elements.LENGTH);
            fastPaths.add(Operator.of("length", copy, Kinds.FLOAT, Kinds.STRING).pure());
        } else {
            fastPaths.add(get("method", Get.METHOD, key, copy, HAS_METHODS)
                    .reading(Heap.CODE, 0)
                    .yielding(Access.OUTSIDE));
        }
        if (key.equals(Strings.LENGTH) || key.equals(Strings.SIZE)) {
            addBuiltinGetters(key, fastPaths);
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
                .costing(Prices.FIELD)
                .watchedBy(() -> new Watchers.OfProperty(key));
    }

    private static void addBuiltinGetters(Object key, List<Operator> fastPaths) {
        for (String owner : key.equals(Strings.SIZE) ? List.of("Map", "Set") : List.of("TypedArray")) {
            String name = owner + ".prototype.get " + key;
            Builtin row = Builtins.rows(name).getFirst();
            List<Need.Of> needs = List.of(
                    new Protocol.Method(key, name).of(0),
                    row.use().needs().getFirst().need().of(0));
            fastPaths.add(Checked.operator("getter", () -> new GetterNode(key), needs, row.results(), row.receiver())
                    .with(name)
                    .costing(row.cost())
                    .reading(requireNonNull(row.use().reads()), Access.operand(0)));
        }
    }

    private static final class GetterNode extends FastPathNode {
        @Child
        private PropertyGetNode getter;

        GetterNode(Object key) {
            getter = PropertyGetNode.create(key, context());
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return getter.getValue(operands[0]);
        }
    }

    /** A read that has been seen to call a function of the program's, as that call. Else null. */
    public static @Nullable Shape throughGetter(PropertyNode node) {
        if (!isPlain(node)
                || !(Nodes.optional(node, "cache") instanceof Node cache
                        && NodeUtil.findFirstNodeInstance(cache, DirectCallNode.class) instanceof DirectCallNode call
                        && ((RootCallTarget) call.getCallTarget()).getRootNode() instanceof FunctionRootNode callee
                        && !callee.getFunctionData().isBuiltin())) {
            return null;
        }
        Object key = node.getPropertyKey();
        Operator find = Operator.of("accessor", () -> new AccessorNode(key), Kinds.FUNCTION, Kinds.OBJECT)
                .with(key)
                .bailingOut()
                .costing(Prices.FIELD)
                .reading(Heap.CODE, 0)
                .yielding(Access.OUTSIDE)
                .watchedBy(() -> new Watchers.OfProperty(key));
        return Shape.with(
                Shape.of(node.getTarget()), target -> ArrayMethods.call(Expressions.apply(find, target), target));
    }

    private static final class AccessorNode extends FastPathNode {
        @Child
        private Lookup lookup;

        AccessorNode(Object key) {
            lookup = new Lookup(key);
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return lookup.stored((JSObject) operands[0]) instanceof Accessor accessor
                            && accessor.getGetter() instanceof JSFunctionObject getter
                    ? getter
                    : bailOut();
        }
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
        public Object apply(VirtualFrame frame, Object[] operands) {
            Found found = lookup.find(Lookup.holder(operands[0], getRealm()));
            if (found == Found.EXOTIC || (sort == Get.OWN && !found.isOwn())) {
                return bailOut();
            }
            Object value = getter.execute(frame);
            return sort != Get.METHOD || isBinding(value) ? value : bailOut();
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
                .writing(Heaps.PROPERTIES.at(key), Access.operand(0), Access.operand(1))
                .watchedBy(Watchers.OfStore::new);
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
        public Object apply(VirtualFrame frame, Object[] operands) {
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
