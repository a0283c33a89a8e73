package dev.frugal.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import java.util.List;
import java.util.stream.LongStream;
import org.graalvm.polyglot.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
        try (Engine compiler = Differential.compiler()) {
            assertThat(LongStream.range(1000, 1005)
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
    @ValueSource(strings = {"division", "floats"})
    void aDialectThatLiesIsCaughtAndTheProgramShrunk(String subject) {
        Differential.Setting lying = new Differential.Setting(
                null, "a.fg", List.of("Threshold=1", "Passes=lies(about=" + subject + "),rotate,ssr,bcm,dce,lies"));
        Statement caught = LongStream.range(0, 3000)
                .mapToObj(seed -> new Generator(seed, false).program())
                .filter(program -> Differential.differs("a.fg", lying, program))
                .findFirst()
                .orElseThrow();
        Statement shrunk = Differential.shrink("a.fg", lying, caught);
        assertThat(shrunk.text().length()).isLessThan(caught.text().length());
        assertThat(Differential.differs("a.fg", lying, shrunk)).isTrue();
        assertThat(Differential.differs(
                        "a.fg",
                        new Differential.Setting(null, "a.fg", List.of("Threshold=1", "Passes=rotate,ssr,bcm,dce")),
                        shrunk))
                .isFalse();
    }
}
