package dev.frugal.truffle;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecordingTest {
    private static Recording withProofs(int count) {
        Recording recording = new Recording();
        for (int p = 0; p < count; p++) {
            recording.dependOn(new Watch().proof());
        }
        return recording;
    }

    @Test
    void theProofsOfAPartAreTakenIn() {
        Recording whole = withProofs(1);
        whole.include(withProofs(2));

        assertThat(whole.size()).isEqualTo(3);
        assertThat(whole.end()).isTrue();
    }

    /** Each level of a deep recursion would copy them again. */
    @Test
    void thoseOfAPartThatLacksOneAreNot() {
        Recording middle = new Recording();
        middle.include(withProofs(5000));
        Recording whole = new Recording();
        whole.include(middle);

        assertThat(middle.size()).isZero();
        assertThat(middle.end()).isFalse();
        assertThat(whole.end()).isFalse();
    }

    @Test
    void aPartThatWasRefusedAMarkMakesTheWholeTentative() {
        Recording part = new Recording(true);
        Recording whole = new Recording(true);
        whole.include(part);
        assertThat(whole.isTentative()).isFalse();

        assertThat(part.allowsMark()).isFalse();
        whole.include(part);
        assertThat(whole.isTentative()).isTrue();
    }
}
