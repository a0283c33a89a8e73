package dev.frugal.js.syntax;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.GlobalPropertyNode;
import com.oracle.truffle.js.nodes.access.GlobalScopeVarWrapperNode;
import com.oracle.truffle.js.nodes.access.JSTargetableNode;
import com.oracle.truffle.js.nodes.access.PropertyNode;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.function.JSFunctionArgumentsNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode.InvokeNode;
import com.oracle.truffle.js.nodes.function.JSNewNode;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import dev.frugal.js.builtin.Builtin;
import dev.frugal.js.builtin.Builtins;
import dev.frugal.js.fastpath.Hole;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls and {@code new}. A call's operands are the callee, and then its frame's arguments: this, the callee again, and the rest. */
public final class Invocations {
    private static final int FIRST_ARGUMENT = 1 + JSArguments.RUNTIME_ARGUMENT_COUNT;

    /** For a call that only a term has. */
    public static final Supplier<Node> NO_GENERIC = () -> {
        throw new IllegalStateException("a term runs no generic node");
    };

    private Invocations() {}

    static @Nullable Shape call(JSFunctionCallNode node) {
        if (!(arguments(node) instanceof JavaScriptNode[] arguments)) {
            return null;
        }
        if (!(node instanceof InvokeNode)) {
            return call(
                    () -> new Call(node, arguments.length),
                    Statements.UNDEFINED,
                    Nodes.shape(node, "functionNode"),
                    Nodes.shapes(arguments));
        }
        return method(node) instanceof JSTargetableNode method
                ? Shape.with(Shape.of(method.getTarget()), receiver -> invoke(node, receiver))
                : null;
    }

    /** Null for a call with a spread, and for any that is special. */
    public static JavaScriptNode @Nullable [] arguments(JSFunctionCallNode node) {
        if ((Byte) Nodes.field(node, "flags") != 0 || Nodes.optional(node, "targetNode") != null) {
            return null;
        }
        return switch (Nodes.name(node)) {
            case "Call0Node", "Invoke0Node" -> new JavaScriptNode[0];
            case "Call1Node", "Invoke1Node" -> new JavaScriptNode[] {Nodes.child(node, "argument0")};
            case "CallNNode", "InvokeNNode" -> Nodes.children(node, "arguments");
            default -> null;
        };
    }

    /** The node that finds the callee in the receiver, if that is a plain read. Else null. */
    public static @Nullable JSTargetableNode method(JSFunctionCallNode node) {
        JSTargetableNode method = node instanceof InvokeNode invoke ? invoke.getFunctionTargetNode() : null;
        return (method instanceof PropertyNode property
                                && Nodes.name(method).equals("PropertyNode")
                                && Properties.isPlain(property))
                        || (method instanceof ReadElementNode
                                && Nodes.name(method).equals("ReadElementNode")
                                && Properties.isExpression(method.getTarget()))
                ? method
                : null;
    }

    public static Shape member(JSTargetableNode read, Shape target) {
        return read instanceof PropertyNode property
                ? Properties.read(property, target)
                : Elements.read((ReadElementNode) read, target);
    }

    /** For a call that has {@link #arguments} and a {@link #method}. */
    static Shape invoke(JSFunctionCallNode node, Shape receiver) {
        JavaScriptNode[] arguments = requireNonNull(arguments(node));
        return call(
                () -> new Call(node, arguments.length),
                receiver,
                member(requireNonNull(method(node)), receiver),
                Nodes.shapes(arguments));
    }

    public static Shape call(Supplier<Node> generic, Shape receiver, Shape function, Shape... arguments) {
        return Shape.with(function, callee -> Shape.call(generic, operands(callee, receiver, arguments)));
    }

    private static Shape[] operands(Shape callee, Shape receiver, Shape... arguments) {
        List<Shape> operands = new ArrayList<>(List.of(callee, receiver, callee));
        operands.addAll(List.of(arguments));
        return operands.toArray(new Shape[0]);
    }

    private static JavaScriptNode placed(JavaScriptNode original, JavaScriptNode copy) {
        JavaScriptNode.transferSourceSection(original, copy);
        return copy;
    }

    /** Calls through the host's own node, whose counts and callees decide what Truffle splits and Graal inlines. */
    private static final class Call extends JavaScriptNode {
        /** No child: it keeps its place in the host's tree. */
        private final JSFunctionCallNode site;

        private final int count;

        Call(JSFunctionCallNode site, int count) {
            this.site = site;
            this.count = count;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object[] operands = frame.getArguments();
            return site.executeCall(arguments(operands[1], operands, FIRST_ARGUMENT, count));
        }
    }

    /** The arguments of a frame for the callee, which is the first operand. */
    @ExplodeLoop
    private static Object[] arguments(Object receiver, Object[] operands, int first, int count) {
        Object[] arguments = JSArguments.createInitial(receiver, operands[0], count);
        for (int a = 0; a < count; a++) {
            JSArguments.setUserArgument(arguments, a, operands[first + a]);
        }
        return arguments;
    }

    /** The last name in the constructor's expression, or null. */
    public static @Nullable String constructorName(JSNewNode node) {
        return lastName(node.getTarget());
    }

    public static @Nullable String lastName(JavaScriptNode expression) {
        JavaScriptNode target =
                expression instanceof GlobalScopeVarWrapperNode wrapper ? wrapper.getDelegateNode() : expression;
        return target instanceof GlobalPropertyNode global
                ? global.getPropertyKey().toString()
                : target instanceof PropertyNode property
                        ? property.getPropertyKey().toString()
                        : null;
    }

    public static JavaScriptNode @Nullable [] arguments(JSNewNode node) {
        Node list = (Node) Nodes.field(node, "arguments");
        return switch (Nodes.name(list)) {
            case "JSFunctionZeroArgumentsNode" -> new JavaScriptNode[0];
            case "JSFunctionOneArgumentNode" -> new JavaScriptNode[] {Nodes.child(list, "child")};
            case "JSFunctionArgumentsNode" -> Nodes.children(list, "args");
            default -> null;
        };
    }

    static @Nullable Shape construct(JSNewNode node) {
        if (!(arguments(node) instanceof JavaScriptNode[] arguments)) {
            return null;
        }
        JSContext context = (JSContext) Nodes.field(node, "context");
        Supplier<JavaScriptNode> copy = () -> placed(
                node,
                JSNewNode.create(
                        context,
                        new Hole(0, node.getTarget()),
                        JSFunctionArgumentsNode.create(context, Hole.forAll(FIRST_ARGUMENT, arguments))));
        Supplier<Node> generic = () -> Nodes.optional(node, "callNew") instanceof JSFunctionCallNode site
                ? new Construction(site, arguments.length, copy.get())
                : copy.get();
        List<Operator> fastPaths = Builtins.fastPaths(Builtin.NEW + constructorName(node), arguments.length);
        return Shape.with(
                Shape.of(node.getTarget()),
                callee -> Shape.apply(
                        fastPaths, generic, operands(callee, Statements.UNDEFINED, Nodes.shapes(arguments))));
    }

    /** As {@link Call}, for {@code new} of a function. A copy of the host's node takes all else. */
    private static final class Construction extends JavaScriptNode {
        private final JSFunctionCallNode site;
        private final int count;

        @Child
        private JavaScriptNode copy;

        Construction(JSFunctionCallNode site, int count, JavaScriptNode copy) {
            this.site = site;
            this.count = count;
            this.copy = copy;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object[] operands = frame.getArguments();
            return operands[0] instanceof JSFunctionObject
                    ? site.executeCall(arguments(JSFunction.CONSTRUCT, operands, FIRST_ARGUMENT, count))
                    : copy.execute(frame);
        }
    }
}
