package dev.frugal.pass;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.cost.CostModel;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import dev.frugal.text.IrPrinter;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a running pass can ask for: its parameters, cached analyses of a graph, and a place for remarks. */
public final class PassContext {
    private final Semantics semantics;
    private final @Nullable SourceText source;
    private final List<Remark> remarks = new ArrayList<>();
    private String pass = "";
    private UnaryOperator<Site> origin = UnaryOperator.identity();
    private Map<String, String> parameters = Map.of();
    private @Nullable CostModel costModel;
    private @Nullable Graph analyzed;
    private @Nullable Liveness liveness;
    private @Nullable Types types;
    private @Nullable Loops loops;

    /** For analyses outside a pipeline. */
    public PassContext(Semantics semantics) {
        this(semantics, null);
    }

    /** Remarks are recorded only if there is a source for them to quote. */
    PassContext(Semantics semantics, @Nullable SourceText source) {
        this.semantics = semantics;
        this.source = source;
    }

    void begin(String name, Map<String, String> values, @Nullable CostModel model, Graph input) {
        origin = input::origin;
        pass = name;
        parameters = values;
        costModel = model;
        remarks.clear();
    }

    List<Remark> remarks() {
        return remarks.stream().distinct().toList();
    }

    public Semantics semantics() {
        return semantics;
    }

    public String parameter(String name) {
        return requireNonNull(parameters.get(name), name);
    }

    public int number(String name) {
        return Integer.parseInt(parameter(name));
    }

    /** The cost model that the pass's {@code costs} parameter names. */
    public CostModel costModel() {
        return requireNonNull(costModel, "the pass has no parameter named costs");
    }

    public Liveness liveness(Graph graph) {
        focus(graph);
        if (liveness == null) {
            liveness = new Liveness(graph);
        }
        return liveness;
    }

    public Types types(Graph graph) {
        focus(graph);
        if (types == null) {
            types = new Types(graph, liveness(graph), semantics);
        }
        return types;
    }

    public Loops loops(Graph graph) {
        focus(graph);
        if (loops == null) {
            loops = new Loops(graph);
        }
        return loops;
    }

    private void focus(Graph graph) {
        if (graph != analyzed) {
            analyzed = graph;
            liveness = null;
            types = null;
            loops = null;
        }
    }

    /** Whether anyone reads remarks. A pass may skip work that serves them alone. */
    public boolean wantsRemarks() {
        return source != null;
    }

    public void remark(Remark.Kind kind, Site site, String message) {
        if (source != null) {
            remarks.add(new Remark(pass, kind, origin.apply(site), message));
        }
    }

    /** Records a remark about a whole function, at its first instruction. */
    public void note(Graph graph, String message) {
        if (source != null) {
            Stream<Site> sites = graph.blocks().stream()
                    .flatMap(block -> Stream.concat(
                            block.instrs().stream().map(Instr::site),
                            Stream.of(block.exit().site())));
            remark(Remark.Kind.NOTE, sites.filter(Site::isKnown).findFirst().orElse(Site.NONE), message);
        }
    }

    /** Records a remark whose subject is the instruction, as the source spells it. */
    public void remark(Remark.Kind kind, Instr subject, String predicate) {
        if (source != null) {
            String spelled = source.excerpt(origin.apply(subject.site()));
            String text = spelled != null
                    ? spelled
                    : new IrPrinter(semantics.dialect(), false).operation(subject.op(), subject.inputs());
            remark(
                    kind,
                    subject.site(),
                    (subject.op() instanceof Guard ? "the guard on " : "") + text + " " + predicate);
        }
    }
}
