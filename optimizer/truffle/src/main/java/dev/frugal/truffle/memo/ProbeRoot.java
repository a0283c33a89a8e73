package dev.frugal.truffle.memo;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.ir.Seek;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.body.HostedBody;

/** Runs the probe of a search for the positions that an index lacks. It takes the index, its new size, and whether counters are Longs. */
final class ProbeRoot extends RootNode {
    private final int inputs;

    @Child
    private HostedBody probe;

    ProbeRoot(HostedBody probe, Seek.Lookup lookup) {
        super(null);
        this.probe = probe;
        inputs = lookup.probe().params().size() - 1;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Index index = (Index) frame.getArguments()[0];
        int size = (Integer) frame.getArguments()[1];
        boolean isWide = (Boolean) frame.getArguments()[2];
        Recording recording = index.recording();
        LoopNode.reportLoopCount(this, size - index.size());
        for (int position = index.size(); position < size; position++) {
            index.add(answer(frame, isWide ? (Object) (long) position : (Object) position, index, recording));
            TruffleSafepoint.poll(this);
        }
        return true;
    }

    @ExplodeLoop
    private Object answer(VirtualFrame frame, Object counter, Index index, Recording recording) {
        Object[] arguments = new Object[inputs + 2];
        arguments[0] = counter;
        for (int i = 0; i < inputs; i++) {
            arguments[1 + i] = index.inputs[i];
        }
        arguments[inputs + 1] = recording;
        try {
            return probe.run(frame, arguments);
        } catch (AbstractTruffleException _) {
            return true;
        }
    }

    @Override
    protected boolean isInstrumentable() {
        return false;
    }

    @Override
    public String toString() {
        return "<index>";
    }
}
