package dev.frugal.js.syntax;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.binary.InNode;
import com.oracle.truffle.js.nodes.binary.InstanceofNode;
import com.oracle.truffle.js.nodes.binary.JSAddNode;
import com.oracle.truffle.js.nodes.binary.JSAddSubNumericUnitNode;
import com.oracle.truffle.js.nodes.binary.JSBinaryNode;
import com.oracle.truffle.js.nodes.binary.JSDivideNode;
import com.oracle.truffle.js.nodes.binary.JSExponentiateNode;
import com.oracle.truffle.js.nodes.binary.JSIdenticalNode;
import com.oracle.truffle.js.nodes.binary.JSLessThanNode;
import com.oracle.truffle.js.nodes.binary.JSModuloNode;
import com.oracle.truffle.js.nodes.binary.JSMultiplyNode;
import com.oracle.truffle.js.nodes.binary.JSSubtractNode;
import com.oracle.truffle.js.nodes.unary.JSUnaryNode;
import com.oracle.truffle.js.runtime.BigInt;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Role;
import dev.frugal.js.builtin.Fusions;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Hole;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The operators. On primitives none of them runs guest code. */
public final class Arithmetic {
    static final Shape ONE = Shape.constant(BigInt.ONE);
    static final List<Operator> IS_NUMERIC = List.of(Operator.passing(Kinds.FLOAT | Kinds.BIG));

    private static final long FLOAT = Kinds.FLOAT;
    private static final long BIG = Kinds.BIG;
    private static final long PRIMITIVE = Kinds.PRIMITIVE;
    private static final long KNOWN = Kinds.ANY & ~Kinds.OTHER;

    public static final Operator BELOW = Operator.of(
                    "below", () -> JSLessThanNode.create(new Hole(0), new Hole(1)), Kinds.BOOLEAN, FLOAT, FLOAT)
            .pure()
            .obeying(new Laws.Playing(Role.LESS));
    public static final Operator IDENTICAL = equality("equals", false);
    public static final Operator SAME_VALUE_ZERO = equality("same", true);

    private Arithmetic() {}

    private static Operator equality(String name, boolean findsNaN) {
        return Operator.of(name, () -> new EqualityNode(findsNaN), Kinds.BOOLEAN, KNOWN, KNOWN)
                .pure()
                .obeying(new Laws.Playing(Role.EQUAL));
    }

    private static final class EqualityNode extends FastPathNode {
        @Child
        private JSIdenticalNode test;

        EqualityNode(boolean findsNaN) {
            test = findsNaN ? JSIdenticalNode.createSameValueZero() : JSIdenticalNode.createStrictEqualityComparison();
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return test.executeBoolean(operands[0], operands[1]);
        }
    }

    static @Nullable Shape of(JavaScriptNode node) {
        if (node instanceof InNode || node instanceof InstanceofNode) {
            return Relations.of((JSBinaryNode) node);
        }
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

        @Nullable
        Object constant(String field) {
            for (Object each : folded) {
                if (each instanceof Map.Entry<?, ?> entry && entry.getKey().equals(field)) {
                    return entry.getValue();
                }
            }
            return null;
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
                        onFloats.obeying(new Laws.Playing(Role.SUM)),
                        Operator.SUM,
                        Operator.APPEND,
                        Operator.PREPEND,
                        fast.on(FLOAT | BIG | Kinds.STRING, PRIMITIVE, PRIMITIVE)
                                .bailingOut());
            case "JSSubtractNode" ->
                List.of(onFloats.obeying(new Laws.Playing(Role.DIFFERENCE)), Operator.DIFFERENCE, mixed);
            case "JSMultiplyNode" -> List.of(onFloats.costing(Prices.MULTIPLY), Operator.PRODUCT, mixed);
            case "JSDivideNode" -> List.of(onFloats.costing(Prices.DIVIDE), Operator.QUOTIENT, mixed);
            case "JSModuloNode" -> List.of(onFloats.costing(Prices.DIVIDE), Operator.REMAINDER, mixed);
            case "JSExponentiateNode" -> List.of(onFloats.costing(Prices.MATHS), Operator.POWER, mixed);
            case "JSBitwiseAndNode", "JSBitwiseOrNode", "JSBitwiseXorNode" ->
                List.of(onFloats, fast.on(BIG, BIG, BIG), mixed);
            case "JSLeftShiftNode", "JSRightShiftNode", "JSUnsignedRightShiftNode" -> List.of(onFloats, mixed);
            case "JSLessThanNode" -> order(fast, Role.LESS);
            case "JSLessOrEqualNode" -> order(fast, Role.LESS_OR_EQUAL);
            case "JSGreaterThanNode" -> order(fast, Role.GREATER);
            case "JSGreaterOrEqualNode" -> order(fast, Role.GREATER_OR_EQUAL);
            // Between two kinds it converts, which no hash follows.
            case "JSEqualNode" ->
                List.of(
                        equal(fast, FLOAT),
                        equal(fast, Kinds.STRING),
                        equal(fast, KNOWN & Kinds.REFERENCE),
                        fast.on(Kinds.BOOLEAN, PRIMITIVE, PRIMITIVE));
            case "JSIdenticalNode" -> List.of(equal(fast, KNOWN));
            default -> null;
        };
    }

    private static List<Operator> order(Family fast, Role role) {
        return List.of(fast.on(Kinds.BOOLEAN, PRIMITIVE, PRIMITIVE).obeying(new Laws.Playing(role)));
    }

    private static Operator equal(Family fast, long kinds) {
        return fast.on(Kinds.BOOLEAN, kinds, kinds).obeying(new Fusions.OfEquality(Role.EQUAL, null));
    }

    private static Laws adding(@Nullable Object constant) {
        return Objects.equals(constant, 1.0)
                ? new Laws.Playing(Role.INCREMENT)
                : Objects.equals(constant, -1.0) ? new Laws.Playing(Role.DECREMENT) : Laws.NONE;
    }

    /** A constant operand that has been folded in may be a BigInt, so even a number can be refused. */
    private static @Nullable List<Operator> unary(String kind, Family fast) {
        Operator onFloat = fast.on(FLOAT, FLOAT);
        Operator mixed = fast.on(FLOAT | BIG, PRIMITIVE).bailingOut();
        return switch (kind) {
            case "JSAddConstantLeftNumberNode", "JSAddConstantRightNumberNode" ->
                List.of(
                        onFloat.obeying(adding(fast.constant("rightDouble"))),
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
            // The result serves only as a key, which a number or a string can be as it is.
            case "ToArrayIndexWrapperNode" -> List.of(Operator.passing(FLOAT | Kinds.STRING));
            case "RequireObjectCoercibleWrapperNode" -> List.of(Operator.passing(Kinds.ARRAY | Kinds.OBJECT));
            case "JSToStringWrapperNode" ->
                List.of(
                        Operator.passing(Kinds.STRING),
                        fast.on(Kinds.STRING, PRIMITIVE).costing(Prices.TEXT));
            case "JSNotNode" -> List.of(fast.on(Kinds.BOOLEAN, Kinds.ANY).obeying(new Laws.Playing(Role.NEGATION)));
            case "JSToBooleanUnaryNode" ->
                List.of(fast.on(Kinds.BOOLEAN, Kinds.ANY).obeying(new Laws.Playing(Role.TRUTH)));
            case "IsIdenticalIntegerNode" ->
                List.of(fast.on(Kinds.BOOLEAN, KNOWN)
                        .obeying(new Fusions.OfEquality(null, (Integer) requireNonNull(fast.constant("integer")))));
            case "JSIsNullOrUndefinedNode", "IsNullNode", "IsIdenticalUndefinedNode" ->
                List.of(fast.on(Kinds.BOOLEAN, Kinds.ANY));
            case "IsIdenticalBooleanNode", "IsIdenticalStringNode", "JSTypeofIdenticalNode" ->
                List.of(fast.on(Kinds.BOOLEAN, KNOWN));
            case "TypeOfNode" -> List.of(fast.on(Kinds.STRING, KNOWN));
            default -> null;
        };
    }

    /** The fastPaths of {@code ++} or {@code --}. Their second operand is {@link #ONE}, so that a BigInt's step is a sum. */
    static List<Operator> steps(boolean up) {
        return List.of(
                Operator.of(up ? "increment" : "decrement", new Step(up), FLOAT, FLOAT, BIG)
                        .pure()
                        .obeying(new Laws.Playing(up ? Role.INCREMENT : Role.DECREMENT)),
                up ? Operator.SUM : Operator.DIFFERENCE);
    }

    /** A counter, plus or minus one. */
    public static Shape step(Shape counter, boolean up) {
        return Expressions.apply(steps(up).getFirst(), counter, ONE);
    }

    private record Step(boolean up) implements Supplier<Node> {
        @Override
        public Node get() {
            return JSAddSubNumericUnitNode.create(new Hole(0), up, false);
        }
    }

    public static Node node(Operator standard) {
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
