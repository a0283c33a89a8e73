package dev.frugal.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.pass.Pass;
import dev.frugal.tests.support.Guest;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.graalvm.polyglot.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DifferentialTest {
    @Test
    void generatedProgramsBehaveAlikeWhenInterpreted() {
        assertThat(LongStream.range(0, 600)
                        .boxed()
                        .flatMap(seed -> Differential.check(seed, null).stream())
                        .limit(1))
                .isEmpty();
    }

    @Test
    void generatedProgramsBehaveAlikeWhenCompiled() {
        try (Engine compiler = Differential.compiler().build()) {
            assertThat(LongStream.of(1001, 1002, 1004, 1007, 1008, 1011, 1012)
                            .boxed()
                            .flatMap(seed -> Differential.check(seed, compiler).stream())
                            .limit(1))
                    .isEmpty();
        }
    }

    @Test
    void theProgramsParseAndManyRunToTheirEnd() {
        List<Guest.Behaviour> runs = LongStream.range(0, 200)
                .mapToObj(seed -> Guest.interpret(
                                "a.fg", new Generator(seed, false).program().text(), "Passes=none")
                        .behaviour())
                .toList();
        assertThat(runs.stream().filter(run -> run.error().isEmpty()).count()).isBetween(60L, 180L);
        assertThat(runs).allMatch(run -> run.error().isEmpty() || run.error().contains(" at main:"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void algebraicProgramsGetHotAndThenOftenFail(boolean bril) {
        List<Guest.Run> runs = LongStream.range(0, 200)
                .mapToObj(seed -> Algebra.program(seed, bril, false))
                .map(program -> Guest.interpret(
                        program.name(), program.code().text(), "Threshold=3", "Passes=" + Guest.DEFAULT_EVERYWHERE))
                .toList();
        assertThat(runs).allMatch(run -> run.behaviour().error().matches("|Exit.*|.* at main:.*"));
        assertThat(runs.stream()
                        .filter(run -> run.behaviour().error().isEmpty())
                        .count())
                .isBetween(30L, 170L);
        assertThat(runs.stream().filter(run -> run.statistics().tierUps() > 0).count())
                .isGreaterThan(150);
    }

    @Test
    void programsThatAreGivenHandlersStillParseAndCatch() {
        List<Guest.Behaviour> runs = LongStream.range(0, 400)
                .mapToObj(seed -> Handled.atTimes(Algebra.program(seed, false, false), seed)
                        .code()
                        .text())
                .filter(text -> text.contains("catch"))
                .map(text -> Guest.interpret("a.fg", text, "Passes=none").behaviour())
                .toList();
        assertThat(runs)
                .hasSizeBetween(70, 130)
                .allMatch(run -> run.error().matches("|Exit.*|.* at main:.*"))
                .anyMatch(run -> run.output().contains("-77\n"));
    }

    @Test
    void mixturesRunToTheirEndAndShowTheTextOfErrors() {
        List<Guest.Behaviour> runs = LongStream.range(0, 100)
                .mapToObj(seed -> Guest.interpret(
                                "a.fg", Mixtures.program(seed).code().text(), "Passes=none")
                        .behaviour())
                .toList();
        assertThat(runs.stream().filter(run -> run.output().endsWith("division by zero\n")))
                .hasSizeGreaterThan(90);
        assertThat(runs).anyMatch(run -> run.output().contains("Array of length"));
    }

    @Test
    void everyPassIsDrawn() {
        SplittableRandom random = new SplittableRandom(1);
        assertThat(Stream.generate(() -> Pipelines.draw(random))
                        .limit(200)
                        .flatMap(passes -> Arrays.stream(passes.split("\\W+"))))
                .contains("reassociate", "inline")
                .containsAll(Pipelines.PASSES.stream().map(Pass::name).toList());
    }

    /** It takes some hundred programs to expose a lie, so the search starts at one that is known to. */
    @ParameterizedTest
    @CsvSource({"division, 237", "floats, 274"})
    void aDialectThatLiesIsCaughtAndTheProgramShrunk(String subject, long firstSeed) {
        Differential.Setting lying = new Differential.Setting(
                null, "a.fg", List.of("Threshold=1", "Passes=lies(about=" + subject + "),rotate,ssr,bcm,dce,lies"));
        Statement caught = LongStream.range(firstSeed, 3000)
                .mapToObj(seed -> new Generator(seed, false).program())
                .filter(program -> Differential.differs(lying, program))
                .findFirst()
                .orElseThrow();
        Statement shrunk = Differential.shrink(lying, caught);
        assertThat(shrunk.text().length()).isLessThan(caught.text().length());
        assertThat(Differential.differs(lying, shrunk)).isTrue();
        assertThat(Differential.differs(
                        new Differential.Setting(null, "a.fg", List.of("Threshold=1", "Passes=rotate,ssr,bcm,dce")),
                        shrunk))
                .isFalse();
    }

    @Test
    void manyRunsWithForeignValuesCompileOnlyGuestCode() {
        String program = "function f() { return 7; } function main() { return f() + f() + f() + f() + f() + f(); }";
        List<String> log = Guest.traced(Differential.compiler(), compiler -> {
            for (int run = 0; run < 8; run++) {
                Guest.run(compiler, "a.fg", program, false, "Passes=none", Guest.FOREIGN + true);
            }
        });
        assertThat(log)
                .anyMatch(line -> line.matches(".*opt done.* f .*"))
                .noneMatch(line -> line.contains("getMember"));
    }
}
