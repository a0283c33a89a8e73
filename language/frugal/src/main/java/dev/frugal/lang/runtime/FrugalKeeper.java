package dev.frugal.lang.runtime;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.ir.Fits;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.Watch;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** How the values of one context are hashed, compared and copied, for its indexes and kept results. */
public final class FrugalKeeper implements Keeper {
    /** A longer string is not read, since it may be a tree of concatenations that takes far less room than its text. */
    private static final int LONGEST_READ = 1 << 12;

    /** A larger result is not kept, since its copy would be over the budget of memory. */
    private static final long MOST_COPIED = Fits.BUDGET / Long.BYTES;

    public FrugalKeeper() {}

    @Override
    public Object owner(@Nullable Node location) {
        return this;
    }

    /** An integer is equal to the double of the same value. */
    @Override
    public long hash(Object value) {
        int hash;
        if (value instanceof Double real && Double.isFinite(real) && real == Math.rint(real)) {
            return hash(
                    Math.abs(real) < 0x1p63
                            ? (Object) real.longValue()
                            : BigInt.of(new BigDecimal(real).toBigInteger()));
        } else if (value instanceof BigInt big) {
            hash = big.value.hashCode();
        } else if (value instanceof TruffleString text) {
            hash = Text.length(text) > LONGEST_READ ? Text.length(text) : text.hashCodeUncached(Text.ENCODING);
        } else {
            hash = value instanceof Number || value instanceof Boolean
                    ? value.hashCode()
                    : System.identityHashCode(value);
        }
        return Integer.toUnsignedLong(hash);
    }

    @Override
    public boolean isSame(Object first, Object second) {
        if (first instanceof TruffleString a && second instanceof TruffleString b) {
            return first == second || (Text.length(a) <= LONGEST_READ && a.equalsUncached(b, Text.ENCODING));
        }
        if (first instanceof BigInt a && second instanceof BigInt b) {
            return a.value.equals(b.value);
        }
        return first == second || ((first instanceof Number || first instanceof Boolean) && first.equals(second));
    }

    /** Of the objects that a computation has made, only the result itself is copied. */
    @Override
    public @Nullable Template template(Object result, Recording recording) {
        if (!recording.isOwn(result)) {
            return new Same(result);
        }
        if (result instanceof FrugalArray array && array.length() <= MOST_COPIED) {
            FrugalArray kept = array.copy();
            return _ -> kept.copy();
        }
        if (result instanceof FrugalObject object && object.getShape().getPropertyCount() <= MOST_COPIED) {
            FrugalObject kept = object.copy();
            return _ -> kept.copy();
        }
        return result instanceof Watch.Subject || result instanceof FrugalClosure ? null : new Same(result);
    }
}
