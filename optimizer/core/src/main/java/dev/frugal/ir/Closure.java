package dev.frugal.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Functions as values. A closure is a function's name with what it has captured, and the function takes the closure as its
 * first argument. {@code Captures} writes that form, and the dialect's own operation makes the calls.
 */
public final class Closure {
    /** The kind of a closure. A dialect that has them must leave this bit free, and list it among its references. */
    public static final long KIND = 1L << 61;

    /** What is known of closures within closures ends here, so that a type cannot grow without end. */
    private static final int DEEPEST_TYPE = 3;

    /** Graal makes none that does not escape, so it is worth moving but not worth a test. */
    private static final int COST = 10;

    private Closure() {}

    /** For {@link Op#call}: the call of the first operand on the others, if that is a closure of a known function. */
    public static Op.@Nullable Call call(List<Type> operands) {
        return operands.getFirst().tag() instanceof Code code
                        && operands.getFirst().is(KIND)
                ? new Op.Call(code.function, operands, Effects.PURE)
                : null;
    }

    /** The type of a closure. Of the constants that it holds, only those that name a function are kept. */
    public static Type typeOf(String function, List<Type> captured, Dialect dialect) {
        List<Type> kept = new ArrayList<>();
        for (Type type : captured) {
            kept.add(dialect.namesFunction(type) ? type : cut(type.withoutConstant(), DEEPEST_TYPE - 1));
        }
        return Type.of(KIND).withTag(new Code(function, kept));
    }

    private static Type cut(Type type, int depth) {
        if (!(type.tag() instanceof Code code)) {
            return type;
        }
        List<Type> captured = new ArrayList<>();
        for (int c = 0; depth > 0 && c < code.captured.size(); c++) {
            captured.add(cut(code.captured.get(c), depth - 1));
        }
        return type.withTag(depth == 0 ? null : new Code(code.function, captured));
    }

    /** The tag of a closure's type. Two of one function join part by part. */
    public record Code(String function, List<Type> captured) {
        public Code {
            captured = List.copyOf(captured);
        }

        boolean includes(Code other) {
            boolean all = isAlike(other);
            for (int c = 0; all && c < captured.size(); c++) {
                all = captured.get(c).includes(other.captured.get(c));
            }
            return all;
        }

        @Nullable
        Code join(Code other) {
            if (!isAlike(other)) {
                return null;
            }
            List<Type> joined = new ArrayList<>();
            for (int c = 0; c < captured.size(); c++) {
                joined.add(captured.get(c).join(other.captured.get(c)));
            }
            return new Code(function, joined);
        }

        private boolean isAlike(Code other) {
            return function.equals(other.function) && captured.size() == other.captured.size();
        }

        @Override
        public String toString() {
            return function;
        }
    }

    /**
     * Makes a closure that holds its operands.
     *
     * @param shared whether nothing can tell it from another of the same operands, which makes it a term
     */
    public record Make(String function, boolean shared) implements Op {
        @Override
        public String mnemonic() {
            return shared ? "closure.shared" : "closure";
        }

        @Override
        public String attribute() {
            return function;
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(KIND);
        }

        @Override
        public Effects effects(List<Type> args) {
            return shared ? Effects.PURE : Effects.ALLOCATES;
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.yielding(Access.NEW).holding(Access.OPERANDS, 0);
        }

        @Override
        public int cost(List<Type> args) {
            return COST;
        }
    }

    /** One of the things that a closure holds. They never change, so this reads no memory. */
    public record Part(int index) implements Op {
        @Override
        public String mnemonic() {
            return "captured";
        }

        @Override
        public String attribute() {
            return String.valueOf(index);
        }

        @Override
        public boolean accepts(int operands) {
            return operands == 1;
        }

        @Override
        public Type result(List<Type> args) {
            return args.getFirst().tag() instanceof Code code && index < code.captured.size()
                    ? code.captured.get(index)
                    : Type.ANY;
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE;
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.yielding(Access.heldBy(0));
        }
    }
}
