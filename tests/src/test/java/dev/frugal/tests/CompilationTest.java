package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Places;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.graalvm.polyglot.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Graal must compile what Frugal makes. Any failure or performance warning ends the run with an error. */
class CompilationTest {
    private static List<String> compile(String name, String text, String passes) {
        List<String> events = Guest.traced(Guest.compiler(60), engine -> {
            Guest.Behaviour compiled =
                    Guest.run(engine, name, text, false, "Passes=" + passes).behaviour();
            assertThat(compiled.error()).isEmpty();
            assertThat(compiled)
                    .isEqualTo(Guest.interpret(name, text, "Passes=none").behaviour());
        });
        assertThat(events).noneMatch(event -> event.contains("opt fail") || event.contains("perf warn"));
        return events.stream().filter(event -> event.contains("opt done")).toList();
    }

    static Stream<Arguments> examples() {
        return Places.files(Places.ROOT.resolve("examples"), ".*\\.(fg|sl|bril)").stream()
                .flatMap(file -> Stream.of("none", "default", "max").map(passes -> Arguments.of(file, passes)));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theExamplesCompile(Path file, String passes) {
        assertThat(compile(file.getFileName().toString(), Places.read(file), passes))
                .isNotEmpty();
    }

    @Test
    void aHotFunctionThatIsOptimizedAgainAndAgainIsNoDeoptimizationCycle() {
        String program = """
                function down(n) { if (n < 1) { return 0; } return down(n - 1) + 1; }
                function main() { for (i = 0; i < 11; i += 1) { defineFunction("function other() {}"); println(down(2) + down(3) + down(4)); } }""";
        try (Engine engine = Guest.compiler(6).build()) {
            assertThat(Guest.run(engine, "a.fg", program, false, "Tier=static", "Passes=fold")
                            .output())
                    .isEqualTo("9\n".repeat(11));
        }
    }

    @Test
    void aSamplerThatFinishesInMachineCodeAndFiresOnceACallLeavesThatCodeAlone() {
        String program = """
                function mix(xs, n) { s = xs[0]; for (i = 0; i < n; i += 1) { s = (s * 31 + i) % 1000003; } return s; }
                function main() { xs = [1]; for (k = 0; k < 2500; k += 1) { xs[0] = mix(xs, 20000 + k); } }""";
        List<String> events = Guest.traced(Guest.compiler(60).option("engine.OSR", "false"), engine -> {
            assertThat(Guest.run(engine, "a.fg", program, false).behaviour().error())
                    .isEmpty();
        });
        assertThat(events)
                .filteredOn(event -> event.contains(" mix "))
                .singleElement()
                .asString()
                .contains("opt done");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "default"})
    void aFunctionThatKeepsReturningHasItsLoopCompiledInFlightOnlyForALongRun(String passes) {
        String program = """
                function brief(n) { s = 0; for (i = 0; i < n; i += 1) { s = (s * 31 + i) % 1009; } return s; }
                function lasting(n) { s = 0; for (i = 0; i < n; i += 1) { s = (s * 37 + i) % 1009; } return s; }
                function main() { println(brief(600) + brief(20000) + brief(20000) + lasting(600) + lasting(300000)); }""";
        assertThat(compile("a.fg", program, passes))
                .noneMatch(event -> event.contains("brief<OSR"))
                .anyMatch(event -> event.contains("lasting<OSR"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "default", "expand(k=2)"})
    void oneLongIrreducibleLoopInMainIsCompiledInFlight(String passes) {
        String program =
                "function main() { s = 0; i = 0; if (nanoTime() == 0) { goto b; } a: s += i * i; b: i += 1; if (i % 5 == 0) { s += i * i; } if (i < 50000) { goto a; } return s; }";
        assertThat(compile("a.fg", program, passes)).anyMatch(event -> event.contains("main<OSR"));
    }
}
