package dev.frugal.launcher.profile;

/** Sums over all that has been evaluated. The difference of two tells what happened in between. */
final class Tally {
    private static final long BASE = 0x9E3779B97F4A7C15L;

    /** One for each operation, and one for each element, character or word that a builtin or an operator takes or makes. */
    long work;

    long events;
    long tests;
    long arithmetic;

    /** Those to elements, and those to a field of another object than the last. So a counter has none. */
    long stores;

    /** Stores of any kind, and calls of builtins that have an effect. */
    long effects;

    /** A rolling hash of the operations with their operands and results, to which all objects are alike. */
    long trace;

    /** The sum of a hash of each of those objects, by its identity. */
    long objects;

    void addEvent(long hash) {
        events++;
        trace = trace * BASE + hash;
    }

    Tally copy() {
        return since(new Tally());
    }

    Tally since(Tally start) {
        Tally rest = new Tally();
        rest.work = work - start.work;
        rest.events = events - start.events;
        rest.tests = tests - start.tests;
        rest.arithmetic = arithmetic - start.arithmetic;
        rest.stores = stores - start.stores;
        rest.effects = effects - start.effects;
        long shifted = start.trace;
        for (long n = rest.events, power = BASE; n > 0 && shifted != 0; n >>= 1, power *= power) {
            shifted *= (n & 1) == 0 ? 1 : power;
        }
        rest.trace = trace - shifted;
        rest.objects = objects - start.objects;
        return rest;
    }
}
