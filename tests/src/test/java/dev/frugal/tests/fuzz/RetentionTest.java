package dev.frugal.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RetentionTest {
    @Test
    void whatAProgramHasDroppedCanBeCollectedWhenInterpreted() {
        assertThat(LongStream.range(0, 40)
                        .boxed()
                        .flatMap(seed -> Retention.check(seed, false).stream())
                        .limit(1))
                .isEmpty();
    }

    @Test
    void whatAProgramHasDroppedCanBeCollectedWhenCompiled() {
        assertThat(LongStream.of(1, 3, 5)
                        .boxed()
                        .flatMap(seed -> Retention.check(seed, true).stream())
                        .limit(1))
                .isEmpty();
    }
}
