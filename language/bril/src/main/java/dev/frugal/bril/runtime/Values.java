package dev.frugal.bril.runtime;

import static java.util.stream.Collectors.joining;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.bril.syntax.BrilType;
import dev.frugal.bril.syntax.Char;
import dev.frugal.truffle.GuestError;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Run-time values: their types and their printed forms. */
final class Values {
    /** What a variable holds before it is assigned. */
    static final Object UNDEFINED = new Object();

    private static final int DIGITS = 17;

    private Values() {}

    static boolean hasType(Object value, BrilType type) {
        return type.isPointer()
                ? value instanceof Pointer pointer && isSame(pointer.block().type, type)
                : isSame(typeOf(value), type);
    }

    @TruffleBoundary
    private static boolean isSame(@Nullable BrilType a, BrilType b) {
        return b.equals(a);
    }

    private static @Nullable BrilType typeOf(Object value) {
        return value == UNDEFINED ? null : value instanceof Pointer pointer ? pointer.block().type : BrilType.of(value);
    }

    /** The error for operands that are not what an operation needs. */
    static GuestError mismatch(Node node, Object needed, Object... operands) {
        CompilerDirectives.transferToInterpreter();
        if (Arrays.asList(operands).contains(UNDEFINED)) {
            return Errors.at(node, "this reads a variable that has not been assigned");
        }
        return Errors.at(
                node,
                "expected ",
                needed,
                ", but got ",
                Arrays.stream(operands)
                        .map(operand -> String.valueOf(typeOf(operand)))
                        .collect(joining(" and ")));
    }

    /** Tools get a character and a pointer as text. */
    @TruffleBoundary
    static @Nullable Object toTool(Object value) {
        if (value instanceof Pointer pointer) {
            return pointer.block().type + " at " + pointer.offset() + " of " + pointer.block().written.length;
        }
        return value == UNDEFINED ? null : value instanceof Char ? value.toString() : value;
    }

    /** A variable keeps its type, since the checks that types make needless are gone. */
    static @Nullable Object fromTool(Object value, Object old) {
        InteropLibrary interop = InteropLibrary.getUncached();
        try {
            return switch (old) {
                case Long _ -> interop.asLong(value);
                case Double _ -> interop.asDouble(value);
                case Boolean _ -> interop.asBoolean(value);
                case Char _ -> Char.of(interop.asString(value));
                default -> null;
            };
        } catch (UnsupportedMessageException _) {
            return null;
        }
    }

    static String show(Object value) {
        return value instanceof Double real
                ? show((double) real)
                : value instanceof Pointer ? "[object Object]" : value.toString();
    }

    /** Seventeen decimals, with an exponent from ten orders of magnitude on, rounded as JavaScript rounds. */
    private static String show(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        String sign = Double.doubleToRawLongBits(value) < 0 ? "-" : "";
        BigDecimal exact = new BigDecimal(Math.abs(value));
        if (value == 0 || Math.abs(Math.log10(Math.abs(value))) < 10) {
            return sign + exact.setScale(DIGITS, RoundingMode.HALF_UP).toPlainString();
        }
        BigDecimal rounded = exact.round(new MathContext(DIGITS + 1, RoundingMode.HALF_UP));
        int exponent = rounded.precision() - rounded.scale() - 1;
        return sign
                + rounded.scaleByPowerOfTen(-exponent)
                        .setScale(DIGITS, RoundingMode.UNNECESSARY)
                        .toPlainString()
                + (exponent < 0 ? "e" : "e+")
                + exponent;
    }
}
