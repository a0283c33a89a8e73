package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.ReplaceObserver;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RepeatingNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands above a function's body, or a loop's repeating node. It counts in the interpreter, and compiled code has next to nothing of it
 * unless the code below has been replaced.
 */
public final class Seat extends Node implements RepeatingNode, ReplaceObserver {
    @Child
    private Node original;

    @CompilationFinal
    private @Nullable Region region;

    Seat(Node original) {
        this.original = original;
    }

    /** The seat that a node is or holds, or null. */
    static @Nullable Seat in(Node node) {
        if (node instanceof Seat seat) {
            return seat;
        }
        List<Node> children = NodeUtil.findNodeChildren(node);
        return children.size() == 1 && children.getFirst() instanceof Seat seat ? seat : null;
    }

    /** For a host that clones its tree by hand: a seat for the original's clone. It passes through until that is attached. */
    public Seat forClone(Node clone) {
        return new Seat(clone);
    }

    /** The host's own node. */
    public Node original() {
        return original;
    }

    /** Runs the function, or some of the loop, and returns the result. Null means that the original is to run. */
    public @Nullable Object enter(VirtualFrame frame) {
        return region == null ? null : region.enter(frame);
    }

    @Override
    public boolean executeRepeating(VirtualFrame frame) {
        return enter(frame) instanceof Boolean goesOn ? goesOn : ((RepeatingNode) original).executeRepeating(frame);
    }

    @Override
    public Object executeRepeatingWithValue(VirtualFrame frame) {
        if (enter(frame) instanceof Boolean goesOn) {
            return goesOn ? CONTINUE_LOOP_STATUS : BREAK_LOOP_STATUS;
        }
        return ((RepeatingNode) original).executeRepeatingWithValue(frame);
    }

    @Override
    public Object initialLoopStatus() {
        return ((RepeatingNode) original).initialLoopStatus();
    }

    @Override
    public boolean shouldContinue(Object status) {
        return ((RepeatingNode) original).shouldContinue(status);
    }

    @Override
    public boolean nodeReplaced(Node oldNode, Node newNode, CharSequence reason) {
        if (region != null && region.isWhole()) {
            region.function.replaced(oldNode, newNode);
        }
        return false;
    }

    /** A copy belongs to another function, and only passes through until that is attached. */
    @Override
    public Node copy() {
        Seat copy = (Seat) super.copy();
        copy.region = null;
        return copy;
    }

    @Override
    public String toString() {
        return original.toString();
    }

    boolean isTaken() {
        return region != null;
    }

    void take(Region taker) {
        region = taker;
    }
}
