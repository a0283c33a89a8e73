package dev.frugal.lang.dialect;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Access by a computed key: to an array's element, or to any field of an object. */
public enum Element implements Op {
    GET,
    PUT;

    @Override
    public String mnemonic() {
        return this == GET ? "load" : "store";
    }

    @Override
    public boolean accepts(int operands) {
        return operands == (this == GET ? 2 : 3);
    }

    @Override
    public Effects effects(List<Type> args) {
        Type container = args.getFirst();
        long heaps = (container.may(Kinds.ARRAY) ? Kinds.ELEMENTS : 0)
                | (container.is(Kinds.ARRAY) ? 0 : Kinds.heapsOfKey(args.get(1)));
        boolean takesAnyKey = container.is(Kinds.OBJECT) && args.get(1).is(Kinds.STRING | Kinds.SMALL);
        return this == GET
                ? Effects.FAILS.reading(heaps)
                : Effects.failsUnless(takesAnyKey).writing(heaps);
    }

    @Override
    public Access access(List<Type> args) {
        return this == GET ? Accesses.LOAD : Accesses.store(2);
    }

    @Override
    public int cost(List<Type> args) {
        return args.getFirst().expects(Kinds.OBJECT) ? Prices.MEGAMORPHIC : Prices.ELEMENT;
    }

    @Override
    public @Nullable Op loadsBack() {
        return this == PUT ? GET : null;
    }

    @Override
    public boolean rewritesUnseen() {
        return this == PUT;
    }

    @Override
    public boolean separates(Type key, Type otherKey) {
        return Affixes.differ(key, otherKey);
    }
}
