package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Hosted;
import dev.frugal.tests.support.Places;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The example adapter, on stock SimpleLanguage. */
class SimpleLanguageTest {
    @Test
    void itPassesSimpleLanguagesOwnTests() {
        List<Path> programs = Places.files(Places.corpus("sl"), ".*\\.sl");
        assertThat(programs).isNotEmpty();
        for (Path program : programs) {
            String text = Places.read(program);
            Guest.Behaviour stock = Hosted.stock("sl", text);
            for (List<String> options :
                    List.of(List.of("Passes=default"), List.of("Passes=max", "Tier=static", "Threshold=1"))) {
                assertThat(Hosted.run("sl", text, options).behaviour())
                        .as("%s %s", program, options)
                        .isEqualTo(stock);
            }
        }
    }

    @Test
    void aFunctionIsLookedAtAgainWhenItsNumbersTurnBig() {
        Hosted.Run run = Hosted.checked("sl", """
                function f(n, a, b) { s = 0; i = 0; while (i < n) { s = s + a * b; i = i + 1; } return s; }
                function main() { println(f(500, 7, 9)); println(f(500, 7, 9)); println(f(5000, 12345678901234567890123, 98765432109876543210)); }""");
        assertThat(run.remarks()).containsSubsequence("this loop stays the host's", "this loop is replaced");
        assertThat(run.count("lt")).isGreaterThan(4000);
        assertThat(run.count("mul")).isBetween(1L, 3L);
    }

    @Test
    void onASharedEngineTheLookupOfAFunctionLeavesTheLoopToo() {
        Hosted.Run run = Hosted.run(Hosted.interpreter(), "sl", """
                function gcd(a, b) { while (b != 0) { r = a - a / b * b; a = b; b = r; } return a; }
                function f(n, a, b) { s = 0; i = 0; while (i < n) { s = s + gcd(a, b); i = i + 1; } return s; }
                function main() { println(f(5000, 1071, 462)); }""", List.of("Passes=default", "Stats=true"));
        assertThat(run.output()).isEqualTo("105000\n");
        assertThat(run.count("lt")).isGreaterThan(4000);
        assertThat(run.count("function")).isBetween(1L, 3L);
    }

    @Test
    void aLoopThatHasLongBeenIdleIsStillLookedAtSoon() {
        Hosted.Run run = Hosted.checked("sl", """
                function f(n, a, b) { s = 0; i = 0; while (i < n) { s = s + a * b; i = i + 1; } return s; }
                function main() { println(f(500000, 7, 9)); println(f(5000, 12345678901234567890123, 98765432109876543210)); }""");
        assertThat(run.count("lt")).isGreaterThan(3800);
    }

    @Test
    void builtinsSeeAndChangeTheVariablesOfReplacedCode() {
        Hosted.Run run = Hosted.checked("sl", """
                function peek(i) { if (i == 300) { println(stacktrace()); defineFunction("function twice(x) { return 0; }"); } }
                function twice(x) { return x + x; }
                function f(a) { hello = 1; s = 0; i = 0; while (i < 400) { dead = i * 3; s = s + twice(a) * a; peek(i); hello = i; helloEqualsWorld(); i = i + 1; } return hello + s; }
                function main() { return f(12345678901234567890123); }""", "Tier=static");
        assertThat(run.output()).contains("Frame: root f", "i=300", "dead=900");
        assertThat(run.behaviour().result()).startsWith("world");
        assertThat(run.statistics().deoptimizations()).isPositive();
    }

    @Test
    void itIsShort() {
        assertThat(Places.files(Places.ROOT.resolve("examples/simplelanguage/src"), ".*\\.java").stream()
                        .mapToLong(file -> Places.read(file).lines().count())
                        .sum())
                .isBetween(1L, 399L);
    }
}
