package dev.frugal.tests.tier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.lang.Frugal;
import dev.frugal.tests.support.Guest;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Statistics;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Source;
import org.junit.jupiter.api.Test;

class RedefinitionTest {
    private static final String LIBRARY = """
            function square(x) { return x * x; }
            function weigh(x) { return square(x) + 1; }
            function total(x, n) { s = 0; for (i = 0; i < n; i += 1) { s += weigh(x); } return s; }
            function idle() { }
            """;

    /** Each round runs 10,000 iterations, with a product in each unless they are optimized. */
    private static String rounds(int count, String definition) {
        return LIBRARY + "function main() { for (r = 0; r < " + count
                + "; r += 1) { for (c = 0; c < 10; c += 1) { println(total(c + r, 1000)); } defineFunction(\""
                + definition
                + "\"); } }";
    }

    @Test
    void codeThatDoesNotDependOnAFunctionOutlivesItsRedefinition() {
        Guest.Run run = Guest.run(rounds(30, "function idle() { }"));
        assertThat(run.statistics().deoptimizations()).isZero();
        assertThat(run.count("mul")).isLessThan(400);
    }

    @Test
    void codeThatDoesIsOptimizedAgainEachTime() {
        String program = rounds(30, "function square(x) { return x * x + \" + r + \"; }");
        Guest.Run run = Guest.checked(program, "default");
        assertThat(run.count("mul")).isLessThan(30 * 1000);
    }

    @Test
    void graalGoesOnCompilingAFunctionThatIsOutdatedAgainAndAgain() {
        String program = rounds(25, "function square(x) { return x * x; }")
                .replace("1000", "300")
                .replace("c < 10", "c < 30");
        List<String> events = Guest.traced(Guest.compiler(2000), engine -> {
            assertThat(Guest.run(engine, "a.fg", program, false).behaviour().error())
                    .isEmpty();
        });
        assertThat(events)
                .noneMatch(event -> event.contains("opt fail"))
                .filteredOn(event -> event.contains("opt done") && event.contains("total"))
                .hasSizeGreaterThanOrEqualTo(25);
    }

    @Test
    void aCalleeThatBecomesPureIsNoticed() {
        String program = LIBRARY + """
                function main() {
                  defineFunction("function square(x) { print(\\"\\"); return x * x; }"); total(3, 1000);
                  defineFunction("function square(x) { return x * x; }"); total(3, 10000);
                }""";
        assertThat(Guest.run(program).count("mul")).isBetween(1000L, 1200L);
    }

    @Test
    void aThousandScriptsAreAllOptimizedAndNoneIsKept() {
        List<Statistics> statistics = new ArrayList<>();
        List<WeakReference<Object>> scripts = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void attached(Statistics live) {
                statistics.add(live);
            }

            @Override
            public boolean wantsCounts() {
                return true;
            }

            @Override
            public void optimized(TierUp event) {
                scripts.add(new WeakReference<>(event.script()));
            }
        };
        try (Engine engine = Engine.newBuilder()
                        .allowExperimentalOptions(true)
                        .option("engine.Compilation", "false")
                        .build();
                Context context = Context.newBuilder(Frugal.ID).engine(engine).build()) {
            ScopedValue.where(Observer.CURRENT, observer).run(() -> context.eval(Frugal.ID, LIBRARY));
            for (int n = 0; n < 1000; n++) {
                String script = "function own(x) { return square(x) + " + n + "; }"
                        + "function main() { zero = total(0, 0); s = total(2, 500); for (i = 0; i < 500; i += 1) { s += own(zero); } return s; }";
                assertThat(context.eval(Source.newBuilder(Frugal.ID, script, "s.fg")
                                        .cached(false)
                                        .buildLiteral())
                                .asLong())
                        .isEqualTo(2500 + 500L * n);
            }
            assertThat(statistics.getFirst().tierUps()).isGreaterThan(1000);
            assertThat(statistics.getFirst().operations().get("mul")).isLessThan(100 * 1000);
            System.gc();
            assertThat(scripts).filteredOn(script -> script.get() != null).hasSizeLessThan(10);
        }
    }
}
