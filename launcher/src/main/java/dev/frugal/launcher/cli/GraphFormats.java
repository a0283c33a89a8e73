package dev.frugal.launcher.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Program;
import dev.frugal.text.IrPrinter;
import java.util.Arrays;

/** Writes graphs for other tools: as Graphviz DOT, and as JSON. */
final class GraphFormats {
    private GraphFormats() {}

    static String dot(Program program) {
        IrPrinter printer = new IrPrinter(program.dialect(), false);
        StringBuilder out = new StringBuilder("digraph program {\n  node [shape=box, fontname=monospace];\n");
        for (int f = 0; f < program.functions().size(); f++) {
            Graph graph = program.functions().get(f);
            out.append("  subgraph cluster_")
                    .append(f)
                    .append(" {\n    label=\"")
                    .append(escape(graph.name()))
                    .append("\";\n");
            for (int b = 0; b < graph.blockCount(); b++) {
                String label = printer.lines(graph.block(b)).stream()
                        .map(line -> escape(line) + "\\l")
                        .collect(joining());
                out.append("    f%db%d [label=\"b%d:\\l%s\"];\n".formatted(f, b, b, label));
                int[] targets = graph.successors(b);
                for (int edge = 0; edge < targets.length; edge++) {
                    out.append("    f%db%d -> f%db%d%s;\n"
                            .formatted(
                                    f,
                                    b,
                                    f,
                                    targets[edge],
                                    targets.length == 1 ? "" : edge == 0 ? " [label=true]" : " [label=false]"));
                }
            }
            out.append("  }\n");
        }
        return out.append("}\n").toString();
    }

    private static String escape(String text) {
        return text.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("&", "&amp;")
                .replace("\n", "\\n");
    }

    static String json(Program program) {
        IrPrinter printer = new IrPrinter(program.dialect(), false);
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("version", IrPrinter.VERSION)
                .put("dialect", program.dialect().id());
        ArrayNode functions = root.putArray("functions");
        for (Graph graph : program.functions()) {
            ObjectNode function = functions.addObject().put("name", graph.name());
            ArrayNode params = function.putArray("params");
            graph.params().forEach(param -> params.add(printer.operand(param)));
            for (Block block : graph.blocks()) {
                ObjectNode node = function.withArray("blocks").addObject();
                ArrayNode instrs = node.putArray("instrs");
                for (Instr instr : block.instrs()) {
                    ArrayNode args = instrs.addObject()
                            .put("dest", instr.dest() == null ? null : printer.operand(instr.dest()))
                            .put("op", instr.op().mnemonic())
                            .put("attribute", instr.op().attribute())
                            .put("line", instr.site().line())
                            .put("column", instr.site().column())
                            .putArray("args");
                    instr.args().forEach(arg -> args.add(printer.operand(arg)));
                }
                node.put("operand", block.exit().operand() instanceof Operand read ? printer.operand(read) : null);
                ArrayNode targets = node.putArray("targets");
                Arrays.stream(block.exit().targets()).forEach(targets::add);
            }
        }
        return root.toPrettyString() + "\n";
    }
}
