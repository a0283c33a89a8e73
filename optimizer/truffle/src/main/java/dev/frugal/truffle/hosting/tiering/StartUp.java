package dev.frugal.truffle.hosting.tiering;

import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameInstance;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.hosting.Terms;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import org.jspecify.annotations.Nullable;

/**
 * The first spell of a JVM's guest code, in which no region gets hot. The first profile costs a cold JVM over 100 ms, which a
 * short run earns back only on costly work. So the spell ends early if the timer sees such work. It is over before Graal, which
 * is as cold, gets to a tree: a later profile would cost that compilation too. Where Graal is quicker, compiled code ends it.
 */
final class StartUp {
    private static final int TICKS = 40;

    /** Three of these end it. */
    private static final int TICKS_FOR_COSTLY_WORK = TICKS / 3;

    /** A big integer or a string of this size makes an operation costly. */
    private static final int LARGE_VALUE_BYTES = 32;

    /** Threads may race on it. */
    private static int ticksLeft = TICKS;

    private StartUp() {}

    static boolean isOver() {
        return ticksLeft <= 0;
    }

    static void noteTick() {
        ticksLeft -= isOver() ? 0 : 1;
    }

    /** Looks at one of the program's activations that a tick has found. One that Graal has inlined is null. */
    static void note(@Nullable FrameInstance activation, @Nullable Node location, HostDialect dialect) {
        if (isOver()) {
            return;
        }
        if (activation == null || activation.getCompilationTier() > 0) {
            ticksLeft = 0;
        } else if (liesInCostlyNode(location, dialect.adapter.terms())
                || holdsLargeValue(activation.getFrame(FrameInstance.FrameAccess.READ_ONLY), dialect)) {
            ticksLeft -= TICKS_FOR_COSTLY_WORK;
        }
    }

    private static boolean liesInCostlyNode(@Nullable Node node, @Nullable Terms terms) {
        return node != null
                && terms != null
                && (terms.isCostlyItself(node) || liesInCostlyNode(node.getParent(), terms));
    }

    private static boolean holdsLargeValue(Frame frame, HostDialect dialect) {
        for (int slot = 0; slot < frame.getFrameDescriptor().getNumberOfSlots(); slot++) {
            if (frame.isObject(slot) && isLarge(frame.getObject(slot), dialect)) {
                return true;
            }
        }
        for (Object argument : frame.getArguments()) {
            if (isLarge(argument, dialect)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isLarge(@Nullable Object value, HostDialect dialect) {
        return value != null && dialect.bytesOf(value) >= LARGE_VALUE_BYTES;
    }
}
