package dev.frugal.lang.dialect;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Role;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The operators with one operand. {@link #TEST} checks that a condition is a boolean. */
public enum Prefix implements Op {
    NEG(Kinds.NUMBER),
    INVERT(Kinds.INTEGER),
    NOT(Kinds.BOOLEAN),
    TEST(Kinds.BOOLEAN);

    private final long domain;

    Prefix(long domain) {
        this.domain = domain;
    }

    @Override
    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean accepts(int operands) {
        return operands == 1;
    }

    @Override
    public Type result(List<Type> args) {
        Type arg = args.getFirst();
        Type others =
                new Type(arg.kinds() & domain & ~Kinds.INTEGER, arg.likely() & domain & ~Kinds.INTEGER, null, null);
        return arg.may(domain & Kinds.INTEGER)
                ? others.join(Type.of(Kinds.integers(Kinds.level(arg))).withLikely(arg.likely()))
                : others;
    }

    @Override
    public Effects effects(List<Type> args) {
        return Effects.failsUnless(args.getFirst().is(domain));
    }

    @Override
    public int cost(List<Type> args) {
        return args.getFirst().expects(domain & Kinds.BIG)
                ? Prices.ALLOCATION
                : this == NOT ? Prices.NEGATION : Prices.SIMPLE;
    }

    @Override
    public @Nullable Role role(List<Type> args) {
        return this == NOT ? Role.NEGATION : this == TEST ? Role.TRUTH : null;
    }

    @Override
    public int identity(List<Type> args) {
        return this == TEST && args.getFirst().is(Kinds.BOOLEAN) ? 0 : -1;
    }

    @Override
    public @Nullable Object fold(List<Type> args) {
        Object value = args.getFirst().constant();
        if (value == null || !args.getFirst().is(domain)) {
            return null;
        }
        if (value instanceof Boolean truth) {
            return truth == (this == TEST);
        }
        if (value instanceof Double number) {
            return -number;
        }
        return Numbers.narrow(
                this == NEG ? Numbers.big(value).negate() : Numbers.big(value).not());
    }
}
