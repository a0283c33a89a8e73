package dev.frugal.lang.dialect;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.Objects;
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
            return Effects.FAILS.reading(Kinds.heapOf(name));
        }

        @Override
        public Access access(List<Type> args) {
            return Accesses.LOAD;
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
            return Effects.failsUnless(args.getFirst().is(Kinds.OBJECT)).writing(Kinds.heapOf(name));
        }

        @Override
        public Access access(List<Type> args) {
            return Accesses.store(1);
        }

        @Override
        public Op loadsBack() {
            return new Get(name);
        }

        @Override
        public boolean rewritesUnseen() {
            return true;
        }
    }

    /** The method of the receiver's class, or null. An object's class never changes, so this reads no memory. */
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
        public Type result(List<Type> args) {
            return Type.of(Kinds.FUNCTION | Kinds.NULL);
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE;
        }

        @Override
        public int cost(List<Type> args) {
            return args.getFirst().tag() instanceof ClassInfo ? Prices.FIELD : Prices.MEGAMORPHIC;
        }

        @Override
        public @Nullable Object fold(List<Type> args) {
            return args.getFirst().tag() instanceof ClassInfo info
                    ? Objects.<Object>requireNonNullElse(info.method(name), Nil.NULL)
                    : null;
        }
    }

    /** What a method call invokes: its first operand, the result of a lookup, or else the field of its second. */
    record Callee(String name) implements Field {
        @Override
        public String mnemonic() {
            return "callee";
        }

        @Override
        public boolean accepts(int operands) {
            return operands == 2;
        }

        @Override
        public Type result(List<Type> args) {
            return identity(args) == 0 ? args.getFirst() : Type.ANY;
        }

        @Override
        public Effects effects(List<Type> args) {
            return identity(args) == 0 ? Effects.PURE : Effects.FAILS.reading(Kinds.heapOf(name));
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.reading(Access.operand(1)).yielding(Access.operand(0) | Access.heldBy(1));
        }

        @Override
        public int identity(List<Type> args) {
            return args.getFirst().may(Kinds.NULL) ? -1 : 0;
        }
    }
}
