package dev.frugal.truffle.hosting.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.frugal.cost.Prices;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.Watcher;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.profile.Applier;
import dev.frugal.truffle.hosting.profile.Outline;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a fast path, and tells a recording of it. The recording is the last operand. */
final class RecordedNode extends FastPathNodes.Strict implements Watcher.Operation {
    private final Outline.Subject function;
    private final int count;
    private final int weight;
    private final boolean allocates;
    private final boolean reads;

    @Child
    private Applier operator;

    @Child
    private @Nullable Watcher watcher;

    RecordedNode(ValueNode[] operands, Operator recorded, Outline.Subject function) {
        super(operands);
        this.function = function;
        count = operands.length - 1;
        weight = 1 + recorded.cost() / Prices.COSTLY;
        allocates = recorded.effects().allocates();
        reads = recorded.effects().reads() != 0;
        operator = Applier.of(recorded, function.adapter());
        watcher = recorded.watcher() instanceof Supplier<Watcher> factory ? factory.get() : null;
    }

    @Override
    @ExplodeLoop
    Object apply(VirtualFrame frame, Object[] values) {
        Recording recording = (Recording) values[count];
        recording.countReads(weight);
        if (CompilerDirectives.hasNextTier()) {
            function.noteWarmUp();
        }
        Object[] operands = new Object[count];
        for (int a = 0; a < count; a++) {
            operands[a] = values[a];
        }
        Object result = watcher != null ? watcher.around(recording, operands, this) : run(operands);
        if (result == null || (reads && watcher == null)) {
            recording.refuse();
        } else if (allocates) {
            recording.own(result);
        }
        return result == null ? Operator.BAILOUT : operator.compact(result);
    }

    @Override
    public @Nullable Object run(Object[] operands) {
        Object result = operator.attempt(operands);
        return result == Operator.BAILOUT ? null : result;
    }
}
