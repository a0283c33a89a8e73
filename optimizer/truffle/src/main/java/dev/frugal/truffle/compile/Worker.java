package dev.frugal.truffle.compile;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The thread on which one program is optimized. It exists only while there is work. It uses plain monitors and no
 * executor, because a guest may hand it work with its stack almost used up, which would leave an executor's lock broken.
 */
final class Worker implements Runnable {
    private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long STACK_BYTES = 64L << 20;

    private final Deque<Runnable> tasks = new ArrayDeque<>();

    private boolean running;
    private boolean stopped;

    /** Tasks run in the order of their submission. */
    synchronized void submit(Runnable task) {
        wake();
        tasks.add(task);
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
            long delay = idleUntil - System.nanoTime();
            if (delay <= 0) {
                break;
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
