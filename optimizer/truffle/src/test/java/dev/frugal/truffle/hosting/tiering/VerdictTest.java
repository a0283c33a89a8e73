package dev.frugal.truffle.hosting.tiering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    private static final long MICROSECOND = 1000;

    private final Verdict verdict = new Verdict();
    private long hostNanos;
    private long replacedNanos;

    /** Each side's time is a function of the number of the call. */
    private void decide(LongUnaryOperator host, LongUnaryOperator replaced) {
        boolean isReached = false;
        for (long call = 0; !isReached; call++) {
            boolean byHost = verdict.wantsHost();
            long nanos = (byHost ? host : replaced).applyAsLong(call);
            hostNanos += byHost ? nanos : 0;
            replacedNanos += byHost ? 0 : nanos;
            isReached = verdict.add(byHost, nanos);
        }
    }

    @ParameterizedTest
    @CsvSource({"200, true", "125, true", "105, true", "95, true", "80, false", "1, false"})
    void onlyAClearGainIsKept(long micros, boolean isSlower) {
        decide(_ -> 100 * MICROSECOND, _ -> micros * MICROSECOND);
        assertThat(verdict.isSlower()).isEqualTo(isSlower);
    }

    @Test
    void aHostThatACalleesTrialSlowsIsNoGain() {
        decide(
                call -> {
                    if (call >= 5000) {
                        return 100 * MICROSECOND;
                    }
                    verdict.noteHostSlowed();
                    return 300 * MICROSECOND;
                },
                _ -> 140 * MICROSECOND);
        assertThat(verdict.isSlower()).isTrue();
    }

    @Test
    void onePauseIsNoLoss() {
        decide(_ -> 100 * MICROSECOND, call -> (call == 7 ? 900_000 : 80) * MICROSECOND);
        assertThat(verdict.isSlower()).isFalse();
    }

    @Test
    void onePauseOfTheHostIsNoGain() {
        decide(_ -> (hostNanos == 200 * MICROSECOND ? 900_000 : 100) * MICROSECOND, _ -> 200 * MICROSECOND);
        assertThat(verdict.isSlower()).isTrue();
    }

    @Test
    void aHostWhoseCalleesAreStillBeingCompiledIsNoGain() {
        decide(
                call -> (hostNanos < 150_000 * MICROSECOND && call % 3 == 0 ? 30_000 : 100) * MICROSECOND,
                _ -> 200 * MICROSECOND);
        assertThat(verdict.isSlower()).isTrue();
    }

    @Test
    void aReplacementThatIsStillBeingCompiledIsNoLoss() {
        decide(_ -> 100 * MICROSECOND, call -> {
            if (call >= 2000) {
                return 50 * MICROSECOND;
            }
            verdict.noteWarmUp();
            return 400 * MICROSECOND;
        });
        assertThat(verdict.isSlower()).isFalse();
    }

    @Test
    void aReplacementThatKeepsGettingFasterIsNoLoss() {
        decide(
                _ -> 100 * MICROSECOND,
                _ -> Math.max(50, 400 >> (replacedNanos / (150_000 * MICROSECOND))) * MICROSECOND);
        assertThat(verdict.isSlower()).isFalse();
    }

    @Test
    void aTableThatTheHostsCallsOutdateIsNoLoss() {
        long[] lastOfHost = {0};
        decide(
                call -> {
                    lastOfHost[0] = call;
                    return MICROSECOND;
                },
                call -> call == lastOfHost[0] + 1 ? 50 * MICROSECOND : MICROSECOND / 4);
        assertThat(verdict.isSlower()).isFalse();
    }

    @Test
    void aSlowHostGetsLittleOfTheTime() {
        decide(_ -> 1000 * MICROSECOND, _ -> 10 * MICROSECOND);
        assertThat(hostNanos).isLessThan(replacedNanos / 6).isLessThan(40_000 * MICROSECOND);
    }
}
