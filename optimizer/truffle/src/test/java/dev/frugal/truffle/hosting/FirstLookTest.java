package dev.frugal.truffle.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class FirstLookTest {
    private final AtomicLong now = new AtomicLong(-5);
    private final FirstLook look = new FirstLook(now::get);

    @Test
    void theDelayStartsWhenCodeFirstBecomesHot() {
        now.addAndGet(10 * FirstLook.DELAY_NANOS);
        assertThat(look.isDue()).isFalse();
        now.addAndGet(FirstLook.DELAY_NANOS - 1);
        assertThat(look.isDue()).isFalse();
        now.incrementAndGet();
        assertThat(look.isDue()).isTrue();
    }

    @Test
    void compiledCodeEndsTheDelay() {
        assertThat(look.isDue()).isFalse();
        look.hasten();
        assertThat(look.isDue()).isTrue();
    }
}
