package example.sl;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.sl.SLLanguage;
import com.oracle.truffle.sl.nodes.SLExpressionNode;
import com.oracle.truffle.sl.nodes.SLStatementNode;
import com.oracle.truffle.sl.nodes.controlflow.SLBlockNode;
import com.oracle.truffle.sl.nodes.controlflow.SLBreakException;
import com.oracle.truffle.sl.nodes.controlflow.SLBreakNode;
import com.oracle.truffle.sl.nodes.controlflow.SLContinueException;
import com.oracle.truffle.sl.nodes.controlflow.SLContinueNode;
import com.oracle.truffle.sl.nodes.controlflow.SLFunctionBodyNode;
import com.oracle.truffle.sl.nodes.controlflow.SLIfNode;
import com.oracle.truffle.sl.nodes.controlflow.SLReturnException;
import com.oracle.truffle.sl.nodes.controlflow.SLReturnNode;
import com.oracle.truffle.sl.nodes.controlflow.SLWhileNode;
import com.oracle.truffle.sl.nodes.controlflow.SLWhileRepeatingNode;
import com.oracle.truffle.sl.nodes.expression.SLAddNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLBigIntegerLiteralNode;
import com.oracle.truffle.sl.nodes.expression.SLDivNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLEqualNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLFunctionLiteralNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLInvokeNode;
import com.oracle.truffle.sl.nodes.expression.SLLessOrEqualNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLLessThanNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLLogicalAndNode;
import com.oracle.truffle.sl.nodes.expression.SLLogicalNotNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLLogicalOrNode;
import com.oracle.truffle.sl.nodes.expression.SLLongLiteralNode;
import com.oracle.truffle.sl.nodes.expression.SLMulNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLParenExpressionNode;
import com.oracle.truffle.sl.nodes.expression.SLReadPropertyNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLStringLiteralNode;
import com.oracle.truffle.sl.nodes.expression.SLSubNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLWritePropertyNodeGen;
import com.oracle.truffle.sl.nodes.local.SLReadArgumentNode;
import com.oracle.truffle.sl.nodes.local.SLReadLocalVariableNode;
import com.oracle.truffle.sl.nodes.local.SLWriteLocalVariableNode;
import com.oracle.truffle.sl.nodes.util.SLToBooleanNodeGen;
import com.oracle.truffle.sl.nodes.util.SLUnboxNodeGen;
import com.oracle.truffle.sl.runtime.SLNull;
import dev.frugal.ir.Access;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What SimpleLanguage's nodes do. */
final class SlShapes {
    private static final Heap.Layout LAYOUT = new Heap.Layout();
    private static final Heap FIELDS = LAYOUT.declare("fields", 32);
    static final Heap GLOBALS = LAYOUT.declare("globals");
    private static final long KEY = Kinds.STRING | Kinds.INTEGER;
    private static final Shape NULL = Shape.constant(SLNull.SINGLETON);
    static final int HASH_LOOKUP = 200;
    private static final long UNBOXED = Kinds.PRIMITIVE | Kinds.FUNCTION;
    private static final List<Operator> IS_BOOLEAN = List.of(Operator.passing(Kinds.BOOLEAN));

    private SlShapes() {}

    static @Nullable Shape of(Node node) {
        Shape[] parts = children(node).map(Shape::of).toArray(Shape[]::new);
        return switch (node) {
            case SLFunctionBodyNode _ -> Shape.target(SLReturnException.class, Shape.sequence(parts[0], NULL));
            case SLBlockNode block ->
                Shape.sequence(block.getStatements().stream().map(Shape::of).toArray(Shape[]::new));
            case SLIfNode _ -> Shape.choice(parts[0], parts[1], parts.length > 2 ? parts[2] : NULL);
            case SLWhileNode _, SLParenExpressionNode _ -> parts[0];
            case SLWhileRepeatingNode _ ->
                Shape.loop(
                        SLBreakException.class,
                        Shape.choice(
                                parts[0],
                                Shape.target(SLContinueException.class, parts[1]),
                                Shape.jump(SLBreakException.class, NULL)));
            case SLBreakNode _ -> Shape.jump(SLBreakException.class, NULL);
            case SLContinueNode _ -> Shape.jump(SLContinueException.class, NULL);
            case SLReturnNode _ -> Shape.jump(SLReturnException.class, parts.length > 0 ? parts[0] : NULL);
            case SLReadArgumentNode _ -> Shape.argument(field(node, "index"));
            case SLReadLocalVariableNode _ -> Shape.read(field(node, "slot"));
            case SLWriteLocalVariableNode _ -> Shape.write(field(node, "slot"), parts[0]);
            case SLLongLiteralNode _, SLBigIntegerLiteralNode _, SLStringLiteralNode _ -> Shape.constant(literal(node));
            case SLLogicalAndNode _ -> Shape.choice(condition(parts[0]), condition(parts[1]), Shape.constant(false));
            case SLLogicalOrNode _ -> Shape.choice(condition(parts[0]), Shape.constant(true), condition(parts[1]));
            default -> operation(node, parts);
        };
    }

    private static @Nullable Shape operation(Node node, Shape[] operands) {
        return switch (node) {
            case SLUnboxNodeGen _ ->
                Shape.apply(List.of(Operator.passing(UNBOXED)), () -> SLUnboxNodeGen.create(operand(0)), operands);
            case SLToBooleanNodeGen _ -> Shape.apply(IS_BOOLEAN, () -> SLToBooleanNodeGen.create(operand(0)), operands);
            case SLLogicalNotNodeGen _ ->
                test("not", () -> SLLogicalNotNodeGen.create(operand(0)), Kinds.BOOLEAN, operands);
            case SLLessThanNodeGen _ -> test("lt", binary(SLLessThanNodeGen::create), Kinds.INTEGER, operands);
            case SLLessOrEqualNodeGen _ -> test("le", binary(SLLessOrEqualNodeGen::create), Kinds.INTEGER, operands);
            case SLEqualNodeGen _ -> test("eq", binary(SLEqualNodeGen::create), UNBOXED, operands);
            case SLAddNodeGen _ -> arithmetic(operands, Operator.SUM, Operator.APPEND, Operator.PREPEND);
            case SLSubNodeGen _ -> arithmetic(operands, Operator.DIFFERENCE);
            case SLMulNodeGen _ -> arithmetic(operands, Operator.PRODUCT);
            case SLDivNodeGen _ -> arithmetic(operands, Operator.QUOTIENT);
            case SLReadPropertyNodeGen _ -> get(heap(node), operands);
            case SLWritePropertyNodeGen _ -> set(heap(node), operands);
            case SLFunctionLiteralNodeGen _ ->
                function((TruffleString) literal(children(node).findFirst().orElseThrow()), SLLanguage.get(node));
            case SLInvokeNode _ ->
                Shape.call(
                        () -> new SLInvokeNode(
                                operand(0),
                                IntStream.range(1, operands.length)
                                        .mapToObj(SlShapes::operand)
                                        .toArray(SLExpressionNode[]::new)),
                        operands);
            default -> null;
        };
    }

    /** An array is an object with integers for keys. Where a key is computed, it may be any field's. */
    private static Heap heap(Node access) {
        return children(access).toList().get(1) instanceof SLStringLiteralNode key ? FIELDS.at(literal(key)) : FIELDS;
    }

    private static Shape get(Heap heap, Shape[] operands) {
        Supplier<Node> node = binary(SLReadPropertyNodeGen::create);
        Operator get = Operator.of("get", node, Kinds.ANY, Kinds.OBJECT, KEY).with(heap);
        return Shape.apply(get.reading(heap, Access.operand(0)).bailingOut(), operands);
    }

    private static Shape set(Heap heap, Shape[] operands) {
        Supplier<Node> node = () -> SLWritePropertyNodeGen.create(operand(0), operand(1), operand(2));
        Operator set = Operator.of("set", node, Kinds.ANY, Kinds.OBJECT, KEY, Kinds.ANY);
        return Shape.apply(set.with(heap).writing(heap, Access.operand(0), Access.operand(2)), operands);
    }

    /** SimpleLanguage has no remainder, but the passes may make one of {@code a - a / b * b}. */
    static Node node(Operator standard) {
        if (standard == Operator.REMAINDER) {
            return SLSubNodeGen.create(
                    operand(0), SLMulNodeGen.create(SLDivNodeGen.create(operand(0), operand(1)), operand(1)));
        }
        if (standard == Operator.PRODUCT || standard == Operator.QUOTIENT) {
            return binary(standard == Operator.PRODUCT ? SLMulNodeGen::create : SLDivNodeGen::create)
                    .get();
        }
        return binary(standard == Operator.DIFFERENCE ? SLSubNodeGen::create : SLAddNodeGen::create)
                .get();
    }

    private static Shape arithmetic(Shape[] operands, Operator... fastPaths) {
        return Shape.apply(List.of(fastPaths), () -> node(fastPaths[0]), operands);
    }

    private static Shape test(String name, Supplier<Node> node, long kinds, Shape[] operands) {
        long[] domain = LongStream.generate(() -> kinds).limit(operands.length).toArray();
        return Shape.apply(Operator.of(name, node, Kinds.BOOLEAN, domain).pure(), operands);
    }

    /** An operand of {@code &&} or {@code ||}. Those have an error of their own for what is no Boolean. */
    private static Shape condition(Shape operand) {
        return Shape.apply(IS_BOOLEAN, () -> new SLLogicalAndNode(operand(0), operand(0)), operand);
    }

    /** A name always stands for one object, whose code may change. Code that contexts share looks it up each time. */
    private static Shape function(TruffleString name, SLLanguage language) {
        Supplier<Node> node = () -> SLFunctionLiteralNodeGen.create(new SLStringLiteralNode(name));
        Operator lookup =
                Operator.of("function", node, Kinds.FUNCTION).with(name).pure();
        return Shape.apply(language.isSingleContext() ? lookup : lookup.costing(HASH_LOOKUP));
    }

    private static Supplier<Node> binary(BinaryOperator<SLExpressionNode> factory) {
        return () -> factory.apply(operand(0), operand(1));
    }

    private static SLExpressionNode operand(int index) {
        return new SLReadArgumentNode(index);
    }

    private static Object literal(Node node) {
        return ((SLExpressionNode) node).executeGeneric(null);
    }

    /** Without the caches. An interpreter of your own would have accessors for this and the next. */
    private static Stream<Node> children(Node node) {
        return NodeUtil.findNodeChildren(node).stream()
                .filter(child -> child instanceof SLStatementNode || child instanceof LoopNode);
    }

    private static int field(Node node, String name) {
        return (Integer) requireNonNull(NodeUtil.collectNodeProperties(node).get("field." + name));
    }
}
