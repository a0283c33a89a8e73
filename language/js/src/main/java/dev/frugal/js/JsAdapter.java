package dev.frugal.js;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RepeatingNode;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.JSFrameSlot;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.JSReadFrameSlotNode;
import com.oracle.truffle.js.nodes.access.JSWriteFrameSlotNode;
import com.oracle.truffle.js.nodes.arguments.AccessRestArgumentsNode;
import com.oracle.truffle.js.nodes.control.ForNode;
import com.oracle.truffle.js.nodes.control.ReturnException;
import com.oracle.truffle.js.nodes.function.BlockScopeNode;
import com.oracle.truffle.js.nodes.function.EvalNode;
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSInterruptedExecutionException;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.SafeInteger;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.js.builtin.Builtins;
import dev.frugal.js.builtin.TypedArrays;
import dev.frugal.js.fastpath.BuiltinTest;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.SeatNode;
import dev.frugal.js.syntax.Arithmetic;
import dev.frugal.js.syntax.Closures;
import dev.frugal.js.syntax.Constructions;
import dev.frugal.js.syntax.Elements;
import dev.frugal.js.syntax.Statements;
import dev.frugal.js.syntax.Variables;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.Local;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Seat;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.Terms;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** GraalJS's values, variables, functions and jumps. {@link Statements} and {@link Expressions} have its nodes. */
final class JsAdapter implements Adapter {
    /** Enough for the pack's concatenations, and for the digits of any BigInt. */
    private static final int LONGEST_STRING = 700_000_000;

    private final JsTerms terms = new JsTerms();

    @Override
    public Terms terms() {
        return terms;
    }

    @Override
    public @Nullable Shape shape(Node node) {
        return node instanceof JavaScriptNode known ? Statements.of(known) : null;
    }

    @Override
    public Object execute(Node node, VirtualFrame frame) {
        return ((JavaScriptNode) node).execute(frame);
    }

    /** A number that has outgrown an int goes on as a double, which needs no box. */
    @Override
    public Object compact(Object value) {
        return value instanceof SafeInteger number ? (Object) number.doubleValue() : value;
    }

    @Override
    public Node seat(Seat seat) {
        return new SeatNode(seat);
    }

    @Override
    public RepeatingNode loopSeat(Seat seat) {
        return new SeatNode(seat);
    }

    @Override
    public Local local(FrameDescriptor descriptor, int slot) {
        return new Variable(JSFrameSlot.fromIndexedFrameSlot(descriptor, slot));
    }

    private static final class Variable extends Local {
        @Child
        private JavaScriptNode reader;

        @Child
        private JSWriteFrameSlotNode writer;

        Variable(JSFrameSlot slot) {
            reader = JSReadFrameSlotNode.create(slot, false);
            writer = JSWriteFrameSlotNode.create(slot, null, false);
        }

        @Override
        public Object read(VirtualFrame frame) {
            return reader.execute(frame);
        }

        @Override
        public void write(VirtualFrame frame, Object value) {
            writer.executeWrite(frame, value);
        }
    }

    @Override
    public int slotAssignedBy(Node node) {
        return node instanceof JSWriteFrameSlotNode write && Variables.isLocal(write) ? write.getSlotIndex() : -1;
    }

    /** Each break and continue throws the one exception that its target waits for. */
    @Override
    public Object labelOf(ControlFlowException jump) {
        return jump instanceof ReturnException ? Statements.RETURN : jump;
    }

    @Override
    public Object valueOf(ControlFlowException jump) {
        return jump instanceof ReturnException exit && exit.getResult() != null ? exit.getResult() : nothing();
    }

    @Override
    public void endTrip(Node repeating) {
        if (Thread.interrupted()) {
            throw new JSInterruptedExecutionException("Thread was interrupted.", repeating);
        }
    }

    @Override
    public Object nothing() {
        return Undefined.instance;
    }

    @Override
    public long kindOf(Object value) {
        return Kind.of(value);
    }

    @Override
    public List<String> declaredKinds() {
        return Kind.names();
    }

    @Override
    public int sizeOf(Object value) {
        if (value instanceof JSTypedArrayObject array) {
            return TypedArrays.length(array);
        }
        if (value instanceof JSObject object) {
            return object instanceof JSArrayObject
                    ? (int) Math.min(JSAbstractArray.arrayGetLength(object), Integer.MAX_VALUE)
                    : object.getShape().getPropertyCount();
        }
        return value instanceof TruffleString text ? Strings.length(text) : value instanceof BigInt big ? bits(big) : 0;
    }

    @TruffleBoundary(allowInlining = true)
    private static int bits(BigInt big) {
        return big.bigIntegerValue().bitLength();
    }

    @Override
    public BigInteger numberOf(Object integer) {
        return ((BigInt) integer).bigIntegerValue();
    }

    @Override
    public Object integer(BigInteger number) {
        return BigInt.fromBigInteger(number);
    }

    @Override
    public Node node(Operator standard) {
        return Arithmetic.node(standard);
    }

    @Override
    public @Nullable Object codeOf(Object callee) {
        if (callee instanceof Constructions.Body body) {
            return body.root();
        }
        return callee instanceof JSFunctionObject.Unbound function
                        && Closures.isCalledPlainly(function.getFunctionData())
                        && function.getRealm() == JSRealm.get(null)
                ? function.getFunctionData()
                : null;
    }

    @Override
    public @Nullable RootNode rootOf(Object code) {
        if (code instanceof RootNode constructor) {
            return constructor;
        }
        return code instanceof JSFunctionData data
                        && !data.isBuiltin()
                        && data.getCallTarget() instanceof RootCallTarget target
                ? target.getRootNode()
                : null;
    }

    @Override
    public List<Operator> builtin(Object callee, int arguments) {
        return Builtins.fastPaths(BuiltinTest.nameOf(callee), arguments - JSArguments.RUNTIME_ARGUMENT_COUNT);
    }

    @Override
    public @Nullable String construct(Node opaque) {
        if (opaque instanceof BlockScopeNode || opaque instanceof ForNode) {
            return "a scope whose variables a closure captures";
        }
        return opaque instanceof AccessRestArgumentsNode ? "a rest parameter" : null;
    }

    @Override
    public @Nullable String obstacle(RootNode root) {
        if (!(root instanceof FunctionRootNode function && function.getFunctionData() instanceof JSFunctionData data)
                || data.isGenerator()
                || data.isAsync()) {
            return "it is, or lies in, a generator, an async function or a module's top level";
        }
        if (!hasUsualOptions(data.getContext())) {
            return "an option of GraalJS changes what its nodes do";
        }
        if (Closures.isClosedOver(root.getFrameDescriptor())) {
            return "its closures reach into its frame";
        }
        return NodeUtil.findFirstNodeInstance(root, EvalNode.class) != null ? "it calls eval" : null;
    }

    static boolean hasUsualOptions(JSContext context) {
        return !context.isOptionNashornCompatibilityMode()
                && context.getLanguageOptions().scopeOptimization()
                && context.getStringLengthLimit() >= LONGEST_STRING;
    }

    /** Fast paths read no named property of an array but its methods. */
    @Override
    public boolean mayHoldContainers(Object container) {
        return !(container instanceof JSArrayObject array && Elements.holdsNumbersAlone(array));
    }

    @Override
    public List<Object> contentsOf(Object value) {
        return Contents.of(value, Adapter.super::contentsOf);
    }

    @Override
    public List<Object> globals() {
        return List.of(JSRealm.get(null).getGlobalObject(), JSRealm.get(null).getGlobalScope());
    }
}
