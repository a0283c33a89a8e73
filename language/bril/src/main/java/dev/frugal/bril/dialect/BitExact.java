package dev.frugal.bril.dialect;

import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Float arithmetic in a program that has {@code float2bits}, and so can see a NaN's bits. It obeys no law: of two NaNs
 * the first survives, and even {@code x * 1.0} turns a signalling NaN into a quiet one.
 */
public record BitExact(Scalar op) implements Op {
    static final String ATTRIBUTE = "bits";

    private static final long QUIET_BIT = 1L << 51;
    private static final double DEFAULT_NAN = Double.longBitsToDouble(0xFFF8L << 48);

    /** Java leaves a NaN's bits to whichever compiler runs. These are the ones that x86 gives. */
    public static double nan(double a, double b) {
        double source = Double.isNaN(a) ? a : Double.isNaN(b) ? b : DEFAULT_NAN;
        return Double.longBitsToDouble(Double.doubleToRawLongBits(source) | QUIET_BIT);
    }

    @Override
    public String mnemonic() {
        return op.mnemonic();
    }

    @Override
    public String attribute() {
        return ATTRIBUTE;
    }

    @Override
    public boolean accepts(int operands) {
        return op.accepts(operands);
    }

    @Override
    public Type result(List<Type> args) {
        return op.result(args);
    }

    @Override
    public Effects effects(List<Type> args) {
        return op.effects(args);
    }

    @Override
    public int cost(List<Type> args) {
        return op.cost(args);
    }

    @Override
    public @Nullable Object fold(List<Type> args) {
        return op.fold(args);
    }
}
