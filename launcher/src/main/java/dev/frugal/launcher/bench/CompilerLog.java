package dev.frugal.launcher.bench;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Handler;
import java.util.logging.LogRecord;

/** Follows an engine's compilation trace. */
final class CompilerLog extends Handler {
    private final AtomicInteger events = new AtomicInteger();
    private volatile boolean compiled;
    private volatile boolean failed;

    @Override
    public void publish(LogRecord event) {
        String message = String.valueOf(event.getMessage());
        events.incrementAndGet();
        if (message.startsWith("opt done")) {
            compiled = true;
        } else if (message.startsWith("opt failed")) {
            failed = true;
        }
    }

    /** The compilations, deoptimizations and invalidations so far. */
    int events() {
        return events.get();
    }

    boolean hasCompiled() {
        return compiled;
    }

    boolean hasFailed() {
        return failed;
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
