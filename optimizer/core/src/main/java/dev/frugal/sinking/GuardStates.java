package dev.frugal.sinking;

import dev.frugal.cost.Nodes;
import dev.frugal.ir.Block;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import dev.frugal.tidy.DeadCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lets assignments sink past guards, by giving each guard a way to compute its state by itself. */
final class GuardStates {
    /** The operations that one variable of a state is computed by. */
    private static final int LARGEST_RECIPE = 8;

    private final Names names;
    private final Map<Operand, Instr> recipes = new HashMap<>();
    private int room;
    private int budget;

    private GuardStates(Graph graph) {
        names = new Names(graph);
        room = graph.size();
    }

    /** Takes the results of movable assignments out of the guards' states. The graph at most doubles. */
    static Graph defer(Graph graph, Set<Assignment> anchored, PassContext context) {
        if (!hasGuards(graph)) {
            return graph;
        }
        Nodes nodes = new Nodes(graph, context);
        Availability availability = availability(nodes, anchored);
        GuardStates states = new GuardStates(graph);
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            List<Instr> code = new ArrayList<>();
            for (int n = nodes.entry(b); nodes.instr(n) instanceof Instr instr; n++) {
                code.add(instr.op() instanceof Guard ? states.rewrite(instr, availability.at(n), code) : instr);
            }
            blocks.add(graph.block(b).with(code));
        }
        return graph.with(blocks);
    }

    /** Undoes that wherever the assignment has stayed above the guard after all. */
    static Graph restore(Graph graph, PassContext context) {
        if (!hasGuards(graph)) {
            return graph;
        }
        Nodes nodes = new Nodes(graph, context);
        Availability availability = availability(nodes, Set.of());
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            List<Instr> code = new ArrayList<>();
            for (int n = nodes.entry(b); nodes.instr(n) instanceof Instr instr; n++) {
                code.add(instr);
                if (instr.op() instanceof Guard) {
                    restore(code, availability.at(n));
                }
            }
            blocks.add(graph.block(b).with(code));
        }
        return DeadCode.sweep(graph.with(blocks), context, instr -> instr.op() instanceof Deferred, _ -> {});
    }

    /** The code ends in a guard. */
    private static void restore(List<Instr> code, List<Instr> holding) {
        int first = code.size() - 1;
        while (first > 0 && code.get(first - 1).op() instanceof Deferred) {
            first--;
        }
        List<Instr> run = List.copyOf(code.subList(first, code.size()));
        code.subList(first, code.size()).clear();
        Map<Operand, Operand> held = new HashMap<>();
        for (Instr original : run) {
            Instr instr = original.mapArgs(arg -> held.getOrDefault(arg, arg));
            if (instr.dest() != null) {
                held.remove(instr.dest());
            }
            code.add(instr);
            for (Instr other : holding) {
                if (instr.op().equals(new Deferred(other.op())) && instr.args().equals(other.args())) {
                    if (instr.dest() instanceof Var result && other.dest() instanceof Var holder) {
                        held.put(result, holder);
                    } else if (instr.dest() == null) {
                        code.removeLast();
                    }
                }
            }
        }
    }

    private static boolean hasGuards(Graph graph) {
        return graph.blocks().stream()
                .flatMap(block -> block.instrs().stream())
                .anyMatch(instr -> instr.op() instanceof Guard);
    }

    private static Availability availability(Nodes nodes, Set<Assignment> anchored) {
        PassContext context = nodes.context();
        return new Availability(
                nodes, new Movables(nodes.graph(), context.types(nodes.graph()), context.number("min"), anchored));
    }

    /** Adds the deferred code to {@code code}, and returns the guard that goes with it. */
    private Instr rewrite(Instr guard, List<Instr> holding, List<Instr> code) {
        recipes.clear();
        for (Instr assignment : holding) {
            if (assignment.dest() instanceof Var variable) {
                recipes.putIfAbsent(variable, assignment);
            }
        }
        List<Operand> args = new ArrayList<>(guard.args());
        for (int a = 1; a < args.size(); a++) {
            budget = LARGEST_RECIPE;
            args.set(a, recompute(args.get(a), code));
        }
        for (Instr assignment : holding) {
            if (assignment.dest() == null && room-- > 0) {
                code.add(assignment.withOp(new Deferred(assignment.op())));
                break;
            }
        }
        return new Instr(guard.dest(), guard.op(), args, guard.site(), guard.seen());
    }

    private Operand recompute(Operand operand, List<Instr> code) {
        Instr recipe = recipes.get(operand);
        if (recipe == null || budget <= 0 || room <= 0) {
            return operand;
        }
        budget--;
        Instr instr = recipe.mapArgs(arg -> recompute(arg, code));
        if (instr.isCopy()) {
            return instr.args().getFirst();
        }
        room--;
        Var result = names.temporary();
        code.add(instr.withOp(new Deferred(instr.op())).withDest(result));
        return result;
    }
}
