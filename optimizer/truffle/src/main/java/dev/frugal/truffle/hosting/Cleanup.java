package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;

/** What the host does when a jump or a guest error leaves a {@link Shape#closing}. The variables are in the frame. */
public abstract class Cleanup extends Node {
    protected Cleanup() {}

    /** If it throws, that takes the place of the jump or the error. */
    public abstract void run(VirtualFrame frame, boolean isJump);
}
