package dev.frugal.js.version;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.SafeInteger;
import dev.frugal.truffle.Recording;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Proves that a place is unchanged by reading it again. It is for those that have no write barrier, such as a variable. */
public record Rereading(
        Reader reader, Object holder, Object key, @Nullable Object value) implements BooleanSupplier {
    public interface Reader {
        /** It runs no guest code, and does not fail. */
        @Nullable
        Object read(Object holder, Object key);
    }

    @TruffleBoundary
    public static void cover(Recording recording, Reader reader, Object holder, Object key) {
        if (!recording.isOwn(holder)) {
            recording.dependOn(new Rereading(reader, holder, key, reader.read(holder, key)));
        }
    }

    /** Whether nothing can tell two values apart, not even Java by their types. */
    public static boolean isSame(@Nullable Object a, @Nullable Object b) {
        return a == b
                || ((a instanceof Integer
                                || a instanceof TruffleString
                                || a instanceof Double
                                || a instanceof Boolean
                                || a instanceof SafeInteger)
                        && a.equals(b))
                || (a instanceof BigInt x && b instanceof BigInt y && x.isForeign() == y.isForeign() && x.equals(y));
    }

    @Override
    public boolean getAsBoolean() {
        return isSame(reader.read(holder, key), value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rereading that
                && reader == that.reader
                && holder == that.holder
                && isSame(key, that.key);
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(holder);
    }
}
