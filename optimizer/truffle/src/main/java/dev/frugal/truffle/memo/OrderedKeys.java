package dev.frugal.truffle.memo;

import dev.frugal.ir.Role;
import java.util.Arrays;
import java.util.List;

/** The keys of a search for a range, as numbers. A key that rises with its position is bisected, and any other is scanned. */
final class OrderedKeys implements Index.Keys {
    /** Up to here a double tells all integers apart. */
    private static final double LARGEST_EXACT = 0x1p53;

    /** A scan of numbers takes about this many for the time of one trip. */
    private static final int SCANNED_PER_TRIP = 4;

    private final Role[] tests;
    private final double[][] keys;
    private final boolean[] falls;
    private int[] positions = new int[16];
    private int count;
    private int work;

    OrderedKeys(List<Role> tests) {
        this.tests = tests.toArray(new Role[0]);
        keys = new double[tests.size()][positions.length];
        falls = new boolean[tests.size()];
    }

    /** NaN for what has no place in the order. */
    private static double number(Object value) {
        boolean isNumber = value instanceof Integer || value instanceof Double || value instanceof Long;
        double number = isNumber ? ((Number) value).doubleValue() : Double.NaN;
        return value instanceof Long && Math.abs(number) >= LARGEST_EXACT ? Double.NaN : number;
    }

    @Override
    public boolean add(int position, Object[] values) {
        for (Object value : values) {
            if (Double.isNaN(number(value))) {
                return false;
            }
        }
        if (count == positions.length) {
            positions = Arrays.copyOf(positions, 2 * count);
            Arrays.setAll(keys, t -> Arrays.copyOf(keys[t], 2 * count));
        }
        for (int t = 0; t < tests.length; t++) {
            keys[t][count] = number(values[t]);
            falls[t] |= count > 0 && keys[t][count] < keys[t][count - 1];
        }
        positions[count++] = position;
        return true;
    }

    @Override
    public int next(int from, int end, Object[] operands, int firstNeedle) {
        int step = end > from ? 1 : -1;
        int low = rank(step > 0 ? from : end + 1);
        int high = rank(step > 0 ? end : from + 1);
        double[] needles = new double[tests.length];
        for (int t = 0; t < tests.length; t++) {
            needles[t] = number(operands[firstNeedle + t]);
            if (Double.isNaN(needles[t])) {
                return Index.UNUSABLE;
            }
            if (!falls[t] && isFloor(t)) {
                low = turn(t, needles[t], low, high);
            } else if (!falls[t]) {
                high = turn(t, needles[t], low, high);
            }
        }
        for (int at = step > 0 ? low : high - 1; at >= low && at < high; at += step) {
            boolean matches = true;
            for (int t = 0; t < tests.length && matches; t++) {
                matches = passes(t, at, needles[t]);
            }
            if (matches) {
                return positions[at];
            }
            work++;
        }
        return end;
    }

    /** How many entries lie below a position. */
    private int rank(int position) {
        if (count == 0 || positions[count - 1] == count - 1) {
            return Math.min(position, count);
        }
        int found = Arrays.binarySearch(positions, 0, count, position);
        return found >= 0 ? found : ~found;
    }

    private boolean isFloor(int test) {
        return tests[test] == Role.GREATER || tests[test] == Role.GREATER_OR_EQUAL;
    }

    /** The first entry from {@code from} on at which a floor starts to pass, or a ceiling stops. */
    private int turn(int test, double needle, int from, int to) {
        int low = from;
        int high = to;
        for (int middle = low; low < high; middle = (low + high) >>> 1) {
            if (passes(test, middle, needle) == isFloor(test)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private boolean passes(int test, int entry, double needle) {
        double key = keys[test][entry];
        return key == needle
                ? tests[test] == Role.LESS_OR_EQUAL || tests[test] == Role.GREATER_OR_EQUAL
                : key > needle == isFloor(test);
    }

    @Override
    public int takeWork() {
        int done = work / SCANNED_PER_TRIP;
        work = 0;
        return done;
    }
}
