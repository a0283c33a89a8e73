package dev.frugal.launcher.bench;

import java.time.Duration;
import java.util.List;

/** A way to time several subjects side by side. */
public interface Trial {
    /** What is measured, for messages. */
    String program();

    List<String> labels();

    /**
     * Starts afresh, and takes rounds.
     *
     * @param allowance about how long it may take
     * @param leastRounds how many rounds are wanted, however long they take, from a trial that can repeat them
     * @return for each subject, its rounds
     */
    List<List<Round>> fork(Duration allowance, int leastRounds);
}
