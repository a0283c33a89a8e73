package dev.frugal.tests;

import static dev.frugal.tests.support.Configurations.interpreted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.analysis.Loops;
import dev.frugal.bril.Bril;
import dev.frugal.ir.Graph;
import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import dev.frugal.text.IrParser;
import dev.frugal.text.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the passes save in whole programs, guards and all. */
class SavedWorkTest {
    private static final String SCANNING = """
            function f(xs) {
              n = length(xs); near = 0;
              for (i = 0; i < n; i += 1) {
                top = 0;
                for (j = 0; j < n; j += 1) { top = top | xs[j]; }
                if (top - i < 100) { near += 1; }
                %s
              }
              return near;
            }
            function main() { return f(array(200, 250)); }""";

    /** How often an operation runs, in a program that must behave as it does without passes. */
    private static long count(String operation, String passes, String program) {
        return Guest.checked(program, passes, "Threshold=5").count(operation);
    }

    @Test
    void eachInvariantUnderAConditionOfItsOwnIsComputedOnce() {
        String program = """
                function f(a, b) {
                  for (t = 0; t < 600; t += 1) {
                    switched = t %% 3;
                    if (switched == 0) { println((a + 1) / b); } else if (switched == 1) { println(a / (b - %s)); }
                  }
                }
                function main() { f(1 << 200, 1 << 70); }""";
        assertThat(count("div", "reuse", program.formatted("1"))).isLessThan(10);
        assertThat(count("div", "reuse", program.formatted("t"))).isBetween(200L, 210L);
    }

    @Test
    void aKeptCallEndsWithItsCalleesRedefinition() {
        String program = """
                function triple(x) { return (x << 70) ^ (x << 71); }
                function main() {
                  for (i = 0; i < 400; i += 1) {
                    if (i % 2 == 0) { println(triple(5)); }
                    if (i == 200) { defineFunction("function triple(x) { return x; }"); }
                  }
                }""";
        assertThat(count("xor", "reuse(min=0)", program)).isLessThan(20);
    }

    @Test
    void anInnerLoopRunsOnceUntilItsArrayChanges() {
        assertThat(count("or", "none", SCANNING.formatted(""))).isEqualTo(200 * 200);
        assertThat(count("or", "once", SCANNING.formatted(""))).isLessThan(10 * 200);
        assertThat(count("or", "once", SCANNING.formatted("if (i % 10 == 0) { xs[i] = i; }")))
                .isBetween(20 * 200L, 40 * 200L);
    }

    @Test
    void aProductIsMadeOnlyOnTheTripsThatUseIt() {
        String program = """
                function f(a, b) {
                  for (i = 0; i < 1000; i += 1) { q = (a | i) * b; if (i % 100 == 99) { println(q); } }
                }
                function main() { f(1 << 200, 1 << 70); }""";
        assertThat(count("mul", "fold,pdce", program)).isLessThan(20);
    }

    @Test
    void aValueThatOnlyAGuardNeedsIsComputedWhenThatFails() {
        String program = """
                function f(a, b, xs) {
                  for (i = 0; i < 1000; i += 1) { q = (a | i) * b; if (xs[i] > 1) { println(q); } }
                }
                function main() { xs = array(1000, 1); xs[300] = 2; xs[900] = 2.5; f(1 << 200, 1 << 70, xs); }""";
        assertThat(count("mul", "default", program)).isLessThan(100);
    }

    @Test
    void aStoreLeavesItsLoopAndIsMadeWhenAGuardFails() {
        String program = """
                function f(o) { for (i = 0; i < 1000; i += 1) { o.sum = o.sum + i; %s } }
                function main() { o = new(); o.sum = 0; f(o); return o.sum; }""";
        assertThat(count("put", "max", program.formatted(""))).isLessThan(20);
        assertThat(count("put", "max", program.formatted("println(i);"))).isEqualTo(1001);
        assertThat(Guest.run(program.formatted(""), "Passes=max", "FailGuardsAt=3")
                        .behaviour()
                        .result())
                .isEqualTo("499500");
    }

    @Test
    void anIntegerKeyIsNoFieldsName() {
        String program = """
                function f(c, out) { for (i = 0; i < 1000; i += 1) { out[%s] = c.a * c.a + i; } }
                function main() { c = new(); c.a = 1 << 90; f(c, c); return c.a > 0; }""";
        assertThat(count("mul", "default", program.formatted("i"))).isLessThan(60);
        assertThat(count("mul", "default", program.formatted("\"b\""))).isLessThan(60);
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "max"})
    void bothPresetsKeepInvariantsUnderConditions(String passes) {
        String program = """
                function f(a, b, c) {
                  t = 0;
                  for (i = 0; i < 1000; i += 1) { if (i % 3 == 0) { t += a * b; } else if (i % 3 == 1) { t += b * c; } else { t += a * c; } }
                  return t;
                }
                function main() { return f(1 << 200, 3 << 190, 5 << 180); }""";
        assertThat(count("mul", passes, program)).isLessThan(60);
    }

    @Test
    void brilIsWrittenWithItsTestsAndTypes(@TempDir Path folder) throws IOException {
        Path program = Files.writeString(folder.resolve("a.bril"), """
                @main(n: int) {
                  one: int = const 1;
                  i: int = const 0;
                .outer:
                  s: int = const 0;
                  j: int = const 0;
                .inner:
                  s: int = add s j;
                  j: int = add j one;
                  more: bool = lt j n;
                  br more .inner .done;
                .done:
                  i: int = add i one;
                  more: bool = lt i n;
                  br more .outer .end;
                .end:
                  print s;
                }""");
        Path written = Files.writeString(
                folder.resolve("b.bril"),
                Shell.frugal("opt", "--passes=once", program).out());
        Shell run = Shell.frugal("run", "--passes=none", "--stats", written, "100");
        assertThat(run.out()).isEqualTo("4950\n");
        assertThat(Long.parseLong(run.err().replaceAll("(?s).*total_dyn_inst: (\\d+).*", "$1")))
                .isLessThan(1500);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bcm", "lcm", "spre", "ssr"})
    void bothInvariantsThatMayFailMove(String pass) {
        assertThat(interpreted("--stats", "--tier=static", "--passes=" + pass, Places.input("two-invariants.fg"))
                        .err())
                .contains("mul: 2\n");
    }

    @Test
    void expansionLeavesNoRepeat() {
        assertThat(interpreted(
                                "--stats",
                                "--tier=static",
                                "--passes=expand(growth=0)",
                                Places.input("expand-repeat.bril"),
                                1,
                                2,
                                3,
                                true)
                        .err())
                .contains("add: 2\n");
        String expanded = Shell.frugal(
                        "opt", "--emit=fir", "--passes=expand(growth=0)", Places.input("expand-invariant.bril"))
                .out();
        Graph graph = IrParser.parse(new SourceText("a.fir", expanded), List.of(Bril.dialect()))
                .functions()
                .getFirst();
        assertThat(new Loops(graph).all())
                .isNotEmpty()
                .allMatch(loop -> loop.body().stream()
                        .allMatch(b -> graph.block(b).instrs().stream()
                                .noneMatch(instr -> instr.op().mnemonic().equals("mul"))));
    }
}
