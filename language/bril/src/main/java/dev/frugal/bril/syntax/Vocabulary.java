package dev.frugal.bril.syntax;

import dev.frugal.ir.Site;
import dev.frugal.text.InputError;
import dev.frugal.text.SourceText;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The checks that the two readers share: which operations and types exist, and which literal suits which type. */
record Vocabulary(SourceText source) {
    private static final Set<String> OPERATIONS = Set.of(
            "const",
            "id",
            "nop",
            "print",
            "jmp",
            "br",
            "call",
            "ret",
            "add",
            "sub",
            "mul",
            "div",
            "eq",
            "lt",
            "gt",
            "le",
            "ge",
            "not",
            "and",
            "or",
            "alloc",
            "free",
            "load",
            "store",
            "ptradd",
            "fadd",
            "fsub",
            "fmul",
            "fdiv",
            "feq",
            "flt",
            "fgt",
            "fle",
            "fge",
            "ceq",
            "clt",
            "cgt",
            "cle",
            "cge",
            "char2int",
            "int2char",
            "float2bits",
            "bits2float");

    private static final Map<String, String> EXTENSIONS = Map.of(
            "phi",
            "SSA",
            "set",
            "SSA",
            "get",
            "SSA",
            "undef",
            "SSA",
            "speculate",
            "speculative execution",
            "commit",
            "speculative execution",
            "guard",
            "speculative execution",
            "any",
            "dynamic",
            "getmbr",
            "struct",
            "isnull",
            "struct");

    InputError unsupported(String extension, Site site) {
        return source.error(
                site, "Bril's " + extension + " extension is not supported; core, memory, float, char and bitcast are");
    }

    private InputError unknown(String what, String name, Site site) {
        String extension = EXTENSIONS.get(name);
        return extension == null
                ? source.error(site, "unknown " + what + " '" + name + "'")
                : unsupported(extension + " ('" + name + "')", site);
    }

    String operation(String name, Site site) {
        if (!OPERATIONS.contains(name)) {
            throw unknown("operation", name, site);
        }
        return name;
    }

    BrilType type(String base, int indirections, Site site) {
        if (!BrilType.BASES.contains(base)) {
            throw unknown("type", base, site);
        }
        if (indirections > BrilType.MOST_INDIRECTIONS) {
            throw source.error(site, "pointer types nest at most " + BrilType.MOST_INDIRECTIONS + " deep");
        }
        return new BrilType(base, indirections);
    }

    /**
     * The constant for a BigInteger, Double, Boolean or Char that was written with the given type, if any. As in the
     * reference, the type decides only whether a number is a float. Any other number is an int, rounded down.
     */
    Object constant(Object literal, @Nullable BrilType type, Site site) {
        if (!(literal instanceof Number number)) {
            return literal;
        }
        if (BrilType.FLOAT.equals(type)) {
            if (!Double.isFinite(number.doubleValue())) {
                throw source.error(site, "this constant is too large for a float");
            }
            return number.doubleValue();
        }
        boolean fits = number instanceof BigInteger integer
                ? integer.bitLength() < Long.SIZE
                : number.doubleValue() >= -0x1p63 && number.doubleValue() < 0x1p63;
        if (!fits) {
            throw source.error(site, "this constant does not fit in 64 bits");
        }
        return number instanceof Double real ? (long) Math.floor(real) : number.longValue();
    }

    Code.Function function(
            String name, List<Code.Parameter> params, @Nullable BrilType type, List<Code.Item> items, Site site) {
        if (params.stream().map(Code.Parameter::name).distinct().count() < params.size()) {
            throw source.error(site, "two parameters of @" + name + " have the same name");
        }
        return new Code.Function(name, params, type, items, site);
    }
}
