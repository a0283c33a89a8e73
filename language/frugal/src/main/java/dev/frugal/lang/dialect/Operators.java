package dev.frugal.lang.dialect;

import dev.frugal.ir.Op;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds operations by their spelling in the source or in the IR's text. */
public final class Operators {
    private Operators() {}

    /** The binary operator with this symbol. */
    public static Op binary(String symbol) {
        for (Arithmetic op : Arithmetic.values()) {
            if (op.symbol.equals(symbol)) {
                return op;
            }
        }
        for (Comparison op : Comparison.values()) {
            if (op.symbol.equals(symbol)) {
                return op;
            }
        }
        for (Bitwise op : Bitwise.values()) {
            if (op.symbol.equals(symbol)) {
                return op;
            }
        }
        throw new IllegalArgumentException(symbol);
    }

    /** The operations that take no attribute. */
    public static List<Op> plain() {
        List<Op> ops = new ArrayList<>(List.of(new Allocation.Array()));
        Stream.<Op[]>of(
                        Arithmetic.values(),
                        Comparison.values(),
                        Bitwise.values(),
                        Prefix.values(),
                        Element.values(),
                        Reaches.values(),
                        Raising.values(),
                        Shortcut.values(),
                        Invocation.values())
                .forEach(group -> Collections.addAll(ops, group));
        return ops;
    }

    static @Nullable Op parse(String mnemonic, @Nullable String attribute) {
        if (attribute == null) {
            String[] parts = mnemonic.split("\\.", 2);
            Op op = plain().stream()
                    .filter(each -> each.mnemonic().equals(parts[0]))
                    .findFirst()
                    .orElse(null);
            return parts.length == 1
                    ? op
                    : op instanceof Arithmetic generic && parts[1].matches("int|double|string")
                            ? new Specialized(generic, parts[1])
                            : null;
        }
        return switch (mnemonic) {
            case "get" -> new Field.Get(attribute);
            case "put" -> new Field.Put(attribute);
            case "lookup" -> new Field.Lookup(attribute);
            case "callee" -> new Field.Callee(attribute);
            case "instance" ->
                ClassInfo.parse(attribute) instanceof ClassInfo info ? new Allocation.Instance(info) : null;
            default -> null;
        };
    }
}
