package dev.frugal.js.builtin;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.JSTargetableNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.array.Storage;
import dev.frugal.js.fastpath.ArrayNeed;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.syntax.Invocations;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code Math.max(...xs)} and its kin. */
public final class SpreadCalls {
    private static final List<Operator> CALLS = List.of(
            operator("Math.max", Kinds.FLOAT),
            operator("Math.min", Kinds.FLOAT),
            operator("Math.hypot", Kinds.FLOAT),
            operator("String.fromCharCode", Kinds.STRING));

    private SpreadCalls() {}

    private static Operator operator(String name, long results) {
        return Checked.operator(
                        "spreadcall",
                        () -> new CallNode(name),
                        List.of(ArrayNeed.PRIMITIVES.of(1)),
                        results,
                        Kinds.FUNCTION,
                        Kinds.ARRAY)
                .with(name)
                .costing(Prices.FORMATTING)
                .reading(Heaps.CONTENTS, Access.operand(1));
    }

    public static @Nullable Shape of(JSFunctionCallNode.InvokeNode node) {
        JavaScriptNode[] arguments = Nodes.children(node, "arguments");
        if (!(Invocations.method(node) instanceof JSTargetableNode method)) {
            return null;
        }
        Shape all = arguments.length == 1 ? ArrayCopies.spread(arguments[0]) : ArrayCopies.literal(arguments);
        return all == null ? null : call(Invocations.member(method, Shape.of(method.getTarget())), all);
    }

    public static Shape call(Shape callee, Shape array) {
        return Shape.apply(CALLS, null, callee, array);
    }

    private static final class CallNode extends FastPathNode {
        @Child
        private Builtin.CallNode call;

        CallNode(String name) {
            call = new Builtin.CallNode(name);
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            Object[] given = requireNonNull(Storage.elements((JSArrayObject) operands[1]));
            return given.length
                            >= Math.min(
                                    context().getFunctionArgumentsLimit(),
                                    context().getLanguageOptions().maxApplyArgumentLength())
                    ? bailOut()
                    : call.call(JSArguments.create(Undefined.instance, operands[0], given));
        }
    }
}
