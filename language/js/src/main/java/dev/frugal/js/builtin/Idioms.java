package dev.frugal.js.builtin;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.ObjectLiteralNode;
import com.oracle.truffle.js.nodes.access.PropertyNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.BuiltinTest;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.syntax.Expressions;
import dev.frugal.js.syntax.Invocations;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls of builtins whose first argument is better not made: {@code Array.from(map.values())} and {@code Object.assign({}, ...)}. */
public final class Idioms {
    private Idioms() {}

    /** Null for any other call. It has an argument at least. */
    public static @Nullable Shape of(JSFunctionCallNode node) {
        if (!(Invocations.method(node) instanceof PropertyNode method
                && Invocations.arguments(node) instanceof JavaScriptNode[] given)) {
            return null;
        }
        String name = Invocations.lastName(method.getTarget()) + "." + method.getPropertyKey();
        List<Shape> rest = Stream.of(Nodes.shapes(given)).skip(1).toList();
        if (name.equals("Array.from") && Members.ofCall(given[0], !rest.isEmpty()) instanceof Shape members) {
            Shape[] arguments = Stream.concat(Stream.of(members), rest.stream()).toArray(Shape[]::new);
            return Shape.with(
                    Shape.of(method.getTarget()),
                    receiver ->
                            ArrayMethods.call(being(name, Invocations.member(method, receiver)), receiver, arguments));
        }
        boolean startsEmpty = given[0] instanceof ObjectLiteralNode literal
                && NodeUtil.findNodeChildren(literal).stream()
                        .noneMatch(child -> child instanceof JavaScriptNode
                                || child instanceof ObjectLiteralNode.ObjectLiteralMemberNode);
        return name.equals("Object.assign") && startsEmpty && !rest.isEmpty()
                ? Shape.with(
                        being(name, Invocations.member(method, Shape.of(method.getTarget()))),
                        _ -> ObjectCopies.assignToEmpty(rest))
                : null;
    }

    private static Shape being(String builtin, Shape callee) {
        return Expressions.apply(
                Operator.of("builtin callee", () -> new TestNode(builtin), Kinds.FUNCTION, Kinds.FUNCTION)
                        .with(builtin)
                        .bailingOut()
                        .pure()
                        .yielding(Access.operand(0)),
                callee);
    }

    private static final class TestNode extends FastPathNode {
        @Child
        private BuiltinTest test;

        TestNode(String builtin) {
            test = new BuiltinTest(builtin);
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return test.test(operands[0]) ? operands[0] : bailOut();
        }
    }
}
