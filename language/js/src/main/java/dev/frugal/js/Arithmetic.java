package dev.frugal.js;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.binary.JSAddNode;
import com.oracle.truffle.js.nodes.binary.JSAddSubNumericUnitNode;
import com.oracle.truffle.js.nodes.binary.JSBinaryNode;
import com.oracle.truffle.js.nodes.binary.JSDivideNode;
import com.oracle.truffle.js.nodes.binary.JSExponentiateNode;
import com.oracle.truffle.js.nodes.binary.JSModuloNode;
import com.oracle.truffle.js.nodes.binary.JSMultiplyNode;
import com.oracle.truffle.js.nodes.binary.JSSubtractNode;
import com.oracle.truffle.js.nodes.unary.JSUnaryNode;
import com.oracle.truffle.js.runtime.BigInt;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The operators. On primitives none of them runs guest code. */
final class Arithmetic {
    static final Shape ONE = Shape.constant(BigInt.ONE);
    static final List<Operator> IS_NUMERIC = List.of(Operator.passing(Kinds.FLOAT | Kinds.BIG));

    private static final long FLOAT = Kinds.FLOAT;
    private static final long BIG = Kinds.BIG;
    private static final long PRIMITIVE = Kinds.PRIMITIVE;
    private static final long KNOWN = Kinds.ANY & ~Kinds.OTHER;

    private Arithmetic() {}

    static @Nullable Shape of(JavaScriptNode node) {
        if (node instanceof JSBinaryNode binary) {
            Supplier<Node> copy = Hole.punch(node, binary.getLeft(), binary.getRight());
            List<Operator> fastPaths = binary(Nodes.name(node), new Family(node, copy));
            return fastPaths == null
                    ? null
                    : Shape.apply(fastPaths, copy, Nodes.shapes(binary.getLeft(), binary.getRight()));
        }
        if (node instanceof JSAddSubNumericUnitNode unit) {
            return Shape.apply(
                    steps((Boolean) Nodes.field(unit, "isAddition")),
                    Hole.punch(node, unit.getOperand()),
                    Shape.of(unit.getOperand()),
                    ONE);
        }
        if (node instanceof JSUnaryNode unary) {
            Supplier<Node> copy = Hole.punch(node, unary.getOperand());
            List<Operator> fastPaths = unary(Nodes.name(node), new Family(node, copy));
            return fastPaths == null ? null : Shape.apply(fastPaths, copy, Shape.of(unary.getOperand()));
        }
        return null;
    }

    /** The fast paths of one node, which differ only in their kinds. All are pure. */
    private record Family(String name, List<Object> folded, Supplier<Node> copy) {
        Family(JavaScriptNode node, Supplier<Node> copy) {
            this(shortName(Nodes.name(node)), Nodes.folded(node), copy);
        }

        Operator on(long results, long... operands) {
            return Operator.of(name, copy, results, operands)
                    .with(folded.toArray())
                    .pure();
        }
    }

    private static String shortName(String name) {
        return name.substring(name.startsWith("JS") ? 2 : 0, name.length() - "Node".length())
                .toLowerCase(Locale.ROOT);
    }

    private static @Nullable List<Operator> binary(String kind, Family fast) {
        Operator onFloats = fast.on(FLOAT, FLOAT, FLOAT);
        Operator mixed = fast.on(FLOAT | BIG, PRIMITIVE, PRIMITIVE).bailingOut();
        return switch (kind) {
            case "JSAddNode" ->
                List.of(
                        onFloats,
                        Operator.SUM,
                        Operator.APPEND,
                        Operator.PREPEND,
                        fast.on(FLOAT | BIG | Kinds.STRING, PRIMITIVE, PRIMITIVE)
                                .bailingOut());
            case "JSSubtractNode" -> List.of(onFloats, Operator.DIFFERENCE, mixed);
            case "JSMultiplyNode" -> List.of(onFloats.costing(Prices.MULTIPLY), Operator.PRODUCT, mixed);
            case "JSDivideNode" -> List.of(onFloats.costing(Prices.DIVIDE), Operator.QUOTIENT, mixed);
            case "JSModuloNode" -> List.of(onFloats.costing(Prices.DIVIDE), Operator.REMAINDER, mixed);
            case "JSExponentiateNode" -> List.of(onFloats.costing(Prices.MATHS), Operator.POWER, mixed);
            case "JSBitwiseAndNode", "JSBitwiseOrNode", "JSBitwiseXorNode" ->
                List.of(onFloats, fast.on(BIG, BIG, BIG), mixed);
            case "JSLeftShiftNode", "JSRightShiftNode", "JSUnsignedRightShiftNode" -> List.of(onFloats, mixed);
            case "JSLessThanNode", "JSLessOrEqualNode", "JSGreaterThanNode", "JSGreaterOrEqualNode", "JSEqualNode" ->
                List.of(fast.on(Kinds.BOOLEAN, PRIMITIVE, PRIMITIVE));
            case "JSIdenticalNode" -> List.of(fast.on(Kinds.BOOLEAN, KNOWN, KNOWN));
            default -> null;
        };
    }

    /** A constant operand that has been folded in may be a BigInt, so even a number can be refused. */
    private static @Nullable List<Operator> unary(String kind, Family fast) {
        Operator onFloat = fast.on(FLOAT, FLOAT);
        Operator mixed = fast.on(FLOAT | BIG, PRIMITIVE).bailingOut();
        return switch (kind) {
            case "JSAddConstantLeftNumberNode", "JSAddConstantRightNumberNode" ->
                List.of(
                        onFloat,
                        fast.on(FLOAT | Kinds.STRING, PRIMITIVE).bailingOut().costing(Prices.TEXT));
            case "JSUnaryMinusNode", "JSComplementNode" -> List.of(onFloat, fast.on(BIG, BIG), mixed);
            case "JSBitwiseAndConstantNode", "JSBitwiseOrConstantNode", "JSBitwiseXorConstantNode" ->
                List.of(onFloat.bailingOut(), mixed);
            case "JSLeftShiftConstantNode",
                    "JSRightShiftConstantNode",
                    "JSUnsignedRightShiftConstantNode",
                    "JSToInt32UnaryNode",
                    "JSToUInt32WrapperNode",
                    "JSToNumberUnaryNode",
                    "JSUnaryPlusNode" -> List.of(onFloat, mixed);
            case "JSToNumericWrapperNode" -> IS_NUMERIC;
            case "JSToStringWrapperNode" ->
                List.of(
                        Operator.passing(Kinds.STRING),
                        fast.on(Kinds.STRING, PRIMITIVE).costing(Prices.TEXT));
            case "JSNotNode",
                    "JSToBooleanUnaryNode",
                    "JSIsNullOrUndefinedNode",
                    "IsNullNode",
                    "IsIdenticalUndefinedNode" -> List.of(fast.on(Kinds.BOOLEAN, Kinds.ANY));
            case "IsIdenticalBooleanNode", "IsIdenticalIntegerNode", "IsIdenticalStringNode", "JSTypeofIdenticalNode" ->
                List.of(fast.on(Kinds.BOOLEAN, KNOWN));
            case "TypeOfNode" -> List.of(fast.on(Kinds.STRING, KNOWN));
            default -> null;
        };
    }

    /** The fastPaths of {@code ++} or {@code --}. Their second operand is {@link #ONE}, so that a BigInt's step is a sum. */
    static List<Operator> steps(boolean up) {
        return List.of(
                Operator.of(up ? "increment" : "decrement", new Step(up), FLOAT, FLOAT, BIG)
                        .pure(),
                up ? Operator.SUM : Operator.DIFFERENCE);
    }

    private record Step(boolean up) implements Supplier<Node> {
        @Override
        public Node get() {
            return JSAddSubNumericUnitNode.create(new Hole(0), up, false);
        }
    }

    static Node node(Operator standard) {
        Hole left = new Hole(0);
        Hole right = new Hole(1);
        if (standard == Operator.DIFFERENCE) {
            return JSSubtractNode.create(left, right);
        }
        if (standard == Operator.PRODUCT) {
            return JSMultiplyNode.create(left, right);
        }
        if (standard == Operator.QUOTIENT || standard == Operator.REMAINDER) {
            return standard == Operator.QUOTIENT ? JSDivideNode.create(left, right) : JSModuloNode.create(left, right);
        }
        return standard == Operator.POWER ? JSExponentiateNode.create(left, right) : JSAddNode.create(left, right);
    }
}
