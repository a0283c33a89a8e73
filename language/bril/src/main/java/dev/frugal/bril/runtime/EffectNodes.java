package dev.frugal.bril.runtime;

import static java.util.stream.Collectors.joining;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import dev.frugal.bril.dialect.Typed;
import dev.frugal.bril.syntax.BrilType;
import dev.frugal.truffle.GuestError;
import dev.frugal.truffle.ValueNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The nodes for calls, output and checks. */
final class EffectNodes {
    private EffectNodes() {}

    static final class CallNode extends ValueNode {
        @Children
        private final ValueNode[] arguments;

        @Child
        private DirectCallNode call;

        private final Typed.Invoke op;
        private final boolean checksResult;

        CallNode(ValueNode[] arguments, Typed.Invoke op, CallTarget callee) {
            this.op = op;
            checksResult = op.checksResult();
            this.arguments = arguments;
            call = DirectCallNode.create(callee);
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object[] values = executeAll(frame, arguments);
            try {
                Object result = call.call(values);
                return checksResult ? checked(result) : result;
            } catch (StackOverflowError e) {
                throw GuestError.exhausted(this, e);
            }
        }

        @TruffleBoundary
        private Object checked(Object result) {
            BrilType type = op.type();
            if (type == null) {
                if (result != Values.UNDEFINED) {
                    throw Errors.at(this, "@", op.callee(), " returns a value, but is declared without a type");
                }
            } else if (result == Values.UNDEFINED) {
                throw Errors.at(this, Typed.Fail.noResult(op.callee()).attribute());
            } else if (!Values.hasType(result, type)) {
                throw Values.mismatch(this, type, result);
            }
            return result;
        }
    }

    /** A {@code print}, or a {@code nop}, which does not even end a line. */
    static final class PrintNode extends ValueNode {
        @Children
        private final ValueNode[] arguments;

        private final boolean prints;

        PrintNode(ValueNode[] arguments, boolean prints) {
            this.arguments = arguments;
            this.prints = prints;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            if (prints) {
                print(executeAll(frame, arguments));
            }
            return Values.UNDEFINED;
        }

        @TruffleBoundary
        private void print(Object[] values) {
            if (Arrays.asList(values).contains(Values.UNDEFINED)) {
                throw Values.mismatch(this, "a value", values);
            }
            try {
                OutputStream out = BrilLanguage.STATE.get(this).env.out();
                out.write(Arrays.stream(values)
                        .map(Values::show)
                        .collect(joining(" ", "", "\n"))
                        .getBytes(StandardCharsets.UTF_8));
                out.flush();
            } catch (IOException e) {
                throw Errors.at(this, "print failed: ", String.valueOf(e.getMessage()));
            }
        }
    }

    /** Passes a value on if it has the type, or with no type, if it is a value at all. */
    static final class CheckNode extends ValueNode {
        @Child
        private ValueNode operand;

        private final @Nullable BrilType type;

        CheckNode(ValueNode operand, @Nullable BrilType type) {
            this.operand = operand;
            this.type = type;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object value = operand.execute(frame);
            if (value == Values.UNDEFINED || (type != null && !Values.hasType(value, type))) {
                throw Values.mismatch(this, type == null ? "a value" : type, value);
            }
            return value;
        }
    }

    static final class FailNode extends ValueNode {
        private final String message;

        FailNode(String message) {
            this.message = message;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            throw Errors.at(this, message);
        }
    }
}
