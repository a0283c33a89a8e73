package dev.frugal.tests.tier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.lang.Frugal;
import dev.frugal.tests.support.Collector;
import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Hosted;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Statistics;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.junit.jupiter.api.Test;

/** Counts how often a kept result is made, while each line of output squeezes the heap. */
class KeptResultsTest {
    private static final int SMALL = 1000;
    private static final int LARGE = 1_000_000;

    /** Only the shift counts. It is in a recursion, so that it is not inlined. */
    private static final String PROGRAM = """
            function wide(bits, depth) { if (depth > 0) { return wide(bits, depth - 1); } return 1 << bits; }
            function work(bits) {
              s = 0;
              for (i = 0; i < 4; i++) { s += (wide(bits, 1) + 5) %% (i + 7); %s }
              return s;
            }
            function main() { return work(%d); }
            """;

    private static long shifts(int bits, boolean squeezes) {
        String text = PROGRAM.formatted(squeezes ? "println(i);" : "", bits);
        List<Statistics> statistics = new ArrayList<>();
        Observer counter = new Observer() {
            @Override
            public void attached(Statistics live) {
                statistics.add(live);
            }

            @Override
            public boolean wantsCounts() {
                return true;
            }
        };
        String result = ScopedValue.where(Observer.CURRENT, counter).call(() -> run(text));
        assertThat(result).isEqualTo(Guest.run(text, "Passes=none").behaviour().result());
        return statistics.getFirst().operations().get("shl");
    }

    private static String run(String text) {
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                Collector.squeeze();
            }
        };
        try (Engine engine = Hosted.interpreter().build();
                Context context = Context.newBuilder()
                        .engine(engine)
                        .out(out)
                        .option(Frugal.ID + ".Tier", "static")
                        .build()) {
            return context.eval(Frugal.ID, text).toString();
        }
    }

    @Test
    void oneWithinTheBudgetStays() {
        assertThat(shifts(SMALL, true)).isEqualTo(1);
    }

    @Test
    void aLargerOneStaysWhileThereIsRoom() {
        assertThat(shifts(LARGE, false)).isEqualTo(1);
    }

    @Test
    void aLargerOneIsDroppedAndMadeAgain() {
        assertThat(shifts(LARGE, true)).isEqualTo(4);
    }
}
