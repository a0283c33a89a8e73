package dev.frugal.truffle;

import java.util.SortedMap;

/** What a run has executed. The counts are exact as long as one thread runs the code. */
public interface Statistics {
    /** The executions of each kind of operation, by its name; empty unless the Stats option is on. */
    SortedMap<String, Long> operations();

    long tierUps();

    long deoptimizations();

    /** The time spent inserting guards and running passes. */
    long optimizerNanos();

    /** Whether the optimizer is done with the code that has run lately: none of it waits for a profile, a job or a trial. */
    boolean isSettled();

    /** Drops all indexes and results that are kept from one evaluation to the next, as a benchmark must between its calls. */
    void forgetKeptResults();

    /** The lines that {@code --stats} prints. */
    default String report() {
        StringBuilder out = new StringBuilder();
        operations()
                .forEach((name, count) ->
                        out.append(name).append(": ").append(count).append('\n'));
        return out + "tier-ups: " + tierUps() + "\ndeoptimizations: " + deoptimizations() + "\n";
    }
}
