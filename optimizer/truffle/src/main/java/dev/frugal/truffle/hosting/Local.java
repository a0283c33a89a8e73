package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;

/** One of the host's variables, as its own nodes read and write it. The pack never reads a slot that is clear or null. */
public abstract class Local extends Node {
    protected Local() {}

    public abstract Object read(VirtualFrame frame);

    public abstract void write(VirtualFrame frame, Object value);
}
