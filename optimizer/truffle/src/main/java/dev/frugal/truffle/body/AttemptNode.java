package dev.frugal.truffle.body;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.GuestError;
import dev.frugal.truffle.ValueNode;

/** An operation under a handler. Until its first error, compiled code has no trace of that handler. */
abstract class AttemptNode extends ValueNode {
    @CompilationFinal
    private boolean hasFailed;

    /** The error as a value, unless it is one that no program may catch. */
    final Failure failure(AbstractTruffleException error) {
        if (!hasFailed) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            hasFailed = true;
        }
        if (!GuestError.canBeCaught(error)) {
            throw error;
        }
        return new Failure(error);
    }

    /** Yields the result or the failure. */
    static final class AsValue extends AttemptNode {
        @Child
        private ValueNode operation;

        AsValue(ValueNode operation) {
            this.operation = operation;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            try {
                return operation.execute(frame);
            } catch (AbstractTruffleException error) {
                return failure(error);
            }
        }
    }

    /** Yields whether it has failed. The result and the failure have a slot each, so that errors never box the result. */
    static final class AsTest extends AttemptNode {
        @Child
        private StatementNode assignment;

        private final Slot onFailure;

        AsTest(StatementNode assignment, Slot onFailure) {
            this.assignment = assignment;
            this.onFailure = onFailure;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return executeBoolean(frame);
        }

        @Override
        public boolean executeBoolean(VirtualFrame frame) {
            try {
                assignment.execute(frame);
                return false;
            } catch (AbstractTruffleException error) {
                onFailure.write(frame, failure(error));
                return true;
            }
        }
    }
}
