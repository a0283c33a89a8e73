package dev.frugal.truffle.hosting.tiering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.truffle.body.Meter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvalidationsTest {
    private final Invalidations invalidations = new Invalidations(new Meter(false));

    private void makeBatches(int count) {
        for (int batch = 0; batch < count; batch++) {
            invalidations.requestBatch();
            invalidations.afterSample();
        }
    }

    private long samplesIn1024Periods() {
        return IntStream.range(0, 1024).filter(_ -> invalidations.isSampleDue()).count();
    }

    @ParameterizedTest
    @CsvSource({"3, 1024", "4, 256", "5, 64", "7, 4", "40, 4"})
    void batchesWithoutAGainMakeSamplesRarer(int batches, long samples) {
        makeBatches(batches);
        assertThat(samplesIn1024Periods()).isEqualTo(samples);
    }

    @Test
    void theRequestsOfOneSampleMakeOneBatch() {
        IntStream.range(0, 9).forEach(_ -> invalidations.requestBatch());
        IntStream.range(0, 9).forEach(_ -> invalidations.afterSample());
        assertThat(samplesIn1024Periods()).isEqualTo(1024);
    }

    @ParameterizedTest
    @CsvSource({"5, 256", "40, 16"})
    void aGainMakesUpForOneBatch(int batches, long samples) {
        makeBatches(batches);
        invalidations.noteGain();
        assertThat(samplesIn1024Periods()).isEqualTo(samples);
    }
}
