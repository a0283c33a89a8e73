package dev.frugal.text;

import dev.frugal.ir.Attempt;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Op;
import org.jspecify.annotations.Nullable;

/** Reads the operations that any dialect may use. A dialect's own operation of the same name comes first. */
final class SharedOps {
    private static final String ATTEMPT = "try.";

    private SharedOps() {}

    static @Nullable Op parse(Dialect dialect, String mnemonic, @Nullable String attribute) {
        Op op = bare(dialect, mnemonic, attribute);
        return op == null
                        && mnemonic.startsWith(ATTEMPT)
                        && bare(dialect, mnemonic.substring(ATTEMPT.length()), attribute) instanceof Op attempted
                ? new Attempt(attempted)
                : op;
    }

    private static @Nullable Op bare(Dialect dialect, String mnemonic, @Nullable String attribute) {
        if (dialect.parseOp(mnemonic, attribute) instanceof Op own) {
            return own;
        }
        for (Handling op : Handling.values()) {
            if (attribute == null && op.mnemonic().equals(mnemonic)) {
                return op;
            }
        }
        return null;
    }
}
