package dev.frugal.js.builtin;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.JSTargetableNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.array.Storage;
import dev.frugal.js.fastpath.ArrayNeed;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.syntax.Invocations;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code Math.max(...xs)}, {@code out.push(...xs)} and their kin. Each takes the callee, the receiver and an array. */
public final class SpreadCalls {
    private static final List<Operator> CALLS = List.of(
            ofPrimitives("Math.max", Kinds.FLOAT),
            ofPrimitives("Math.min", Kinds.FLOAT),
            ofPrimitives("Math.hypot", Kinds.FLOAT),
            ofPrimitives("String.fromCharCode", Kinds.STRING),
            operator("Array.prototype.push", Kinds.FLOAT, Kinds.ARRAY, ArrayNeed.RESIZABLE.of(1), ArrayNeed.PLAIN.of(2))
                    .costing(Prices.TEXT)
                    .reading(Heaps.CONTENTS, Access.operand(1) | Access.operand(2))
                    .writing(Heaps.CONTENTS, Access.operand(1), Access.heldBy(2)));

    private SpreadCalls() {}

    private static Operator ofPrimitives(String name, long results) {
        return operator(name, results, Kinds.ANY, ArrayNeed.PRIMITIVES.of(2))
                .costing(Prices.FORMATTING)
                .reading(Heaps.CONTENTS, Access.operand(2));
    }

    private static Operator operator(String name, long results, long receivers, Need.Of... needs) {
        return Checked.operator(
                        "spreadcall",
                        () -> new CallNode(name),
                        List.of(needs),
                        results,
                        Kinds.FUNCTION,
                        receivers,
                        Kinds.ARRAY)
                .with(name);
    }

    public static @Nullable Shape of(JSFunctionCallNode.InvokeNode node) {
        JavaScriptNode[] arguments = Nodes.children(node, "arguments");
        if (!(Invocations.method(node) instanceof JSTargetableNode method)) {
            return null;
        }
        Shape all = arguments.length == 1 ? ArrayCopies.spread(arguments[0]) : ArrayCopies.literal(arguments);
        return all == null
                ? null
                : Shape.with(
                        Shape.of(method.getTarget()),
                        receiver -> call(Invocations.member(method, receiver), receiver, all));
    }

    public static Shape call(Shape callee, Shape receiver, Shape array) {
        return Shape.apply(CALLS, null, callee, receiver, array);
    }

    private static final class CallNode extends FastPathNode {
        @Child
        private Builtin.CallNode call;

        CallNode(String name) {
            call = new Builtin.CallNode(name);
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            Object[] given = Storage.elements((JSArrayObject) operands[2]);
            return given == null
                            || given.length
                                    >= Math.min(
                                            context().getFunctionArgumentsLimit(),
                                            context().getLanguageOptions().maxApplyArgumentLength())
                    ? bailOut()
                    : call.call(JSArguments.create(operands[1], operands[0], given));
        }
    }
}
