package dev.frugal.analysis;

import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Gives each web of definitions and uses a variable of its own, so that unrelated values share no name. */
public final class Webs {
    private final Graph graph;
    private final Liveness liveness;
    private final int[] firstEntry;
    private final int[] parent;
    private final int[] current;

    private Webs(Graph graph) {
        this.graph = graph;
        liveness = new Liveness(graph);
        // Each variable live into a block is an element, and so is each instruction of the block.
        firstEntry = new int[graph.blockCount() + 1];
        for (int b = 0; b < graph.blockCount(); b++) {
            firstEntry[b + 1] = firstEntry[b]
                    + liveness.liveIn(b).length
                    + graph.block(b).instrs().size();
        }
        parent = new int[firstEntry[graph.blockCount()]];
        Arrays.setAll(parent, element -> element);
        current = new int[liveness.variableCount()];
    }

    /** The graph with its webs renamed. Parameters keep their names. */
    public static Graph split(Graph graph) {
        return new Webs(graph).rename();
    }

    private int find(int element) {
        int root = element;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    private int enter(int b) {
        int element = firstEntry[b];
        for (int variable : liveness.liveIn(b)) {
            current[variable] = element++;
        }
        return element;
    }

    private Graph rename() {
        for (int b = 0; b < graph.blockCount(); b++) {
            int element = enter(b);
            for (Instr instr : graph.block(b).instrs()) {
                if (instr.dest() != null) {
                    current[liveness.index(instr.dest())] = element;
                }
                element++;
            }
            for (int s : graph.successors(b)) {
                int[] live = liveness.liveIn(s);
                for (int v = 0; v < live.length; v++) {
                    parent[find(firstEntry[s] + v)] = find(current[live[v]]);
                }
            }
        }
        Names names = new Names(graph);
        Var[] webs = new Var[parent.length];
        Set<Var> claimed = new HashSet<>(graph.params());
        for (int v = 0; v < liveness.liveIn(0).length; v++) {
            webs[find(v)] = liveness.variable(liveness.liveIn(0)[v]);
            claimed.add(webs[find(v)]);
        }
        UnaryOperator<Operand> named = operand -> {
            if (!(operand instanceof Var variable)) {
                return operand;
            }
            int web = find(current[liveness.index(variable)]);
            if (webs[web] == null) {
                webs[web] = claimed.add(variable) ? variable : names.like(variable);
            }
            return webs[web];
        };
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            int element = enter(b);
            List<Instr> instrs = new ArrayList<>();
            for (Instr instr : graph.block(b).instrs()) {
                Instr renamed = instr.mapArgs(named);
                if (instr.dest() != null) {
                    current[liveness.index(instr.dest())] = element;
                    renamed = renamed.withDest((Var) named.apply(instr.dest()));
                }
                instrs.add(renamed);
                element++;
            }
            blocks.add(new Block(
                    instrs,
                    graph.block(b).exit().mapOperand(named),
                    graph.block(b).cold()));
        }
        return graph.with(blocks);
    }
}
