package dev.frugal.js.builtin;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.ArrayLiteralNode;
import com.oracle.truffle.js.nodes.access.WriteElementNode;
import com.oracle.truffle.js.nodes.function.SpreadArgumentNode;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.array.Rope;
import dev.frugal.js.array.RopeArray;
import dev.frugal.js.array.Storage;
import dev.frugal.js.fastpath.ArrayNeed;
import dev.frugal.js.fastpath.BuiltinTest;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.fastpath.Protocol;
import dev.frugal.js.syntax.Elements;
import dev.frugal.js.syntax.Expressions;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Laws.Extending;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Array literals with spread, and {@code concat}. Each is a row of steps on an array of the term's own. */
public final class ArrayCopies {

    private static final String SLICE = "Array.prototype.slice";

    /** A copy that drops or prepends more is no step along a list, and one of twice the length costs too little. */
    private static final int MOST_TRIMMED = 8;

    static final Operator EMPTY = Operator.of("array", EmptyNode::new, Kinds.ARRAY)
            .costing(Prices.ALLOCATION)
            .allocating(0);

    static final Operator PUSH = Operator.of("push", PushNode::new, Kinds.NOTHING, Kinds.ARRAY, Kinds.ANY)
            .bailingOut()
            .costing(Prices.ELEMENT)
            .writing(Heaps.CONTENTS, Access.operand(0), Access.operand(1));

    private static final Operator JOIN = pushAll("join", true).costing(Prices.ALLOCATION);
    private static final Operator PUSH_ALL =
            pushAll("pushall", false).costing(Prices.TRAVERSAL).obeying(new Extending(JOIN, null));

    /** For one of many rows, which are mostly short. */
    private static final Operator PUSH_ROW = pushAll("pushrow", false).costing(Prices.TEXT);

    private static final Operator SHARE = copy("share", true).costing(Prices.ALLOCATION);

    /** An array that a term has made is like its copy, unless it is a match or has holes. */
    private static final Operator ITSELF = Checked.routine(
                    "reuse",
                    (operands, realm) -> isBare((JSArrayObject) operands[0], realm) ? operands[0] : Operator.BAILOUT,
                    List.of(ArrayNeed.RESIZABLE.of(0)),
                    Kinds.ARRAY,
                    Kinds.ARRAY)
            .reading(Heaps.CONTENTS, Access.operand(0))
            .yielding(Access.operand(0));

    private static final Operator COPY =
            copy("copy", false).costing(Prices.TRAVERSAL).obeying(new Extending(SHARE, ITSELF));

    /** Yields an array whose iteration runs no guest code. */
    public static final Operator ITERABLE = vetting("iterable", Protocol.ARRAY_ITERATION, Kinds.ARRAY);

    static final Operator OF_DEFAULT_SPECIES = vetting("species", Protocol.ARRAY_SPECIES, Kinds.ARRAY);
    private static final Operator WITHOUT_SAY = vetting("concatenable", Protocol.CONCATENATION, Kinds.ARRAY);
    private static final Operator OPERAND_WITHOUT_SAY = Checked.routine(
                    "concatenable",
                    (operands, _) -> operands[0],
                    List.of(Protocol.CONCATENATION.of(0)),
                    Kinds.ANY,
                    Kinds.ANY & ~Kinds.OTHER)
            .yielding(Access.operand(0));

    private static final Operator IS_ARRAY = Checked.routine(
                    "isarray",
                    (operands, _) -> operands[0] instanceof JSArrayObject,
                    List.of(),
                    Kinds.BOOLEAN,
                    Kinds.ANY & ~Kinds.OTHER)
            .pure();

    private static final Operator TRIM = Checked.operator(
                    "trim",
                    TrimNode::new,
                    List.of(ArrayNeed.PLAIN.of(Builtin.RECEIVER), Protocol.ARRAY_SPECIES.of(Builtin.RECEIVER)),
                    Kinds.ARRAY,
                    Kinds.ANY,
                    Kinds.ARRAY,
                    Kinds.ANY,
                    Kinds.PRIMITIVE)
            .costing(Prices.ALLOCATION)
            .reading(Heaps.CONTENTS, Access.operand(Builtin.RECEIVER))
            .allocating(Access.heldBy(Builtin.RECEIVER));

    /** For a slice with one argument. */
    static final Laws OF_TAIL = new Extending(TRIM, null);

    private ArrayCopies() {}

    private static Operator vetting(String name, Protocol protocol, long kinds) {
        return Checked.routine(name, (operands, _) -> operands[0], List.of(protocol.of(0)), kinds, kinds)
                .yielding(Access.operand(0));
    }

    private static Operator copy(String name, boolean shares) {
        return Checked.routine(
                        name,
                        (operands, realm) -> copy((JSArrayObject) operands[0], shares, realm),
                        List.of(ArrayNeed.PLAIN.of(0)),
                        Kinds.ARRAY,
                        Kinds.ARRAY)
                .reading(Heaps.CONTENTS, Access.operand(0))
                .allocating(Access.heldBy(0));
    }

    private static Operator pushAll(String name, boolean shares) {
        return Checked.routine(
                        name,
                        (operands, _) -> pushAll((JSArrayObject) operands[0], (JSArrayObject) operands[1], shares),
                        List.of(ArrayNeed.PLAIN.of(1)),
                        Kinds.NOTHING,
                        Kinds.ARRAY,
                        Kinds.ARRAY)
                .reading(Heaps.CONTENTS, Access.operand(1))
                .writing(Heaps.CONTENTS, Access.operand(0), Access.heldBy(1));
    }

    static Shape copyOf(Shape array) {
        return Expressions.apply(COPY, array);
    }

    /** What a spread element or argument iterates over, or null if the node is none. */
    static @Nullable Shape spread(Node element) {
        return element instanceof ArrayLiteralNode.SpreadArrayNode || element instanceof SpreadArgumentNode
                ? Members.of(Nodes.child(Nodes.child(element, "getIteratorNode"), "objectNode"), false)
                : null;
    }

    /** An array of some elements or arguments. Null if one is a hole. */
    public static @Nullable Shape literal(JavaScriptNode[] elements) {
        for (JavaScriptNode element : elements) {
            if (element instanceof com.oracle.truffle.js.nodes.control.EmptyNode) {
                return null;
            }
        }
        Shape first = spread(elements[0]);
        return Shape.with(first != null ? copyOf(first) : Expressions.apply(EMPTY), array -> {
            List<Shape> steps = new ArrayList<>();
            for (int e = first != null ? 1 : 0; e < elements.length; e++) {
                steps.add(
                        spread(elements[e]) instanceof Shape all
                                ? Expressions.apply(PUSH_ALL, array, all)
                                : Expressions.apply(PUSH, array, Shape.of(elements[e])));
            }
            steps.add(array);
            return Shape.sequence(steps.toArray(new Shape[0]));
        });
    }

    static Shape concat(Shape receiver, List<Shape> arguments) {
        return Shape.with(
                copyOf(Expressions.apply(WITHOUT_SAY, Expressions.apply(OF_DEFAULT_SPECIES, receiver))), array -> {
                    List<Shape> steps = new ArrayList<>();
                    for (Shape argument : arguments) {
                        steps.add(pushFlattened(
                                PUSH_ALL,
                                array,
                                Shape.apply(
                                        List.of(Operator.passing(Kinds.PRIMITIVE), OPERAND_WITHOUT_SAY),
                                        null,
                                        argument)));
                    }
                    steps.add(array);
                    return Shape.sequence(steps.toArray(new Shape[0]));
                });
    }

    /** Pushes a value, or its elements if it is an array. */
    static Shape pushFlattened(Shape array, Shape value) {
        return pushFlattened(PUSH_ROW, array, value);
    }

    private static Shape pushFlattened(Operator ofArray, Shape array, Shape value) {
        return Shape.with(
                value,
                each -> Shape.choice(
                        Expressions.apply(IS_ARRAY, each),
                        Expressions.apply(ofArray, array, each),
                        Expressions.apply(PUSH, array, each)));
    }

    static JSArrayObject create(JSRealm realm, Object[] elements) {
        return RopeArray.create(realm.getContext(), realm, Rope.of(null, elements));
    }

    @TruffleBoundary
    private static Object copy(JSArrayObject source, boolean shares, JSRealm realm) {
        return (shares ? ropeOf(source) : ropeOfCopy(source)) instanceof Rope rope
                ? RopeArray.create(realm.getContext(), realm, rope)
                : Operator.BAILOUT;
    }

    private static boolean isBare(JSArrayObject array, JSRealm realm) {
        return array.getShape() == realm.getContext().getArrayFactory().getShape(realm) && Storage.hasNoHole(array);
    }

    private static @Nullable Rope ropeOf(JSArrayObject array) {
        return RopeArray.ropeOf(array) instanceof Rope rope ? rope : ropeOfCopy(array);
    }

    private static @Nullable Rope ropeOfCopy(JSArrayObject array) {
        return Storage.elements(array) instanceof Object[] elements ? Rope.of(null, elements) : null;
    }

    @TruffleBoundary
    private static Object pushAll(JSArrayObject target, JSArrayObject source, boolean shares) {
        long length = JSAbstractArray.arrayGetLength(source);
        if (shares
                && JSAbstractArray.arrayGetLength(target) <= MOST_TRIMMED
                && RopeArray.hasNoWatch(target)
                && length > 2 * MOST_TRIMMED
                && length + MOST_TRIMMED < Elements.LONGEST
                && Storage.elements(target) instanceof Object[] few
                && ropeOf(source) instanceof Rope rest) {
            RopeArray.replace(target, Rope.ahead(few, rest));
            return Undefined.instance;
        }
        return Storage.elements(source) instanceof Object[] elements ? append(target, elements) : Operator.BAILOUT;
    }

    @TruffleBoundary
    private static Object append(JSArrayObject target, Object[] elements) {
        if (JSAbstractArray.arrayGetLength(target) + elements.length >= Elements.LONGEST) {
            return Operator.BAILOUT;
        }
        if (RopeArray.ropeOf(target) instanceof Rope rope) {
            if (elements.length > 0) {
                RopeArray.replace(target, Rope.of(rope, elements));
            }
            return Undefined.instance;
        }
        for (Object element : elements) {
            target.setArrayType(
                    target.getArrayType().setElement(target, JSAbstractArray.arrayGetLength(target), element, true));
        }
        return Undefined.instance;
    }

    private static final class EmptyNode extends FastPathNode {
        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return JSArray.createConstantEmptyArray(context(), getRealm());
        }
    }

    private static final class PushNode extends FastPathNode {
        @Child
        private WriteElementNode store = WriteElementNode.create(context(), true, true);

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            JSArrayObject array = (JSArrayObject) operands[0];
            if (array.getArrayType() instanceof RopeArray) {
                return append(array, new Object[] {operands[1]});
            }
            if (!Elements.isResizable(array, context())) {
                return bailOut();
            }
            store.executeWithTargetAndIndexAndValue(array, (int) JSAbstractArray.arrayGetLength(array), operands[1]);
            return Undefined.instance;
        }
    }

    /** Makes a list of an array that this site has made itself, since the next slice is then likely to be of that. */
    private static final class TrimNode extends FastPathNode {
        @Child
        private BuiltinTest callee = new BuiltinTest(SLICE);

        @Child
        private Builtin.CallNode slice = new Builtin.CallNode(SLICE);

        /** The last result's length. Threads may race on it. */
        private long latest = -1;

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            JSArrayObject source = (JSArrayObject) operands[Builtin.RECEIVER];
            long length = JSAbstractArray.arrayGetLength(source);
            if (callee.test(operands[0])
                    && operands[Builtin.FIRST] instanceof Integer dropped
                    && dropped > 0
                    && dropped <= MOST_TRIMMED) {
                boolean isChain = latest == length;
                latest = length - dropped;
                if (isChain && length > 2 * MOST_TRIMMED && tail(source, dropped) instanceof Rope rest) {
                    return RopeArray.create(context(), getRealm(), rest);
                }
            }
            return slice.apply(frame, operands);
        }

        @TruffleBoundary
        private static @Nullable Rope tail(JSArrayObject source, int dropped) {
            Rope rest = RopeArray.ropeOf(source);
            int left = dropped;
            for (; left > 0 && rest instanceof Rope.Prepended list; left--) {
                rest = list.rest();
            }
            if (left == 0) {
                return rest;
            }
            return Storage.elements(source) instanceof Object[] elements ? Rope.listOf(elements, dropped) : null;
        }
    }
}
