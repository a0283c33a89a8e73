package dev.frugal.lang.dialect;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;

/** The operations that make a new array or instance. No two of their results are ever one value. */
public sealed interface Allocation extends Op {
    @Override
    default Effects effects(List<Type> args) {
        return Effects.ALLOCATES;
    }

    @Override
    default Access access(List<Type> args) {
        return Accesses.ALLOCATION;
    }

    @Override
    default int cost(List<Type> args) {
        return Prices.ALLOCATION;
    }

    /** An array of the operands. */
    record Array() implements Allocation {
        @Override
        public String mnemonic() {
            return "array";
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(Kinds.ARRAY);
        }
    }

    /** An instance that has no fields yet. */
    record Instance(ClassInfo info) implements Allocation {
        @Override
        public String mnemonic() {
            return "instance";
        }

        @Override
        public String attribute() {
            return info.toString();
        }

        @Override
        public boolean accepts(int operands) {
            return operands == 0;
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(Kinds.OBJECT).withTag(info);
        }
    }
}
