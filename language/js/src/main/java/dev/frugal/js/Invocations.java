package dev.frugal.js;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.JSTargetableNode;
import com.oracle.truffle.js.nodes.access.PropertyNode;
import com.oracle.truffle.js.nodes.function.JSFunctionArgumentsNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode.InvokeNode;
import com.oracle.truffle.js.nodes.function.JSNewNode;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls and {@code new}. A call's operands are the callee, and then its frame's arguments: this, the callee again, and the rest. */
final class Invocations {
    private static final int FIRST_ARGUMENT = 1 + JSArguments.RUNTIME_ARGUMENT_COUNT;

    private Invocations() {}

    static @Nullable Shape call(JSFunctionCallNode node) {
        String kind = Nodes.name(node);
        JavaScriptNode[] arguments = switch (kind) {
            case "Call0Node", "Invoke0Node" -> new JavaScriptNode[0];
            case "Call1Node", "Invoke1Node" -> new JavaScriptNode[] {Nodes.child(node, "argument0")};
            case "CallNNode", "InvokeNNode" -> Nodes.children(node, "arguments");
            default -> null;
        };
        if (arguments == null || (Byte) Nodes.field(node, "flags") != 0 || Nodes.optional(node, "targetNode") != null) {
            return null;
        }
        Supplier<Node> generic = () -> new Call(node, arguments.length);
        if (!(node instanceof InvokeNode invoke)) {
            return call(generic, Statements.UNDEFINED, Nodes.shape(node, "functionNode"), arguments);
        }
        JSTargetableNode method = invoke.getFunctionTargetNode();
        if (!Nodes.name(method).equals("PropertyNode") || !Properties.isPlain((PropertyNode) method)) {
            return null;
        }
        PropertyNode property = (PropertyNode) method;
        return Shape.with(
                Shape.of(property.getTarget()),
                receiver -> call(generic, receiver, Properties.read(property, receiver), arguments));
    }

    private static Shape call(Supplier<Node> generic, Shape receiver, Shape function, JavaScriptNode[] arguments) {
        return Shape.with(function, callee -> {
            List<Shape> operands = new ArrayList<>(List.of(callee, receiver, callee));
            operands.addAll(List.of(Nodes.shapes(arguments)));
            return Shape.call(generic, operands.toArray(new Shape[0]));
        });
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

    static @Nullable Shape construct(JSNewNode node) {
        Node list = (Node) Nodes.field(node, "arguments");
        JavaScriptNode[] arguments = switch (Nodes.name(list)) {
            case "JSFunctionZeroArgumentsNode" -> new JavaScriptNode[0];
            case "JSFunctionOneArgumentNode" -> new JavaScriptNode[] {Nodes.child(list, "child")};
            case "JSFunctionArgumentsNode" -> Nodes.children(list, "args");
            default -> null;
        };
        if (arguments == null) {
            return null;
        }
        JSContext context = (JSContext) Nodes.field(node, "context");
        Supplier<JavaScriptNode> copy = () -> placed(
                node,
                JSNewNode.create(
                        context,
                        new Hole(0, node.getTarget()),
                        JSFunctionArgumentsNode.create(context, Hole.forAll(1, arguments))));
        Supplier<Node> generic = () -> Nodes.optional(node, "callNew") instanceof JSFunctionCallNode site
                ? new Construction(site, arguments.length, copy.get())
                : copy.get();
        List<Shape> operands = new ArrayList<>(List.of(Nodes.shapes(arguments)));
        operands.addFirst(Shape.of(node.getTarget()));
        Operator array = Operator.of(
                        "newarray", () -> new NewArray(copy.get()), Kinds.ARRAY, Kinds.FUNCTION, Kinds.FLOAT)
                .bailingOut()
                .costing(Prices.ALLOCATION)
                .allocating(0);
        return Shape.apply(arguments.length == 1 ? List.of(array) : List.of(), generic, operands.toArray(new Shape[0]));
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
                    ? site.executeCall(arguments(JSFunction.CONSTRUCT, operands, 1, count))
                    : copy.execute(frame);
        }
    }

    private static final class NewArray extends FastPathNode {
        @Child
        private JavaScriptNode construction;

        NewArray(JavaScriptNode construction) {
            this.construction = construction;
        }

        @Override
        Object apply(VirtualFrame frame, Object[] operands) {
            return operands[0] == getRealm().getArrayConstructor() ? construction.execute(frame) : bailOut();
        }
    }
}
