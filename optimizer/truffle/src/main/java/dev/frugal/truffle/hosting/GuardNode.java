package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Type;
import dev.frugal.truffle.ValueNode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Passes a value on if it has the expected type, and otherwise leaves the code. A poll tests the premise instead. */
final class GuardNode extends ValueNode {
    @Child
    private ValueNode subject;

    @Children
    private final ValueNode[] state;

    private final Point point;
    private final Values values;
    private final @Nullable Assumption premise;
    private final long kinds;
    private final int mostBits;
    private final int mostUnits;
    private final boolean excludesZero;
    private final @Nullable Boolean truth;
    private final int failAt;
    private int executions;

    GuardNode(ValueNode[] operands, Guard guard, Point point, Values values, Assumption premise, int failAt) {
        subject = operands[0];
        state = Arrays.copyOfRange(operands, 1, operands.length);
        this.point = point;
        this.values = values;
        this.premise = guard.testsCode() ? premise : null;
        this.failAt = point.stage() == Point.Stage.DECLINED ? 0 : failAt;
        Type expected = guard.expected();
        kinds = expected.kinds();
        mostBits = Sizes.largest(kinds, Sizes.BIG_LEVELS);
        mostUnits = Sizes.largest(kinds, Sizes.STRING_LEVELS);
        excludesZero = Exact.NONZERO.equals(expected.tag());
        truth = expected.constant() instanceof Boolean constant ? constant : null;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object value = subject.execute(frame);
        boolean holds = premise != null ? premise.isValid() : admits(value);
        if (holds && (failAt == 0 || ++executions != failAt)) {
            return value;
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        Object[] held = executeAll(frame, state);
        throw holds || premise != null
                ? new Departure(point, held, value, false)
                : Departure.failing(point, held, value);
    }

    private boolean admits(Object value) {
        if (truth != null) {
            return value instanceof Boolean found && found.booleanValue() == truth.booleanValue();
        }
        if ((kinds & Kinds.ANY) == Kinds.ANY) {
            return !(value instanceof Token);
        }
        long kind = values.kindOf(value);
        if ((kind & kinds) == 0) {
            return false;
        }
        if ((kinds & Kinds.BIG) != 0
                && kind == Kinds.BIG
                && mostBits < Integer.MAX_VALUE
                && values.adapter.sizeOf(value) > mostBits) {
            return false;
        }
        if ((kinds & Kinds.STRING) != 0
                && kind == Kinds.STRING
                && mostUnits < Integer.MAX_VALUE
                && values.adapter.sizeOf(value) > mostUnits) {
            return false;
        }
        return !excludesZero || !values.isZero(value);
    }
}
