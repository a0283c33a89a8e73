package dev.frugal.truffle.tier;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The thread on which one program is optimized. It exists only while there is work. It uses plain monitors and no
 * executor, because a guest may hand it work with its stack almost used up, which would leave an executor's lock broken.
 */
public final class Worker implements Runnable {
    private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long STACK_BYTES = 64L << 20;

    /** Work that can wait runs only once the program has run this many times as long as the optimizer. */
    private static final int PATIENCE = 100;

    /** About what the passes take the first time, before the JVM has compiled them. */
    private static final long FIRST_RUN_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final long born = System.nanoTime();
    private final AtomicLong spentNanos;
    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private final Set<Runnable> deferred = Collections.newSetFromMap(new WeakHashMap<>());
    private boolean running;
    private boolean stopped;

    Worker(AtomicLong spentNanos) {
        this.spentNanos = spentNanos;
    }

    /** Tasks run in the order of their submission. */
    public synchronized void submit(Runnable task) {
        wake();
        tasks.add(task);
    }

    /** Runs a task once that takes a negligible share of the program's time. The task is held weakly. */
    synchronized void defer(Runnable task) {
        wake();
        deferred.add(task);
    }

    synchronized void stop() {
        stopped = true;
        notifyAll();
    }

    private void wake() {
        if (!running) {
            Thread thread = new Thread(null, this, "Frugal optimizer", STACK_BYTES, false);
            thread.setDaemon(true);
            thread.start();
            running = true;
        }
        notifyAll();
    }

    @Override
    public void run() {
        while (runNext()) {
            // A task's frame must be gone before the next wait, or it would keep its function alive.
        }
    }

    private boolean runNext() {
        Runnable task = next();
        if (task != null) {
            task.run();
        }
        return task != null;
    }

    private synchronized @Nullable Runnable next() {
        long idleUntil = System.nanoTime() + IDLE_NANOS;
        while (tasks.isEmpty() && !stopped) {
            long affordable = born + PATIENCE * (FIRST_RUN_NANOS + spentNanos.get());
            Iterator<Runnable> waiting = deferred.iterator();
            long delay = (waiting.hasNext() ? affordable : idleUntil) - System.nanoTime();
            if (delay <= 0 && !waiting.hasNext()) {
                break;
            }
            if (delay <= 0) {
                Runnable task = waiting.next();
                waiting.remove();
                return task;
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, delay);
            } catch (InterruptedException _) {
                break;
            }
        }
        running = !tasks.isEmpty();
        return tasks.poll();
    }
}
