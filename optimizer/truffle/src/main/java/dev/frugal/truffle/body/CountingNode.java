package dev.frugal.truffle.body;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.ValueNode;

/** Counts an operation that has completed. It is in the tree only while statistics are on. */
final class CountingNode extends ValueNode {
    @Child
    private ValueNode operation;

    private final Meter.Counter counter;

    CountingNode(ValueNode operation, Meter.Counter counter) {
        this.operation = operation;
        this.counter = counter;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object result = operation.execute(frame);
        counter.count++;
        return result;
    }
}
