package dev.frugal.truffle.hosting.build;

import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.dialect.FastPath;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import java.util.List;

/**
 * The operations by which optimized code calls a function that changes nothing outside itself. It runs a <em>copy</em> of the
 * function, with guards of its own. If one fails, the copy bails out, and the host makes the call as if for the first time.
 */
public final class Calls {
    private Calls() {}

    /** Yields the operand if a call of it would run the code. What reads from the callee takes that, and so stays below. */
    public record Runs(Object code, String attribute) implements Op {
        @Override
        public String mnemonic() {
            return "runs";
        }

        @Override
        public Type result(List<Type> args) {
            return args.getFirst().withoutConstant().join(Type.of(HostDialect.BAILOUT));
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE.reading(Effects.CODE);
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.yielding(Access.operand(0));
        }

        @Override
        public int identity(List<Type> args) {
            return args.getFirst().tag() instanceof FastPath.Code known && known.code() == code ? 0 : -1;
        }
    }

    /** A call of the copy with this name. Since it may fail, it stays behind the guard on what the callee runs. */
    public record OfCopy(String attribute, int borrowedLevels) implements Op {
        private static final int COST = 10;

        public OfCopy(String attribute) {
            this(attribute, 0);
        }

        @Override
        public Op borrowing(int levels) {
            return new OfCopy(attribute, levels);
        }

        @Override
        public String mnemonic() {
            return "call";
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(Kinds.ANY | HostDialect.BAILOUT);
        }

        @Override
        public int cost(List<Type> args) {
            return COST;
        }

        @Override
        public Call call(List<Type> args) {
            return new Call(attribute, args, Effects.FAILS);
        }
    }

    /** Yields a {@link Shape.Pairwise} that calls the copy with this name on the operands, and then on the two that it is given. */
    public record Bind(String attribute) implements Op {
        @Override
        public String mnemonic() {
            return "bind";
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(Kinds.OTHER);
        }

        /** It answers for what the copy reads. */
        @Override
        public Effects effects(List<Type> args) {
            return Effects.ALLOCATES.and(Effects.LOOPS).reading(-1);
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE
                    .reading(Access.REACHABLE | Access.OUTSIDE)
                    .yielding(Access.NEW)
                    .holding(Access.OPERANDS, 0);
        }
    }

    /** Ends a copy where its function has never been. */
    public enum Bailout implements Op {
        BAILOUT;

        @Override
        public String mnemonic() {
            return "bailout";
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(HostDialect.BAILOUT);
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.FAILS;
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE;
        }
    }

    /** Yields its operand. It tells a copy's summary that the copy may bail out. */
    public enum Outcome implements Op {
        OUTCOME;

        @Override
        public String mnemonic() {
            return "outcome";
        }

        @Override
        public Type result(List<Type> args) {
            return args.getFirst().join(Type.of(HostDialect.BAILOUT));
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE;
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.yielding(Access.operand(0));
        }

        @Override
        public int cost(List<Type> args) {
            return 0;
        }
    }
}
