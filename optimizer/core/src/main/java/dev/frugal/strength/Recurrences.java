package dev.frugal.strength;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Handlers;
import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where a loop changes only the last operand of an operation, lets it go on from its previous result: a power becomes a
 * running product. The operation stays in its place, so it may be one that can fail.
 */
final class Recurrences {
    private Recurrences() {}

    static Graph carry(Graph graph, PassContext context) {
        Names names = new Names(graph);
        List<Block> blocks = new ArrayList<>(graph.blocks());
        Map<Loops.Loop, List<Instr>> starts = new LinkedHashMap<>();
        Map<Integer, List<Instr>> ahead = new HashMap<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            if (!(context.loops(graph).around(b) instanceof Loops.Loop loop)) {
                continue;
            }
            List<Instr> code = new ArrayList<>(ahead.getOrDefault(b, List.of()));
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Instr instr = graph.block(b).instrs().get(i);
                Semantics.Meaning meaning = context.types(graph).of(b, i);
                Op.Sequel recurrence = instr.dest() == null || meaning.cost() < context.number("min")
                        ? null
                        : context.semantics().sequel(Attempt.bare(instr.op()), meaning.args());
                int success = Handlers.continuation(graph, b, instr);
                boolean canCarry = !(instr.op() instanceof Attempt) || (success >= 0 && loop.contains(success));
                if (recurrence != null && canCarry && onlyTheLastChanges(instr.args(), graph, loop, context)) {
                    List<Instr> after = success < 0 ? code : ahead.computeIfAbsent(success, _ -> new ArrayList<>());
                    rewrite(
                            instr,
                            recurrence,
                            names,
                            starts.computeIfAbsent(loop, _ -> new ArrayList<>()),
                            code,
                            after);
                    context.remark(Remark.Kind.REPLACED, instr, "goes on from its result on the previous trip");
                } else {
                    code.add(instr);
                }
            }
            blocks.set(b, graph.block(b).with(code));
        }
        starts.forEach((loop, code) -> Preheaders.add(code, loop, graph, blocks));
        return graph.with(blocks);
    }

    private static boolean onlyTheLastChanges(List<Operand> args, Graph graph, Loops.Loop loop, PassContext context) {
        Set<Operand> changing = changing(graph, loop, context);
        return changing.contains(args.getLast()) && Collections.disjoint(changing, args.subList(0, args.size() - 1));
    }

    /** What a loop assigns, but for a variable that each trip sets once, before any use, to the same term of invariants. */
    private static Set<Operand> changing(Graph graph, Loops.Loop loop, PassContext context) {
        Map<Operand, Integer> assignments = new HashMap<>();
        for (int b : loop.blocks()) {
            for (Instr instr : graph.block(b).instrs()) {
                if (instr.dest() != null) {
                    assignments.merge(instr.dest(), 1, Integer::sum);
                }
            }
        }
        Liveness liveness = context.liveness(graph);
        for (int b : loop.blocks()) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Instr instr = graph.block(b).instrs().get(i);
                Effects effects = context.types(graph).of(b, i).effects();
                if (instr.dest() instanceof Var dest
                        && effects.isTerm()
                        && effects.reads() == 0
                        && Collections.disjoint(assignments.keySet(), instr.inputs())
                        && Arrays.binarySearch(liveness.liveIn(loop.header()), liveness.index(dest)) < 0) {
                    assignments.remove(dest, 1);
                }
            }
        }
        return assignments.keySet();
    }

    /** {@code after} is the code that runs once the operation has succeeded. */
    private static void rewrite(
            Instr instr, Op.Sequel recurrence, Names names, List<Instr> start, List<Instr> code, List<Instr> after) {
        Var result = names.temporary();
        Var position = names.temporary();
        start.add(Instr.copy(result, new Const(recurrence.firstResult()), Site.NONE));
        start.add(Instr.copy(position, new Const(recurrence.firstOperand()), Site.NONE));
        // A call has its callee ahead of the operands.
        List<Operand> args = new ArrayList<>(instr.args());
        args.addAll(List.of(result, position));
        while (!recurrence.next().accepts(args.size())) {
            args.removeFirst();
        }
        if (instr.op() instanceof Attempt) {
            code.add(new Instr(instr.dest(), new Attempt(recurrence.next()), args, instr.site(), instr.seen()));
            after.add(new Instr(result, Handling.OUTCOME, List.of(requireNonNull(instr.dest())), Site.NONE));
            after.add(Instr.copy(position, instr.args().getLast(), Site.NONE));
            return;
        }
        code.add(new Instr(result, recurrence.next(), args, instr.site(), instr.seen()));
        code.add(Instr.copy(position, instr.args().getLast(), Site.NONE));
        code.add(Instr.copy(requireNonNull(instr.dest()), result, instr.site()));
    }
}
