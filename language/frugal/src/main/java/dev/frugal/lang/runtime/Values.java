package dev.frugal.lang.runtime;

import static java.util.stream.Collectors.joining;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.ir.Closure;
import dev.frugal.lang.dialect.Kinds;
import dev.frugal.truffle.GuestError;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Questions that any run-time value can be asked. */
public final class Values {
    private Values() {}

    /** The value's kind; 0 for a foreign value. */
    public static long kindOf(Object value) {
        if (value instanceof Long) {
            return Kinds.SMALL;
        }
        if (value instanceof Double) {
            return Kinds.DOUBLE;
        }
        if (value instanceof Boolean) {
            return Kinds.BOOLEAN;
        }
        if (value instanceof BigInt) {
            return Kinds.BIG;
        }
        if (value instanceof TruffleString) {
            return Kinds.STRING;
        }
        if (value instanceof FrugalArray) {
            return Kinds.ARRAY;
        }
        if (value instanceof FrugalObject) {
            return Kinds.OBJECT;
        }
        if (value instanceof FrugalClosure) {
            return Closure.KIND;
        }
        return value instanceof FrugalFunction
                ? Kinds.FUNCTION
                : value == Null.INSTANCE ? Kinds.NULL : value instanceof TypeValue ? Kinds.TYPE : 0;
    }

    public static boolean isInteger(Object value) {
        return value instanceof Long || value instanceof BigInt;
    }

    public static boolean isNumber(Object value) {
        return isInteger(value) || value instanceof Double;
    }

    /** A number as a Long, a BigInteger or a Double. */
    public static Number number(Object value) {
        return value instanceof BigInt big ? big.value : (Number) value;
    }

    public static double toDouble(Object number) {
        return number instanceof Double real
                ? real
                : number instanceof Long small ? (double) small : wideToDouble((BigInt) number);
    }

    @TruffleBoundary
    private static double wideToDouble(BigInt big) {
        return big.value.doubleValue();
    }

    /** The error for an operator or a builtin that was given the wrong kinds of value. */
    public static GuestError typeError(@Nullable Node node, String operation, Object... operands) {
        GuestError.expectAt(node);
        return describeMismatch(node, operation, operands);
    }

    @TruffleBoundary
    private static GuestError describeMismatch(@Nullable Node node, String operation, Object[] operands) {
        return GuestError.at(
                node,
                operation,
                " is not defined for ",
                Arrays.stream(operands).map(Text::describe).collect(joining(" and ")),
                Hints.forUndefined(node, operands));
    }
}
