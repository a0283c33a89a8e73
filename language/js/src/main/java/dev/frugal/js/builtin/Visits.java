package dev.frugal.js.builtin;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.array.JSArrayLastElementIndexNode;
import com.oracle.truffle.js.nodes.array.JSArrayNextElementIndexNode;
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.nodes.function.JSBuiltinNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.Terms;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@code forEach} whose callback has effects, but only for a few elements. The term ends in a call of a stand-in for the builtin.
 * That calls the real callback, and asks after each call where the next is that might do something.
 */
final class Visits {
    static final String BUILTIN = "Array.prototype.forEach";

    /** Where a frame's arguments have the function that it runs. */
    private static final int FUNCTION = 1;

    /**
     * Takes the array, the builtin, the callback, its receiver, and the search. That goes from one position up to another, and yields
     * the first at which the callback might do something.
     */
    static final Operator START = Operator.of(
                    "visits",
                    StartNode::new,
                    Kinds.OTHER,
                    Kinds.ARRAY,
                    Kinds.FUNCTION,
                    Kinds.FUNCTION,
                    Kinds.ANY,
                    Kinds.ANY)
            .bailingOut()
            .allocating(Access.OPERANDS)
            .reading(Heaps.CONTENTS, Access.operand(0));

    /** One call of {@code forEach}. */
    private static final class Walk {
        final StartNode site;
        final Object builtin;
        final Shape.Pairwise search;
        final int length;
        int first;
        boolean hasFailed;

        Walk(StartNode site, Object builtin, Shape.Pairwise search, int length) {
            this.site = site;
            this.builtin = builtin;
            this.search = search;
            this.length = length;
        }

        /** The first position from one on that cannot be skipped. Once a search has bailed out, none can. */
        @TruffleBoundary(transferToInterpreterOnException = false)
        int skip(int from, JSArrayObject array) {
            int end = (int) Math.min(length, JSAbstractArray.arrayGetLength(array));
            if (from >= end || hasFailed) {
                return from;
            }
            if (inheritsNoElements(site.context()) && search.apply(from, end) instanceof Integer found) {
                return found;
            }
            hasFailed = true;
            return from;
        }
    }

    private Visits() {}

    /** Otherwise GraalJS looks at the prototypes in each step, which a proxy could see. */
    private static boolean inheritsNoElements(JSContext context) {
        return context.getArrayPrototypeNoElementsAssumption().isValid();
    }

    private static final class StartNode extends FastPathNode {
        /** A walk whose search has bailed out makes the term's next evaluation do so, and so be profiled again. */
        private boolean owesBailout;

        @CompilationFinal
        private @Nullable JSFunctionData standIn;

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            JSArrayObject array = (JSArrayObject) operands[0];
            long length = JSAbstractArray.arrayGetLength(array);
            if (owesBailout || length > Integer.MAX_VALUE) {
                owesBailout = false;
                return bailOut();
            }
            Walk walk = new Walk(this, operands[1], (Shape.Pairwise) operands[4], (int) length);
            walk.first = walk.skip(0, array);
            if (walk.hasFailed) {
                return bailOut();
            }
            return new Terms.TailCall(JSArguments.create(
                    array,
                    JSFunction.create(getRealm(), standIn((JSFunctionObject) operands[1])),
                    operands[2],
                    operands[3],
                    walk));
        }

        private JSFunctionData standIn(JSFunctionObject builtin) {
            if (standIn == null) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                JSFunctionData real = builtin.getFunctionData();
                FunctionRootNode root = FunctionRootNode.create(
                        new StandInNode(context()),
                        null,
                        real,
                        JSFunction.BUILTIN_SOURCE_SECTION,
                        null,
                        Strings.fromJavaString(BUILTIN));
                standIn = JSFunctionData.createCallOnly(
                        context(), root.getCallTarget(), real.getLength(), real.getName());
            }
            return standIn;
        }
    }

    /** It steps over holes by the builtin's own nodes. Its frame has the builtin for a function, so a stack trace shows that. */
    private static final class StandInNode extends JSBuiltinNode {
        @Child
        private JSArrayNextElementIndexNode next;

        @Child
        private JSArrayLastElementIndexNode last;

        @Child
        private ReadElementNode load;

        @Child
        private JSFunctionCallNode call = JSFunctionCallNode.createCall();

        StandInNode(JSContext context) {
            super(context, null);
            next = JSArrayNextElementIndexNode.create(context);
            last = JSArrayLastElementIndexNode.create(context);
            load = ReadElementNode.create(context);
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object[] arguments = frame.getArguments();
            JSArrayObject array = (JSArrayObject) JSArguments.getThisObject(arguments);
            Object callback = JSArguments.getUserArgument(arguments, 0);
            Object receiver = JSArguments.getUserArgument(arguments, 1);
            Walk walk = (Walk) JSArguments.getUserArgument(arguments, 2);
            arguments[FUNCTION] = walk.builtin;
            long at = walk.first;
            while (at < walk.length && at <= last.executeLong(array, walk.length)) {
                Object element = load.executeWithTargetAndIndex(array, (int) at);
                call.executeCall(JSArguments.create(receiver, callback, element, (int) at, array));
                at = next.executeLong(array, walk.skip((int) at + 1, array) - 1, walk.length);
            }
            if (walk.hasFailed) {
                walk.site.owesBailout = true;
            }
            return Undefined.instance;
        }

        @Override
        public JavaScriptNode[] getArguments() {
            return new JavaScriptNode[0];
        }

        @Override
        protected JavaScriptNode copyUninitialized(@Nullable Set<Class<? extends Tag>> tags) {
            return new StandInNode(getContext());
        }
    }
}
