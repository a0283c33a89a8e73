package dev.frugal.launcher.profile;

import java.util.Arrays;

/** A set of hashes in constant room, by one-permutation MinHash: the least of each bucket. */
final class Sketch {
    private static final int BUCKETS = 64;
    private static final int EMPTY = Integer.MAX_VALUE;

    private final int[] least = new int[BUCKETS];
    private long added;

    Sketch() {
        Arrays.fill(least, EMPTY);
    }

    void add(long hash) {
        int bucket = (int) hash & (BUCKETS - 1);
        least[bucket] = Math.min(least[bucket], (int) (hash >>> 33));
        added++;
    }

    void addAll(Sketch other) {
        Arrays.setAll(least, bucket -> Math.min(least[bucket], other.least[bucket]));
        added += other.added;
    }

    /** An estimate of the Jaccard index. Two empty buckets count as different, so small sets are like no other. */
    double likeness(Sketch other) {
        int equal = 0;
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            equal += least[bucket] != EMPTY && least[bucket] == other.least[bucket] ? 1 : 0;
        }
        return (double) equal / BUCKETS;
    }

    /** An estimate of the part of the hashes that were new when they were added. */
    double variety() {
        double mean = Arrays.stream(least).average().orElseThrow() / EMPTY;
        return BUCKETS * (1 / mean - 1) / Math.max(1, added);
    }
}
