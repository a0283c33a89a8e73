package dev.frugal.ir;

import org.jspecify.annotations.Nullable;

/** A variable. It may be assigned many times: the IR is not in SSA form. */
public record Var(String name) implements Operand {
    // Written out because the generated methods cost every run a bootstrap at start-up.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Var that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
