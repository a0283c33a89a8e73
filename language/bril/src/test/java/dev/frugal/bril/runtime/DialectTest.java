package dev.frugal.bril.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.bril.Bril;
import dev.frugal.bril.dialect.Basic;
import dev.frugal.bril.dialect.Scalar;
import dev.frugal.bril.dialect.Typed;
import dev.frugal.bril.syntax.BrilType;
import dev.frugal.bril.syntax.Char;
import dev.frugal.check.DialectChecker;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.truffle.NodeMachine;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;

/** Runs the dialect checker on Bril's real nodes. */
class DialectTest {
    private static final List<Object> SAMPLES = List.of(
            0L,
            1L,
            -1L,
            65L,
            0xD800L,
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            0.0,
            -0.0,
            1.0,
            0.1,
            1e300,
            true,
            false,
            new Char('a'),
            new Char(0x1F436));

    private static List<String> check(List<? extends Op> ops, UnaryOperator<Op> real) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try (Context context = Context.newBuilder().out(output).build()) {
            context.initialize(Bril.ID);
            context.enter();
            NodeMachine nodes = new NodeMachine(new BrilBackend(false), output, Object::toString);
            List<String> faults = DialectChecker.check(ops, SAMPLES, new DialectChecker.Machine() {
                @Override
                public DialectChecker.Outcome run(Op op, List<Object> args) {
                    return nodes.run(real.apply(op), args);
                }

                @Override
                public Type typeOf(Object value) {
                    return nodes.typeOf(value);
                }
            });
            context.leave();
            return faults;
        }
    }

    @Test
    void everyClaimHolds() {
        assertThat(check(
                        Stream.<Op[]>of(Scalar.values(), Basic.values(), new Op[] {new Typed.Check(BrilType.INT)})
                                .flatMap(Arrays::stream)
                                .toList(),
                        op -> op))
                .isEmpty();
    }

    @Test
    void falseClaimsAreFound() {
        Op boastful = new Op() {
            @Override
            public String mnemonic() {
                return "div";
            }

            @Override
            public boolean accepts(int operands) {
                return operands == 2;
            }

            @Override
            public Effects effects(List<Type> args) {
                return Effects.PURE;
            }

            @Override
            public boolean commutes(List<Type> args) {
                return true;
            }

            @Override
            public Object fold(List<Type> args) {
                return args.getFirst().constant();
            }
        };
        assertThat(String.join("\n", check(List.of(boastful), _ -> Scalar.DIV)))
                .contains(
                        "div is called total, but fails on [0, 0]",
                        "div does not commute",
                        "div folds to a wrong constant");
    }
}
