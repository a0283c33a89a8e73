package dev.frugal.truffle.tier;

import com.oracle.truffle.api.TruffleLanguage;
import dev.frugal.ir.Graph;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.FunctionRoot;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.Statistics;
import dev.frugal.truffle.Tiering;
import dev.frugal.truffle.body.Meter;
import dev.frugal.truffle.closure.Closures;
import dev.frugal.truffle.compile.Compiler;
import dev.frugal.truffle.probe.Tracer;
import dev.frugal.truffle.trace.Probes;
import dev.frugal.truffle.trace.Tools;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the functions of one program share when they are given as graphs. */
public final class Optimizer implements Tiering.Implementation {
    public static final class Provider implements Tiering.Provider {
        public Provider() {}

        @Override
        public Tiering.Implementation create(Backend backend, Settings settings, Consumer<String> log) {
            return new Optimizer(backend, settings, log);
        }
    }

    final Backend backend;
    final Settings settings;
    final Dependencies dependencies;
    private final Compiler compiler;
    private final Closures closures;
    private final Tools tools;
    private final @Nullable Tracer tracer = Tracer.CURRENT.isBound() ? Tracer.CURRENT.get() : null;

    private Optimizer(Backend backend, Settings settings, Consumer<String> log) {
        this.backend = backend;
        this.settings = settings;
        compiler = new Compiler(settings, log, backend.isThreadSafe());
        closures = new Closures(backend);
        dependencies = new Dependencies(backend, closures);
        tools = new Tools(new Invalidator());
    }

    @Override
    public FunctionRoot.Implementation implement(FunctionRoot root, TruffleLanguage<?> language, Graph marked) {
        return new FunctionNode(root, language, marked, this);
    }

    @Override
    public void stop() {
        compiler.stop();
    }

    @Override
    public Statistics statistics() {
        return compiler.meter;
    }

    Compiler compiler() {
        return compiler;
    }

    Meter meter() {
        return compiler.meter;
    }

    Tools tools() {
        return tools;
    }

    private final class Invalidator implements Runnable {
        @Override
        public void run() {
            dependencies.redefinedAll(true);
        }
    }

    /** Without redefinition a language has no other guards, and its statistics are to count the code that {@code opt} writes. */
    boolean pollsInLoops() {
        return backend.mayRedefine() || !settings.stats();
    }

    Closures closures() {
        return closures;
    }

    @Override
    public void invalidate(String function) {
        dependencies.redefined(function);
    }

    @Override
    public void invalidate() {
        dependencies.redefinedAll(!backend.mayOptimize());
    }

    @Override
    public void expectForeignValues(long kinds) {
        if (dependencies.foreignKinds() != kinds) {
            dependencies.expectForeignValues(kinds);
        }
    }

    /** The graph with the probes of the tracer, if there is one. */
    Graph probed(Graph graph, Script script) {
        return tracer == null ? graph : new Probes(graph, script.text(), backend, tracer).inserted();
    }

    boolean isOn() {
        return tracer == null && !settings.passes().equals("none") && backend.mayOptimize();
    }
}
