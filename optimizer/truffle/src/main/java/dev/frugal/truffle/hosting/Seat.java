package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import org.jspecify.annotations.Nullable;

/**
 * An entry hook. It stands above a function's body, or a loop's repeating node, and runs optimized code in its place.
 * Compiled code has nothing of a hook whose code has not been replaced. The pack makes them, and an adapter gives each a node
 * that fits into the host's tree.
 */
public abstract class Seat extends Node implements RepeatingNode {
    protected Seat() {}

    /** For a host that clones its tree by hand: a hook for the original's clone. It passes through until that is attached. */
    public abstract Seat forClone(Node clone);

    /** The host's own node. */
    public abstract Node original();

    /** Runs the function, or some of the loop, and returns the result. Null means that the original is to run. */
    public abstract @Nullable Object enter(VirtualFrame frame);

    /** For the pack: whether this is the hook of a term that recurs on several operands, and so gets a table. */
    public boolean recurs() {
        return false;
    }
}
