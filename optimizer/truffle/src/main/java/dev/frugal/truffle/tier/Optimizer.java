package dev.frugal.truffle.tier;

import dev.frugal.ir.Op;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.Meter;
import dev.frugal.truffle.closure.Closures;
import dev.frugal.truffle.compile.Compiler;
import dev.frugal.truffle.trace.Tools;
import java.util.function.Consumer;

/** What the functions of one program share when they are given as graphs. */
public final class Optimizer {
    final Backend backend;
    final Settings settings;
    final Dependencies dependencies;
    private final Compiler compiler;
    private final Closures closures;
    private final Tools tools;

    public Optimizer(Backend backend, Settings settings, Consumer<String> log) {
        this.backend = backend;
        this.settings = settings;
        compiler = new Compiler(settings, log, backend.isThreadSafe());
        closures = new Closures(backend);
        dependencies = new Dependencies(backend, closures);
        tools = new Tools(new Invalidator());
    }

    public Compiler compiler() {
        return compiler;
    }

    public Meter meter() {
        return compiler.meter;
    }

    public Backend backend() {
        return backend;
    }

    public Tools tools() {
        return tools;
    }

    private final class Invalidator implements Runnable {
        @Override
        public void run() {
            dependencies.redefinedAll(true);
        }
    }

    /** The node of an operation of the language, or of one on closures. */
    public ValueNode node(Op op, ValueNode[] operands) {
        return closures.node(op, operands) instanceof ValueNode shared ? shared : backend.node(op, operands);
    }

    /** Without redefinition a language has no other guards, and its statistics are to count the code that {@code opt} writes. */
    boolean pollsInLoops() {
        return backend.mayRedefine() || !settings.stats();
    }

    public Closures closures() {
        return closures;
    }

    public void invalidate(String function) {
        dependencies.redefined(function);
    }

    public void invalidate() {
        dependencies.redefinedAll(!backend.mayOptimize());
    }

    public void expectForeignValues(long kinds) {
        if (dependencies.foreignKinds() != kinds) {
            dependencies.expectForeignValues(kinds);
        }
    }

    boolean isOn() {
        return !settings.passes().equals("none") && backend.mayOptimize();
    }
}
