package dev.frugal.bril.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type: int, bool, float or char, behind some number of pointers. */
public record BrilType(String base, int indirections) {
    public static final List<String> BASES = List.of("int", "bool", "float", "char");
    public static final BrilType INT = new BrilType("int", 0);
    public static final BrilType BOOL = new BrilType("bool", 0);
    public static final BrilType FLOAT = new BrilType("float", 0);
    public static final BrilType CHAR = new BrilType("char", 0);

    static final int MOST_INDIRECTIONS = 100;

    public boolean isPointer() {
        return indirections > 0;
    }

    public BrilType pointee() {
        return new BrilType(base, indirections - 1);
    }

    /** The type of a Long, a Boolean, a Double or a {@link Char}. */
    public static BrilType of(Object constant) {
        return constant instanceof Long
                ? INT
                : constant instanceof Boolean ? BOOL : constant instanceof Double ? FLOAT : CHAR;
    }

    /** The inverse of {@link #toString}, or null if the text is no type. */
    public static @Nullable BrilType parse(String text) {
        String base = text.replace("ptr<", "").replace(">", "");
        BrilType type = new BrilType(base, (text.length() - base.length()) / "ptr<>".length());
        return BASES.contains(base) && type.toString().equals(text) ? type : null;
    }

    @Override
    public String toString() {
        return "ptr<".repeat(indirections) + base + ">".repeat(indirections);
    }
}
