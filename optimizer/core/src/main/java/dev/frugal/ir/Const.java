package dev.frugal.ir;

/**
 * An immutable constant of the dialect. Constants are the same only if {@code equals} says so, which keeps 1, 1.0,
 * 0.0 and -0.0 apart.
 */
public record Const(Object value) implements Operand {
    @Override
    public String toString() {
        return value.toString();
    }
}
