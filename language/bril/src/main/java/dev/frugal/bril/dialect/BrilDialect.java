package dev.frugal.bril.dialect;

import dev.frugal.bril.syntax.BrilType;
import dev.frugal.bril.syntax.Char;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bril's types as kinds. A pointer's kind is the class of the {@code alloc} that it came from, and doubles as its heap
 * heap. So the type analysis is also a points-to analysis, and pointers of different types never alias.
 */
public enum BrilDialect implements Dialect {
    INSTANCE;

    static final long INT = 1;
    static final long BOOL = 2;
    static final long FLOAT = 4;
    static final long CHAR = 8;
    /** The kind of a variable that has not been assigned. Reading one is an error. */
    public static final long UNDEFINED = 16;

    static final long POINTERS = ((1L << 52) - 1) << 8;

    /** The tag of an int that is not zero: what makes a division total. */
    static final String NONZERO = "nonzero";

    /** The first bit of the pointers to int, bool, float, char and pointers, and then the end of the last. */
    private static final int[] POINTER_BITS = {8, 32, 36, 52, 56, 60};

    private static int family(BrilType pointer) {
        return pointer.indirections() > 1 ? BrilType.BASES.size() : BrilType.BASES.indexOf(pointer.base());
    }

    /** The type of any value that is declared so. */
    public static Type declared(BrilType type) {
        if (!type.isPointer()) {
            return Type.of(1L << BrilType.BASES.indexOf(type.base()));
        }
        return Type.of((1L << POINTER_BITS[family(type) + 1]) - (1L << POINTER_BITS[family(type)]))
                .withTag(type);
    }

    /** The type of the pointers from one {@code alloc}. */
    static Type allocated(BrilType type, int ordinal) {
        int first = POINTER_BITS[family(type)];
        return Type.of(1L << (first + ordinal % (POINTER_BITS[family(type) + 1] - first)))
                .withTag(type);
    }

    /** The one Bril type that all values of a type have, or null. */
    public static @Nullable BrilType declarationOf(Type type) {
        if (type.tag() instanceof BrilType pointer) {
            return pointer;
        }
        return Long.bitCount(type.kinds()) == 1 && type.is(INT | BOOL | FLOAT | CHAR)
                ? new BrilType(BrilType.BASES.get(Long.numberOfTrailingZeros(type.kinds())), 0)
                : null;
    }

    @Override
    public String id() {
        return "bril";
    }

    @Override
    public Type typeOf(Object constant) {
        long kind = declared(BrilType.of(constant)).kinds();
        return new Type(kind, kind, constant, constant instanceof Long value && value != 0 ? NONZERO : null);
    }

    @Override
    public Type unassigned() {
        return Type.of(UNDEFINED);
    }

    /** A variable has one type in Bril, and no constant is a pointer. */
    @Override
    public @Nullable Object placeholder(Type type) {
        return Stream.<Object>of(1L, false, 0.0, new Char('0'))
                .filter(constant -> typeOf(constant).kinds() == type.kinds())
                .findFirst()
                .orElse(null);
    }

    /** A program frees its memory itself. */
    @Override
    public long collected() {
        return 0;
    }

    @Override
    public long references() {
        return POINTERS;
    }

    @Override
    public boolean allowsInlining() {
        return true;
    }

    @Override
    public @Nullable Op parseOp(String mnemonic, @Nullable String attribute) {
        if (attribute == null) {
            return Stream.<Op>concat(Arrays.stream(Scalar.values()), Arrays.stream(Basic.values()))
                    .filter(op -> op.mnemonic().equals(mnemonic))
                    .findFirst()
                    .orElse(null);
        }
        if (attribute.equals(BitExact.ATTRIBUTE)) {
            return parseOp(mnemonic, null) instanceof Scalar op && op.isFloatArithmetic() ? new BitExact(op) : null;
        }
        String[] parts = attribute.split(" ", 2);
        BrilType type = BrilType.parse(parts[0]);
        return switch (mnemonic) {
            case "const" -> parseConstant(attribute) instanceof Long value ? new Typed.Wide(value) : null;
            case "fail" -> new Typed.Fail(attribute);
            case "check" -> type == null && !attribute.equals(Typed.Check.ANY) ? null : new Typed.Check(type);
            case "call" ->
                parts.length < 2 || (type == null && !parts[0].equals("void"))
                        ? null
                        : new Typed.Invoke(parts[1], type);
            case "alloc" ->
                type != null && type.isPointer() && parts.length == 2 && parts[1].matches("\\d{1,9}")
                        ? new Typed.Alloc(type, Integer.parseInt(parts[1]))
                        : null;
            default -> null;
        };
    }

    @Override
    public String printConstant(Object constant) {
        return constant instanceof Char character ? "'" + character.codePoint() : constant.toString();
    }

    @Override
    public @Nullable Object parseConstant(String word) {
        if (word.matches("-?\\d{1,19}")) {
            return new BigInteger(word).longValue();
        }
        if (word.matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
            return Double.valueOf(word);
        }
        if (word.matches("'\\d{1,7}") && Char.isValid(Integer.parseInt(word.substring(1)))) {
            return new Char(Integer.parseInt(word.substring(1)));
        }
        return word.matches("true|false") ? Boolean.valueOf(word) : null;
    }

    @Override
    public String printType(Type type) {
        return declarationOf(type) instanceof BrilType known ? known.toString() : "any";
    }

    @Override
    public @Nullable Type parseType(String text) {
        return BrilType.parse(text) instanceof BrilType known ? declared(known) : null;
    }
}
