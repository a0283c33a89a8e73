package dev.frugal.truffle.memo;

import dev.frugal.ir.Role;
import dev.frugal.truffle.Keeper;
import java.util.Arrays;
import java.util.List;

/**
 * Chains the positions by a hash of the keys that are tested for equality. It holds no key: the loop tests the one that it is
 * sent to, and comes back if that was a collision.
 */
final class HashedKeys implements Index.Keys {
    /** Links are positions plus one, so that a new array has none. */
    private static final int NONE = 0;

    private final boolean[] isEquality;
    private final Keeper keeper;

    /** By position. The chain of a bucket is a ring that is linked both ways, so a position that is in none has no links. */
    private int[] hashes;

    private int[] later;
    private int[] earlier;

    /** The first position of each bucket. */
    private int[] buckets;

    private int work;

    HashedKeys(List<Role> tests, Keeper keeper, int expected) {
        this.keeper = keeper;
        isEquality = new boolean[tests.size()];
        for (int t = 0; t < isEquality.length; t++) {
            isEquality[t] = tests.get(t) == Role.EQUAL;
        }
        hashes = new int[expected];
        later = new int[expected];
        earlier = new int[expected];
        buckets = new int[2 * Integer.highestOneBit(expected)];
    }

    private long hash(Object[] values, int first) {
        long all = 0;
        for (int t = 0; t < isEquality.length; t++) {
            long one = isEquality[t] ? keeper.hash(values[first + t]) : 0;
            if (one == Keeper.NO_HASH) {
                return one;
            }
            all = Integer.toUnsignedLong(Index.spread(all + one));
        }
        return all;
    }

    @Override
    public boolean add(int position, Object[] keys) {
        long hash = hash(keys, 0);
        if (hash == Keeper.NO_HASH) {
            return false;
        }
        if (position >= hashes.length) {
            enlarge(2 * position);
        }
        link(position, (int) hash);
        return true;
    }

    private void enlarge(int capacity) {
        int[] linked = later;
        hashes = Arrays.copyOf(hashes, capacity);
        later = new int[capacity];
        earlier = new int[capacity];
        buckets = new int[2 * Integer.highestOneBit(capacity)];
        for (int position = 0; position < linked.length; position++) {
            if (linked[position] != NONE) {
                link(position, hashes[position]);
            }
        }
    }

    private void link(int position, int hash) {
        hashes[position] = hash;
        int bucket = hash & (buckets.length - 1);
        if (buckets[bucket] == NONE) {
            buckets[bucket] = later[position] = earlier[position] = position + 1;
        } else {
            int first = buckets[bucket];
            earlier[position] = earlier[first - 1];
            later[position] = first;
            later[earlier[first - 1] - 1] = position + 1;
            earlier[first - 1] = position + 1;
        }
    }

    @Override
    public int next(int from, int end, Object[] operands, int firstNeedle) {
        long wanted = hash(operands, firstNeedle);
        if (wanted == Keeper.NO_HASH) {
            return Index.UNUSABLE;
        }
        int hash = (int) wanted;
        int first = buckets[hash & (buckets.length - 1)];
        if (first == NONE) {
            return end;
        }
        int step = end > from ? 1 : -1;
        int[] links = step > 0 ? later : earlier;
        // A search that goes on from a match need not start its chain again.
        int at = has(from, hash)
                ? from
                : has(from - step, hash) ? from - step : (step > 0 ? first : earlier[first - 1]) - 1;
        while (step * (at - from) < 0 || hashes[at] != hash) {
            int following = links[at] - 1;
            if (step * (following - at) <= 0) {
                return end;
            }
            at = following;
            work++;
        }
        return step * (at - end) < 0 ? at : end;
    }

    private boolean has(int position, int hash) {
        return position >= 0 && position < hashes.length && hashes[position] == hash && later[position] != NONE;
    }

    @Override
    public int takeWork() {
        int done = work;
        work = 0;
        return done;
    }
}
