package dev.frugal.truffle.profile;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.closure.Closures;

/**
 * Records some values that a load or a call yields, and then takes itself out of the tree. It does that quietly, because
 * a few reports from code that was compiled with it cost less than compiling that code again.
 */
final class ProfilingNode extends ValueNode {
    @Child
    private ValueNode source;

    final ValueProfile profile = new ValueProfile();
    private final Closures closures;
    private final int samples;
    private int wanted;
    private boolean isOut;

    ProfilingNode(ValueNode source, Closures closures, int samples) {
        this.source = source;
        this.closures = closures;
        this.samples = samples;
        wanted = samples;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object value = source.execute(frame);
        record(value);
        return value;
    }

    @TruffleBoundary
    private synchronized void record(Object value) {
        if (wanted == 0) {
            if (isOut && NodeUtil.findParent(this, Body.class) instanceof Body body) {
                body.reportedInVain();
            }
            return;
        }
        profile.record(closures.typeOf(value));
        if (--wanted == 0) {
            isOut = swap(this, source);
        }
    }

    /** Takes as many samples again. Returns whether the node had to be put back for that. */
    synchronized boolean renew() {
        wanted = samples;
        if (!isOut || !swap(source, this)) {
            return false;
        }
        insert(source);
        isOut = false;
        return true;
    }

    private boolean swap(Node present, Node other) {
        Node parent = getParent();
        if (parent == null || !NodeUtil.replaceChild(parent, present, other)) {
            return false;
        }
        parent.insert(other);
        return true;
    }
}
