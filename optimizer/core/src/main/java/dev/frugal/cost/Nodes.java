package dev.frugal.cost;

import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.pass.PassContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A graph as the papers see it: each instruction is a node, and so is each block's exit. Node 0 is the start, and the
 * nodes stand in reverse postorder. What is inserted at a node runs just before it.
 */
public final class Nodes {
    private final Graph graph;
    private final PassContext context;
    private final Types types;
    private final int[] first;
    private final int[] blockOf;
    private final int[][] predecessors;
    private final int[][] successors;

    public Nodes(Graph graph, PassContext context) {
        this.graph = graph;
        this.context = context;
        types = context.types(graph);
        first = new int[graph.blockCount() + 1];
        blockOf = new int[graph.size()];
        predecessors = new int[graph.size()][];
        successors = new int[graph.size()][];
        for (int b = 0; b < graph.blockCount(); b++) {
            first[b + 1] = first[b] + graph.block(b).instrs().size() + 1;
        }
        for (int b = 0; b < graph.blockCount(); b++) {
            for (int n = first[b]; n < first[b + 1]; n++) {
                blockOf[n] = b;
                predecessors[n] = n > first[b]
                        ? new int[] {n - 1}
                        : Arrays.stream(graph.predecessors(b)).map(this::exit).toArray();
                successors[n] = n < exit(b)
                        ? new int[] {n + 1}
                        : Arrays.stream(graph.successors(b)).map(this::entry).toArray();
            }
        }
    }

    public Graph graph() {
        return graph;
    }

    public PassContext context() {
        return context;
    }

    public int size() {
        return blockOf.length;
    }

    /** A node's predecessors. The array must not be changed. */
    public int[] predecessors(int node) {
        return predecessors[node];
    }

    /** A node's successors. The array must not be changed. */
    public int[] successors(int node) {
        return successors[node];
    }

    public int entry(int block) {
        return first[block];
    }

    public int exit(int block) {
        return first[block + 1] - 1;
    }

    public int block(int node) {
        return blockOf[node];
    }

    /** The node's position in its block. */
    public int index(int node) {
        return node - first[blockOf[node]];
    }

    /** The node's instruction, or null if it is an exit. */
    public @Nullable Instr instr(int node) {
        return node == exit(blockOf[node])
                ? null
                : graph.block(blockOf[node]).instrs().get(index(node));
    }

    /** The meaning of a node that is an instruction. */
    public Semantics.Meaning meaning(int node) {
        return types.of(blockOf[node], index(node));
    }

    /** The types of operands at a node's entry. */
    public List<Type> types(int node, List<Operand> operands) {
        List<Type> found = new ArrayList<>(operands.size());
        for (Operand operand : operands) {
            found.add(types.before(blockOf[node], index(node), operand));
        }
        return found;
    }

    /** The node's block and position, and its source line if it has one. */
    public String describe(int node) {
        Instr instr = instr(node);
        Site site =
                instr != null ? instr.site() : graph.block(block(node)).exit().site();
        return "b" + block(node) + "." + index(node) + (site.isKnown() ? " (line " + site.line() + ")" : "");
    }
}
