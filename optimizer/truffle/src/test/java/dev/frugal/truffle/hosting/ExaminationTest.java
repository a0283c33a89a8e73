package dev.frugal.truffle.hosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.hosting.Calculator.Add;
import dev.frugal.truffle.hosting.Calculator.Argument;
import dev.frugal.truffle.hosting.Calculator.Assign;
import dev.frugal.truffle.hosting.Calculator.Block;
import dev.frugal.truffle.hosting.Calculator.Call;
import dev.frugal.truffle.hosting.Calculator.Constant;
import dev.frugal.truffle.hosting.Calculator.Root;
import dev.frugal.truffle.hosting.Calculator.Strict;
import dev.frugal.truffle.hosting.Calculator.Term;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an implementer is told of a host that breaks a rule, or that is described in part. */
class ExaminationTest {
    private static final Settings CHECK = new Settings("default", true, 10, false, false, 0, true, false);
    private static final Settings COVERAGE = new Settings("default", true, 10, false, false, 0, false, true);

    /** Once it has had a double, it yields doubles for good. */
    private static final class Twice extends Strict {
        private boolean hasHadDouble;

        Twice(Term number) {
            super(number);
        }

        @Override
        Object apply(Object... values) {
            hasHadDouble |= values[0] instanceof Double;
            return hasHadDouble ? (Object) (2 * ((Number) values[0]).doubleValue()) : (Object) (2 * (Long) values[0]);
        }

        @Override
        Shape shape() {
            Supplier<Node> node = () -> new Twice(new Argument(0));
            return Shape.apply(
                    Operator.of("twice", node, Kinds.SMALL | Kinds.FLOAT, Kinds.SMALL)
                            .pure(),
                    parts());
        }
    }

    /** The double comes before the profile, or once the function has been replaced. */
    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void aResultThatDependsOnANodesHistoryIsADifference(int odd) {
        assertThatThrownBy(() -> new Calculator().run(new Twice(new Argument(0)), CHECK, function -> {
                    for (int n = 0; n < 40; n++) {
                        function.call(n == odd ? (Object) 0.5 : (Object) 7L);
                    }
                }))
                .hasMessage("f: check: twice yields "
                        + (odd == 0 ? "14, but 14.0 on the host's own node" : "14.0, but 14 on a new node"));
    }

    @Test
    void theCoverageHasTheOpaqueNodesAndTheRootsThatWereNeverAttached() {
        Term body = new Block(new Assign(0, new Constant(2L)), new Add(new Argument(0), new Call(new Argument(1))));
        List<String> report = new Calculator().run(body, COVERAGE, function -> {
            Root helper = new Root("helper", new Constant(1L));
            LongStream.range(0, 50)
                    .forEach(n -> assertThat(function.call(n, helper)).isEqualTo(3L));
        });
        assertThat(report)
                .anyMatch(line -> line.matches(" +[0-9.]+ ms  Assign \\(no shape\\), \\d\\d runs, first at f"))
                .anyMatch(line -> line.contains("Call (call)"))
                .anyMatch(line -> line.contains("Add (follows an effect)"))
                .endsWith("coverage: code that is left alone", "  helper is never attached: it has no source section");
    }

    @Test
    void itSaysWhyAFunctionIsNotReplaced() {
        Calculator adapter = new Calculator() {
            @Override
            public String obstacle(RootNode root) {
                return "others reach into its frame";
            }
        };
        assertThat(adapter.run(
                        new Argument(0),
                        COVERAGE,
                        function -> LongStream.range(0, 50).forEach(function::call)))
                .endsWith("  f is not replaced: others reach into its frame");
    }

    private static final class Visible extends Term implements InstrumentableNode {
        @Override
        Object execute(VirtualFrame frame) {
            throw new AssertionError("it never gets into the tree");
        }

        @Override
        public boolean isInstrumentable() {
            return true;
        }

        @Override
        public WrapperNode createWrapper(ProbeNode probe) {
            throw new AssertionError("no tool is attached");
        }
    }

    @Test
    void anEntryNodeThatAToolCouldWrapIsRefused() {
        Calculator adapter = new Calculator() {
            @Override
            public Node seat(Seat seat) {
                return new Visible();
            }
        };
        assertThatThrownBy(() -> adapter.run(new Argument(0), CHECK, _ -> {}))
                .hasMessageEndingWith("Visible.isInstrumentable must return false");
    }
}
