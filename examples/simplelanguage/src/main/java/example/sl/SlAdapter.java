package example.sl;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.sl.SLLanguage;
import com.oracle.truffle.sl.builtins.SLBuiltinNode;
import com.oracle.truffle.sl.builtins.SLImportBuiltinFactory;
import com.oracle.truffle.sl.nodes.SLExpressionNode;
import com.oracle.truffle.sl.nodes.SLStatementNode;
import com.oracle.truffle.sl.nodes.controlflow.SLReturnException;
import com.oracle.truffle.sl.nodes.local.SLReadLocalVariableNodeGen;
import com.oracle.truffle.sl.nodes.local.SLWriteLocalVariableNode;
import com.oracle.truffle.sl.nodes.local.SLWriteLocalVariableNodeGen;
import com.oracle.truffle.sl.runtime.SLBigInteger;
import com.oracle.truffle.sl.runtime.SLFunction;
import com.oracle.truffle.sl.runtime.SLNull;
import com.oracle.truffle.sl.runtime.SLObject;
import dev.frugal.ir.Access;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Local;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Seat;
import dev.frugal.truffle.hosting.Shape;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SimpleLanguage's values, variables, jumps and builtins. {@link SlShapes} has its nodes. */
final class SlAdapter implements Adapter {
    @Override
    public @Nullable Shape shape(Node node) {
        return SlShapes.of(node);
    }

    @Override
    public Object execute(Node node, VirtualFrame frame) {
        if (node instanceof SLExpressionNode expression) {
            return expression.executeGeneric(frame);
        }
        ((SLStatementNode) node).executeVoid(frame);
        return nothing();
    }

    @Override
    public Node seat(Seat seat) {
        return new SeatNode(seat);
    }

    /** No tool may wrap it. It has no source section, which in SimpleLanguage makes {@code isInstrumentable} false. */
    private static final class SeatNode extends SLExpressionNode {
        @Child
        private Seat seat;

        SeatNode(Seat seat) {
            this.seat = seat;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            Object result = seat.enter(frame);
            return result != null ? result : ((SLExpressionNode) seat.original()).executeGeneric(frame);
        }
    }

    @Override
    public Local local(FrameDescriptor descriptor, int slot) {
        return new Local() {
            @Child
            private SLExpressionNode reader = SLReadLocalVariableNodeGen.create(slot);

            @Child
            private SLWriteLocalVariableNode writer = SLWriteLocalVariableNodeGen.create(null, slot, null, false);

            @Override
            public Object read(VirtualFrame frame) {
                return reader.executeGeneric(frame);
            }

            @Override
            public void write(VirtualFrame frame, Object value) {
                writer.executeWrite(frame, value);
            }
        };
    }

    @Override
    public Object labelOf(ControlFlowException jump) {
        return jump.getClass();
    }

    @Override
    public Object valueOf(ControlFlowException jump) {
        return jump instanceof SLReturnException exit ? exit.getResult() : nothing();
    }

    @Override
    public Object nothing() {
        return SLNull.SINGLETON;
    }

    @Override
    public long kindOf(Object value) {
        if (value instanceof Long || value instanceof SLBigInteger) {
            return value instanceof Long ? Kinds.SMALL : Kinds.BIG;
        }
        if (value instanceof Boolean || value instanceof TruffleString) {
            return value instanceof Boolean ? Kinds.BOOLEAN : Kinds.STRING;
        }
        if (value instanceof SLObject || value instanceof SLFunction) {
            return value instanceof SLObject ? Kinds.OBJECT : Kinds.FUNCTION;
        }
        return value instanceof SLNull ? Kinds.NOTHING : Kinds.OTHER;
    }

    @Override
    @TruffleBoundary(allowInlining = true)
    public int sizeOf(Object value) {
        return value instanceof TruffleString text
                ? text.byteLength(SLLanguage.STRING_ENCODING) / 2
                : numberOf(value).bitLength();
    }

    @Override
    public BigInteger numberOf(Object integer) {
        return integer instanceof Long small ? BigInteger.valueOf(small) : ((SLBigInteger) integer).getValue();
    }

    @Override
    public Object integer(BigInteger number) {
        return number.bitLength() < Long.SIZE ? (Object) number.longValue() : new SLBigInteger(number);
    }

    @Override
    public Node node(Operator standard) {
        return SlShapes.node(standard);
    }

    @Override
    public @Nullable Object codeOf(Object callee) {
        return callee instanceof SLFunction function ? function.getCallTarget().getRootNode() : null;
    }

    /** {@code import} reads a global variable of the polyglot context's. A program may redefine it, so it reads the code too. */
    @Override
    public List<Operator> builtin(Object callee, int arguments) {
        CallTarget code = SLLanguage.get(null).lookupBuiltin(SLImportBuiltinFactory.getInstance());
        Operator load = Operator.of("import", () -> importNode(code), Kinds.ANY, Kinds.FUNCTION, Kinds.STRING);
        return arguments == 1 && callee instanceof SLFunction function && function.getCallTarget() == code
                ? List.of(load.reading(SlShapes.GLOBALS.and(Heap.CODE), Access.OUTSIDE)
                        .bailingOut()
                        .costing(SlShapes.HASH_LOOKUP))
                : List.of();
    }

    private static Node importNode(CallTarget code) {
        return new SLExpressionNode() {
            @Child
            private SLBuiltinNode builtin = SLImportBuiltinFactory.create();

            @Override
            public Object executeGeneric(VirtualFrame frame) {
                boolean isIntact = ((SLFunction) frame.getArguments()[0]).getCallTarget() == code;
                return isIntact ? builtin.execute(frame, frame.getArguments()[1]) : Operator.BAILOUT;
            }
        };
    }
}
