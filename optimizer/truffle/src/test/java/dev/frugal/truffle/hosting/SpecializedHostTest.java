package dev.frugal.truffle.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.dsl.Introspectable;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.hosting.Calculator.Argument;
import dev.frugal.truffle.hosting.Calculator.Root;
import dev.frugal.truffle.hosting.Calculator.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host whose square is {@code @Introspectable}. */
class SpecializedHostTest {
    @Introspectable
    @NodeChild(type = Term.class)
    abstract static class Square extends Term {
        @Specialization
        static long small(long x) {
            return x * x;
        }

        @Specialization
        static BigInteger big(BigInteger x) {
            return x.multiply(x);
        }
    }

    private static Term square() {
        return SpecializedHostTestFactory.SquareNodeGen.create(new Argument(0));
    }

    private static final class Host extends Calculator {
        private final boolean readsSpecializations;

        Host(boolean readsSpecializations) {
            this.readsSpecializations = readsSpecializations;
        }

        @Override
        public Shape shape(Node node) {
            Operator form = Operator.of("square", SpecializedHostTest::square, Kinds.INTEGER, Kinds.INTEGER)
                    .pure();
            return Shape.apply(List.of(form), SpecializedHostTest::square, Shape.argument(0));
        }

        @Override
        public long kindsSpecializedTo(List<String> specializations) {
            return !readsSpecializations ? 0 : specializations.contains("big") ? Kinds.INTEGER : Kinds.SMALL;
        }
    }

    /** The one big argument comes before any call is profiled, so only the node itself remembers it. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void costsComeFromSpecializationsWhereTheyCanBeRead(boolean readable) {
        try (Context context = Context.create()) {
            context.enter();
            check(readable);
            context.leave();
        }
    }

    private static void check(boolean readable) {
        List<Observer.TierUp> tierUps = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void optimized(TierUp event) {
                tierUps.add(event);
            }
        };
        Root root = new Root("square", square());
        CallTarget target = root.getCallTarget();
        Hosting hosting = new Hosting(
                "squares", new Host(readable), new Settings("fold", true, 4, false, false, 0, false, false), _ -> {});
        ScopedValue.where(Observer.CURRENT, observer).run(() -> hosting.attach(root.body));
        assertThat(target.call(BigInteger.TEN)).isEqualTo(BigInteger.valueOf(100));
        for (long x = 1; x < 20; x++) {
            assertThat(target.call(x)).isEqualTo(x * x);
        }
        hosting.close();
        assertThat(tierUps.getFirst().optimization().input().block(0).instrs())
                .filteredOn(instr -> instr.op().mnemonic().equals("square"))
                .singleElement()
                .matches(instr -> ((instr.seen() & Kinds.BIG) != 0) == readable);
    }
}
