package dev.frugal.truffle.tier;

import com.oracle.truffle.api.Assumption;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Graph;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.FunctionRoot;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.closure.Closures;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Knows which functions each job has relied on, directly or through their summaries, and invalidates the job's assumption when
 * one of them is redefined. Assumptions are held weakly: the code that tests one keeps it alive.
 */
final class Dependencies implements Semantics.Library {
    /** A function whose body was asked for. */
    private static final class Used {
        final Set<Assumption> assumptions = Collections.newSetFromMap(new WeakHashMap<>());
        final Set<String> callers = new HashSet<>();
        final Set<String> callees = new HashSet<>();
    }

    final Callees callees = new Callees();

    private final Backend backend;
    private final Closures closures;
    private final Map<String, Used> used = new HashMap<>();
    private final Map<Assumption, WeakReference<Runnable>> listeners = new WeakHashMap<>();

    /** The functions about which the cached semantics may be wrong. */
    private final Set<String> stale = new HashSet<>();

    private @Nullable Semantics cached;
    private volatile @Nullable Assumption current;
    private volatile @Nullable Script script;
    private volatile long foreignKinds;
    private volatile int repeats;
    private final AtomicLong redefinitions = new AtomicLong();

    Dependencies(Backend backend, Closures closures) {
        this.closures = closures;
        this.backend = backend;
    }

    /** The semantics for a job. One job runs at a time. Its listener, which is held weakly, hears when it is invalidated. */
    synchronized Semantics begin(BaselineJob job) {
        current = job.assumption;
        script = job.script();
        repeats = 0;
        listeners.put(job.assumption, new WeakReference<>(job.listener));
        if (cached == null || !stale.isEmpty()) {
            cached = Semantics.over(this, backend.dialect());
            stale.clear();
        }
        if (foreignKinds != 0) {
            used(job.baseline.graph.name()).assumptions.add(job.assumption);
        }
        return cached;
    }

    /** A job that did not complete may have left half-solved summaries behind. */
    synchronized void end(boolean completed) {
        current = null;
        script = null;
        cached = completed ? cached : null;
    }

    /** The use is noted before the body is read, so a redefinition on another thread cannot slip between the two. */
    @Override
    public @Nullable Graph body(String function, @Nullable String caller) {
        Assumption assumption = current;
        if (assumption != null && note(function, caller, assumption)) {
            assumption.invalidate();
        }
        Graph body =
                closures.function(function) instanceof FunctionRoot closure ? closure.graph() : backend.body(function);
        return foreignKinds != 0
                        && body != null
                        && callees.find(body) instanceof Callees.Callee callee
                        && callee.baseline().hasMetForeignValue()
                ? null
                : body;
    }

    @Override
    public long foreignKinds() {
        return foreignKinds;
    }

    /** Nothing can watch a foreign value. */
    @Override
    public boolean keepsTables() {
        return backend.keeper() != null && foreignKinds == 0;
    }

    @Override
    public boolean watchesObjects() {
        return true;
    }

    @Override
    public int repeats(Graph graph) {
        return repeats;
    }

    /** For a job on a whole function whose results are worth a table. */
    void expectRepeats(int percent) {
        repeats = percent;
    }

    /** Invalidates all code, which has no way to notice a foreign value. */
    void expectForeignValues(long kinds) {
        synchronized (this) {
            foreignKinds = kinds;
            cached = null;
        }
        redefinedAll(true);
    }

    /** Sites are offsets into one source, so the callee's has to be the caller's. */
    @Override
    public @Nullable Graph inlinable(String function) {
        return backend.mayInline()
                        && body(function, null) instanceof Graph body
                        && callees.find(body) instanceof Callees.Callee callee
                        && callee.script() == script
                ? callee.profiled()
                : null;
    }

    @Override
    public Graph profiled(Graph body) {
        return callees.find(body) instanceof Callees.Callee callee ? callee.profiled() : body;
    }

    @Override
    public int trips(Graph body, int header) {
        return callees.find(body) instanceof Callees.Callee callee ? callee.trips(header) : 0;
    }

    /** A count that moves on with each definition. */
    long redefinitions() {
        return redefinitions.get();
    }

    /** Returns whether the function was redefined while the job ran. */
    private synchronized boolean note(String function, @Nullable String caller, Assumption assumption) {
        used(function).assumptions.add(assumption);
        if (caller != null) {
            used(function).callers.add(caller);
            used(caller).callees.add(function);
        }
        return stale.contains(function);
    }

    private Used used(String function) {
        Used entry = used.get(function);
        if (entry == null) {
            entry = new Used();
            used.put(function, entry);
        }
        return entry;
    }

    @Override
    public void poll() {
        Assumption assumption = current;
        if (assumption != null
                && (!assumption.isValid() || Thread.currentThread().isInterrupted())) {
            throw new CancellationException();
        }
    }

    void redefined(String function) {
        invalidate(forget(List.of(function)));
    }

    /** Invalidates what relies on any function; with {@code everything}, also what relies on the dialect alone. */
    void redefinedAll(boolean everything) {
        List<Assumption> assumptions;
        synchronized (this) {
            assumptions = forget(used.keySet());
            if (everything) {
                assumptions.addAll(listeners.keySet());
            }
        }
        invalidate(assumptions);
    }

    /** Forgets the functions and all that call them, and returns the assumptions that rested on those. */
    private synchronized List<Assumption> forget(Collection<String> functions) {
        redefinitions.incrementAndGet();
        List<Assumption> assumptions = new ArrayList<>();
        Deque<String> work = new ArrayDeque<>(functions);
        while (!work.isEmpty()) {
            String function = work.pop();
            if (used.remove(function) instanceof Used entry) {
                stale.add(function);
                assumptions.addAll(entry.assumptions);
                work.addAll(entry.callers);
                for (String callee : entry.callees) {
                    if (used.get(callee) instanceof Used called) {
                        called.callers.remove(function);
                    }
                }
            }
        }
        return assumptions;
    }

    /** The listeners take locks of their own, so they run outside this one. */
    private void invalidate(List<Assumption> assumptions) {
        for (Assumption assumption : assumptions) {
            assumption.invalidate();
            if (takeListener(assumption) instanceof Runnable listener) {
                listener.run();
            }
        }
    }

    private synchronized @Nullable Runnable takeListener(Assumption assumption) {
        WeakReference<Runnable> listener = listeners.remove(assumption);
        return listener == null ? null : listener.get();
    }
}
