package dev.frugal.truffle;

import static org.assertj.core.api.Assertions.assertThat;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.source.Source;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.text.IrParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs hand-written graphs on a backend with one operation, which logs its operands and yields the first. */
class FunctionRootTest {
    /** A dialect without closures is free to use their bit. */
    private static final long NUMBER = Closure.KIND;

    private final List<String> log = new ArrayList<>();

    private final Set<List<Object>> argumentsSeen = new HashSet<>();

    private record Note(String attribute) implements Op {
        @Override
        public String mnemonic() {
            return "note";
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.OBSERVABLE;
        }
    }

    private final class Logging implements Backend, Dialect {
        @Override
        public String id() {
            return "notes";
        }

        @Override
        public Dialect dialect() {
            return this;
        }

        @Override
        public Object unassignedValue() {
            return "unset";
        }

        @Override
        public Type typeOf(Object value) {
            return Type.of(value instanceof Long ? NUMBER : 2);
        }

        @Override
        public long kindsToGuard(long seen) {
            return seen == NUMBER ? NUMBER : 0;
        }

        @Override
        public Object parseConstant(String word) {
            return word.matches("true|false") ? Boolean.valueOf(word) : null;
        }

        @Override
        public Op parseOp(String mnemonic, String attribute) {
            return new Note(attribute);
        }

        @Override
        public ValueNode node(Op op, ValueNode[] operands) {
            return new ValueNode() {
                @Override
                public Object execute(VirtualFrame frame) {
                    Object[] values = executeAll(frame, operands);
                    log.add(op.attribute() + Arrays.toString(values));
                    argumentsSeen.add(List.of(frame.getArguments()));
                    return values[0];
                }
            };
        }
    }

    private final Tiering tiering =
            new Tiering(new Logging(), new Settings("copyprop", true, 2, false, false, 0, false, false), log::add);

    private CallTarget function(String body) {
        Script script = Script.of(Source.newBuilder(
                        "notes", "fir 1 notes\nfunction f(a, b) {\nb0:\n" + body.replace(';', '\n') + "\n}", "f.fir")
                .build());
        return new FunctionRoot(
                        null,
                        tiering,
                        IrParser.parse(script.text(), List.of(new Logging()))
                                .functions()
                                .getFirst(),
                        script,
                        Site.NONE)
                .getCallTarget();
    }

    @Test
    void treesKeepTheOrderOfTheInstructions() {
        assertThat(function("x = note[one] a; y = note[two] b; z = note[three] y, x; return z")
                        .call(1L, 2L))
                .isEqualTo(2L);
        assertThat(log).containsExactly("one[1]", "two[2]", "three[2, 1]");
    }

    @Test
    void aTreeReadsAVariableBeforeALaterAssignment() {
        assertThat(function("x = copy a; a = note[one] b; note[two] a, a; y = note[three] x; return y")
                        .call(1L, 2L))
                .isEqualTo(1L);
    }

    @Test
    void missingArgumentsAndBareReturnsAreUnassigned() {
        assertThat(function("note[one] b; return").call(1L)).isEqualTo("unset");
        assertThat(log).containsExactly("one[unset]");
    }

    @Test
    void anOperationSeesTheFunctionsArgumentsInEveryBody() {
        CallTarget function = function("""
                p = copy true; q = copy true; r = copy true; s = copy true; x = copy a; jump b1
                b1:; x = note[one] x; c = copy p; p = copy q; q = copy r; r = copy s; s = copy false; branch c, b2, b3
                b2:; branch s, b1, b4
                b4:; note[two] x; x = note[three] b; jump b1
                b3:; note[four] x; return x""");
        assertThat(function.call(1L, "b")).isEqualTo("b");
        assertThat(tiering.statistics().tierUps()).isPositive();
        assertThat(argumentsSeen).containsExactly(List.of(1L, "b"));
    }

    @Test
    void aFailedGuardRunsNothingTwiceAndSlotsTakeAnyKind() {
        CallTarget function = function("x = note[one] a; note[two] x, x; return x");
        for (long call = 0; call < 5; call++) {
            function.call(call);
        }
        assertThat(tiering.statistics().tierUps()).isEqualTo(1);
        assertThat(tiering.statistics().deoptimizations()).isZero();
        log.clear();
        assertThat(Stream.of(0.5, true, "s").map(value -> function.call(value))).containsExactly(0.5, true, "s");
        assertThat(log).hasSize(6);
        assertThat(tiering.statistics().deoptimizations()).isEqualTo(1);
    }
}
