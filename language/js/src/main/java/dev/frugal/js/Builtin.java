package dev.frugal.js;

import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@link Builtins}.
 *
 * @param arguments the kinds of each argument
 * @param count how many there have to be, or {@link #ANY_NUMBER}
 */
record Builtin(List<String> names, long receiver, long arguments, int count, long results, int cost, Use use) {
    static final int ANY_NUMBER = -1;

    /** A call's operands are the callee, the receiver, the callee again, and the arguments. */
    static final int RECEIVER = 1;

    static final int FIRST = 3;

    Builtin taking(int exactly) {
        return new Builtin(names, receiver, arguments, exactly, results, cost, use);
    }

    boolean accepts(int given) {
        return count == ANY_NUMBER || count == given;
    }

    Operator operator(String name, JSFunctionData code, int given) {
        long[] domain = new long[FIRST + given];
        Arrays.fill(domain, arguments);
        domain[0] = Kinds.ANY;
        domain[RECEIVER] = receiver;
        domain[RECEIVER + 1] = Kinds.ANY;
        return use.claim(Operator.of("builtin", () -> new CallNode(code, use), results, domain))
                .with(name)
                .costing(cost)
                .bailingOut();
    }

    private static final class CallNode extends FastPathNode {
        private static final FrameDescriptor NO_SLOTS = new FrameDescriptor();

        private final JSFunctionData code;
        private final Use use;

        @Child
        private JSFunctionCallNode call = JSFunctionCallNode.createCall();

        /** A builtin that stores runs without a call, whose return is a safepoint: an interruption must not come after the store. */
        @Child
        private @Nullable JavaScriptNode body;

        CallNode(JSFunctionData code, Use use) {
            if (use.stores()
                    && ((RootCallTarget) code.getCallTarget()).getRootNode() instanceof FunctionRootNode root) {
                body = cloneUninitialized(root.getBody(), null);
            }
            this.code = code;
            this.use = use;
        }

        @Override
        @ExplodeLoop
        Object apply(VirtualFrame frame, Object[] operands) {
            if (!(operands[0] instanceof JSFunctionObject.Unbound callee)
                    || callee.getFunctionData() != code
                    || !use.admits(operands, context())) {
                return bailOut();
            }
            Object[] given = new Object[operands.length - 1];
            for (int a = 0; a < given.length; a++) {
                given[a] = operands[a + 1];
            }
            return body != null
                    ? body.execute(Truffle.getRuntime().createVirtualFrame(given, NO_SLOTS))
                    : call.executeCall(given);
        }
    }
}
