package dev.frugal.lab;

import dev.frugal.ir.Dialect;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Op;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Role;
import dev.frugal.ir.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A dialect of wrapping integers for the tests, with the costs of Hailperin's figure 6. */
public enum Toy implements Dialect {
    DIALECT;

    public static final long INT = 1;
    public static final long BOOL = 2;
    public static final long LIST = 4;

    /** {@code f} is a total operator that obeys no law. */
    public enum Operator implements Op {
        ADD(3),
        SUB(3),
        MUL(4),
        F(4),
        DIV(5);

        private static final Ring RING = new Ring(ADD, SUB, MUL, true);

        public final int price;

        Operator(int price) {
            this.price = price;
        }

        public long apply(long a, long b) {
            return switch (this) {
                case ADD -> a + b;
                case SUB -> a - b;
                case MUL -> a * b;
                case F -> 31 * a ^ b;
                case DIV -> a / b;
            };
        }

        @Override
        public String mnemonic() {
            return name().toLowerCase(Locale.ROOT);
        }

        @Override
        public boolean accepts(int operands) {
            return operands == 2;
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(INT);
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.failsUnless(this != DIV);
        }

        @Override
        public int cost(List<Type> args) {
            return price;
        }

        @Override
        public boolean commutes(List<Type> args) {
            return this == ADD || this == MUL;
        }

        @Override
        public Role role(List<Type> args) {
            return this == ADD ? Role.SUM : this == SUB ? Role.DIFFERENCE : null;
        }

        @Override
        public Ring ring(List<Type> args) {
            return this == F || this == DIV ? null : RING;
        }

        @Override
        public Object fold(List<Type> args) {
            return this != F
                            && args.get(0).constant() instanceof Long a
                            && args.get(1).constant() instanceof Long b
                            && (this != DIV || b != 0)
                    ? apply(a, b)
                    : null;
        }
    }

    public enum Action implements Op {
        INPUT,
        PRINT,
        LOAD,
        STORE;

        @Override
        public String mnemonic() {
            return name().toLowerCase(Locale.ROOT);
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(INT);
        }

        @Override
        public Effects effects(List<Type> args) {
            return this == LOAD
                    ? Effects.PURE.reading(1)
                    : this == STORE ? Effects.PURE.writing(1) : Effects.OBSERVABLE;
        }

        @Override
        public Op loadsBack() {
            return this == STORE ? LOAD : null;
        }
    }

    /** A condition that is a term, for loops that have to be without effects. */
    public record Less() implements Op {
        @Override
        public String mnemonic() {
            return "lt";
        }

        @Override
        public Role role(List<Type> args) {
            return Role.LESS;
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(BOOL);
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE;
        }
    }

    public record Equal() implements Op {
        @Override
        public String mnemonic() {
            return "eq";
        }

        @Override
        public Role role(List<Type> args) {
            return Role.EQUAL;
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(BOOL);
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE;
        }
    }

    /** The papers' nondeterministic branch condition: never the same value twice, and no barrier. */
    public record Choose(String attribute) implements Op {
        @Override
        public String mnemonic() {
            return "choose";
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(BOOL);
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.ALLOCATES;
        }
    }

    @Override
    public long collected() {
        return 0;
    }

    @Override
    public String id() {
        return "toy";
    }

    @Override
    public Type typeOf(Object constant) {
        return Type.constant(constant instanceof Long ? INT : BOOL, constant);
    }

    @Override
    public Object placeholder(Type type) {
        return type.may(INT) ? (Object) 1L : (Object) false;
    }

    @Override
    public Object parseConstant(String word) {
        return word.matches("-?\\d+") ? Long.valueOf(word) : word.matches("true|false") ? Boolean.valueOf(word) : null;
    }

    @Override
    public Op parseOp(String mnemonic, String attribute) {
        if (mnemonic.equals("listed")) {
            return new Guard(Type.of(LIST), Guard.AT_ENTRY);
        }
        return mnemonic.equals("choose")
                ? new Choose(attribute)
                : Stream.<Op[]>of(
                                Operator.values(), Action.values(), Lists.values(), new Op[] {new Less(), new Equal()})
                        .flatMap(Arrays::stream)
                        .filter(op -> op.mnemonic().equals(mnemonic))
                        .findFirst()
                        .orElse(null);
    }
}
