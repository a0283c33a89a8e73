package dev.frugal.truffle.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class AllowanceTest {
    private static final long MILLISECOND = 1_000_000;

    private final AtomicLong now = new AtomicLong(-5);
    private final Allowance allowance = new Allowance(now::get, 0);

    @Test
    void aCreditPaysForTheFirstSamples() {
        Allowance funded = new Allowance(now::get, Allowance.SHARE * MILLISECOND);
        funded.charge(MILLISECOND);
        assertThat(funded.isLeft(false)).isTrue();
        funded.charge(1);
        assertThat(funded.isLeft(false)).isFalse();
    }

    @Test
    void aSampleIsPaidForByTheTimeThatFollows() {
        allowance.charge(MILLISECOND);
        now.addAndGet(Allowance.SHARE * MILLISECOND - 1);
        assertThat(allowance.isLeft(false)).isFalse();
        assertThat(allowance.isLeft(true)).isTrue();
        now.incrementAndGet();
        assertThat(allowance.isLeft(false)).isTrue();
    }

    @Test
    void aPauseIsNotChargedInFull() {
        allowance.charge(5000 * MILLISECOND);
        now.addAndGet(Allowance.SHARE * Allowance.LONGEST_CHARGE_NANOS);
        assertThat(allowance.isLeft(false)).isTrue();
    }

    @Test
    void anIdleProgramSavesUpOnlySoMuch() {
        now.addAndGet(100 * Allowance.MEMORY_NANOS);
        long spent = 0;
        for (; allowance.isLeft(false); spent += MILLISECOND) {
            allowance.charge(MILLISECOND);
        }
        assertThat(spent).isEqualTo(Allowance.MEMORY_NANOS / Allowance.SHARE + MILLISECOND);
    }
}
