package dev.frugal.js.fastpath;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.SafeInteger;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSDateObject;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSMapObject;
import com.oracle.truffle.js.runtime.builtins.JSRegExpObject;
import com.oracle.truffle.js.runtime.builtins.JSSetObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.builtins.intl.JSCollatorObject;
import com.oracle.truffle.js.runtime.builtins.intl.JSDateTimeFormatObject;
import com.oracle.truffle.js.runtime.builtins.intl.JSNumberFormatObject;
import com.oracle.truffle.js.runtime.objects.IteratorRecord;
import com.oracle.truffle.js.runtime.objects.JSOrdinaryObject;
import com.oracle.truffle.js.runtime.objects.Nullish;
import dev.frugal.js.builtin.Formats;
import dev.frugal.truffle.hosting.Kinds;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The kinds of object that the adapter tells apart, beyond those that every host has.  */
public enum Kind {
    /** The state of a {@code for}-{@code of}, which no program can get hold of. */
    ITERATION(IteratorRecord.class),
    /** The variables that closures share. */
    SCOPE(MaterializedFrame.class),
    MAP(JSMapObject.class),
    SET(JSSetObject.class),
    DATE(JSDateObject.class),
    REGEXP(JSRegExpObject.class),
    TYPED_ARRAY(JSTypedArrayObject.class),
    FORMAT(JSNumberFormatObject.class, JSDateTimeFormatObject.class, JSCollatorObject.class),
    OPTIONS(Formats.Options.class);

    @CompilationFinal(dimensions = 1)
    private static final Kind[] ALL = values();

    /** Those that a program can hold. */
    public static final long OF_PROGRAMS = MAP.bit | SET.bit | DATE.bit | REGEXP.bit | TYPED_ARRAY.bit | FORMAT.bit;

    @SuppressWarnings("EnumOrdinal") // The pack numbers the kinds in the order of their names.
    public final long bit = Kinds.declared(ordinal());

    @SuppressWarnings("ImmutableEnumChecker") // Nothing writes it.
    @CompilationFinal(dimensions = 1)
    private final Class<?>[] types;

    Kind(Class<?>... types) {
        this.types = types;
    }

    public static List<String> names() {
        return Stream.of(ALL).map(kind -> kind.name().toLowerCase(Locale.ROOT)).toList();
    }

    public static long of(Object value) {
        if (value instanceof Integer || value instanceof Double) {
            return Kinds.FLOAT;
        }
        if (value instanceof BigInt big) {
            return big.isForeign() ? Kinds.OTHER : Kinds.BIG;
        }
        if (value instanceof JSArrayObject) {
            return Kinds.ARRAY;
        }
        if (value instanceof TruffleString || value instanceof Boolean) {
            return value instanceof Boolean ? Kinds.BOOLEAN : Kinds.STRING;
        }
        if (value instanceof JSOrdinaryObject || value instanceof JSFunctionObject) {
            return value instanceof JSOrdinaryObject ? Kinds.OBJECT : Kinds.FUNCTION;
        }
        return value instanceof Nullish ? Kinds.NOTHING : value instanceof SafeInteger ? Kinds.FLOAT : declared(value);
    }

    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
    private static long declared(Object value) {
        for (Kind kind : ALL) {
            for (Class<?> type : kind.types) {
                if (type.isInstance(value)) {
                    return kind.bit;
                }
            }
        }
        return Kinds.OTHER;
    }
}
