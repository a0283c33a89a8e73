package dev.frugal.truffle.hosting.profile;

import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import java.math.BigInteger;

/** Keeps a {@link DryRun} from spending the heap, or minutes, on values that the program never has. */
final class MadeUpValues {
    /** The largest radix. */
    private static final int LARGEST_COUNT = 36;

    private static final long LARGEST_GROWN_BYTES = 1 << 20;

    private MadeUpValues() {}

    /** The operands, with a small number for each that could be an exponent, a shift's count or a length. */
    static Object[] tamed(Operator operator, Object[] operands, HostDialect dialect) {
        boolean mayBuild = operator.mayBailOut()
                && operator.results() != Kinds.ANY
                && (operator.results() & (Kinds.BIG | Kinds.STRING | Kinds.ARRAY)) != 0;
        Object[] tamed = operands.clone();
        for (int a = 1; a < tamed.length && (mayBuild || operator == Operator.POWER); a++) {
            tamed[a] = small(dialect.adapter.compact(tamed[a]), dialect);
        }
        return tamed;
    }

    private static Object small(Object value, HostDialect dialect) {
        if ((dialect.kindOf(value) & Kinds.INTEGER) != 0) {
            boolean isSmall = dialect.adapter.numberOf(value).abs().compareTo(BigInteger.valueOf(LARGEST_COUNT)) <= 0;
            return isSmall ? value : dialect.adapter.integer(BigInteger.TWO);
        }
        if (!(value instanceof Number number && Math.abs(number.doubleValue()) > LARGEST_COUNT)) {
            return value;
        }
        return value instanceof Double ? (Object) 2.0 : value instanceof Long ? (Object) 2L : (Object) 2;
    }

    /** Whether a large result has outgrown each of its operands by half, as it does in a loop that squares or doubles it. */
    static boolean runsAway(Object result, Object[] operands, HostDialect dialect) {
        long largest = 0;
        for (Object operand : operands) {
            largest = Math.max(largest, dialect.bytesOf(operand));
        }
        return largest > 0 && dialect.bytesOf(result) > Math.max(LARGEST_GROWN_BYTES, largest + largest / 2);
    }
}
