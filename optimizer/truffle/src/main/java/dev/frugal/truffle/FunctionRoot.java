package dev.frugal.truffle;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.Resume;
import dev.frugal.truffle.tier.Tiers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The root node of a function that is given as a graph. Its arguments are the frame's arguments. */
public final class FunctionRoot extends RootNode {
    private static final int FREE_COMPILATIONS = 10;

    private final TruffleLanguage<?> language;
    private final Graph graph;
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

    /** What the body's checkpoints test. Testing it here as well keeps Graal from compiling a body that is outdated. */
    @CompilationFinal
    private Assumption premise = Assumption.ALWAYS_VALID;

    @CompilationFinal
    private Assumption bodyUnchanged = Assumption.create("function body");

    public FunctionRoot(TruffleLanguage<?> language, Tiering tiering, Graph graph, Script script, Site site) {
        super(language);
        this.language = language;
        this.tiering = tiering;
        this.graph = graph;
        this.script = script;
        this.site = site;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Body settled = bodyUnchanged.isValid() && premise.isValid() ? body : null;
        if (settled == null) {
            return callUnsettled(frame.getArguments());
        }
        try {
            return settled.call(frame.getArguments());
        } catch (Resume resume) {
            CompilerDirectives.transferToInterpreter();
            return tiers().drive(resume);
        }
    }

    /**
     * Graal gives up on a function that keeps falling out of compiled code at one place. That happens if it is compiled
     * without a body, or straight after each redefinition of a callee, before its calls have been bound anew. So a function
     * that is compiled often has every other request turned down, and runs in the interpreter in between.
     */
    @Override
    protected boolean prepareForCompilation(boolean rootCompilation, int compilationTier, boolean lastTier) {
        return !rootCompilation
                || (body != null && premise.isValid() && (++requests <= FREE_COMPILATIONS || requests % 2 == 0));
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private Object callUnsettled(Object[] arguments) {
        return tiers().call(arguments);
    }

    private synchronized Tiers tiers() {
        if (tiers == null) {
            tiers = new Tiers(graph, script, tiering.optimizer(), new Installer());
        }
        return tiers;
    }

    void meetForeignValue(Site at) {
        tiers().meetForeignValue(at);
    }

    private final class Installer implements Tiers.Host {
        @Override
        public TruffleLanguage<?> language() {
            return language;
        }

        @Override
        public Body adopt(Body orphan) {
            return insert(orphan);
        }

        @Override
        public void install(@Nullable Body next, Assumption assumed) {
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

    /** The function as it was lowered, before any pass. */
    public Graph graph() {
        return graph;
    }

    public Script script() {
        return script;
    }

    @Override
    public String getName() {
        return graph.name();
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
        return graph.name();
    }
}
