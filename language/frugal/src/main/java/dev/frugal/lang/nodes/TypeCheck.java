package dev.frugal.lang.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.lang.dialect.Kinds;
import dev.frugal.lang.runtime.BigInt;
import dev.frugal.lang.runtime.FrugalArray;
import dev.frugal.lang.runtime.FrugalClass;
import dev.frugal.lang.runtime.FrugalObject;
import dev.frugal.lang.runtime.Text;
import dev.frugal.truffle.Backend;
import org.jspecify.annotations.Nullable;

/** A guard's test. Its fields are constants to partial evaluation, which leaves only the checks that they ask for. */
record TypeCheck(
        long kinds,
        int mostBits,
        int longestString,
        @Nullable Object constant,
        boolean nonzero,
        @Nullable FrugalClass ofClass)
        implements Backend.Check {
    @Override
    public boolean admits(Object value) {
        if (has(Kinds.SMALL) && value instanceof Long small) {
            return admitsLong(small);
        }
        if (has(Kinds.DOUBLE) && value instanceof Double real) {
            return admitsDouble(real);
        }
        if (constant != null) {
            return constant instanceof Boolean truth
                    ? value instanceof Boolean other && (boolean) truth == other
                    : value == constant || isEqual(value);
        }
        return (has(Kinds.BIG) && value instanceof BigInt big && big.bitLength() <= mostBits)
                || (has(Kinds.ARRAY) && value instanceof FrugalArray)
                || (has(Kinds.OBJECT)
                        && value instanceof FrugalObject object
                        && (ofClass == null || object.ofClass == ofClass))
                || (has(Kinds.STRING) && value instanceof TruffleString text && Text.length(text) <= longestString)
                || (has(Kinds.BOOLEAN) && value instanceof Boolean);
    }

    @Override
    public boolean admitsLong(long value) {
        return has(Kinds.SMALL) && (constant instanceof Long expected ? value == expected : !nonzero || value != 0);
    }

    @Override
    public boolean admitsDouble(double value) {
        return has(Kinds.DOUBLE)
                && (!(constant instanceof Double expected)
                        || Double.doubleToLongBits(value) == Double.doubleToLongBits(expected));
    }

    private boolean has(long kind) {
        return (kinds & kind) != 0;
    }

    @TruffleBoundary
    private boolean isEqual(Object value) {
        return constant instanceof BigInt big
                ? value instanceof BigInt other && big.value.equals(other.value)
                : value instanceof TruffleString && value.equals(constant);
    }
}
