package dev.frugal.memo;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Const;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Role;
import dev.frugal.ir.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the instructions of a graph whose results follow cheaply from its parameters, wherever they stand. The graph must write
 * only its own objects, so that a load from any other yields the same at every point.
 */
final class Origins {
    /** A value. Two that are equal are the same throughout a run. */
    sealed interface Value {}

    record Given(Operand operand) implements Value {}

    record Computed(Op op, List<Value> args) implements Value {}

    private final Graph graph;
    private final Types types;
    private final Loops loops;
    private final int costly;
    private final @Nullable Value[][] results;

    Origins(Graph graph, Types types, Loops loops, int costly) {
        this.graph = graph;
        this.types = types;
        this.loops = loops;
        this.costly = costly;
        results = new Value[graph.blockCount()][];
        Map<Integer, Map<Var, Value>> atEntry = new HashMap<>(Map.of(0, new HashMap<>()));
        graph.params().forEach(param -> requireNonNull(atEntry.get(0)).put(param, new Given(param)));
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int b = 0; b < graph.blockCount(); b++) {
                Map<Var, Value> known = run(b, new HashMap<>(requireNonNull(atEntry.get(b))));
                for (int next : graph.successors(b)) {
                    Map<Var, Value> earlier = atEntry.putIfAbsent(next, new HashMap<>(known));
                    changed |= earlier != null && earlier.entrySet().retainAll(known.entrySet());
                }
            }
        }
    }

    /** The result of an instruction, or null if it does not follow from the parameters. */
    @Nullable
    Value of(int block, int index) {
        return results[block][index];
    }

    private Map<Var, Value> run(int b, Map<Var, Value> known) {
        List<Instr> code = graph.block(b).instrs();
        results[b] = new Value[code.size()];
        boolean alwaysRuns = alwaysRuns(b);
        for (int i = 0; i < code.size(); i++) {
            Instr instr = code.get(i);
            List<Optional<Value>> args = instr.inputs().stream()
                    .map(arg -> Optional.ofNullable(arg instanceof Const ? new Given(arg) : known.get(arg)))
                    .toList();
            Value result = result(instr, types.of(b, i), args, alwaysRuns);
            results[b][i] = result;
            if (instr.dest() != null) {
                known.compute(instr.dest(), (_, _) -> result);
            }
        }
        return known;
    }

    boolean alwaysRuns(int block) {
        return IntStream.range(0, graph.blockCount())
                .allMatch(end -> graph.successors(end).length > 0 || loops.dominates(block, end));
    }

    private @Nullable Value result(
            Instr instr, Semantics.Meaning meaning, List<Optional<Value>> args, boolean alwaysRuns) {
        Op op = instr.op();
        if (instr.isCopy() || op instanceof Guard) {
            return args.getFirst().orElse(null);
        }

        Effects effects = meaning.effects();

        boolean movesUp = effects.isTerm()
                && !effects.mayNotReturn()
                && meaning.cost() < costly
                && (alwaysRuns || op.role(meaning.args()) == Role.VARIABLE)
                && args.stream().allMatch(Optional::isPresent);
        return movesUp
                ? new Computed(op, args.stream().map(Optional::orElseThrow).toList())
                : null;
    }
}
