package dev.frugal.lang.runtime;

import static dev.frugal.lang.runtime.Primitive.argument;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.lang.dialect.Comparison;
import dev.frugal.lang.dialect.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The builtins for numbers. The transcendental ones are StrictMath's, so compiling cannot change a digit. */
final class MathPrimitives {
    private static final double LONG_RANGE = 0x1p63;

    private MathPrimitives() {}

    static Primitive of(String name) {
        return switch (name) {
            case "sqrt" -> (node, args) -> Math.sqrt(real(node, name, args, 0));
            case "double" -> (node, args) -> real(node, name, args, 0);
            case "sin" -> strict(name, StrictMath::sin);
            case "cos" -> strict(name, StrictMath::cos);
            case "exp" -> strict(name, StrictMath::exp);
            case "log" -> strict(name, StrictMath::log);
            case "abs" -> (node, args) -> abs(number(node, name, args, 0));
            case "min" -> (node, args) -> best(node, name, Comparison.LT, args);
            case "max" -> (node, args) -> best(node, name, Comparison.GT, args);
            case "pow" -> (node, args) -> power(node, number(node, name, args, 0), number(node, name, args, 1));
            case "floor" ->
                (node, args) -> number(node, name, args, 0) instanceof Double real
                        ? truncate(node, name, Math.floor(real))
                        : args[0];
            case "int" ->
                (node, args) -> argument(args, 0) instanceof TruffleString text
                        ? parse(node, text)
                        : number(node, name, args, 0) instanceof Double real ? truncate(node, name, real) : args[0];
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Object number(@Nullable Node node, String name, Object[] args, int index) {
        Object value = argument(args, index);
        if (!Values.isNumber(value)) {
            throw Values.typeError(node, name, value);
        }
        return value;
    }

    private static double real(@Nullable Node node, String name, Object[] args, int index) {
        return Values.toDouble(number(node, name, args, index));
    }

    private static Primitive strict(String name, DoubleUnaryOperator function) {
        return (node, args) -> call(function, real(node, name, args, 0));
    }

    @TruffleBoundary
    private static double call(DoubleUnaryOperator function, double argument) {
        return function.applyAsDouble(argument);
    }

    private static Object abs(Object number) {
        if (number instanceof Double real) {
            return Math.abs(real);
        }
        return number instanceof Long small && small != Long.MIN_VALUE ? (Object) Math.abs(small) : absWide(number);
    }

    @TruffleBoundary
    private static Object absWide(Object integer) {
        return BigInt.of(Numbers.big(Values.number(integer)).abs());
    }

    /** The number of arguments is a constant to partial evaluation, as the builtin is. */
    @ExplodeLoop
    private static Object best(@Nullable Node node, String name, Comparison better, Object[] args) {
        Object best = number(node, name, args, 0);
        for (int a = 1; a < args.length; a++) {
            best = choose(better, best, number(node, name, args, a));
        }
        return best;
    }

    private static Object choose(Comparison better, Object a, Object b) {
        if (a instanceof Long x && b instanceof Long y) {
            return better == Comparison.LT ? Math.min(x, y) : Math.max(x, y);
        }
        if (a instanceof Double x && b instanceof Double y) {
            return better.apply((double) y, (double) x) ? (double) y : (double) x;
        }
        return Integers.compare(better, b, a) ? b : a;
    }

    @TruffleBoundary
    private static Object power(@Nullable Node node, Object base, Object exponent) {
        if (base instanceof Double || exponent instanceof Double) {
            return StrictMath.pow(Values.toDouble(base), Values.toDouble(exponent));
        }
        return Integers.power(node, base, exponent, 1L, 0L);
    }

    private static Object truncate(@Nullable Node node, String name, double real) {
        return Math.abs(real) < LONG_RANGE ? (Object) (long) real : truncateWide(node, name, real);
    }

    @TruffleBoundary
    private static Object truncateWide(@Nullable Node node, String name, double real) {
        if (!Double.isFinite(real)) {
            throw Values.typeError(node, name, real);
        }
        return BigInt.of(new BigDecimal(real).toBigInteger());
    }

    @TruffleBoundary
    private static Object parse(@Nullable Node node, TruffleString text) {
        String digits = text.toString().strip();
        if (!digits.matches("[-+]?\\d{1,100000}")) {
            throw Values.typeError(node, "int", text);
        }
        return BigInt.of(new BigInteger(digits));
    }
}
