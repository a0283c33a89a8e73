package dev.frugal.text;

import dev.frugal.ir.Attempt;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Fits;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Op;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the operations that any dialect may use. A dialect's own operation of the same name comes first. */
final class SharedOps {
    private static final String ATTEMPT = "try.";
    private static final Pattern NUMBERED = Pattern.compile("(.+)\\.(\\d{1,9})");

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
        if (attribute != null) {
            return attributed(mnemonic, attribute);
        }
        for (Handling op : Handling.values()) {
            if (op.mnemonic().equals(mnemonic)) {
                return op;
            }
        }
        return mnemonic.equals("cell") ? new Cell.Make() : mnemonic.equals(Fits.FITS.mnemonic()) ? Fits.FITS : null;
    }

    private static @Nullable Op attributed(String mnemonic, String attribute) {
        Matcher numbered = NUMBERED.matcher(attribute);
        Cell cell = numbered.matches() ? new Cell(numbered.group(1), Integer.parseInt(numbered.group(2))) : null;
        return switch (mnemonic) {
            case "closure" -> new Closure.Make(attribute, false);
            case "closure.shared" -> new Closure.Make(attribute, true);
            case "captured" -> attribute.matches("\\d{1,9}") ? new Closure.Part(Integer.parseInt(attribute)) : null;
            case "fetch" -> cell == null ? null : new Cell.Load(cell);
            case "assign" -> cell == null ? null : new Cell.Store(cell);
            default -> null;
        };
    }
}
