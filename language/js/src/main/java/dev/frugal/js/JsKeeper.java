package dev.frugal.js;

import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.SafeInteger;
import com.oracle.truffle.js.runtime.Symbol;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.frugal.js.array.Storage;
import dev.frugal.js.builtin.Formats;
import dev.frugal.js.builtin.Templates;
import dev.frugal.js.version.LastMatch;
import dev.frugal.js.version.Rereading;
import dev.frugal.js.version.Watched;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.Recording;
import org.jspecify.annotations.Nullable;

/** JavaScript's equalities, for the tables that optimized code keeps. */
final class JsKeeper implements Keeper {
    @Override
    public Object owner(@Nullable Node location) {
        return JSRealm.get(location);
    }

    @Override
    public long hash(Object value) {
        int hash;
        if (value instanceof Integer number) {
            hash = number;
        } else if (value instanceof TruffleString
                || value instanceof Boolean
                || value instanceof Formats.Options
                || (value instanceof BigInt big && !big.isForeign())) {
            hash = value.hashCode();
        } else if (value instanceof Double || value instanceof SafeInteger) {
            double number = ((Number) value).doubleValue();
            hash = number == (int) number ? (int) number : Double.hashCode(number);
        } else if (value instanceof JSDynamicObject || value instanceof Symbol || value instanceof Frame) {
            hash = System.identityHashCode(value);
        } else {
            return NO_HASH;
        }
        return Integer.toUnsignedLong(hash);
    }

    @Override
    public boolean isSame(Object first, Object second) {
        return Rereading.isSame(first, second) || (first instanceof Formats.Options && first.equals(second));
    }

    @Override
    public @Nullable Template template(Object result, Recording recording) {
        return Templates.of(result, recording);
    }

    @Override
    public Object original(Object value) {
        return value instanceof JSArrayObject array ? Storage.original(array) : value;
    }

    @Override
    public Runnable checkpoint() {
        return LastMatch.of(JSRealm.get(null));
    }

    @Override
    public void release(Recording recording) {
        Watched.by(recording).release();
    }
}
