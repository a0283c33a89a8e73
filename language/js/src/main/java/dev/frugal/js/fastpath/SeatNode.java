package dev.frugal.js.fastpath;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.OptionalChainNode;
import com.oracle.truffle.js.nodes.function.AbstractBodyNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import dev.frugal.truffle.hosting.Seat;
import dev.frugal.truffle.hosting.Terms;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** GraalJS casts the clone of a root's child to a body, and a repeating node to a node of its own. */
public final class SeatNode extends AbstractBodyNode implements RepeatingNode {
    @Child
    private Seat seat;

    public SeatNode(Seat seat) {
        this.seat = seat;
        // The column of a call in a stack trace depends on where its receiver ends.
        transferSourceSection((JavaScriptNode) seat.original(), this);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        // A tool may wrap the original in the meantime.
        JSFunctionCallNode site = lastCall(seat.original());
        Object result = seat.enter(frame);
        if (result == null) {
            return ((JavaScriptNode) seat.original()).execute(frame);
        }
        return site != null && result instanceof Terms.TailCall call ? site.executeCall(call.arguments()) : result;
    }

    /** The host's node for the call that a term ends in, or null. */
    public static @Nullable JSFunctionCallNode lastCall(Node term) {
        Node last = term instanceof OptionalChainNode chain ? chain.getAccessNode() : term;
        return last instanceof JSFunctionCallNode call ? call : null;
    }

    /** The hook's own method would do, but the interpreter would pay for one more call on every trip. */
    @Override
    public boolean executeRepeating(VirtualFrame frame) {
        Object goesOn = seat.enter(frame);
        return goesOn != null ? (Boolean) goesOn : ((RepeatingNode) seat.original()).executeRepeating(frame);
    }

    @Override
    protected JavaScriptNode copyUninitialized(@Nullable Set<Class<? extends Tag>> tags) {
        return new SeatNode(seat.forClone(cloneUninitialized((JavaScriptNode) seat.original(), tags)));
    }

    @Override
    public boolean isInstrumentable() {
        return false;
    }

    @Override
    public String toString() {
        return seat.toString();
    }

    Node original() {
        return seat.original();
    }

    @Override
    public @Nullable String expressionToString() {
        return ((JavaScriptNode) original()).expressionToString();
    }
}
