package dev.frugal.tests.tier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.pass.Remark;
import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Under {@code default}, the passes run only where something costly repeats, and their result is kept only if it gains. */
class ProfitabilityTest {
    private static final String FUNCTIONS = """
            function cube(x) { return x * x * x; }
            function next(o) { o.seed = (o.seed * 75 + 74) % 65537; return o.seed; }
            function peek(o) { return o.seed / 3; }
            function sink(n, a) { if (n == 0) { return a * a; } return sink(n - 1, a) + 1; }
            function skip(n, y) { if (n > 3) { return 0; } return skip(n + 1, y); }
            """;

    /** In the body, a and b are big, k is small, t is a string, v an array of big numbers and o an object. */
    private static Guest.Run loop(String body) {
        Guest.Run run = Guest.run(
                FUNCTIONS + "function f(a, b, k, t, v, o) { s = 0; x = 27; for (i = 1; i < 600; i += 1) { " + body
                        + " } return [s, x]; } function main() { o = new(); o.seed = 1; return f(1 << 80, 3 << 70, 7, \"t\", array(700, 1 << 90), o); }");
        assertThat(run.behaviour().error()).isEmpty();
        return run;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "s += k * k + k / 3 + length(v);",
                "s += i / 3 + i / 3;",
                "x = (x * 31 + i) % 1009;",
                "if (x % 2 == 0) { x = x / 2; } else { x = 3 * x + 1; }",
                "if (i % 2 == 0) { s += (a + i) / b; } else { s -= (a + i) / b; }",
                "s += next(o) % 6;",
                "next(o); s += peek(o);",
                "o.seed = (o.seed * a) % b;",
                "s += v[i] * v[i] % (a + i);",
                "x = t + i;",
                "s += cube(i);",
                "s += k * i;",
                "v[i + 1] = v[i] + 1;",
                "s += sink(i % 2, a) + sink(i % 2, b);",
                "s += skip(i % 9 + 3, (a | i) * b);",
                "v[0] = i; for (j = 0; j < 3; j += 1) { s = v[j]; }",
                "s += x; x = x * a % b;",
                "for (j = 0; j < 3; j += 1) { s = (s + j) * a % b; }"
            })
    void noPassRunsWhereNothingCostlyRepeats(String body) {
        assertThat(loop(body).tierUps()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "s += a * b;",
                "s += cube(k);",
                "x = t + k;",
                "s += v[0] * v[1];",
                "s += (a + i) / b + (i + a) / b;",
                "if (i % 4 != 0) { s += i / k; } s += i / k;",
                "s += (i + 1) / k - i / k;",
                "if (i % 100 == 0) { a += 1; } s += a / b;",
                "s += a * i;",
                "s += i * a * b;",
                "for (j = 0; j < 3; j += 1) { s += (a + i) / b; }",
                "x = 0; for (j = 0; j < 3; j += 1) { x += j; } s += x;",
                "x = (a | i) * b; if (i % 9 == 0) { s += x; } x = 0;",
                "s += (a + i) / b + (a + i) % b;",
                "s += pow(k, i);",
                "if (i > 300) { s += a * b; }",
                "if (i == 300) { k = a; } s += k * k;"
            })
    void whatRepeatsIsFoundAndGoes(String body) {
        assertThat(loop(body).statistics().tierUps()).isPositive();
    }

    @Test
    void whatOnlyTheLastTripNeedsIsMadeAfterTheLoop() {
        assertThat(loop("y = a | i; x = y * y * y;").count("mul")).isLessThan(110);
    }

    @Test
    void aPowerOfACheapInvariantBecomesARunningProduct() {
        assertThat(loop("s += pow(k + 1000, i);").count("repow")).isGreaterThan(500);
    }

    static List<Path> ordinaryPrograms() {
        return Places.files(Places.ROOT.resolve("tests/benchmarks/ordinary"), ".*\\.fg");
    }

    @ParameterizedTest
    @MethodSource("ordinaryPrograms")
    void noPassRunsOnAnOrdinaryProgram(Path file) {
        Guest.Run run = Guest.run(Places.read(file) + "function main() { bench(); }");
        assertThat(run.behaviour().error()).isEmpty();
        assertThat(run.tierUps()).isEmpty();
    }

    /** The parser of arguments loads two classes without using them, since methods of the options name them. */
    @Test
    void norIsAnyLoaded(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("a.fg"),
                FUNCTIONS + "function main() { for (i = 0; i < 1000; i += 1) { s = cube(i) % 7; } }");
        Shell run = Shell.script(folder, "FRUGAL_OPTS=-verbose:class frugal run --stats a.fg");
        assertThat(run.out())
                .contains("dev.frugal.truffle.profitability.Profitability")
                .doesNotContainPattern(
                        "dev\\.frugal\\.(pass|motion|valueflow|partition|expansion|loops|tidy|strength|thrifty|inlining|reuse|sinking|catalog)\\.(?!Pipeline\\b|Catalog )");
    }

    /** The first summary takes a cold JVM longer than all the rest of the analysis. */
    @Test
    void aCallThatDoesNotRepeatGetsNoSummary(@TempDir Path folder) throws IOException {
        String functions =
                "function f(n, v) { return g(n, v); } function g(n, v) { while (n > 0) { n -= 1; } return n; }";
        Files.writeString(
                folder.resolve("a.fg"),
                functions + "function main() { v = [0]; for (i = 0; i < 300; i += 1) { f(i % 3, v); } }");
        Shell run = Shell.script(folder, "FRUGAL_IMAGE=off FRUGAL_OPTS=-verbose:class frugal run --stats a.fg");
        assertThat(run.out()).contains("dev.frugal.analysis.Exposure").doesNotContain("dev.frugal.places.");
    }

    @Test
    void aResultThatGainsNothingIsThrownAwayAndSaysWhy() {
        Guest.Run run = loop("v[i] = v[0] * b % a;");
        assertThat(run.statistics().tierUps()).isZero();
        assertThat(run.count("guard")).isZero();
        assertThat(run.tierUps().getFirst().optimization().remarks())
                .allMatch(remark ->
                        remark.kind() == Remark.Kind.BLOCKED || remark.message().contains("stays as it is"))
                .anyMatch(remark -> remark.kind() == Remark.Kind.BLOCKED);
    }

    @Test
    void aLoopWithNothingToGainIsNotRotatedBesideOneThatHas() {
        Guest.Run run = loop("s += a * b; for (j = 0; j < 3; j += 1) { x += j; }");
        assertThat(run.tierUps().getLast().optimization().remarks())
                .filteredOn(remark -> remark.pass().equals("rotate"))
                .hasSize(1);
    }
}
