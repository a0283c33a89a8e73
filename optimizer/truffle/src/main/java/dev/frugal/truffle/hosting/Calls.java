package dev.frugal.truffle.hosting;

import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;

/**
 * The operations by which optimized code calls a function that changes nothing outside itself. It runs a <em>copy</em> of the
 * function, with guards of its own. If one fails, the copy declines, and the host makes the call as if for the first time.
 */
final class Calls {
    private Calls() {}

    /** Yields the operand if a call of it would run the code. What reads from the callee takes that, and so stays below. */
    record Runs(Object code, String attribute) implements Op {
        @Override
        public String mnemonic() {
            return "runs";
        }

        @Override
        public Type result(List<Type> args) {
            return args.getFirst().withoutConstant().join(Type.of(Kinds.DECLINED));
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE.reading(Effects.CODE);
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.yielding(Access.operand(0));
        }
    }

    /** A call of the copy with this name. Since it may fail, it stays behind the guard on what the callee runs. */
    record OfCopy(String attribute) implements Op {
        private static final int COST = 10;

        @Override
        public String mnemonic() {
            return "call";
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(Kinds.ANY | Kinds.DECLINED);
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

    /** The same for a copy that reads no memory, so that its result outlives whatever the host's nodes do. */
    record OfClosedCopy(String attribute, Type yields, Effects claimed, int price) implements Op {
        @Override
        public String mnemonic() {
            return "call";
        }

        @Override
        public Type result(List<Type> args) {
            return yields;
        }

        @Override
        public Effects effects(List<Type> args) {
            return claimed;
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.yielding(Access.OPERANDS);
        }

        @Override
        public int cost(List<Type> args) {
            return price;
        }
    }

    /** Ends a copy where its function has never been. */
    enum Decline implements Op {
        DECLINE;

        @Override
        public String mnemonic() {
            return "decline";
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(Kinds.DECLINED);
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

    /** Yields its operand. It tells a copy's summary that the copy may decline. */
    enum Outcome implements Op {
        OUTCOME;

        @Override
        public String mnemonic() {
            return "outcome";
        }

        @Override
        public Type result(List<Type> args) {
            return args.getFirst().join(Type.of(Kinds.DECLINED));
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
