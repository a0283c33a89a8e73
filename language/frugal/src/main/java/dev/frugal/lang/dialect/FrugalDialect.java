package dev.frugal.lang.dialect;

import static java.util.stream.Collectors.joining;

import dev.frugal.ir.Cell;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Size;
import dev.frugal.ir.Type;
import java.math.BigInteger;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The dialect of .fg and .sl files. Its constants are plain Java values, so it works without Truffle. */
public enum FrugalDialect implements Dialect {
    INSTANCE;

    @Override
    public String id() {
        return "frugal";
    }

    @Override
    public Type typeOf(Object constant) {
        if (constant instanceof Long small) {
            return new Type(Kinds.SMALL, Kinds.SMALL, constant, small == 0 ? null : Kinds.NONZERO);
        }
        if (constant instanceof BigInteger big) {
            Type type = Sizes.ofBig(big.bitLength());
            return new Type(type.kinds(), type.likely(), big, type.tag());
        }
        long kind = constant instanceof Double
                ? Kinds.DOUBLE
                : constant instanceof Boolean
                        ? Kinds.BOOLEAN
                        : constant instanceof String text
                                ? Sizes.STRINGS.holding(text.length())
                                : constant instanceof FunctionName ? Kinds.FUNCTION : Kinds.NULL;
        return Type.constant(kind, constant);
    }

    @Override
    public Type unassigned() {
        return typeOf(Nil.NULL);
    }

    /** A node's specializations say that a result is big, but not how wide. */
    @Override
    public Type expecting(Type inferred, long seen) {
        Type type = inferred.withLikely(seen);
        return (seen & Kinds.WIDTHS) == Kinds.WIDTHS
                ? Sizes.INTEGERS.expecting(type, Sizes.INTEGERS.width(inferred))
                : type;
    }

    /** A big integer gets a small one, since every operation on integers takes both. */
    @Override
    public Object placeholder(Type type) {
        if (type.expects(Kinds.INTEGER)) {
            return 1L;
        }
        if (type.expects(Kinds.DOUBLE)) {
            return 0.0;
        }
        return type.expects(Kinds.BOOLEAN) ? (Object) false : type.expects(Kinds.STRING) ? "" : Nil.NULL;
    }

    @Override
    public long references() {
        return Kinds.OBJECT | Kinds.ARRAY | Closure.KIND | Cell.KIND;
    }

    @Override
    public long mostBytes(Type type) {
        return Math.max(Sizes.INTEGERS.largest(type.kinds()) / Byte.SIZE, 2L * Sizes.STRINGS.largest(type.kinds()));
    }

    @Override
    public boolean namesFunction(Type type) {
        return type.constant() instanceof FunctionName;
    }

    @Override
    public @Nullable Op aliasTest(Type first, boolean deep) {
        return !deep ? Reaches.SAME : first.expects(Kinds.ARRAY) || first.is(Closure.KIND) ? Reaches.REACHES : null;
    }

    @Override
    public Graph bodyFor(Graph body, int arguments) {
        List<Instr> code = body.block(0).instrs();
        return arguments != body.params().size()
                        && !code.isEmpty()
                        && code.getFirst().op() instanceof Builtin builtin
                        && builtin.takesAnyNumber()
                ? builtin.taking(arguments).body()
                : body;
    }

    @Override
    public @Nullable Op parseOp(String mnemonic, @Nullable String attribute) {
        return Operators.parse(mnemonic, attribute);
    }

    @Override
    public String printConstant(Object constant) {
        return constant instanceof FunctionName function
                ? "@" + URLEncoder.encode(function.name(), StandardCharsets.UTF_8)
                : constant == Nil.NULL ? "null" : constant.toString();
    }

    @Override
    public @Nullable Object parseConstant(String word) {
        if (word.matches("-?\\d{1,100000}")) {
            return Numbers.narrow(new BigInteger(word));
        }
        if (word.matches("-?(\\d+\\.\\d+(E-?\\d+)?|Infinity)|NaN")) {
            return Double.valueOf(word);
        }
        if (word.matches("@(?:[^%]++|%\\p{XDigit}{2})++")) {
            return new FunctionName(URLDecoder.decode(word.substring(1), StandardCharsets.UTF_8));
        }
        return word.equals("null") ? Nil.NULL : word.matches("true|false") ? Boolean.valueOf(word) : null;
    }

    @Override
    public String printType(Type type) {
        String kinds = type.kinds() == Type.ANY.kinds()
                ? "any"
                : type.kinds() == Closure.KIND
                        ? "closure"
                        : IntStream.range(0, Kinds.NAMES.size())
                                .filter(bit -> type.may(1L << bit))
                                .mapToObj(bit -> nameOf(bit, type.kinds()))
                                .collect(joining("|"));
        return type.tag() == null ? kinds : kinds + " " + type.tag();
    }

    @Override
    public @Nullable Type parseType(String text) {
        String[] parts = text.split(" ", 2);
        long kinds = 0;
        for (String name : parts[0].split("\\|", -1)) {
            long kind = name.equals("any") ? -1 : name.equals("closure") ? Closure.KIND : parseKind(name);
            if (kind == 0) {
                return null;
            }
            kinds |= kind;
        }
        return Type.of(kinds)
                .withTag(
                        parts.length == 1
                                ? null
                                : parts[1].equals(Kinds.NONZERO) ? Kinds.NONZERO : ClassInfo.parse(parts[1]));
    }

    private static @Nullable Size sizeOf(int bit) {
        return ((1L << bit) & Kinds.BIG) != 0
                ? Sizes.INTEGERS
                : ((1L << bit) & Kinds.STRING) != 0 ? Sizes.STRINGS : null;
    }

    private static String nameOf(int bit, long kinds) {
        return Kinds.NAMES.get(bit) + (sizeOf(bit) instanceof Size size ? Sizes.suffix(size, kinds) : "");
    }

    /** The inverse of {@link #nameOf}, or 0. */
    private static long parseKind(String name) {
        for (int bit = 0; bit < Kinds.NAMES.size(); bit++) {
            for (int level = 0; level <= Size.UNBOUNDED; level++) {
                long kind = sizeOf(bit) instanceof Size size ? size.upTo(level) : 1L << bit;
                if (nameOf(bit, kind).equals(name)) {
                    return kind;
                }
            }
        }
        return 0;
    }
}
