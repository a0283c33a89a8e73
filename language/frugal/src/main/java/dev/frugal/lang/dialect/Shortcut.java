package dev.frugal.lang.dialect;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Size;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.Locale;

/** Operations on integers that are given a result to start from. No source text stands for them. */
public enum Shortcut implements Op {
    /** Of {@code a / b}, a and b: {@code a % b}. */
    REST,
    /** Of a, i, {@code pow(a, j)} and j: {@code pow(a, i)}. */
    REPOW;

    @Override
    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean accepts(int operands) {
        return operands == (this == REST ? 3 : 4);
    }

    @Override
    public Type result(List<Type> args) {
        if (this == REPOW) {
            return Kinds.integerFrom(args, Size.UNBOUNDED);
        }
        return Arithmetic.MOD.result(args.subList(1, 3)).meet(Type.of(Kinds.INTEGER));
    }

    @Override
    public Effects effects(List<Type> args) {
        return Effects.failsUnless(this == REST && args.stream().allMatch(arg -> arg.is(Kinds.INTEGER)));
    }

    @Override
    public int cost(List<Type> args) {
        if (this == REPOW) {
            return Prices.NEXT_POWER;
        }
        return args.getLast().expects(Kinds.BIG)
                ? Prices.bigMultiply(Sizes.INTEGERS, args.get(0), args.get(2))
                        + Prices.bigAdd(Sizes.INTEGERS, args.get(1), args.get(2))
                : Prices.DIVIDE;
    }
}
