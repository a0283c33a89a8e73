package dev.frugal.launcher.explain;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.frugal.analysis.Semantics;
import dev.frugal.catalog.Catalog;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Program;
import dev.frugal.launcher.io.Input;
import dev.frugal.pass.Optimization;
import dev.frugal.pass.Pipeline;
import dev.frugal.pass.Remark;
import dev.frugal.report.Finding;
import dev.frugal.report.Ranking;
import dev.frugal.report.TermTable;
import dev.frugal.text.IrPrinter;
import dev.frugal.text.SourceText;
import dev.frugal.truffle.Observer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the page: one HTML file with its data, script and style inside. A hosted language has no program. */
public record Report(Input input, @Nullable Program program, Pipeline pipeline, Summary summary) {
    private static final int MOST_TERMS = 40;
    private static final int LARGEST_DRAWING = 3000;
    private static final int ROOM_FOR_PREDICATES = 330;
    private static final Set<String> MOTIONS = Set.of("bcm", "lcm", "tcm", "spre", "ssr");

    public String html() {
        Recording recording = summary.recording();
        ObjectNode data = summary.json().put("deoptimizations", recording.deoptimizations());
        Set<String> names = new TreeSet<>(recording.before().keySet());
        names.addAll(recording.after().keySet());
        ArrayNode operations = data.putArray("operations");
        names.forEach(name -> operations
                .addArray()
                .add(name)
                .add(recording.before().getOrDefault(name, 0L))
                .add(recording.after().getOrDefault(name, 0L)));
        List<String> sources = new ArrayList<>();
        ArrayNode units = data.putArray("units");
        Set<String> optimizedWhole = new HashSet<>();
        for (Observer.TierUp event : recording.tierUps()) {
            String name = event.optimization().input().name();
            boolean again = !event.loop().isKnown() && !optimizedWhole.add(name);
            // The graph of a term has no name that the source could have.
            String title = name.startsWith("<") && event.script().text().excerpt(event.loop()) instanceof String term
                    ? term + ", line " + event.loop().line()
                    : name
                            + (event.loop().isKnown()
                                    ? ", loop at line " + event.loop().line()
                                    : again ? ", optimized again" : "");
            ObjectNode unit = unit(
                    title, event.script().text(), event.optimization(), event.findings(), event.semantics(), sources);
            event.speculations()
                    .forEach(speculation -> unit.withArray("guards")
                            .addArray()
                            .add(speculation.site().line())
                            .add(speculation.assumption())
                            .add(speculation.evidence()));
            units.add(unit);
        }
        ArrayNode entrySources = data.putArray("entrySources");
        recording
                .profile()
                .spots()
                .forEach(spot -> entrySources.add(number(spot.expression().source(), sources)));
        for (Graph function : program == null ? List.<Graph>of() : program.functions()) {
            if (!optimizedWhole.contains(function.name())) {
                units.add(ahead(function, Input.semantics(requireNonNull(program)), sources));
            }
        }
        ArrayNode texts = data.putArray("sources");
        sources.forEach(texts::add);
        // No text of the user's can close the script element, or open a comment in it.
        String json = data.toString().replace("<", "\\u003c");
        return resource("report.html")
                .replace("/*STYLE*/", resource("report.css"))
                .replace("/*SCRIPT*/", resource("report.js"))
                .replace("/*DATA*/", json);
    }

    /** A function that the run never optimized as a whole, as the passes treat it without a profile. */
    private ObjectNode ahead(Graph function, Semantics semantics, List<String> sources) {
        Optimization optimization;
        try {
            optimization = pipeline.record(function, semantics, input.text());
        } catch (Pipeline.PassFailure failure) {
            optimization = new Optimization(function, List.of());
        }
        return unit(
                        function.name() + " (not optimized)",
                        input.text(),
                        optimization,
                        Ranking.of(optimization, semantics),
                        semantics,
                        sources)
                .put(
                        "note",
                        "The run did not optimize this function as a whole. It is shown as the passes treat it without a profile.");
    }

    private ObjectNode unit(
            String title,
            SourceText source,
            Optimization optimization,
            List<Finding> findings,
            Semantics semantics,
            List<String> sources) {
        ObjectNode unit =
                JsonNodeFactory.instance.objectNode().put("title", title).put("source", number(source, sources));
        unit.putArray("guards");
        unit.putArray("terms");
        ArrayNode remarks = unit.putArray("remarks");
        ArrayNode stages = unit.putArray("stages");
        IrPrinter printer = new IrPrinter(semantics.dialect(), false);
        Graph previous = optimization.input();
        if (previous.blockCount() > LARGEST_DRAWING) {
            return unit.put("title", title + " (more than " + LARGEST_DRAWING + " blocks, so not drawn)");
        }
        stages.add(Drawing.of(previous, Changes.lines(printer, previous, previous, List.of()), 0)
                .put("pass", "input"));
        Map<Remark, Integer> stageOf = new HashMap<>();
        Graph beforeMotion = null;
        for (Optimization.Stage stage : optimization.stages()) {
            if (beforeMotion == null && MOTIONS.contains(stage.pass().replaceAll("\\(.*", ""))) {
                beforeMotion = previous;
            }
            if (stage.graph() != previous) {
                stages.add(
                        Drawing.of(stage.graph(), Changes.lines(printer, previous, stage.graph(), stage.remarks()), 0)
                                .put("pass", stage.pass()));
            }
            for (Remark remark : stage.remarks()) {
                stageOf.putIfAbsent(remark, stages.size() - 1);
            }
            previous = stage.graph();
        }
        List<Remark> weighty = findings.stream().map(Finding::remark).toList();
        Set<Remark> minor = new LinkedHashSet<>(optimization.remarks());
        weighty.forEach(minor::remove);
        for (Remark remark : Stream.concat(weighty.stream(), minor.stream()).toList()) {
            remarks.addArray()
                    .add(stageOf.getOrDefault(remark, 0))
                    .add(remark.site().line())
                    .add(remark.kind().name().toLowerCase(Locale.ROOT))
                    .add(remark.pass())
                    .add(remark.message())
                    .add(minor.contains(remark));
        }
        addTerms(
                unit,
                Catalog.load().pipeline("split").run(beforeMotion != null ? beforeMotion : previous, semantics),
                semantics,
                source,
                printer);
        return unit;
    }

    private static int number(SourceText source, List<String> sources) {
        if (!sources.contains(source.text())) {
            sources.add(source.text());
        }
        return sources.indexOf(source.text());
    }

    private static void addTerms(
            ObjectNode unit, Graph graph, Semantics semantics, SourceText source, IrPrinter printer) {
        unit.set("termGraph", Drawing.of(graph, Changes.lines(printer, graph, graph, List.of()), ROOM_FOR_PREDICATES));
        List<String> labels = new ArrayList<>();
        for (TermTable table : TermTable.of(graph, semantics, MOST_TERMS)) {
            String spelled = source.excerpt(table.site());
            String text = printer.operation(table.term().op(), table.term().args());
            ArrayNode cells = unit.withArray("terms")
                    .addObject()
                    .put("text", spelled == null ? text : spelled + "   (" + text + ")")
                    .putArray("cells");
            for (List<TermTable.Cell> block : table.cells()) {
                ArrayNode row = cells.addArray();
                for (TermTable.Cell cell : block) {
                    String label = "cost " + cell.cost() + "  " + String.join(" ", cell.predicates());
                    if (!labels.contains(label)) {
                        labels.add(label);
                    }
                    row.add(labels.indexOf(label));
                }
            }
        }
        labels.forEach(unit.withArray("labels")::add);
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
