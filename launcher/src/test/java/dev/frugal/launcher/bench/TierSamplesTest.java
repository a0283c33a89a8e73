package dev.frugal.launcher.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;

class TierSamplesTest {
    @Test
    void workThatEndsBeforeTheSamplerStartsIsRepeated() {
        try (Context context = Context.create("frugal")) {
            Value program = context.parse("frugal", "function main() { for (i = 0; i < 20; i += 1) {} }");
            assertThat(TierSamples.of(context.getEngine(), program::execute, Duration.ofMinutes(1))
                            .all())
                    .isGreaterThanOrEqualTo(10);
        }
    }

    @Test
    void noSamplesAreNoSignOfCompiledCode() {
        try (Context context = Context.create("frugal")) {
            assertThat(TierSamples.of(context.getEngine(), () -> {}, Duration.ZERO)
                            .code())
                    .isEqualTo(Round.Code.UNKNOWN);
        }
    }

    @Test
    void compiledCodeMayLeaveAQuarterToTheInterpreter() {
        assertThat(new TierSamples(5, 20).code()).isEqualTo(Round.Code.COMPILED);
        assertThat(new TierSamples(6, 20).code()).isEqualTo(Round.Code.INTERPRETED);
    }
}
