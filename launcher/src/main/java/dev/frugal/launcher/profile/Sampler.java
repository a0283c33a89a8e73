package dev.frugal.launcher.profile;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.frugal.truffle.probe.Expression;
import dev.frugal.truffle.probe.Expression.Role;
import dev.frugal.truffle.probe.Inspector;
import dev.frugal.truffle.probe.Probe;
import dev.frugal.truffle.probe.Tracer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds out where the time goes. Its probes keep a shadow stack of the expressions that are running, and another thread samples
 * that. So a sample waits for no safepoint, and is as true within a builtin as anywhere.
 */
final class Sampler implements Tracer {
    private final Map<Place, Probe> probes = new HashMap<>();
    private final List<Timing> timings = new ArrayList<>();

    /** Positions in {@link #timings}. A race with the sampling thread can only misplace a sample. */
    private int[] stack = new int[1024];

    private int depth;
    private int samples;
    private final Stopwatch watch = new Stopwatch();
    private long latestTick;
    private long nanos;

    @Override
    public boolean wantsValues() {
        return false;
    }

    @Override
    public synchronized Probe probe(Expression expression, Inspector inspector) {
        return probes.computeIfAbsent(Place.of(expression), _ -> {
            timings.add(new Timing(expression));
            return new StackProbe(timings.getLast(), timings.size() - 1);
        });
    }

    synchronized void sample() {
        long elapsed = watch.elapsed().toNanos() - latestTick;
        latestTick += elapsed;
        int[] frames = stack;
        int top = Math.min(depth, frames.length) - 1;
        if (top < 0 || elapsed == 0 || timings.isEmpty()) {
            return;
        }
        Timing caller = null;
        for (int f = 0; f <= top; f++) {
            Timing timing = timings.get(frames[f]);
            if (f == top || !isOperand(timings.get(frames[f + 1]).expression, timing.expression)) {
                timing.count(samples, caller);
                caller = timing;
            }
        }
        requireNonNull(caller).ownSamples++;
        nanos += samples++ == 0 ? 0 : elapsed;
    }

    private static boolean isOperand(Expression inner, Expression outer) {
        return outer.role() != Role.LOOP && outer.function() == inner.function() && outer.contains(inner);
    }

    int samples() {
        return samples;
    }

    /** The time that the samples stand for. */
    Duration time() {
        return Duration.ofNanos(nanos);
    }

    List<Timing> timings() {
        return timings;
    }

    @TruffleBoundary
    private void grow() {
        stack = Arrays.copyOf(stack, 2 * stack.length);
    }

    @TruffleBoundary
    private void unwind(int number) {
        for (int f = depth - 1; f >= 0; f--) {
            if (stack[f] == number) {
                depth = f;
                return;
            }
        }
    }

    private final class StackProbe implements Probe {
        private final Timing timing;
        private final int number;

        /** An operator that has yielded only machine numbers and truth values costs less than its probe would. */
        @CompilationFinal
        private boolean isTimed;

        StackProbe(Timing timing, int number) {
            this.timing = timing;
            this.number = number;
            isTimed = timing.expression.role() != Role.OPERATOR;
        }

        @Override
        public void enter() {
            if (isTimed) {
                timing.evaluations++;
                if (depth == stack.length) {
                    grow();
                }
                stack[depth] = number;
                depth++;
            }
        }

        @Override
        public void exit(@Nullable Object result) {
            if (!isTimed) {
                if (result != null && !(result instanceof Number || result instanceof Boolean)) {
                    CompilerDirectives.transferToInterpreterAndInvalidate();
                    isTimed = true;
                    timing.evaluations++;
                }
            } else if (depth > 0 && stack[depth - 1] == number) {
                depth--;
            } else {
                unwind(number);
            }
        }
    }
}
