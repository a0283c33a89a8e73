package dev.frugal.truffle;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.ir.Statement;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The root node of a function that is given as a graph. Its arguments are the frame's arguments. */
public final class FunctionRoot extends RootNode {
    /** The pack's side of this class. Languages do not use it. */
    public abstract static class Implementation extends Node {
        protected Implementation() {}

        /** Called once the root is complete. */
        protected abstract void declare();

        protected abstract void declareAsClosure();

        protected abstract Object execute(VirtualFrame frame);

        protected abstract boolean isReadyToCompile();

        protected abstract void prepareForInstrumentation();

        /** The node that stands for a call to tools. */
        protected abstract Node instrumentableCall(Node call);

        protected abstract void meetForeignValue(Site at);
    }

    private final Graph marked;
    private volatile @Nullable Graph graph;
    private final Script script;
    private final Site site;

    /** Kept alive for as long as this function can run, since its graph has only their names. */
    @SuppressWarnings("UnusedVariable")
    private List<FunctionRoot> closures = List.of();

    @Child
    private Implementation implementation;

    /** Tools can follow the function if its graph has {@link Statement} marks. */
    public FunctionRoot(TruffleLanguage<?> language, Tiering tiering, Graph graph, Script script, Site site) {
        super(language);
        marked = graph;
        this.script = script;
        this.site = site;
        implementation = insert(tiering.implementation.implement(this, language, graph));
        implementation.declare();
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return implementation.execute(frame);
    }

    @Override
    protected void prepareForInstrumentation(Set<Class<?>> tags) {
        implementation.prepareForInstrumentation();
    }

    @Override
    protected @Nullable Node findInstrumentableCallNode(@Nullable Node call, @Nullable Frame frame, int index) {
        return call == null ? null : implementation.instrumentableCall(call);
    }

    @Override
    protected boolean prepareForCompilation(boolean rootCompilation, int compilationTier, boolean lastTier) {
        return !rootCompilation || implementation.isReadyToCompile();
    }

    void meetForeignValue(Site at) {
        implementation.meetForeignValue(at);
    }

    /**
     * Declares the functions that this one and those within it make closures of. No other function of the program, past or
     * present, may have one of their names.
     */
    public void enclose(List<FunctionRoot> inner) {
        closures = List.copyOf(inner);
        for (FunctionRoot function : inner) {
            function.closures = closures;
            function.implementation.declareAsClosure();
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
