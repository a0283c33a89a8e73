package dev.frugal.tests;

import static dev.frugal.tests.support.Configurations.always;
import static dev.frugal.tests.support.Configurations.assertPrints;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Optimized code meets the limits on integers and strings only where the program does. */
class SizeLimitsTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void reassociationMakesNoProductThatIsTooLarge() {
        assertPrints(Places.input("new-limit.fg"), "0");
    }

    /** Each program stops short of an operation that would be too large. LARGE is small while the code gets hot. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            1 << 9000000  # do { stop(n); s = x * x; n -= 1; } while (n > 0);
            1 << 9000000  # do { q = 1 / n; s = square(x); n -= 1; } while (n > 0);
            1 << 16777000 # do { stop(n); s = x << 4000; n -= 1; } while (n > 0);
            1 << 9000000  # i = 0; do { s = i * x; i += x; n -= 1; } while (n > 0);
            1 << 9000000  # do { s = n / 100 * x * x; n -= 1; } while (n > 0);
            long()        # do { stop(n); s = x + x; n -= 1; } while (n > 0);
            """)
    void noPassMeetsALimitThatTheProgramAvoids(String large, String loop) throws IOException {
        String text = """
                function stop(n) { if (n == 0) { println("stopped"); exit(0); } }
                function square(x) { return x * x; }
                function long() { s = "a"; for (i = 0; i < 30; i += 1) { s = s + s; } return s; }
                function f(n, x) { x = x + ZERO; LOOP return s == 7; }
                function typed(n) { x = LARGE; LOOP return s == 7; }
                function main(direct) { if (direct == 1) { typed(0); } else { for (w = 0; w < 9; w += 1) { f(3, SMALL + w); } f(0, LARGE); } println("stopped"); }
                """.replace("LOOP", loop)
                .replace("LARGE", large)
                .replace("SMALL", large.equals("long()") ? "\"s\"" : "(1 << 70)")
                .replace("ZERO", large.equals("long()") ? "\"\"" : "0");
        for (int direct = 0; direct < 2; direct++) {
            Shell run = always(file("a.fg", text), direct);
            assertThat(run.out() + run.err()).containsAnyOf("stopped\n", "division by zero");
        }
    }

    @Test
    void aLimitThatTheProgramMeetsIsMetAtTheSamePlace() throws IOException {
        assertThat(always(file(
                        "a.fg", "function main() { x = 1 << 9000000; do { println(1); y = x * x; } while (true); }")))
                .satisfies(
                        run -> assertThat(run.out()).isEqualTo("1\n"),
                        run -> assertThat(run.err()).contains("1:58: error: the number is too big"));
    }

    @Test
    void aVeryLongStringKnowsItsLength() throws IOException {
        assertThat(always(
                                file(
                                        "a.fg",
                                        "function main() { s = \"a\"; for (i = 0; i < 30; i += 1) { s = s + s; } println(length(s)); }"))
                        .out())
                .isEqualTo((1 << 30) + "\n");
    }
}
