package dev.frugal.launcher.profile;

import dev.frugal.truffle.probe.Tracer;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Runs a program under a tracer, beside a thread that ticks each millisecond and stops the program when that has run for long enough. */
final class Supervisor {
    private Supervisor() {}

    @SuppressWarnings("FutureReturnValueIgnored") // A tick fails only if the context has been closed meanwhile.
    static Rerun.Ending run(Rerun program, Tracer tracer, Duration limit, Runnable tick, BooleanSupplier isDone) {
        AtomicBoolean isStopped = new AtomicBoolean();
        try (ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor()) {
            boolean isAsBefore = ScopedValue.where(Tracer.CURRENT, tracer)
                    .call(() -> program.run(context -> {
                        Stopwatch watch = new Stopwatch();
                        Runnable task = () -> {
                            tick.run();
                            boolean isOver =
                                    isDone.getAsBoolean() || watch.elapsed().compareTo(limit) > 0;
                            if (isOver && !isStopped.getAndSet(true)) {
                                context.close(true);
                            }
                        };
                        clock.scheduleWithFixedDelay(task, 1, 1, TimeUnit.MILLISECONDS);
                    }));
            return isStopped.get()
                    ? Rerun.Ending.STOPPED
                    : isAsBefore ? Rerun.Ending.AS_BEFORE : Rerun.Ending.OTHERWISE;
        }
    }
}
