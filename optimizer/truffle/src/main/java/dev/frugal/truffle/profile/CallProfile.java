package dev.frugal.truffle.profile;

import dev.frugal.truffle.Keeper;
import java.util.HashSet;
import java.util.Set;

/** How many of a function's first calls had the arguments of an earlier one. It goes by hashes, and holds no argument. */
public final class CallProfile {
    private static final int SAMPLES = 256;
    private static final int LEAST_REPEATS = 3;
    private static final int LEAST_PERCENT = 25;

    private final Set<Long> seen = new HashSet<>();
    private int calls;
    private int repeats;
    private int generation;
    private volatile int price;

    public CallProfile() {}

    /** A call does not repeat one from before kept results were last forgotten. */
    public synchronized void record(Object[] arguments, Keeper keeper, int present) {
        if (isComplete()) {
            return;
        }
        if (generation != present) {
            generation = present;
            seen.clear();
        }
        long hash = 0;
        for (Object argument : arguments) {
            hash = hash * 0x9E3779B97F4A7C15L + keeper.hash(argument);
        }
        repeats += seen.add(hash) ? 0 : 1;
        if (++calls == SAMPLES) {
            seen.clear();
        }
    }

    public synchronized boolean isComplete() {
        return calls == SAMPLES;
    }

    /** The percentage of calls that were repeats, or 0 if they are too few to go by. */
    public synchronized int repeats() {
        int percent = repeats < LEAST_REPEATS ? 0 : 100 * repeats / (calls - 1);
        return percent < LEAST_PERCENT ? 0 : percent;
    }

    /** The estimated cost of a call. */
    public int price() {
        return price;
    }

    public void costs(int estimate) {
        price = estimate;
    }
}
