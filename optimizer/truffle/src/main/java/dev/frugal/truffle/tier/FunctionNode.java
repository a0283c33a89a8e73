package dev.frugal.truffle.tier;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.truffle.FunctionRoot;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.Resume;
import dev.frugal.truffle.trace.FunctionSpot;
import dev.frugal.truffle.trace.Tools;
import dev.frugal.truffle.trace.TracedFunction;
import org.jspecify.annotations.Nullable;

/** Stands below a function's root, and sends each call to the body that it is to enter: a settled one, the traced one, or the tiers' choice. */
final class FunctionNode extends FunctionRoot.Implementation implements Tiers.Host, Tools.Subject {
    private static final int FREE_COMPILATIONS = 10;

    private final FunctionRoot root;
    private final TruffleLanguage<?> language;
    private final Graph marked;
    private final Optimizer optimizer;
    private final Tools tools;
    private @Nullable Tiers tiers;
    private int requests;

    /** The body that calls enter, or null while they have to go through the tiers. */
    @Child
    private @Nullable Body body;

    /** Null until a tool looks at the function. */
    @Child
    private @Nullable FunctionSpot traced;

    /** What the body's checkpoints test. Testing it here as well keeps Graal from compiling a body that is invalidated. */
    @CompilationFinal
    private Assumption assumption = Assumption.ALWAYS_VALID;

    @CompilationFinal
    private Assumption bodyUnchanged = Assumption.create("function body");

    FunctionNode(FunctionRoot root, TruffleLanguage<?> language, Graph marked, Optimizer optimizer) {
        this.root = root;
        this.language = language;
        this.marked = marked;
        this.optimizer = optimizer;
        tools = optimizer.tools();
    }

    @Override
    protected void declare() {
        tools.announceLater(root);
    }

    @Override
    protected void declareAsClosure() {
        optimizer.closures().add(root);
    }

    @Override
    protected Object execute(VirtualFrame frame) {
        Body settled = bodyUnchanged.isValid() && assumption.isValid() ? body : null;
        if (settled == null) {
            return tools.areAttached() && traced != null
                    ? traced.execute(frame)
                    : finish(frame, callUnsettled(frame.getArguments()));
        }
        try {
            return settled.call(frame.getArguments());
        } catch (Resume resume) {
            CompilerDirectives.transferToInterpreter();
            return finish(frame, tiers().drive(resume, frame.getArguments()));
        }
    }

    private Object finish(VirtualFrame frame, Object result) {
        if (result instanceof Resume request) {
            CompilerDirectives.transferToInterpreter();
            return tiers().resume(request, traced().function(), frame);
        }
        return result;
    }

    @Override
    protected void prepareForInstrumentation() {
        if (root.graph() != marked) {
            traced();
            tools.add(this);
        }
    }

    private synchronized FunctionSpot traced() {
        if (traced == null) {
            traced = insert(new TracedFunction(
                    marked,
                    new TracedFunction.Host(
                            root, language, optimizer.backend, optimizer.closures(), tools, optimizer.meter())));
        }
        return traced;
    }

    @Override
    protected Node instrumentableCall(Node call) {
        return traced == null ? call : traced.function().spotOf(call);
    }

    /**
     * Graal gives up on a function that keeps falling out of compiled code at one place. That happens if it is compiled
     * without a body, or straight after each redefinition of a callee, before its calls have been bound anew. So a function
     * that is compiled often has every other request turned down, and runs in the interpreter in between.
     */
    @Override
    protected boolean isReadyToCompile() {
        return (body != null ? assumption.isValid() : traced != null && tools.areAttached())
                && (++requests <= FREE_COMPILATIONS || requests % 2 == 0);
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private Object callUnsettled(Object[] arguments) {
        ArgumentCopies.endIfIdle(arguments);
        if (tiers == null && optimizer.backend.ownsArguments()) {
            ArgumentCopies.preventIfHarmful(root.graph(), root.getCallTarget(), arguments);
        }
        return tiers().call(arguments);
    }

    private synchronized Tiers tiers() {
        if (tiers == null) {
            tiers = new Tiers(root.graph(), root.graph() != marked, root.script(), optimizer, this);
        }
        return tiers;
    }

    @Override
    protected void meetForeignValue(Site at) {
        tiers().meetForeignValue(at);
    }

    @Override
    public void leaveUntracedCode() {
        install(null, Assumption.ALWAYS_VALID);
        Tiers started;
        synchronized (this) {
            started = tiers;
        }
        if (started != null) {
            started.addGates();
        }
    }

    @Override
    public TruffleLanguage<?> language() {
        return language;
    }

    @Override
    public Body adopt(Body orphan) {
        return insert(orphan);
    }

    @Override
    public synchronized void install(@Nullable Body wanted, Assumption assumed) {
        Body next = traced != null && tools.areAttached() ? null : wanted;
        if (next == body) {
            return;
        }
        Assumption previous = bodyUnchanged;
        body = next;
        assumption = assumed;
        bodyUnchanged = Assumption.create("function body");
        previous.invalidate();
    }
}
