package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --remarks} says what matters, in that order, and only what is true of the code that runs. */
class RemarksTest {
    static final String PROGRAM = """
            function seldom(a, b, xs) { s = 0; for (i = 0; i < 500; i += 1) {
              s += a + b;
              s ^= a / b;
              xs[i % 9] = i;
              s ^= total(xs);
            } return s; }
            function often(a) { s = 0;
              for (i = 0; i < 9000; i += 1) { s += a * a; } return s; }
            function total(xs) { s = 0; for (i = 0; i < length(xs); i += 1) { s += xs[i]; } return s; }
            function main() { seldom(1 << 900, 3 << 400, array(9, 1)); often(1 << 900); }""";

    /** The host's names for functions, the IR's for operations and temporaries, and places that are none. */
    private static final Pattern INTERNALS = Pattern.compile(
            ":=>|:program|:anonymous|<expression>|\\b(spill|reload|opaque|0:0|line 0)\\b|%[\\w.]+|\\w#\\d|cannot map|without a source");

    @TempDir
    Path folder;

    private List<String> remarks(String program, String... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("a.fg"), program);
        return Shell.frugal("run", flags[0], flags[1], file)
                .err()
                .lines()
                .filter(line -> !line.contains(": tier: "))
                .toList();
    }

    @Test
    void theWeightiestComesFirstAndHousekeepingNotAtAll() throws IOException {
        List<String> lines = remarks(PROGRAM, "--remarks", "--passes=default");
        assertThat(lines.getFirst()).contains(":3:", "a / b");
        assertThat(lines).anyMatch(line -> line.contains("total(xs) reads what line 4 may change"));
        assertThat(String.join("\n", lines))
                .contains("a + b")
                .doesNotContain("blocks are", "rotated", "coalesced", "guard on");
    }

    @Test
    void housekeepingComesOnRequest() throws IOException {
        assertThat(String.join("\n", remarks(PROGRAM, "--all-remarks", "--passes=default")))
                .contains("rotated", "a / b");
    }

    @Test
    void anObstacleThatALaterPassOvercomesIsNotReported() throws IOException {
        String program = """
                function f(a, b) { for (i = 0; i < 500; i += 1) { if (i % 3 == 0) { println(a / b); } } }
                function main() { f(1 << 200, 1 << 70); }""";
        assertThat(remarks(program, "--remarks", "--passes=rotate,lcm(min=24)"))
                .singleElement()
                .asString()
                .contains("lcm: a / b");
        assertThat(remarks(program, "--remarks", "--passes=rotate,lcm(min=24),reuse,tcm"))
                .singleElement()
                .asString()
                .contains("reuse: a / b");
    }

    @Test
    void theBenchmarksRemarksNameThingsAsTheirSourcesDo() throws IOException {
        Path benchmarks = Places.ROOT.resolve("tests/benchmarks");
        StringBuilder all = new StringBuilder();
        for (Path script : Places.files(benchmarks.resolve("fixes/slow"), ".*\\.js")) {
            all.append(remarksOf("a.js", Places.read(script) + "\nslow(setup());"));
        }
        for (Path script : Places.files(benchmarks.resolve("ordinary"), "(evaluator|lookups|orders|pipeline)\\.js")) {
            all.append(remarksOf("a.js", Places.read(script) + "\nbench();"));
        }
        for (Path program : Places.files(benchmarks, "(distance|evaluator|orders|shapes|statistics|transfers)\\.fg")) {
            all.append(remarksOf("a.fg", Places.read(program) + "\nfunction main() { bench(); }"));
        }
        assertThat(all.toString().lines())
                .hasSizeGreaterThan(100)
                .allMatch(line -> line.matches(".*a\\.(js|fg):[1-9]\\d*:[1-9]\\d*: \\w+: .+"))
                .noneMatch(line -> INTERNALS.matcher(line).find())
                .anyMatch(line -> line.contains("nothing costly repeats"))
                .anyMatch(line -> line.contains("cannot see into"))
                .noneMatch(line -> line.contains("nothing costly repeats") && line.contains("cannot see into"));
    }

    private String remarksOf(String name, String text) throws IOException {
        Shell run = Shell.frugal(
                "run", "--remarks", "--engine.Compilation=false", Files.writeString(folder.resolve(name), text));
        assertThat(run.status()).as(run.err()).isZero();
        return run.err();
    }
}
