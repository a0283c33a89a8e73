package dev.frugal.truffle;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.ir.Statement;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.Resume;
import dev.frugal.truffle.tier.Optimizer;
import dev.frugal.truffle.tier.Tiers;
import dev.frugal.truffle.trace.FunctionSpot;
import dev.frugal.truffle.trace.Tools;
import dev.frugal.truffle.trace.TracedFunction;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The root node of a function that is given as a graph. Its arguments are the frame's arguments. */
public final class FunctionRoot extends RootNode {
    private static final int FREE_COMPILATIONS = 10;

    private final TruffleLanguage<?> language;
    private final Graph marked;
    private volatile @Nullable Graph graph;
    private final Installer installer = new Installer();
    private final Tools tools;
    private final Script script;
    private final Site site;
    private final Tiering tiering;
    private @Nullable Tiers tiers;
    private int requests;

    /** Kept alive for as long as this function can run, since its graph has only their names. */
    @SuppressWarnings("UnusedVariable")
    private List<FunctionRoot> closures = List.of();

    /** The body that calls enter, or null while they have to go through the tiers. */
    @Child
    private @Nullable Body body;

    /** Null until a tool looks at the function. */
    @Child
    private @Nullable FunctionSpot traced;

    /** What the body's checkpoints test. Testing it here as well keeps Graal from compiling a body that is outdated. */
    @CompilationFinal
    private Assumption premise = Assumption.ALWAYS_VALID;

    @CompilationFinal
    private Assumption bodyUnchanged = Assumption.create("function body");

    /** Tools can follow the function if its graph has {@link Statement} marks. */
    public FunctionRoot(TruffleLanguage<?> language, Tiering tiering, Graph graph, Script script, Site site) {
        super(language);
        this.language = language;
        this.tiering = tiering;
        marked = graph;
        tools = tiering.optimizer().tools();
        this.script = script;
        this.site = site;
        tools.announceLater(this);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Body settled = bodyUnchanged.isValid() && premise.isValid() ? body : null;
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
    protected void prepareForInstrumentation(Set<Class<?>> tags) {
        if (graph() != marked) {
            traced();
            tools.add(installer);
        }
    }

    private synchronized FunctionSpot traced() {
        if (traced == null) {
            traced = insert(new TracedFunction(marked, installer));
        }
        return traced;
    }

    @Override
    protected @Nullable Node findInstrumentableCallNode(@Nullable Node call, @Nullable Frame frame, int index) {
        return call == null || traced == null ? call : traced.function().spotOf(call);
    }

    /**
     * Graal gives up on a function that keeps falling out of compiled code at one place. That happens if it is compiled
     * without a body, or straight after each redefinition of a callee, before its calls have been bound anew. So a function
     * that is compiled often has every other request turned down, and runs in the interpreter in between.
     */
    @Override
    protected boolean prepareForCompilation(boolean rootCompilation, int compilationTier, boolean lastTier) {
        return !rootCompilation
                || ((body != null ? premise.isValid() : traced != null && tools.areAttached())
                        && (++requests <= FREE_COMPILATIONS || requests % 2 == 0));
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private Object callUnsettled(Object[] arguments) {
        ArgumentCopies.endIfIdle(arguments);
        if (tiers == null && tiering.optimizer().backend().ownsArguments()) {
            ArgumentCopies.preventIfHarmful(graph(), getCallTarget(), arguments);
        }
        return tiers().call(arguments);
    }

    private synchronized Tiers tiers() {
        if (tiers == null) {
            tiers = new Tiers(graph(), graph() != marked, script, tiering.optimizer(), installer);
        }
        return tiers;
    }

    void meetForeignValue(Site at) {
        tiers().meetForeignValue(at);
    }

    private final class Installer implements Tiers.Host, TracedFunction.Host, Tools.Subject {
        @Override
        public FunctionRoot root() {
            return FunctionRoot.this;
        }

        @Override
        public Optimizer optimizer() {
            return tiering.optimizer();
        }

        @Override
        public void leaveUntracedCode() {
            install(null, Assumption.ALWAYS_VALID);
            Tiers started;
            synchronized (FunctionRoot.this) {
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
            Assumption outdated = bodyUnchanged;
            body = next;
            premise = assumed;
            bodyUnchanged = Assumption.create("function body");
            outdated.invalidate();
        }
    }

    /**
     * Declares the functions that this one and those within it make closures of. No other function of the program, past or
     * present, may have one of their names.
     */
    public void enclose(List<FunctionRoot> inner) {
        closures = List.copyOf(inner);
        for (FunctionRoot function : inner) {
            function.closures = closures;
            tiering.optimizer().closures().add(function);
        }
    }

    /** The function as it was lowered, before any pass and without its marks. */
    public Graph graph() {
        return graph instanceof Graph erased ? erased : erase();
    }

    private synchronized Graph erase() {
        Graph erased = graph instanceof Graph known ? known : Statement.erase(marked);
        graph = erased;
        return erased;
    }

    public Script script() {
        return script;
    }

    @Override
    public String getName() {
        return marked.name();
    }

    @Override
    public @Nullable SourceSection getSourceSection() {
        return script.section(site);
    }

    /** Makes no source section, because an error asks this of each frame, even with the stack all but full. */
    @Override
    public boolean isInternal() {
        return script.source().isInternal();
    }

    @Override
    public String toString() {
        return marked.name();
    }
}
