package dev.frugal.js.builtin;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.BuiltinTest;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Watchers;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@link Builtins}. A name that starts with {@link #NEW} stands for a constructor.
 *
 * @param arguments the kinds of each; the last stands for all further ones
 */
public record Builtin(
        List<String> names,
        long receiver,
        List<Long> arguments,
        int fewest,
        int most,
        long results,
        int cost,
        Use use,
        Laws laws) {
    public static final String NEW = "new ";

    /** A call's operands are the callee, the receiver, the callee again, and the arguments. */
    static final int RECEIVER = 1;

    static final int FIRST = 3;

    /** For any number of primitive arguments. */
    static Builtin row(String owner, String members, long receiver, long results, int cost, Use use) {
        List<String> names = new ArrayList<>();
        for (String member : members.split(" ", -1)) {
            names.add(owner + member);
        }
        return new Builtin(
                names, receiver, List.of(Kinds.PRIMITIVE), 0, Integer.MAX_VALUE, results, cost, use, Laws.NONE);
    }

    static Builtin pure(String owner, String members, long receiver, long results, int cost) {
        return row(owner, members, receiver, results, cost, Use.PURE);
    }

    /** For just so many arguments. */
    Builtin taking(Long... kinds) {
        return new Builtin(names, receiver, List.of(kinds), kinds.length, kinds.length, results, cost, use, laws);
    }

    /** For any number from {@code least} on. */
    Builtin takingFrom(int least, Long... kinds) {
        return new Builtin(names, receiver, List.of(kinds), least, Integer.MAX_VALUE, results, cost, use, laws);
    }

    Builtin obeying(Laws claimed) {
        return new Builtin(names, receiver, arguments, fewest, most, results, cost, use, claimed);
    }

    boolean accepts(int given) {
        return given >= fewest && given <= most;
    }

    /** Whether an operator is a call of the builtin with a name. */
    static boolean isCall(Operator operator, String name) {
        return operator.name().equals("builtin")
                && operator.details().getFirst().equals(name);
    }

    long[] domain(int given) {
        long[] domain = new long[FIRST + given];
        for (int a = 0; a < domain.length; a++) {
            domain[a] = a >= FIRST
                    ? arguments.get(Math.min(a - FIRST, arguments.size() - 1))
                    : a == RECEIVER ? receiver : Kinds.ANY;
        }
        return domain;
    }

    Operator operator(String name, int given) {
        Operator call = use.claim(Checked.operator(
                        "builtin", () -> new CallNode(name, use.writes() != null), use.needs(), results, domain(given)))
                .with(name)
                .costing(cost)
                .obeying(laws);
        return use.isDeep() && use.yields() == Access.NEW
                ? call.watchedBy(() -> new Watchers.OwningAll(use.needs()))
                : KeyedCollections.watched(call, use);
    }

    static final class CallNode extends FastPathNode {
        private static final FrameDescriptor NO_SLOTS = new FrameDescriptor();

        private final boolean constructs;
        private final boolean stores;

        @Child
        private BuiltinTest callee;

        @Child
        private JSFunctionCallNode call;

        /** A builtin that stores runs without a call, whose return is a safepoint: an interruption must not come after the store. */
        @Child
        private @Nullable JavaScriptNode body;

        CallNode(String name) {
            this(name, false);
        }

        CallNode(String name, boolean stores) {
            this.stores = stores;
            constructs = name.startsWith(NEW);
            callee = new BuiltinTest(constructs ? name.substring(NEW.length()) : name);
            call = JSFunctionCallNode.create(constructs);
        }

        @Override
        @ExplodeLoop
        public Object apply(VirtualFrame frame, Object[] operands) {
            Object[] given = new Object[operands.length - 1];
            for (int a = 0; a < given.length; a++) {
                given[a] = operands[a + 1];
            }
            return call(given);
        }

        /** Takes the arguments of the callee's frame. */
        Object call(Object[] arguments) {
            if (constructs) {
                JSArguments.setThisObject(arguments, JSFunction.CONSTRUCT);
            }
            if (!callee.test(JSArguments.getFunctionObject(arguments))) {
                return bailOut();
            }
            if (stores && body == null) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                RootCallTarget target = (RootCallTarget) ((JSFunctionObject) JSArguments.getFunctionObject(arguments))
                        .getFunctionData()
                        .getCallTarget();
                body = insert(cloneUninitialized(((FunctionRootNode) target.getRootNode()).getBody(), null));
            }
            return body != null
                    ? body.execute(Truffle.getRuntime().createVirtualFrame(arguments, NO_SLOTS))
                    : call.executeCall(arguments);
        }
    }
}
