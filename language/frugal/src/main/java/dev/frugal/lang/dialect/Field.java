package dev.frugal.lang.dialect;

import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations on a member whose name is written in the source. */
public sealed interface Field extends Op {
    String name();

    @Override
    default String attribute() {
        return name();
    }

    @Override
    default int cost(List<Type> args) {
        return Prices.FIELD;
    }

    record Get(String name) implements Field {
        @Override
        public String mnemonic() {
            return "get";
        }

        @Override
        public boolean accepts(int operands) {
            return operands == 1;
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.FAILS.reading(Kinds.regionOf(name));
        }
    }

    record Put(String name) implements Field {
        @Override
        public String mnemonic() {
            return "put";
        }

        @Override
        public boolean accepts(int operands) {
            return operands == 2;
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.failsUnless(args.getFirst().is(Kinds.OBJECT)).writing(Kinds.regionOf(name));
        }

        @Override
        public Op loadsBack() {
            return new Get(name);
        }
    }

    /** The first half of a method call: the method of the receiver's class, or else the receiver's field. */
    record Lookup(String name) implements Field {
        @Override
        public String mnemonic() {
            return "lookup";
        }

        @Override
        public boolean accepts(int operands) {
            return operands == 1;
        }

        @Override
        public Effects effects(List<Type> args) {
            return fold(args) != null ? Effects.PURE : Effects.FAILS.reading(Kinds.regionOf(name));
        }

        @Override
        public int cost(List<Type> args) {
            return args.getFirst().tag() instanceof ClassInfo ? Prices.FIELD : Prices.MEGAMORPHIC;
        }

        @Override
        public @Nullable Object fold(List<Type> args) {
            return args.getFirst().tag() instanceof ClassInfo info ? info.method(name) : null;
        }
    }
}
