package dev.frugal.js.syntax;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.ArrayLiteralNode;
import com.oracle.truffle.js.nodes.access.FrameSlotNode;
import com.oracle.truffle.js.nodes.access.JSConstantNode;
import com.oracle.truffle.js.nodes.access.ObjectLiteralNode;
import com.oracle.truffle.js.nodes.access.PropertyNode;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.access.WriteElementNode;
import com.oracle.truffle.js.nodes.access.WritePropertyNode;
import com.oracle.truffle.js.nodes.arguments.AccessIndexedArgumentNode;
import com.oracle.truffle.js.nodes.binary.JSIdenticalNode;
import com.oracle.truffle.js.nodes.binary.JSLogicalNode;
import com.oracle.truffle.js.nodes.cast.JSToBooleanUnaryNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.nodes.function.JSNewNode;
import com.oracle.truffle.js.nodes.unary.JSIsNullOrUndefinedNode;
import com.oracle.truffle.js.nodes.unary.JSUnaryNode;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.SafeInteger;
import dev.frugal.ir.Role;
import dev.frugal.js.fastpath.Hole;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.release.Release;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sorts expressions to the classes that have their shapes. */
public final class Expressions {
    private static final List<Operator> TRUTH = List.of(Operator.of("truth", new Test(false), Kinds.BOOLEAN, Kinds.ANY)
            .pure()
            .obeying(new Laws.Playing(Role.TRUTH)));
    private static final List<Operator> NULLISH = List.of(
            Operator.of("nullish", new Test(true), Kinds.BOOLEAN, Kinds.ANY).pure());
    private static final List<Operator> IS_OBJECT =
            List.of(Operator.passing(Kinds.ARRAY | Kinds.OBJECT | Kinds.FUNCTION | Kind.OF_PROGRAMS));

    private record Test(boolean isForNull) implements Supplier<Node> {
        @Override
        public Node get() {
            return isForNull
                    ? JSIsNullOrUndefinedNode.createFromEquals(new Hole(0), JSConstantNode.createNull())
                    : JSToBooleanUnaryNode.create(new Hole(0));
        }
    }

    private Expressions() {}

    /** An operation that has no generic node. */
    public static Shape apply(Operator only, Shape... operands) {
        return Shape.apply(List.of(only), null, operands);
    }

    static Shape isNullish(Shape value) {
        return Shape.apply(NULLISH, new Test(true), value);
    }

    public static Shape truth(Shape value) {
        return Shape.apply(TRUTH, new Test(false), value);
    }

    static @Nullable Shape of(JavaScriptNode node) {
        if (node instanceof JSConstantNode constant) {
            Object value = constant.getValue();
            return (Kind.of(value) & Kinds.PRIMITIVE) != 0 && !(value instanceof SafeInteger)
                    ? Shape.constant(value)
                    : null;
        }
        if (node instanceof FrameSlotNode variable) {
            return Variables.of(variable);
        }
        if (node instanceof JSFunctionCallNode call) {
            return Invocations.call(call);
        }
        if (node instanceof JSLogicalNode logical) {
            return shortCircuit(logical);
        }
        if (node instanceof ArrayLiteralNode || node instanceof ObjectLiteralNode) {
            return Literals.of(node);
        }
        return switch (Nodes.name(node)) {
            case "AccessIndexedArgumentNode" ->
                Shape.argument(JSArguments.RUNTIME_ARGUMENT_COUNT + ((AccessIndexedArgumentNode) node).getIndex());
            case "AccessThisNode" -> Shape.argument(0);
            case "AccessFunctionNode" -> Shape.argument(1);
            case "AccessLexicalThisNode" ->
                Closures.project(Closures.LEXICAL_THIS, Nodes.shape(node, "readFunctionObject"));
            case "OptionalChainNode", "OptionalTargetableNode" -> OptionalChains.of(node);
            case "JSPrepareThisNode" ->
                node instanceof JSUnaryNode unary
                        ? Shape.apply(IS_OBJECT, Hole.punch(node, unary.getOperand()), Shape.of(unary.getOperand()))
                        : Shape.apply(IS_OBJECT, () -> Release.CURRENT.thisBinding(node), Shape.argument(0));
            case "ClearFrameSlotNode", "ClearFrameSlotsNode", "ClearFrameSlotRangeNode" -> Variables.clear(node);
            case "GlobalPropertyNode", "GlobalScopeVarWrapperNode" -> Globals.read(node);
            case "PropertyNode" -> Properties.read((PropertyNode) node);
            case "WritePropertyNode" -> Properties.write((WritePropertyNode) node);
            case "ReadElementNode" -> Elements.read((ReadElementNode) node);
            case "WriteElementNode", "CompoundWriteElementNode" -> Elements.write((WriteElementNode) node);
            case "JSNewNode" -> Invocations.construct((JSNewNode) node);
            default -> Iteration.of(node) instanceof Shape iteration ? iteration : Arithmetic.of(node);
        };
    }

    private static @Nullable Shape shortCircuit(JSLogicalNode node) {
        Shape left = Shape.of(node.getLeft());
        Shape right = Shape.of(node.getRight());
        return switch (Nodes.name(node)) {
            case "JSAndNode" -> Shape.with(left, value -> Shape.choice(truth(value), right, value));
            case "JSOrNode" -> Shape.with(left, value -> Shape.choice(truth(value), value, right));
            case "JSNullishCoalescingNode" -> Shape.with(left, value -> Shape.choice(isNullish(value), right, value));
            case "NotUndefinedOrNode" ->
                Shape.with(
                        left,
                        value -> Shape.choice(
                                Shape.apply(
                                        List.of(Arithmetic.IDENTICAL),
                                        () -> JSIdenticalNode.createUnoptimized(new Hole(0), new Hole(1)),
                                        value,
                                        Statements.UNDEFINED),
                                right,
                                value));
            default -> null;
        };
    }
}
