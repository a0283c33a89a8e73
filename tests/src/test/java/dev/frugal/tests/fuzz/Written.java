package dev.frugal.tests.fuzz;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.frugal.analysis.Semantics;
import dev.frugal.bril.Bril;
import dev.frugal.catalog.Catalog;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Program;
import dev.frugal.ir.Site;
import dev.frugal.lang.Frugal;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Pipeline;
import dev.frugal.tests.support.Guest;
import dev.frugal.text.IrParser;
import dev.frugal.text.IrPrinter;
import dev.frugal.text.SourceText;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Runs what {@code frugal opt} writes for a program, so that it can be compared with the program itself. */
public final class Written implements Pass {
    /** The bodies for each thread that is running a program, by its id. The pass runs on another. */
    private static final Map<Long, Map<String, Graph>> BODIES = new ConcurrentHashMap<>();

    private static final ObjectMapper JSON = new ObjectMapper();

    @Override
    public String name() {
        return "written";
    }

    @Override
    public String description() {
        return "puts in the body that opt wrote";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("thread", "0");
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        return BODIES.get((long) context.number("thread")).getOrDefault(graph.name(), graph);
    }

    private static Program optimize(Program program, Semantics semantics, String passes) {
        Pipeline pipeline = Catalog.load().pipeline(passes);
        return new Program(
                program.dialect(),
                program.functions().stream()
                        .map(graph -> pipeline.run(graph, semantics))
                        .toList());
    }

    /** A Frugal program's behaviour when each function is what its .fir text reads back as. */
    static Guest.Behaviour frugal(String name, String text, String passes) {
        SourceText source = new SourceText(name, text);
        Program program = Frugal.parse(source);
        String fir = IrPrinter.print(optimize(program, Frugal.semantics(program), passes));
        Map<String, Graph> bodies = new HashMap<>();
        IrParser.parse(new SourceText("a.fir", fir), List.of(Frugal.dialect()))
                .functions()
                .forEach(graph -> bodies.put(graph.name(), withOffsets(graph, source)));
        // The later bodies of a function that is redefined are not in the file.
        bodies.keySet().removeIf(function -> text.contains("defineFunction(\"function " + function + "("));
        long thread = Thread.currentThread().threadId();
        BODIES.put(thread, bodies);
        return Guest.interpret(name, text, "Passes=written(thread=" + thread + ")", "Tier=static")
                .behaviour();
    }

    /** The text form keeps only lines and columns. */
    private static Graph withOffsets(Graph graph, SourceText source) {
        int[] lineStarts = IntStream.rangeClosed(0, source.text().length())
                .filter(at -> at == 0 || source.text().charAt(at - 1) == '\n')
                .toArray();
        UnaryOperator<Site> placed =
                site -> site.isKnown() ? source.site(lineStarts[site.line() - 1] + site.column() - 1, 0) : site;
        return graph.with(graph.blocks().stream()
                .map(block -> block.with(block.instrs().stream()
                        .map(instr -> new Instr(instr.dest(), instr.op(), instr.args(), placed.apply(instr.site())))
                        .toList()))
                .toList());
    }

    /**
     * A Bril program's behaviour as JSON, and the behaviour of the text that is written for that. Each instruction has a
     * position, which is all that an error can keep of its place. Numbers are read as the reference reads them.
     */
    static Guest.Behaviour bril(String text, String passes) {
        JsonNode json = tree(Bril.read(new SourceText("a.bril", text)).toJson());
        int row = 0;
        for (JsonNode instr : json.findParents("op")) {
            ((ObjectNode) instr).putObject("pos").put("row", ++row).put("col", 1);
        }
        Bril original = Bril.read(new SourceText("a.json", json.toString()));
        Program program = original.lower();
        Bril written = passes.equals("none")
                ? original
                : original.withBodies(optimize(program, Semantics.of(program), passes));
        JsonNode asJson = tree(written.toJson());
        JsonNode viaText =
                tree(Bril.read(new SourceText("a.bril", written.toText())).toJson());
        for (JsonNode constant : asJson.findParents("value")) {
            if (constant.get("value").isIntegralNumber()
                    && Math.abs(constant.get("value").doubleValue()) < 0x1p63) {
                ((ObjectNode) constant)
                        .put("value", (long) constant.get("value").doubleValue());
            }
        }
        Guest.Behaviour run =
                Guest.interpret("a.bril", asJson.toString(), "Passes=none").behaviour();
        JsonNode unplaced = tree(written.toJson());
        unplaced.findParents("pos").forEach(item -> ((ObjectNode) item).remove("pos"));
        return new Guest.Behaviour(
                run.output(),
                viaText.equals(unplaced) ? "" : "the text differs from the JSON",
                run.error().replaceAll(" at \\w+:\\d+:\\d+", ""),
                0);
    }

    private static JsonNode tree(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
