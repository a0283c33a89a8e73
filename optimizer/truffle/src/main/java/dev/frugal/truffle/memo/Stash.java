package dev.frugal.truffle.memo;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds what one site keeps, for each thread and owner apart. It holds it weakly, so a collection drops all of it, and no object
 * outlives the program's last reference to it. The site then earns its table again.
 */
final class Stash<T> {
    private record Entry<T>(Thread thread, Object owner, int generation, T contents) {}

    private final Tables.Client client;
    private final Supplier<T> empty;

    @SuppressWarnings("ThreadLocalUsage") // Each site has its own, and its values hold nothing.
    private final ThreadLocal<@Nullable WeakReference<Entry<T>>> others = new ThreadLocal<>();

    /** That of the first thread to come after each collection, which mostly is the only one. */
    private volatile WeakReference<@Nullable Entry<T>> first = new WeakReference<>(null);

    Stash(Tables.Client client, Supplier<T> empty) {
        this.client = client;
        this.empty = empty;
    }

    /** The contents, if they are at hand. It is partially evaluated. */
    @Nullable
    T peek(Object owner) {
        Entry<T> shared = first.get();
        return shared != null && shared.thread == Thread.currentThread() && isCurrent(shared, owner)
                ? shared.contents
                : null;
    }

    private boolean isCurrent(Entry<T> entry, Object owner) {
        return entry.owner == owner && entry.generation == client.generation();
    }

    T of(Object owner) {
        Thread thread = Thread.currentThread();
        Entry<T> shared = first.get();
        boolean isFirst = shared == null || shared.thread == thread;
        Entry<T> entry = isFirst ? shared : others.get() instanceof WeakReference<Entry<T>> own ? own.get() : null;
        if (entry == null || !isCurrent(entry, owner)) {
            entry = new Entry<>(thread, owner, client.generation(), empty.get());
            if (isFirst) {
                first = new WeakReference<>(entry);
            } else {
                others.set(new WeakReference<>(entry));
            }
        }
        return entry.contents;
    }
}
