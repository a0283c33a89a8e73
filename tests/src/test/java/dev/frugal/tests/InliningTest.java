package dev.frugal.tests;

import static dev.frugal.tests.support.Configurations.always;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.ir.Inlined;
import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls are inlined where that exposes work, and no program can tell. */
class InliningTest {
    private static Guest.Run run(String functions, String body) {
        String program = functions + "\nfunction f(a, b) { s = 0; for (i = 0; i < 600; i += 1) { " + body
                + " } return s; }\nfunction main() { return f(1 << 90, 3 << 80); }";
        return Guest.checked(program, "default");
    }

    @Test
    void anInvariantLeavesAHelperTwoCallsDown() {
        Guest.Run run = run(
                "function g(x, a, b) { return x + a * b; } function h(x, a, b) { return g(x, a, b) - x; }",
                "s += h(i, a, b);");
        assertThat(run.count("mul")).isLessThan(60);
    }

    @Test
    void aCallWithNothingToExposeStaysACall() {
        Guest.Run run = run("function g(x, a) { return x % a; }", "s += g(i, a) + a * b;");
        assertThat(run.count("mul")).isLessThan(60);
        assertThat(run.count("call")).isGreaterThan(600);
    }

    @Test
    void anArgumentThatTheCalleeSeldomReadsIsSeldomComputed() {
        Guest.Run run =
                run("function log(on, text) { if (on) { println(text); } }", "log(i % 200 == 199, (a ^ i) + \"!\");");
        assertThat(run.count("xor")).isLessThan(60);
        assertThat(run.output().lines()).hasSize(3);
    }

    @Test
    void anErrorKeepsTheFrames() {
        Guest.Run run = run(
                "function g(x, a, b) { return a * b / (500 - x); }\nfunction h(x, a, b) { return g(x, a, b); }",
                "s += h(i, a, b);");
        assertThat(run.count("mul")).isLessThan(60);
        assertThat(run.behaviour().error())
                .matches("division by zero at g:1:\\d+ at h:2:\\d+ at f:3:\\d+ at main:4:\\d+");
    }

    @Test
    void andSoDoesAnExit() {
        Guest.Run run = run(
                "function need(holds, text) { if (!holds) { println(text); exit(3); } }",
                "need(i < 500, (a ^ i) + \"!\");");
        assertThat(run.count("xor")).isLessThan(60);
        assertThat(run.behaviour().error()).contains("exit code 3", " at f:");
    }

    @ParameterizedTest
    @ValueSource(strings = {"if (x == 500) { exit(3); }", "if (x == 500) { stop(); }", "check(x);"})
    void andOneFromFurtherDown(String ending) {
        Guest.Run run = run("""
                function stop() { exit(3); }
                function check(x) { if (x == 500) { stop(); } }
                function g(x, a, b) { %s return x + a * b; }
                function h(x, a, b) { return g(x, a, b) - x; }""".formatted(ending), "s += h(i, a, b);");
        assertThat(run.behaviour().error()).matches(".*exit code 3.* at h:4:\\d+ at f:5:\\d+ at main:6:\\d+");
    }

    @Test
    void aRedefinitionInMidLoopEndsTheInlinedBody() {
        Guest.Run run = run(
                "function g(x, a, b) { return x + a * b; }",
                "s += g(i, a, b); if (i == 300) { defineFunction(\"function g(x, a, b) { return x - a * b; }\"); }");
        assertThat(run.count("mul")).isLessThan(400);
    }

    @Test
    void aCalleeThatRedefinesIsNotInlined() {
        Guest.Run run = run(
                "function one() { return 1; } function g(x, a, b) { if (x == 300) { defineFunction(\"function one() { return 0.5; }\"); } return a * b + one(); }",
                "s += g(i, a, b);");
        assertThat(run.tierUps())
                .allMatch(event -> event.optimization()
                        .output()
                        .instrs()
                        .noneMatch(instr -> instr.site().inlined() instanceof Inlined from
                                && from.function().equals("g")));
    }

    @Test
    void aValueOfANewKindInTheCalleeDoesNoHarm() {
        Guest.Run run =
                run("function g(x, a, b) { if (x == 400) { x = \"text\"; } return x + a * b; }", "s = g(i, a, b);");
        assertThat(run.count("mul")).isLessThan(200);
    }

    @Test
    void anInlinedFunctionKeepsItsFrame(@TempDir Path folder) throws IOException {
        assertThat(always(Places.input("inlined-trace.bril"), 0).err())
                .matches("(?s).*at quot .*:2:3.\n  at main .*:6:3.\n");
        Path nested = Files.writeString(folder.resolve("a.bril"), """
                @down(n: int) { one: int = const 1; q: int = div one n; m: int = sub n one; call @down m; }
                @inner(n: int) { call @down n; }
                @outer(n: int) { call @inner n; }
                @main(n: int) { call @outer n; }""");
        assertThat(Shell.frugal("opt", "--passes=max", nested).out()).doesNotContain("@inner", "@outer");
        assertThat(always(nested, 1).err().lines().skip(3).map(line -> line.replaceAll("\\(.*bril", "(")))
                .containsExactly(
                        "  at down (:1:37)",
                        "  at down (:1:77)",
                        "  at inner (:2:18)",
                        "  at outer (:3:18)",
                        "  at main (:4:17)");
    }
}
