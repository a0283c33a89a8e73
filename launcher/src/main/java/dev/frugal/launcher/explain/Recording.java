package dev.frugal.launcher.explain;

import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.profile.Profile;
import dev.frugal.launcher.profile.Rerun;
import dev.frugal.launcher.profile.Stopwatch;
import dev.frugal.launcher.run.Execution;
import dev.frugal.pass.Remark;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.Statistics;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What the runs of a program showed. The first has the passes, and is the one that the user sees. Those of the profile have none, and
 * get the same input.
 *
 * @param before the operations that ran without the passes. There are none if that run was stopped, or if the interpreter is a stock one.
 */
public record Recording(
        int status,
        List<Observer.TierUp> tierUps,
        Remarks remarks,
        Map<String, Long> before,
        Map<String, Long> after,
        long deoptimizations,
        Profile profile) {
    /** A run of the profile may take this long, and so many times as long as the first run besides. */
    private static final Duration LEAST_LIMIT = Duration.ofSeconds(5);

    private static final int TIMES_AS_LONG = 2;

    private static final class Recorder implements Observer {
        final List<TierUp> tierUps = new ArrayList<>();
        final Remarks remarks = new Remarks();
        final List<Statistics> statistics = new ArrayList<>();

        @Override
        public void attached(Statistics live) {
            statistics.add(live);
        }

        @Override
        public void optimized(TierUp event) {
            tierUps.add(event);
            remarks.add(event);
        }

        @Override
        public void remarked(Script script, Remark remark) {
            remarks.add(script.text(), remark);
        }

        @Override
        public boolean wantsCounts() {
            return true;
        }

        long deoptimizations() {
            return statistics.stream().mapToLong(Statistics::deoptimizations).sum();
        }

        Map<String, Long> operations() {
            return statistics.isEmpty() ? Map.of() : statistics.getFirst().operations();
        }
    }

    public static Recording of(Input input, List<String> arguments, String passes, String tier, Console console) {
        ByteArrayOutputStream consumed = new ByteArrayOutputStream();
        InputStream recorded = new FilterInputStream(console.in()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = in.read(bytes, offset, length);
                consumed.write(bytes, offset, Math.max(count, 0));
                return count;
            }
        };
        Recorder optimized = new Recorder();
        Stopwatch watch = new Stopwatch();
        int status = ScopedValue.where(Observer.CURRENT, optimized)
                .call(() -> new Execution(input, arguments, Map.of("Passes", passes, "Tier", tier))
                        .run(new Console(recorded, console.out(), console.err())));
        Duration limit = LEAST_LIMIT.plus(watch.elapsed().multipliedBy(TIMES_AS_LONG));
        Execution plain = new Execution(
                input,
                arguments,
                input.isJavaScript()
                        ? Map.of("Passes", "none", "frugal-js-probes.Enabled", "true")
                        : Map.of("Passes", "none"));
        Rerun silent = started -> status
                == plain.run(
                        new Console(
                                new ByteArrayInputStream(consumed.toByteArray()),
                                OutputStream.nullOutputStream(),
                                OutputStream.nullOutputStream()),
                        started);
        Recorder counter = new Recorder();
        Profile profile = Profile.of(
                started -> ScopedValue.where(Observer.CURRENT, counter).call(() -> silent.run(started)), silent, limit);
        boolean isCounted = profile.isWhole() && !input.isJavaScript();
        return new Recording(
                status,
                optimized.tierUps,
                optimized.remarks,
                isCounted ? counter.operations() : Map.of(),
                isCounted ? optimized.operations() : Map.of(),
                optimized.deoptimizations(),
                profile);
    }
}
