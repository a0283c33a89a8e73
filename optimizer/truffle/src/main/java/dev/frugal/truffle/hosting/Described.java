package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A plain form of the adapter's, as the passes see it. */
record Described(
        String name, Supplier<Node> node, List<Long> domain, long yields, Effects claimed, Access objects, int price)
        implements Op {
    static final int CHEAP = 4;

    Described costing(int cost) {
        return new Described(name, node, domain, yields, claimed, objects, cost);
    }

    Described with(long results, Effects effects, Access access) {
        return new Described(name, node, domain, yields | results, claimed.and(effects), objects.and(access), price);
    }

    @Override
    public String mnemonic() {
        return name.endsWith("]") ? name.substring(0, name.indexOf('[')) : name;
    }

    @Override
    public @Nullable String attribute() {
        return name.endsWith("]") ? name.substring(name.indexOf('[') + 1, name.length() - 1) : null;
    }

    /** What is made of bounded values has at most the next level, unless the form may decline. */
    @Override
    public Type result(List<Type> args) {
        int level = -1;
        int width = -1;
        for (Type arg : args) {
            level = Math.max(level, Exact.textLevel(arg));
            width = Math.max(width, Sizes.width(arg));
        }
        long bounded = ~(Sizes.BIG_LEVELS | Sizes.STRING_LEVELS)
                | Sizes.upTo(level + 1, Sizes.BIG_LEVELS)
                | Sizes.upTo(level + 1, Sizes.STRING_LEVELS);
        boolean isOpen = (yields & Kinds.DECLINED) != 0 || claimed.reads() != 0;
        return Sizes.widened(Type.of(isOpen ? yields : yields & bounded), width < 0 ? Sizes.NARROW : width);
    }

    /** One that may decline is kept near its guard, where its result can be traced to its operands. */
    @Override
    public Effects effects(List<Type> args) {
        boolean isTotal = (yields & Kinds.DECLINED) == 0;
        for (int a = 0; a < args.size(); a++) {
            isTotal &= args.get(a).is(domain.get(a));
        }
        return claimed.and(Effects.failsUnless(isTotal));
    }

    @Override
    public Access access(List<Type> args) {
        return objects;
    }

    @Override
    public int cost(List<Type> args) {
        int cost = price;
        for (int a = 0;
                a < args.size() && (yields & (Kinds.BIG | Kinds.STRING)) != 0 && (yields & Kinds.OBJECT) == 0;
                a++) {
            cost = Math.max(cost, Exact.linearPrice(args.get(a)));
        }
        return cost;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Described that && name.equals(that.name) && domain.equals(that.domain);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
