package dev.frugal.js.syntax;

import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.binary.DualNode;
import com.oracle.truffle.js.nodes.control.BreakTarget;
import com.oracle.truffle.js.nodes.control.ContinueTarget;
import com.oracle.truffle.js.nodes.control.ExprBlockNode;
import com.oracle.truffle.js.nodes.control.IfNode;
import com.oracle.truffle.js.nodes.control.VoidBlockNode;
import com.oracle.truffle.js.nodes.control.WhileNode;
import com.oracle.truffle.js.nodes.function.BlockScopeNode.VirtualBlockScopeNode;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shapes of control flow. */
public final class Statements {
    public static final Object RETURN = new Object();
    public static final Shape UNDEFINED = Shape.constant(Undefined.instance);

    private Statements() {}

    public static @Nullable Shape of(JavaScriptNode node) {
        if (node instanceof ExprBlockNode block) {
            return Shape.sequence(Nodes.shapes(block.getStatements()));
        }
        if (node instanceof VoidBlockNode block) {
            return Shape.sequence(Shape.sequence(Nodes.shapes(block.getStatements())), UNDEFINED);
        }
        if (node instanceof DualNode pair) {
            return Shape.sequence(Nodes.shapes(pair.getStatements()));
        }
        if (node instanceof IfNode choice) {
            return Shape.choice(
                    Expressions.truth(Shape.of(choice.getCondition())),
                    orUndefined(choice.getThenPart()),
                    orUndefined(choice.getElsePart()));
        }
        if (node instanceof VirtualBlockScopeNode scope) {
            return Shape.scope(Shape.of(scope.getBlock()), Variables.range(scope.getFrameStart(), scope.getFrameEnd()));
        }
        if (node instanceof WhileNode loop) {
            return Shape.sequence(Shape.of(loop.getLoopNode()), UNDEFINED);
        }
        return switch (Nodes.name(node)) {
            case "FunctionBodyNode" -> Nodes.shape(node, "body");
            case "EmptyNode" -> UNDEFINED;
            case "DiscardResultNode", "VoidNode" -> Shape.sequence(Nodes.shape(node, "operandNode"), UNDEFINED);
            case "WhileDoRepeatingNode" ->
                Shape.loop(
                        node,
                        Shape.choice(
                                Nodes.shape(node, "conditionNode"),
                                Nodes.shape(node, "bodyNode"),
                                Shape.jump(node, UNDEFINED)));
            case "DoWhileRepeatingNode" ->
                Shape.loop(
                        node,
                        Shape.sequence(
                                Nodes.shape(node, "bodyNode"),
                                Shape.choice(
                                        Nodes.shape(node, "conditionNode"), UNDEFINED, Shape.jump(node, UNDEFINED))));
            case "SwitchNode" -> cases(node);
            default -> jumps(node) instanceof Shape jump ? jump : Expressions.of(node);
        };
    }

    private static Shape orUndefined(@Nullable JavaScriptNode node) {
        return node == null ? UNDEFINED : Shape.of(node);
    }

    private static @Nullable Shape jumps(JavaScriptNode node) {
        return switch (Nodes.name(node)) {
            case "TerminalPositionReturnNode" -> Nodes.shape(node, "expression");
            case "ReturnValueInExceptionNode", "ConstantReturnNode", "FrameReturnNode" ->
                Shape.jump(RETURN, Nodes.shape(node, "expression"));
            case "ReturnTargetNode" -> Shape.target(RETURN, Nodes.shape(node, "body"));
            // Its returns leave their value in a variable.
            case "FrameReturnTargetNode" ->
                Shape.target(
                        node,
                        Shape.sequence(
                                Shape.target(RETURN, Shape.jump(node, Nodes.shape(node, "body"))),
                                Nodes.shape(node, "returnValue")));
            case "BreakNode" -> Shape.jump(Nodes.field(node, "breakException"), UNDEFINED);
            case "ContinueNode" -> Shape.jump(Nodes.field(node, "continueException"), UNDEFINED);
            case "DirectBreakTargetNode" ->
                Shape.target(BreakTarget.forSwitch().getBreakException(), Nodes.shape(node, "block"));
            case "DirectContinueTargetNode" ->
                Shape.target(ContinueTarget.forUnlabeledLoop().getContinueException(), Nodes.shape(node, "block"));
            case "LabelNode" ->
                Shape.target(
                        ((BreakTarget) Nodes.field(node, "target")).getBreakException(), Nodes.shape(node, "block"));
            case "ContinueTargetNode" ->
                Shape.target(
                        ((ContinueTarget) Nodes.field(node, "target")).getContinueException(),
                        Nodes.shape(node, "block"));
            default -> null;
        };
    }

    /** A switch is a nest of targets, each followed by its statement, with the tests innermost. */
    private static Shape cases(JavaScriptNode node) {
        JavaScriptNode[] tests = Nodes.children(node, "caseExpressions");
        JavaScriptNode[] statements = Nodes.children(node, "statements");
        int[] starts = (int[]) Nodes.field(node, "jumptable");
        Object[] labels = new Object[statements.length + 1];
        for (int s = 0; s < labels.length; s++) {
            labels[s] = new Object();
        }
        List<Shape> row = new ArrayList<>(List.of(Nodes.shapes(Nodes.children(node, "declarations"))));
        for (int c = 0; c < tests.length; c++) {
            row.add(Shape.choice(Shape.of(tests[c]), Shape.jump(labels[starts[c]], UNDEFINED), UNDEFINED));
        }
        row.add(Shape.jump(labels[starts[tests.length]], UNDEFINED));
        for (int s = 0; s < labels.length; s++) {
            boolean isStart = false;
            for (int start : starts) {
                isStart |= start == s;
            }
            if (isStart) {
                Shape earlier = Shape.target(labels[s], Shape.sequence(row.toArray(new Shape[0])));
                row.clear();
                row.add(earlier);
            }
            if (s < statements.length) {
                row.add(Shape.of(statements[s]));
            }
        }
        return Shape.sequence(row.toArray(new Shape[0]));
    }
}
