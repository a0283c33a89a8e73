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
            List<Operator> forms = binary(Parts.name(node), name(node), copy);
            return forms == null ? null : Shape.apply(forms, copy, Parts.shapes(binary.getLeft(), binary.getRight()));
        }
        if (node instanceof JSAddSubNumericUnitNode unit) {
            return Shape.apply(
                    steps((Boolean) Parts.field(unit, "isAddition")),
                    Hole.punch(node, unit.getOperand()),
                    Shape.of(unit.getOperand()),
                    ONE);
        }
        if (node instanceof JSUnaryNode unary) {
            Supplier<Node> copy = Hole.punch(node, unary.getOperand());
            List<Operator> forms = unary(Parts.name(node), name(node), copy);
            return forms == null ? null : Shape.apply(forms, copy, Shape.of(unary.getOperand()));
        }
        return null;
    }

    private static String name(JavaScriptNode node) {
        String name = Parts.name(node);
        return name.substring(name.startsWith("JS") ? 2 : 0, name.length() - "Node".length())
                        .toLowerCase(Locale.ROOT)
                + Parts.folded(node);
    }

    private static @Nullable List<Operator> binary(String kind, String name, Supplier<Node> copy) {
        Operator onFloats = Operator.of(name, copy, FLOAT, FLOAT, FLOAT);
        Operator mixed =
                Operator.of(name, copy, FLOAT | BIG, PRIMITIVE, PRIMITIVE).declining();
        return switch (kind) {
            case "JSAddNode" ->
                List.of(
                        onFloats,
                        Operator.SUM,
                        Operator.APPEND,
                        Operator.PREPEND,
                        Operator.of(name, copy, FLOAT | BIG | Kinds.STRING, PRIMITIVE, PRIMITIVE)
                                .declining());
            case "JSSubtractNode" -> List.of(onFloats, Operator.DIFFERENCE, mixed);
            case "JSMultiplyNode" -> List.of(onFloats.costing(Prices.MULTIPLY), Operator.PRODUCT, mixed);
            case "JSDivideNode" -> List.of(onFloats.costing(Prices.DIVIDE), Operator.QUOTIENT, mixed);
            case "JSModuloNode" -> List.of(onFloats.costing(Prices.DIVIDE), Operator.REMAINDER, mixed);
            case "JSExponentiateNode" -> List.of(onFloats.costing(Prices.MATHS), Operator.POWER, mixed);
            case "JSBitwiseAndNode", "JSBitwiseOrNode", "JSBitwiseXorNode" ->
                List.of(onFloats, Operator.of(name, copy, BIG, BIG, BIG), mixed);
            case "JSLeftShiftNode", "JSRightShiftNode", "JSUnsignedRightShiftNode" -> List.of(onFloats, mixed);
            case "JSLessThanNode", "JSLessOrEqualNode", "JSGreaterThanNode", "JSGreaterOrEqualNode", "JSEqualNode" ->
                List.of(Operator.of(name, copy, Kinds.BOOLEAN, PRIMITIVE, PRIMITIVE));
            case "JSIdenticalNode" -> List.of(Operator.of(name, copy, Kinds.BOOLEAN, KNOWN, KNOWN));
            default -> null;
        };
    }

    /** A constant operand that has been folded in may be a BigInt, so even a number can be refused. */
    private static @Nullable List<Operator> unary(String kind, String name, Supplier<Node> copy) {
        Operator onFloat = Operator.of(name, copy, FLOAT, FLOAT);
        Operator mixed = Operator.of(name, copy, FLOAT | BIG, PRIMITIVE).declining();
        return switch (kind) {
            case "JSAddConstantLeftNumberNode", "JSAddConstantRightNumberNode" ->
                List.of(
                        onFloat,
                        Operator.of(name, copy, FLOAT | Kinds.STRING, PRIMITIVE)
                                .declining()
                                .costing(Prices.STRING));
            case "JSUnaryMinusNode", "JSComplementNode" -> List.of(onFloat, Operator.of(name, copy, BIG, BIG), mixed);
            case "JSBitwiseAndConstantNode", "JSBitwiseOrConstantNode", "JSBitwiseXorConstantNode" ->
                List.of(onFloat.declining(), mixed);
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
                        Operator.of(name, copy, Kinds.STRING, PRIMITIVE).costing(Prices.STRING));
            case "JSNotNode",
                    "JSToBooleanUnaryNode",
                    "JSIsNullOrUndefinedNode",
                    "IsNullNode",
                    "IsIdenticalUndefinedNode" -> List.of(Operator.of(name, copy, Kinds.BOOLEAN, Kinds.ANY));
            case "IsIdenticalBooleanNode", "IsIdenticalIntegerNode", "IsIdenticalStringNode", "JSTypeofIdenticalNode" ->
                List.of(Operator.of(name, copy, Kinds.BOOLEAN, KNOWN));
            case "TypeOfNode" -> List.of(Operator.of(name, copy, Kinds.STRING, KNOWN));
            default -> null;
        };
    }

    /** The forms of {@code ++} or {@code --}. Their second operand is {@link #ONE}, so that a BigInt's step is a sum. */
    static List<Operator> steps(boolean up) {
        return List.of(
                Operator.of(up ? "increment" : "decrement", new Step(up), FLOAT, FLOAT, BIG),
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
