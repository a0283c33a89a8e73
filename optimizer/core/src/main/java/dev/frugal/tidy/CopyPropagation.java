package dev.frugal.tidy;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.dataflow.BitTable;
import dev.frugal.dataflow.Flow;
import dev.frugal.dataflow.Problem;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Replaces a variable by the one that it was copied from, wherever that copy is available. */
public final class CopyPropagation implements Pass {
    private static final int LONGEST_CHAIN = 16;

    private record Pair(Var dest, Var source) {}

    @Override
    public String name() {
        return "copyprop";
    }

    @Override
    public String description() {
        return "reads the source of a copy in place of its destination";
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        Graph result = propagate(graph, context, _ -> true);
        if (result != graph) {
            context.note(Remark.Subject.HOUSEKEEPING, graph, "copies are propagated in " + graph.name());
        }
        return result;
    }

    /** Propagates the copies whose source the filter accepts. */
    public static Graph propagate(Graph graph, PassContext context, Predicate<Var> sources) {
        Liveness liveness = context.liveness(graph);
        Map<Pair, Integer> bits = new HashMap<>();
        Map<Var, List<Pair>> byVariable = new HashMap<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            for (Instr instr : graph.block(b).instrs()) {
                Pair pair = pair(instr, sources);
                if (pair != null && liveness.isLiveOut(b, pair.dest()) && bits.putIfAbsent(pair, bits.size()) == null) {
                    byVariable
                            .computeIfAbsent(pair.dest(), _ -> new ArrayList<>())
                            .add(pair);
                    byVariable
                            .computeIfAbsent(pair.source(), _ -> new ArrayList<>())
                            .add(pair);
                }
            }
        }
        BitTable gen = new BitTable(graph.blockCount(), bits.size());
        BitTable kill = gen.blank();
        for (int b = 0; b < graph.blockCount(); b++) {
            for (Instr instr : graph.block(b).instrs()) {
                for (Pair pair : byVariable.getOrDefault(instr.dest(), List.of())) {
                    int bit = requireNonNull(bits.get(pair));
                    kill.set(b, bit);
                    if (pair.equals(pair(instr, sources))) {
                        gen.set(b, bit);
                    } else {
                        gen.clear(b, bit);
                    }
                }
            }
        }
        BitTable available = Problem.forward(Flow.ofBlocks(graph), Problem.Paths.ALL)
                .gen(gen)
                .kill(kill)
                .solve()
                .before();
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            int block = b;
            blocks.add(rewrite(graph.block(b), sources, variable -> {
                for (Pair pair : byVariable.getOrDefault(variable, List.of())) {
                    if (pair.dest().equals(variable) && available.get(block, requireNonNull(bits.get(pair)))) {
                        return pair.source();
                    }
                }
                return variable;
            }));
        }
        return graph.with(blocks);
    }

    private static @Nullable Pair pair(Instr instr, Predicate<Var> sources) {
        return instr.isCopy()
                        && instr.args().getFirst() instanceof Var source
                        && !source.equals(instr.dest())
                        && sources.test(source)
                ? new Pair(requireNonNull(instr.dest()), source)
                : null;
    }

    private static Block rewrite(Block block, Predicate<Var> sources, UnaryOperator<Var> sourceAtEntry) {
        List<Instr> code = new ArrayList<>();
        Map<Var, Integer> assignedAt = new HashMap<>();
        UnaryOperator<Operand> origin = operand -> {
            Operand current = operand;
            for (int link = 0; link < LONGEST_CHAIN && current instanceof Var variable; link++) {
                int at = assignedAt.getOrDefault(variable, -1);
                Pair local = at < 0 ? null : pair(code.get(at), sources);
                Var source = at < 0 ? sourceAtEntry.apply(variable) : local == null ? variable : local.source();
                if (source.equals(variable) || assignedAt.getOrDefault(source, -1) > at) {
                    break;
                }
                current = source;
            }
            return current;
        };
        for (Instr instr : block.instrs()) {
            code.add(instr.mapArgs(origin));
            if (instr.dest() != null) {
                assignedAt.put(instr.dest(), code.size() - 1);
            }
        }
        return new Block(code, block.exit().mapOperand(origin), block.cold());
    }
}
