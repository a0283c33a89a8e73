package dev.frugal.tests.tier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frugal.lang.Frugal;
import dev.frugal.tests.support.Guest;
import java.io.OutputStream;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under {@code default}, a search that repeats gets an index, and a pure function whose calls repeat gets a table. */
class TablesTest {
    private static final String FUNCTIONS = """
            function position(xs, x) { for (i = 0; i < length(xs); i++) { if (xs[i] == x) { return i; } } return -1; }
            function byId(rows, id) { for (i = 0; i < length(rows); i++) { if (rows[i].id == id) { return rows[i]; } } }
            function total(xs) { s = 0; for (i = 0; i < length(xs); i++) { s += xs[i]; } return s; }
            function squares(xs) { r = []; for (i = 0; i < length(xs); i++) { push(r, xs[i] * xs[i]); } return r; }
            function mix(k) { s = 1; for (i = 0; i < 300; i++) { s = (s * 31 + k) % 1009 + 99 / k; } return s; }
            function fib(n) { if (n < 2) { return n; } return fib(n - 1) + fib(n - 2); }
            function numbers(n) { xs = []; for (k = 0; k < n; k++) { push(xs, 3 * k); } return xs; }
            function records(n) { xs = []; for (k = 0; k < n; k++) { r = new(); r.id = k; r.uses = 0; push(xs, r); } return xs; }
            """;

    private static Guest.Run main(String body) {
        return Guest.checked(FUNCTIONS + "function main() { t = 0; " + body + " return t; }", "default");
    }

    /** Without a table, each of these makes more than 100,000 additions. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "xs = numbers(600); for (k = 0; k < 600; k++) { t += position(xs, 2 * k); }",
                "xs = numbers(600); for (k = 0; k < 600; k++) { t += position(xs, 2.0 * k); }",
                "xs = []; for (k = 0; k < 700; k++) { s = \"k\" + k % 600; if (position(xs, s) < 0) { push(xs, s); t++; } }",
                "rows = records(600); for (k = 0; k < 600; k++) { r = byId(rows, k * 7 % 600); r.uses += k; t += r.uses; }",
                "xs = numbers(300); for (k = 0; k < 2000; k++) { for (j = 0; j < 300; j++) { if (xs[j] == k) { t += j; } } }",
                "xs = numbers(600); fs = [abs, str]; for (k = 0; k < 300; k++) { t += total(xs); fs[k % 2](k); }",
                "xs = numbers(600); for (k = 0; k < 300; k++) { r = squares(xs); r[k] += 1; t += r[k] + r[0]; }",
                "for (k = 0; k < 600; k++) { t += mix(k % 12 + 1); }",
                "t = fib(25);"
            })
    void whatRepeatsIsLookedUp(String body) {
        Guest.Run run = main(body);
        assertThat(run.behaviour().error()).isEmpty();
        assertThat(run.count("add")).isLessThan(40_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "xs = numbers(8); for (k = 0; k < 600; k++) { t += position(xs, k); }",
                "t = position(numbers(5000), -1);",
                "for (k = 1; k < 100; k++) { t += mix(k); }"
            })
    void nothingIsKeptOfWhatIsShortOrDoesNotRepeat(String body) {
        assertThat(main(body).statistics().operations()).doesNotContainKeys("seek", "recall");
    }

    @Test
    void anIndexFindsAnIntegerByTheEqualDouble() {
        Guest.Run run = main("""
                xs = []; for (k = 0; k < 80; k++) { push(xs, -1 << k); } for (k = 0; k < 200; k++) { push(xs, k); }
                for (k = 0; k < 800; k++) { t += position(xs, -pow(2.0, k % 80)) + position(xs, -0.0) + position(xs, 0.0 / 0.0); }""");
        assertThat(run.count("keys")).isPositive();
        assertThat(run.behaviour().result()).isEqualTo("" + (10 * 79 * 40 + 800 * 79));
    }

    @Test
    void anIndexThatIsAlwaysOutdatedTakesItselfOut() {
        Guest.Run run =
                main("xs = numbers(200); for (k = 0; k < 9000; k++) { xs[k % 200] = -k; t += position(xs, k); }");
        assertThat(run.count("lookup")).isPositive().isLessThan(9000 / 4);
    }

    @Test
    void aShortScanOfNumbersGetsNoKeysAndGoesBackToTheBaseline() {
        Guest.Run run = main("xs = numbers(30); for (k = 0; k < 50000; k++) { t += position(xs, k % 100); }");
        assertThat(run.statistics().operations()).doesNotContainKey("keys");
        assertThat(run.count("seek")).isLessThan(40_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "if (r < 0) { for (k = 0; k < 99; k++) { t += position(few, k); } }"})
    void anIndexThatHasTakenItselfOutDoesNotComeBack(String neverRun) {
        Guest.Run run = Guest.checked(FUNCTIONS + """
                function scan(few, r) {
                  t = 0; %s
                  for (k = r; k < r + 20; k++) { for (j = 0; j < 15; j++) { if (few[j] == k) { t += j; } } }
                  return t;
                }
                function main() { xs = numbers(15); t = 0; for (r = 0; r < 10000; r++) { t += scan(xs, r); } return t; }
                """.formatted(neverRun), "default");
        assertThat(run.count("seek")).isBetween(1L, 80_000L);
    }

    @Test
    void aLongSearchAfterAShortOneStillGetsItsIndex() {
        Guest.Run run = main("""
                few = numbers(15); many = numbers(2000);
                for (k = 0; k < 40000; k++) { for (j = 0; j < 15; j++) { if (few[j] == k) { t += j; } } }
                for (k = 0; k < 2000; k++) { for (j = 0; j < 2000; j++) { if (many[j] == k) { t += j; } } }""");
        assertThat(run.count("eq")).isLessThan(1_000_000);
    }

    @Test
    void aRunningMaximumIsNoSearch() {
        Guest.Run run = main("""
                xs = numbers(300);
                for (k = 0; k < 300; k++) { top = 0; for (j = 0; j < 300; j++) { if (xs[j] > top) { top = xs[j]; } } t += top; }""");
        assertThat(run.statistics().operations()).doesNotContainKey("seek");
        assertThat(run.count("gt")).isLessThan(30_000);
    }

    /** Without a table, fib(15) makes 986 additions. */
    @Test
    void soDoesATable() {
        String warm = "for (k = 0; k < 20; k++) { t += fib(3); }";
        String misses = "for (k = 0; k < 9000; k++) { t += fib(-k); }";
        assertThat(main(warm + "t += fib(15);").count("add")).isLessThan(200);
        assertThat(main(warm + misses + "t += fib(15);").count("add")).isGreaterThan(2 * 9000 + 900);
    }

    @Test
    void anErrorHasItsFramesAndIsNeverKept() {
        Guest.Run run = main("for (k = 0; k < 90; k++) { t += mix(k % 2 + 1); } try { mix(0); } catch (e) { } mix(0);");
        assertThat(run.count("recall")).isPositive();
        assertThat(run.behaviour().error()).matches("division by zero at mix:.* at main:.*");
    }

    @Test
    void eachUseOfAFreshResultHasItsOwnIdentity() {
        Guest.Run run =
                main("xs = numbers(600); for (k = 0; k < 40; k++) { if (squares(xs) == squares(xs)) { t++; } }");
        assertThat(run.count("recall")).isPositive();
        assertThat(run.behaviour().result()).isEqualTo("0");
    }

    @Test
    void aFreshResultThatIsOverTheBudgetIsNotCopied() {
        Guest.Run run = main("xs = numbers(8200); for (k = 0; k < 12; k++) { t += squares(xs)[k]; }");
        assertThat(run.count("recall")).isPositive();
        assertThat(run.count("mul")).isEqualTo(13 * 8200);
    }

    @Test
    void writesFromJavaAreSeen() {
        try (Context context = Context.newBuilder()
                .option("frugal.Stats", "true")
                .err(OutputStream.nullOutputStream())
                .build()) {
            context.eval(Source.newBuilder(Frugal.ID, FUNCTIONS, "a.fg").buildLiteral());
            Value all = context.getBindings(Frugal.ID);
            Value xs = all.getMember("numbers").execute(600);
            Value rows = all.getMember("records").execute(600);
            for (int k = 0; k < 100; k++) {
                all.getMember("total").execute(xs);
                all.getMember("position").execute(xs, 900 + k);
                all.getMember("byId").execute(rows, 300 + k);
            }
            xs.setArrayElement(1, 1);
            assertThat(all.getMember("total").execute(xs).asInt()).isEqualTo(3 * 599 * 300 - 2);
            assertThat(all.getMember("position").execute(xs, 1).asInt()).isEqualTo(1);
            xs.setArrayElement(600, 2);
            assertThat(all.getMember("total").execute(xs).asInt()).isEqualTo(3 * 599 * 300);
            rows.getArrayElement(5).putMember("id", 700);
            assertThat(all.getMember("byId").execute(rows, 700)).isEqualTo(rows.getArrayElement(5));
            rows.getArrayElement(4).removeMember("id");
            assertThatThrownBy(() -> all.getMember("byId").execute(rows, 700))
                    .hasMessageContaining("undefined property id");
        }
    }

    @Test
    void neitherATableNorAnIndexOutlivesARedefinition() {
        Guest.Run run = main("""
                xs = numbers(600);
                for (k = 0; k < 400; k++) {
                  t += total(xs) + position(xs, 1500 + k);
                  if (k == 200) { defineFunction("function length(xs) { return 5; }"); }
                }""");
        assertThat(run.statistics().operations()).containsKeys("recall", "keys");
    }

    @Test
    void aContextWithForeignValuesKeepsNothing() {
        Guest.Run run = Guest.run(FUNCTIONS + "function main() { return fib(15); }", Guest.FOREIGN + true);
        assertThat(run.behaviour().result()).isEqualTo("610");
        assertThat(run.count("recall")).isZero();
    }

    @Test
    void theirNodesCompile() {
        String text = FUNCTIONS + """
                function main() {
                  xs = numbers(600); rows = records(600); t = 0;
                  for (k = 0; k < 600; k++) { t += position(xs, k) + total(xs); byId(rows, k).uses = k; if (k % 200 == 0) { xs[k] = 1; } }
                  return t;
                }""";
        Guest.Behaviour expected = Guest.run(text, "Passes=none").behaviour();
        List<String> log = Guest.traced(
                Guest.compiler(100),
                compiler -> assertThat(Guest.run(compiler, "a.fg", text, false, "Passes=" + Guest.DEFAULT_EVERYWHERE)
                                .behaviour())
                        .isEqualTo(expected));
        assertThat(log)
                .anyMatch(line -> line.matches(".*opt done.* byId .*"))
                .anyMatch(line -> line.matches(".*opt done.* total .*"));
    }
}
