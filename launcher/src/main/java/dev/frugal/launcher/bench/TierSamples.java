package dev.frugal.launcher.bench;

import com.oracle.truffle.tools.profiler.CPUSampler;
import com.oracle.truffle.tools.profiler.CPUSamplerData;
import com.oracle.truffle.tools.profiler.ProfilerNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.graalvm.polyglot.Engine;

/** Where Truffle's sampler saw some work spend its time. That something was compiled does not show that it is what runs. */
record TierSamples(long interpreted, long all) {
    private static final int ENOUGH = 10;

    /** Compiled code that has no safepoint is never caught. */
    private static final int MOST_ATTEMPTS = 50;

    /** If the interpreter has more than this share of the time, the hot code does not count as compiled. */
    private static final double MOST_INTERPRETED = 0.25;

    /** Repeats the work until there are enough samples or patience ends: on a busy machine the sampler's threads start late. */
    static TierSamples of(Engine engine, Runnable work, Duration patience) {
        CPUSampler sampler = CPUSampler.find(engine);
        sampler.setPeriod(1);
        sampler.setCollecting(true);
        try {
            long start = System.nanoTime();
            TierSamples samples;
            do {
                work.run();
                samples = takenBy(sampler);
            } while (samples.all < ENOUGH
                    && attemptsOf(sampler) < MOST_ATTEMPTS
                    && System.nanoTime() - start < patience.toNanos());
            return samples;
        } finally {
            sampler.setCollecting(false);
        }
    }

    private static long attemptsOf(CPUSampler sampler) {
        return sampler.getDataList().stream()
                .mapToLong(data -> data.getSamples() + data.missedSamples())
                .sum();
    }

    private static TierSamples takenBy(CPUSampler sampler) {
        Deque<ProfilerNode<CPUSampler.Payload>> calls = new ArrayDeque<>();
        for (CPUSamplerData data : sampler.getDataList()) {
            data.getThreadData().values().forEach(calls::addAll);
        }
        long all = 0;
        long interpreted = 0;
        while (!calls.isEmpty()) {
            ProfilerNode<CPUSampler.Payload> call = calls.pop();
            all += call.getPayload().getSelfHitCount();
            interpreted += call.getPayload().getTierSelfCount(0);
            calls.addAll(call.getChildren());
        }
        return new TierSamples(interpreted, all);
    }

    Round.Code code() {
        if (all == 0) {
            return Round.Code.UNKNOWN;
        }
        return interpreted <= MOST_INTERPRETED * all ? Round.Code.COMPILED : Round.Code.INTERPRETED;
    }
}
