package dev.frugal.truffle;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import org.jspecify.annotations.Nullable;

/**
 * Takes a make-believe stack overflow through two calls, while there is stack to spare. A real one would otherwise be the
 * first to use the classes that handle it. Their initializers would overflow in turn, and a class whose initializer has
 * failed is lost to the whole JVM.
 */
final class OverflowDrill extends RootNode {
    private static boolean hasRun;

    private final @Nullable OverflowDrill callee;

    private OverflowDrill(@Nullable OverflowDrill callee) {
        super(null);
        this.callee = callee;
    }

    static synchronized void runOnce() {
        if (hasRun) {
            return;
        }
        try {
            new OverflowDrill(new OverflowDrill(null)).getCallTarget().call();
        } catch (GuestError expected) {
            // The way here was the purpose.
        }
        hasRun = true;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        if (callee == null) {
            throw new StackOverflowError();
        }
        try {
            return callee.getCallTarget().call(this, frame.getArguments());
        } catch (StackOverflowError e) {
            throw GuestError.exhausted(this, e);
        }
    }

    @Override
    protected boolean prepareForCompilation(boolean rootCompilation, int compilationTier, boolean lastTier) {
        return false;
    }

    @Override
    protected boolean isInstrumentable() {
        return false;
    }
}
