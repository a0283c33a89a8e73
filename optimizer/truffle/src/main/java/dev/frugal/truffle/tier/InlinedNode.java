package dev.frugal.truffle.tier;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import dev.frugal.ir.Inlined;
import dev.frugal.ir.Site;
import dev.frugal.truffle.ValueNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operation of an inlined function. Truffle builds a stack trace from the call targets that an error leaves, so this
 * sends an error through a stand-in for each call that is no longer made.
 */
@SuppressWarnings("removal") // Truffle ends a program that exits or is cancelled with a ThreadDeath.
final class InlinedNode extends ValueNode {
    @Child
    private ValueNode operation;

    /** The innermost first. */
    @Children
    private final Caller[] callers;

    /** The operands of {@code operation} must not be able to fail, since they may belong to other functions. */
    InlinedNode(ValueNode operation, Site site, TruffleLanguage<?> language) {
        this.operation = operation;
        List<Caller> found = new ArrayList<>();
        for (Inlined entry = site.inlined(); entry != null; entry = entry.call().inlined()) {
            found.add(new Caller(language, entry.function()));
            found.getLast().at(entry.call().origin());
        }
        callers = found.toArray(new Caller[0]);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        try {
            return operation.execute(frame);
        } catch (AbstractTruffleException error) {
            throw withFrames(error);
        } catch (ThreadDeath exit) {
            throw withFrames(exit);
        }
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        try {
            return operation.executeLong(frame);
        } catch (AbstractTruffleException error) {
            throw withFrames(error);
        } catch (ThreadDeath exit) {
            throw withFrames(exit);
        }
    }

    @Override
    public double executeDouble(VirtualFrame frame) throws UnexpectedResultException {
        try {
            return operation.executeDouble(frame);
        } catch (AbstractTruffleException error) {
            throw withFrames(error);
        } catch (ThreadDeath exit) {
            throw withFrames(exit);
        }
    }

    @Override
    public boolean executeBoolean(VirtualFrame frame) throws UnexpectedResultException {
        try {
            return operation.executeBoolean(frame);
        } catch (AbstractTruffleException error) {
            throw withFrames(error);
        } catch (ThreadDeath exit) {
            throw withFrames(exit);
        }
    }

    @TruffleBoundary
    private <T extends Throwable> T withFrames(T error) {
        for (Caller caller : callers) {
            caller.pass(error);
        }
        return error;
    }

    /** The place of a call that was inlined. */
    private static final class Caller extends ValueNode {
        private final TruffleLanguage<?> language;
        private final String callee;

        /** Made at the first error. One from a deep recursion comes by once for each level. */
        private @Nullable CallTarget standIn;

        Caller(TruffleLanguage<?> language, String callee) {
            this.language = language;
            this.callee = callee;
        }

        void pass(Throwable error) {
            if (standIn == null) {
                standIn = new StandIn(language, callee).getCallTarget();
            }
            try {
                standIn.call(this, error);
            } catch (AbstractTruffleException | ThreadDeath same) {
                // It has the callee's frame now.
            }
        }

        @Override
        public Object execute(VirtualFrame frame) {
            throw CompilerDirectives.shouldNotReachHere("an inlined call is only a place");
        }
    }

    /** A function that throws its argument. */
    private static final class StandIn extends RootNode {
        private final String name;

        StandIn(TruffleLanguage<?> language, String name) {
            super(language);
            this.name = name;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            if (frame.getArguments()[0] instanceof ThreadDeath exit) {
                throw exit;
            }
            throw (AbstractTruffleException) frame.getArguments()[0];
        }

        @Override
        public String getName() {
            return name;
        }
    }
}
