package dev.frugal.launcher.bench;

import com.oracle.truffle.tools.profiler.CPUSampler;
import com.oracle.truffle.tools.profiler.CPUSamplerData;
import com.oracle.truffle.tools.profiler.ProfilerNode;
import java.util.ArrayDeque;
import java.util.Deque;
import org.graalvm.polyglot.Engine;

/** Asks Truffle's sampler where some work spends its time. That something was compiled does not show that it is what runs. */
final class TierSamples {
    private TierSamples() {}

    /** The share of the samples that fall in interpreted code, or 0 if the work is too brief to be caught. */
    static double interpretedShare(Engine engine, Runnable work) {
        CPUSampler sampler = CPUSampler.find(engine);
        sampler.setPeriod(1);
        sampler.setCollecting(true);
        try {
            work.run();
        } finally {
            sampler.setCollecting(false);
        }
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
        return (double) interpreted / Math.max(all, 1);
    }
}
