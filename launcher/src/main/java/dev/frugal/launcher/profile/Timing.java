package dev.frugal.launcher.profile;

import dev.frugal.truffle.probe.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How often an expression was evaluated, and in how many samples it was running. Its operands' time is their own. */
final class Timing {
    final Expression expression;
    long evaluations;
    int samples;

    /** Those in which no call, loop or operator was running within it. */
    int ownSamples;

    private final Map<@Nullable Timing, Integer> callers = new HashMap<>();
    private int latestSample = -1;

    Timing(Expression expression) {
        this.expression = expression;
    }

    /** A recursion counts once, at its outermost evaluation. */
    void count(int sample, @Nullable Timing caller) {
        if (sample != latestSample) {
            latestSample = sample;
            samples++;
            callers.merge(caller, 1, Integer::sum);
        }
    }

    /** The calls and loops that it mostly ran within, from the inside out. */
    List<Timing> path() {
        List<Timing> path = new ArrayList<>();
        for (Timing at = caller(); at != null && at != this && !path.contains(at); at = at.caller()) {
            path.add(at);
        }
        return path;
    }

    private @Nullable Timing caller() {
        return callers.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    }
}
