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
import com.oracle.truffle.sl.nodes.expression.SLAddNode;
import com.oracle.truffle.sl.nodes.expression.SLAddNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLBigIntegerLiteralNode;
import com.oracle.truffle.sl.nodes.expression.SLDivNode;
import com.oracle.truffle.sl.nodes.expression.SLDivNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLEqualNode;
import com.oracle.truffle.sl.nodes.expression.SLEqualNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLFunctionLiteralNode;
import com.oracle.truffle.sl.nodes.expression.SLFunctionLiteralNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLInvokeNode;
import com.oracle.truffle.sl.nodes.expression.SLLessOrEqualNode;
import com.oracle.truffle.sl.nodes.expression.SLLessOrEqualNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLLessThanNode;
import com.oracle.truffle.sl.nodes.expression.SLLessThanNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLLogicalAndNode;
import com.oracle.truffle.sl.nodes.expression.SLLogicalNotNode;
import com.oracle.truffle.sl.nodes.expression.SLLogicalNotNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLLogicalOrNode;
import com.oracle.truffle.sl.nodes.expression.SLLongLiteralNode;
import com.oracle.truffle.sl.nodes.expression.SLMulNode;
import com.oracle.truffle.sl.nodes.expression.SLMulNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLParenExpressionNode;
import com.oracle.truffle.sl.nodes.expression.SLReadPropertyNode;
import com.oracle.truffle.sl.nodes.expression.SLReadPropertyNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLStringLiteralNode;
import com.oracle.truffle.sl.nodes.expression.SLSubNode;
import com.oracle.truffle.sl.nodes.expression.SLSubNodeGen;
import com.oracle.truffle.sl.nodes.expression.SLWritePropertyNode;
import com.oracle.truffle.sl.nodes.expression.SLWritePropertyNodeGen;
import com.oracle.truffle.sl.nodes.local.SLReadArgumentNode;
import com.oracle.truffle.sl.nodes.local.SLReadLocalVariableNode;
import com.oracle.truffle.sl.nodes.local.SLWriteLocalVariableNode;
import com.oracle.truffle.sl.nodes.util.SLToBooleanNode;
import com.oracle.truffle.sl.nodes.util.SLToBooleanNodeGen;
import com.oracle.truffle.sl.nodes.util.SLUnboxNode;
import com.oracle.truffle.sl.nodes.util.SLUnboxNodeGen;
import com.oracle.truffle.sl.runtime.SLNull;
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

/** What SimpleLanguage's nodes do. Builtins and objects get no fast path, so they run as they are. */
final class SlShapes {
    private static final Shape NULL = Shape.constant(SLNull.SINGLETON);
    private static final int HASH_LOOKUP = 200;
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
            case SLUnboxNode _ ->
                Shape.apply(List.of(Operator.passing(UNBOXED)), () -> SLUnboxNodeGen.create(operand(0)), operands);
            case SLToBooleanNode _ -> Shape.apply(IS_BOOLEAN, () -> SLToBooleanNodeGen.create(operand(0)), operands);
            case SLLogicalNotNode _ ->
                test("not", () -> SLLogicalNotNodeGen.create(operand(0)), Kinds.BOOLEAN, operands);
            case SLLessThanNode _ -> test("lt", binary(SLLessThanNodeGen::create), Kinds.INTEGER, operands);
            case SLLessOrEqualNode _ -> test("le", binary(SLLessOrEqualNodeGen::create), Kinds.INTEGER, operands);
            case SLEqualNode _ -> test("eq", binary(SLEqualNodeGen::create), UNBOXED, operands);
            case SLAddNode _ -> arithmetic(operands, Operator.SUM, Operator.APPEND, Operator.PREPEND);
            case SLSubNode _ -> arithmetic(operands, Operator.DIFFERENCE);
            case SLMulNode _ -> arithmetic(operands, Operator.PRODUCT);
            case SLDivNode _ -> arithmetic(operands, Operator.QUOTIENT);
            case SLReadPropertyNode _ -> Shape.apply(List.of(), binary(SLReadPropertyNodeGen::create), operands);
            case SLWritePropertyNode _ ->
                Shape.apply(
                        List.of(), () -> SLWritePropertyNodeGen.create(operand(0), operand(1), operand(2)), operands);
            case SLFunctionLiteralNode _ ->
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
        return Shape.apply(
                List.of(Operator.of(name, node, Kinds.BOOLEAN, domain).pure()), node, operands);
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
        return Shape.apply(List.of(language.isSingleContext() ? lookup : lookup.costing(HASH_LOOKUP)), node);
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
