package dev.frugal.truffle.hosting.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.ir.Op;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.build.Calls;
import dev.frugal.truffle.hosting.dialect.AliasTest;
import dev.frugal.truffle.hosting.dialect.Exact;
import dev.frugal.truffle.hosting.dialect.FastPath;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import dev.frugal.truffle.hosting.profile.Applier;
import java.math.BigInteger;

/** The nodes of the operations that need no frame of the host's. */
final class FastPathNodes {
    private FastPathNodes() {}

    static ValueNode of(Op op, ValueNode[] operands, HostDialect values) {
        Adapter adapter = values.adapter;
        return switch (op) {
            case FastPath own -> new Attempted(operands, Applier.of(own.operator(), adapter));
            case Exact exact ->
                switch (exact) {
                    case SUM -> new Total(operands, Applier.of(Operator.SUM, adapter));
                    case DIFFERENCE -> new Total(operands, Applier.of(Operator.DIFFERENCE, adapter));
                    case PRODUCT -> new Attempted(operands, Applier.of(Operator.PRODUCT, adapter));
                    case QUOTIENT -> new Attempted(operands, Applier.of(Operator.QUOTIENT, adapter));
                    case REMAINDER -> new Attempted(operands, Applier.of(Operator.REMAINDER, adapter));
                    case POWER -> new Attempted(operands, Applier.of(Operator.POWER, adapter));
                    case CONCATENATION -> new Attempted(operands, Applier.of(Operator.APPEND, adapter));
                    case REST -> new Rest(operands, adapter);
                    case NEXT_POWER -> new NextPower(operands, adapter);
                };
            case AliasTest test -> new Aliased(operands, test, values);
            case Calls.Runs runs -> new Runs(operands, runs.code(), adapter);
            case Calls.Outcome _ -> operands[0];
            default -> throw new IllegalArgumentException("a host has no operation " + op.mnemonic());
        };
    }

    /** A node that evaluates its operands first. */
    abstract static class Strict extends ValueNode {
        @Children
        private final ValueNode[] operands;

        Strict(ValueNode[] operands) {
            this.operands = operands;
        }

        @Override
        public final Object execute(VirtualFrame frame) {
            return apply(frame, executeAll(frame, operands));
        }

        abstract Object apply(VirtualFrame frame, Object[] values);
    }

    private static final class Attempted extends Strict {
        @Child
        private Applier operator;

        Attempted(ValueNode[] operands, Applier operator) {
            super(operands);
            this.operator = operator;
        }

        @Override
        Object apply(VirtualFrame frame, Object[] values) {
            return operator.compact(operator.attempt(values));
        }
    }

    /** No guard follows it. If it does reach Java's own limit on integers, it ends as the host's node would. */
    private static final class Total extends Strict {
        @Child
        private Applier operator;

        Total(ValueNode[] operands, Applier operator) {
            super(operands);
            this.operator = operator;
        }

        @Override
        Object apply(VirtualFrame frame, Object[] values) {
            return operator.apply(values);
        }
    }

    private static final class Rest extends Strict {
        @Child
        private Applier product;

        @Child
        private Applier difference;

        Rest(ValueNode[] operands, Adapter adapter) {
            super(operands);
            product = Applier.of(Operator.PRODUCT, adapter);
            difference = Applier.of(Operator.DIFFERENCE, adapter);
        }

        @Override
        Object apply(VirtualFrame frame, Object[] values) {
            return difference.apply(values[1], product.apply(values[0], values[2]));
        }
    }

    private static final class NextPower extends Strict {
        /** A host may refuse a power by its exponent alone, so a large one is its own to work out. */
        private static final int MOST_EXPONENT_BITS = 20;

        private final Adapter adapter;

        @Child
        private Applier product;

        @Child
        private Applier power;

        NextPower(ValueNode[] operands, Adapter adapter) {
            super(operands);
            this.adapter = adapter;
            product = Applier.of(Operator.PRODUCT, adapter);
            power = Applier.of(Operator.POWER, adapter);
        }

        @Override
        Object apply(VirtualFrame frame, Object[] values) {
            return values[2] != Operator.BAILOUT && follows(values[1], values[3])
                    ? product.attempt(values[2], values[0])
                    : power.attempt(values[0], values[1]);
        }

        @TruffleBoundary
        private boolean follows(Object exponent, Object earlier) {
            BigInteger now = adapter.numberOf(exponent);
            return now.signum() > 0
                    && now.bitLength() <= MOST_EXPONENT_BITS
                    && now.subtract(BigInteger.ONE).equals(adapter.numberOf(earlier));
        }
    }

    private static final class Aliased extends Strict {
        private final AliasTest test;
        private final HostDialect kinds;

        Aliased(ValueNode[] operands, AliasTest test, HostDialect kinds) {
            super(operands);
            this.test = test;
            this.kinds = kinds;
        }

        @Override
        Object apply(VirtualFrame frame, Object[] values) {
            return values[0] == values[1]
                    || (test == AliasTest.REACHES
                            && (kinds.kindOf(values[0]) & kinds.references()) != 0
                            && kinds.adapter.mayHoldContainers(values[0]));
        }
    }

    private static final class Runs extends Strict {
        private final Object code;
        private final Adapter adapter;

        Runs(ValueNode[] operands, Object code, Adapter adapter) {
            super(operands);
            this.code = code;
            this.adapter = adapter;
        }

        @Override
        Object apply(VirtualFrame frame, Object[] values) {
            if (adapter.codeOf(values[0]) == code) {
                return values[0];
            }
            CompilerDirectives.transferToInterpreter();
            return Operator.BAILOUT;
        }
    }
}
