package dev.frugal.js.version;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.JSRealm;
import dev.frugal.js.release.Internals;
import dev.frugal.truffle.Recording;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code RegExp.lastMatch} and its kin are worked out from. Running this puts it back. */
public record LastMatch(JSRealm realm, List<@Nullable Object> values) implements Runnable {
    private static final List<VarHandle> FIELDS = List.of(
            Internals.field(JSRealm.class, "staticRegexResultInvalidated", boolean.class),
            Internals.field(JSRealm.class, "staticRegexResultCompiledRegex", Object.class),
            Internals.field(JSRealm.class, "staticRegexResultInputString", TruffleString.class),
            Internals.field(JSRealm.class, "staticRegexResultOriginalInputString", TruffleString.class),
            Internals.field(JSRealm.class, "staticRegexResultFromIndex", long.class),
            Internals.field(JSRealm.class, "staticRegexResult", Object.class));

    @TruffleBoundary
    public static LastMatch of(JSRealm realm) {
        List<@Nullable Object> values = new ArrayList<>();
        for (VarHandle field : FIELDS) {
            values.add(field.get(realm));
        }
        return new LastMatch(realm, values);
    }

    @Override
    public void run() {
        for (int f = 0; f < FIELDS.size(); f++) {
            FIELDS.get(f).set(realm, values.get(f));
        }
    }

    /** Call it ahead of an operation that may match, and give its result to {@link #recordIfMatched}. A match clears the mark that it sets. */
    public static boolean mark(JSRealm realm) {
        boolean wasInvalid = realm.isRegexResultInvalidated();
        realm.invalidateStaticRegexResult();
        return wasInvalid;
    }

    @TruffleBoundary
    public static void recordIfMatched(Recording recording, JSRealm realm, boolean wasInvalid) {
        if (realm.isRegexResultInvalidated()) {
            FIELDS.getFirst().set(realm, wasInvalid);
            return;
        }
        // GraalJS keeps the result itself only once a program has asked for one.
        Assumption isLazy = realm.getContext().getRegExpStaticResultUnusedAssumption();
        if (isLazy.isValid()) {
            recording.dependOn(isLazy);
        }
        Object compiled = FIELDS.get(1).get(realm);
        TruffleString input = realm.getStaticRegexResultOriginalInputString();
        long from = (long) FIELDS.get(4).get(realm);
        Object result = FIELDS.getLast().get(realm);
        recording.replay(() -> realm.setStaticRegexResult(realm.getContext(), compiled, input, from, result));
    }
}
