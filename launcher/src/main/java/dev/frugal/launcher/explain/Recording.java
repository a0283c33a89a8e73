package dev.frugal.launcher.explain;

import dev.frugal.ir.Site;
import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.run.Execution;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Statistics;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What two runs of a program showed: one with the passes, and one without, on the same input.
 *
 * @param executions how often each place ran without the passes. It is null for a stock interpreter, which counts nothing and so
 *     is run once.
 */
public record Recording(
        int status,
        List<Observer.TierUp> tierUps,
        Map<String, Long> before,
        Map<String, Long> after,
        @Nullable ToLongFunction<Site> executions,
        long deoptimizations) {
    private static final class Recorder implements Observer {
        final List<TierUp> tierUps = new ArrayList<>();
        final List<Statistics> statistics = new ArrayList<>();

        @Override
        public void attached(Statistics live) {
            statistics.add(live);
        }

        @Override
        public void optimized(TierUp event) {
            tierUps.add(event);
        }

        @Override
        public boolean wantsCounts() {
            return true;
        }

        int watch(Execution execution, Console console) {
            return ScopedValue.where(Observer.CURRENT, this).call(() -> execution.run(console));
        }

        long deoptimizations() {
            return statistics.stream().mapToLong(Statistics::deoptimizations).sum();
        }

        Map<String, Long> operations() {
            return statistics.isEmpty() ? Map.of() : statistics.getFirst().operations();
        }
    }

    public static Recording of(Input input, List<String> arguments, String passes, String tier, Console console) {
        Recorder optimized = new Recorder();
        Execution execution = new Execution(input, arguments, Map.of("Passes", passes, "Tier", tier));
        if (input.isJavaScript()) {
            int status = optimized.watch(execution, console);
            return new Recording(status, optimized.tierUps, Map.of(), Map.of(), null, optimized.deoptimizations());
        }
        ByteArrayOutputStream consumed = new ByteArrayOutputStream();
        InputStream recorded = new FilterInputStream(console.in()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = in.read(bytes, offset, length);
                consumed.write(bytes, offset, Math.max(count, 0));
                return count;
            }
        };
        int status = optimized.watch(execution, new Console(recorded, console.out(), console.err()));
        Recorder plain = new Recorder();
        Console silent = new Console(
                new ByteArrayInputStream(consumed.toByteArray()),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream());
        plain.watch(new Execution(input, arguments, Map.of("Passes", "none")), silent);
        return new Recording(
                status,
                optimized.tierUps,
                plain.operations(),
                optimized.operations(),
                site -> plain.statistics.isEmpty()
                        ? 0
                        : plain.statistics.getFirst().executions(site),
                optimized.deoptimizations());
    }
}
