package dev.frugal.js;

import com.oracle.truffle.api.frame.VirtualFrame;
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
import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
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
        String kind = Parts.name(node);
        JavaScriptNode[] arguments = switch (kind) {
            case "Call0Node", "Invoke0Node" -> new JavaScriptNode[0];
            case "Call1Node", "Invoke1Node" -> new JavaScriptNode[] {Parts.child(node, "argument0")};
            case "CallNNode", "InvokeNNode" -> Parts.children(node, "arguments");
            default -> null;
        };
        if (arguments == null || (Byte) Parts.field(node, "flags") != 0 || Parts.optional(node, "targetNode") != null) {
            return null;
        }
        if (!(node instanceof InvokeNode invoke)) {
            JavaScriptNode function = Parts.child(node, "functionNode");
            Supplier<Node> generic = () -> placed(
                    node,
                    JSFunctionCallNode.createCall(
                            new Hole(0, function), null, Hole.forAll(FIRST_ARGUMENT, arguments), false, false));
            return call(generic, Statements.UNDEFINED, Shape.of(function), arguments);
        }
        JSTargetableNode method = invoke.getFunctionTargetNode();
        if (!Parts.name(method).equals("PropertyNode") || !Properties.isPlain((PropertyNode) method)) {
            return null;
        }
        PropertyNode property = (PropertyNode) method;
        Supplier<Node> generic = () -> placed(
                node,
                JSFunctionCallNode.createInvoke(
                        new Method(property), Hole.forAll(FIRST_ARGUMENT, arguments), false, false));
        return Shape.with(
                Shape.of(property.getTarget()),
                receiver -> call(generic, receiver, Properties.read(property, receiver), arguments));
    }

    private static Shape call(Supplier<Node> generic, Shape receiver, Shape function, JavaScriptNode[] arguments) {
        return Shape.with(function, callee -> {
            List<Shape> operands = new ArrayList<>(List.of(callee, receiver, callee));
            operands.addAll(List.of(Parts.shapes(arguments)));
            return Shape.call(generic, operands.toArray(new Shape[0]));
        });
    }

    private static Node placed(JavaScriptNode original, JavaScriptNode copy) {
        JavaScriptNode.transferSourceSection(original, copy);
        return copy;
    }

    /** A method that has been looked up already. The call still needs its name, for a foreign receiver. */
    private static final class Method extends PropertyNode {
        Method(PropertyNode original) {
            super(original.getContext(), new Hole(1, original.getTarget()), original.getPropertyKey(), false, true);
            transferSourceSection(original, this);
        }

        @Override
        public Object executeWithTarget(VirtualFrame frame, Object target) {
            return frame.getArguments()[0];
        }
    }

    static @Nullable Shape construct(JSNewNode node) {
        Node list = (Node) Parts.field(node, "arguments");
        JavaScriptNode[] arguments = switch (Parts.name(list)) {
            case "JSFunctionZeroArgumentsNode" -> new JavaScriptNode[0];
            case "JSFunctionOneArgumentNode" -> new JavaScriptNode[] {Parts.child(list, "child")};
            case "JSFunctionArgumentsNode" -> Parts.children(list, "args");
            default -> null;
        };
        if (arguments == null) {
            return null;
        }
        JSContext context = (JSContext) Parts.field(node, "context");
        Supplier<Node> generic = () -> placed(
                node,
                JSNewNode.create(
                        context,
                        new Hole(0, node.getTarget()),
                        JSFunctionArgumentsNode.create(context, Hole.forAll(1, arguments))));
        List<Shape> operands = new ArrayList<>(List.of(Parts.shapes(arguments)));
        operands.addFirst(Shape.of(node.getTarget()));
        Operator array = Operator.of(
                        "new[Array]", () -> new NewArray(generic.get()), Kinds.ARRAY, Kinds.FUNCTION, Kinds.FLOAT)
                .declining()
                .costing(Prices.ALLOCATION)
                .touching(Effects.ALLOCATES, Access.NONE.yielding(Access.NEW));
        return Shape.apply(arguments.length == 1 ? List.of(array) : List.of(), generic, operands.toArray(new Shape[0]));
    }

    private static final class NewArray extends FormNode {
        @Child
        private JavaScriptNode construction;

        NewArray(Node construction) {
            this.construction = (JavaScriptNode) construction;
        }

        @Override
        Object apply(VirtualFrame frame, Object[] operands) {
            return operands[0] == getRealm().getArrayConstructor() ? construction.execute(frame) : decline();
        }
    }
}
