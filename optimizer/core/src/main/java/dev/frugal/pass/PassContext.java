package dev.frugal.pass;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import dev.frugal.pass.Remark.Subject;
import dev.frugal.text.IrPrinter;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a running pass can ask for: its parameters, cached analyses of a graph, and a place for remarks. */
public final class PassContext {
    private final Semantics semantics;
    private final @Nullable SourceText source;
    private final List<Remark> remarks = new ArrayList<>();
    private Pipeline.@Nullable Step step;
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

    void begin(Pipeline.Step next) {
        step = next;
        remarks.clear();
    }

    List<Remark> remarks() {
        return remarks.stream().distinct().toList();
    }

    public Semantics semantics() {
        return semantics;
    }

    public String parameter(String name) {
        return requireNonNull(requireNonNull(step).parameters().get(name), name);
    }

    public int number(String name) {
        return Integer.parseInt(parameter(name));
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
        remark(kind, kind == Remark.Kind.NOTE ? Subject.UNPRICED : Subject.OPERATION, site, message);
    }

    public void remark(Remark.Kind kind, Subject subject, Site site, String message) {
        if (source != null && step != null) {
            boolean isByOwnMeasure = Pipeline.isPlugIn(step.pass())
                    || (step.hasPlugInCosts() && kind != Remark.Kind.BLOCKED && kind != Remark.Kind.NOTE);
            remarks.add(new Remark(
                    step.pass().name(), kind, isByOwnMeasure ? Subject.UNPRICED : subject, site.origin(), message));
        }
    }

    /** Records a remark about a whole function, at its first instruction. */
    public void note(Subject subject, Graph graph, String message) {
        if (source != null) {
            Stream<Site> sites = graph.blocks().stream()
                    .flatMap(block -> Stream.concat(
                            block.instrs().stream().map(Instr::site),
                            Stream.of(block.exit().site())));
            remark(
                    Remark.Kind.NOTE,
                    subject,
                    sites.filter(Site::isKnown).findFirst().orElse(Site.NONE),
                    message);
        }
    }

    /** Records a remark that begins with the instruction, as the source spells it. */
    public void remark(Remark.Kind kind, Instr instr, String predicate) {
        boolean isHousekeeping = instr.op() instanceof Guard && kind != Remark.Kind.BLOCKED;
        remark(
                kind,
                kind == Remark.Kind.NOTE ? Subject.UNPRICED : isHousekeeping ? Subject.HOUSEKEEPING : Subject.OPERATION,
                instr,
                predicate);
    }

    public void remark(Remark.Kind kind, Subject subject, Instr instr, String predicate) {
        if (source != null) {
            String spelled = source.excerpt(instr.site().origin());
            String text = spelled != null
                    ? spelled
                    : new IrPrinter(semantics.dialect(), false).operation(instr.op(), instr.inputs());
            remark(
                    kind,
                    subject,
                    instr.site(),
                    (instr.op() instanceof Guard ? "the guard on " : "") + text + " " + predicate);
        }
    }
}
