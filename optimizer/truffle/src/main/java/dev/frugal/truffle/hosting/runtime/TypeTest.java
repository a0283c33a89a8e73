package dev.frugal.truffle.hosting.runtime;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.ir.Type;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.dialect.Exact;
import dev.frugal.truffle.hosting.dialect.FastPath;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import dev.frugal.truffle.hosting.dialect.Sizes;
import org.jspecify.annotations.Nullable;

/** The test that a guard makes of a value. */
final class TypeTest {
    private final HostDialect dialect;
    private final long kinds;
    private final int mostBits;
    private final int mostUnits;
    private final boolean excludesZero;
    private final @Nullable Boolean truth;

    /** What a call of the value has to run, if the type says. */
    private final @Nullable Object code;

    TypeTest(Type expected, HostDialect dialect) {
        this.dialect = dialect;
        kinds = expected.kinds();
        mostBits = Sizes.INTEGERS.largest(kinds);
        mostUnits = Sizes.STRINGS.largest(kinds);
        excludesZero = Exact.NONZERO.equals(expected.tag());
        truth = expected.constant() instanceof Boolean constant ? constant : null;
        code = expected.tag() instanceof FastPath.Code function ? function.code() : null;
    }

    boolean admits(Object value) {
        if (truth != null) {
            return value instanceof Boolean found && found.booleanValue() == truth.booleanValue();
        }
        if (code != null) {
            return dialect.adapter.codeOf(value) == code;
        }
        if ((kinds & Kinds.ANY) == Kinds.ANY) {
            return !HostDialect.isSignal(value);
        }
        long kind = dialect.kindOf(value);
        if ((kind & kinds) == 0
                || ((kinds & Kinds.BIG) != 0 && kind == Kinds.BIG && exceeds(value, mostBits))
                || ((kinds & Kinds.STRING) != 0 && kind == Kinds.STRING && exceeds(value, mostUnits))) {
            return false;
        }
        return !excludesZero || !dialect.isZero(value);
    }

    private boolean exceeds(Object value, int size) {
        return size < Integer.MAX_VALUE && dialect.adapter.sizeOf(value) > size;
    }

    /** A node that yields the verdict. */
    ValueNode on(ValueNode[] operands) {
        return new FastPathNodes.Strict(operands) {
            @Override
            Object apply(VirtualFrame frame, Object[] values) {
                return admits(values[0]);
            }
        };
    }
}
