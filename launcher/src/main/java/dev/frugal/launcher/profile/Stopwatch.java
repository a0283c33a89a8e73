package dev.frugal.launcher.profile;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;

/** Measures the processor time of the thread that has made it, so that a busy machine stretches nothing. Any thread may read it. */
public final class Stopwatch {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final long thread = Thread.currentThread().threadId();
    private final long start = now();

    public Duration elapsed() {
        return Duration.ofNanos(now() - start);
    }

    private long now() {
        long nanos = THREADS.isThreadCpuTimeSupported() ? THREADS.getThreadCpuTime(thread) : -1;
        return nanos < 0 ? System.nanoTime() : nanos;
    }
}
