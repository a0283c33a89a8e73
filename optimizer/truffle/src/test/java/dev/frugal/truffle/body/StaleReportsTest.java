package dev.frugal.truffle.body;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class StaleReportsTest {
    private long now = -5;
    private final StaleReports reports = new StaleReports() {
        @Override
        long nanoTime() {
            return now;
        }
    };

    /** Reports at a steady pace, and gives the time that it took to ask for a compilation, or the limit. */
    private Duration untilCompiled(Duration gap, Duration limit) {
        long start = now;
        while (now - start < limit.toNanos() && !reports.add()) {
            now += gap.toNanos();
        }
        return Duration.ofNanos(now - start);
    }

    @Test
    void reportsFromAHotLoopGoAtOnce() {
        assertThat(untilCompiled(Duration.ofNanos(100), Duration.ofSeconds(1))).isLessThan(Duration.ofMillis(1));
    }

    @Test
    void rareReportsGoOnlyInALongRun() {
        assertThat(untilCompiled(Duration.ofNanos(300_000), Duration.ofMinutes(5)))
                .isBetween(Duration.ofSeconds(60), Duration.ofSeconds(61));
    }

    @Test
    void rareReportsGoWhenTheyBecomeFrequent() {
        Duration calm = Duration.ofSeconds(5);
        assertThat(untilCompiled(Duration.ofMillis(1), calm)).isEqualTo(calm);
        assertThat(untilCompiled(Duration.ofNanos(100), calm)).isLessThan(Duration.ofMillis(1));
    }

    @Test
    void newCodeStartsAfresh() {
        untilCompiled(Duration.ofMillis(1), Duration.ofMinutes(5));
        reports.clear();
        assertThat(untilCompiled(Duration.ofMillis(1), Duration.ofMinutes(5))).isGreaterThan(Duration.ofSeconds(60));
    }
}
