package dev.frugal.control;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Replaces calls to small functions by their bodies, in dialects where no program can tell. */
public final class Inlining implements Pass {
    private static final int MOST_ROUNDS = 3;

    private record Candidate(int block, int index, Graph callee, int arguments, long benefit) {}

    @Override
    public String name() {
        return "inline";
    }

    @Override
    public String description() {
        return "inlines small functions, if the language has neither redefinition nor stack traces";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("size", "40", "growth", "200");
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        Graph graph = input;
        long limit = (long) input.size() * context.number("growth") / 100 + context.number("size") / 2;
        for (int round = 0; round < MOST_ROUNDS && context.semantics().dialect().allowsInlining(); round++) {
            List<Candidate> chosen = new ArrayList<>();
            long size = graph.size();
            for (Candidate candidate : candidates(graph, context)) {
                if (size + candidate.callee().size() <= limit) {
                    size += candidate.callee().size();
                    chosen.add(candidate);
                }
            }
            if (chosen.isEmpty()) {
                break;
            }
            // From a block's end backwards, so that the positions of the other calls stay as they are.
            chosen.sort(Comparator.comparingInt(Candidate::index).reversed());
            List<Block> blocks = new ArrayList<>(graph.blocks());
            Names names = new Names(graph);
            chosen.forEach(candidate -> splice(candidate, blocks, names, context));
            graph = Cleanup.tidy(graph.with(blocks));
        }
        return graph;
    }

    private static List<Candidate> candidates(Graph graph, PassContext context) {
        List<Candidate> found = new ArrayList<>();
        Map<Graph, Boolean> suitable = new HashMap<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Semantics.Meaning meaning = context.types(graph).of(b, i);
                Op.Call call = meaning.isUnreachable()
                        ? null
                        : graph.block(b).instrs().get(i).op().call(meaning.args());
                Graph callee = call == null ? null : context.semantics().body(call.callee());
                if (call != null
                        && callee != null
                        && !call.own().isBarrier()
                        && callee.params().size() == call.args().size()
                        && callee.size() <= context.number("size")
                        && suitable.computeIfAbsent(callee, body -> isSuitable(body, context.semantics()))) {
                    found.add(new Candidate(
                            b,
                            i,
                            callee,
                            call.args().size(),
                            (1000L << (3 * Math.min(context.loops(graph).depth(b), 6))) / callee.size()));
                }
            }
        }
        found.sort(Comparator.comparingLong(Candidate::benefit).reversed());
        return found;
    }

    /**
     * Whether the body reads no variable before assigning it, has no instruction that is sure to fail, and does not
     * call itself: inlining and folding a recursion would run it at compile time.
     */
    private static boolean isSuitable(Graph callee, Semantics semantics) {
        Liveness liveness = new Liveness(callee);
        Types types = new Types(callee, liveness, semantics);
        for (int b = 0; b < callee.blockCount(); b++) {
            for (int i = 0; i < callee.block(b).instrs().size(); i++) {
                Semantics.Meaning meaning = types.of(b, i);
                if (meaning.result().isNone()
                        || (callee.block(b).instrs().get(i).op().call(meaning.args()) instanceof Op.Call call
                                && call.callee().equals(callee.name()))) {
                    return false;
                }
            }
        }
        return Arrays.stream(liveness.liveIn(0))
                .allMatch(variable -> callee.params().contains(liveness.variable(variable)));
    }

    private static void splice(Candidate candidate, List<Block> blocks, Names names, PassContext context) {
        Block host = blocks.get(candidate.block());
        Instr call = host.instrs().get(candidate.index());
        Graph callee = candidate.callee();
        if (call.dest() != null
                && callee.blocks().stream()
                        .anyMatch(block -> block.exit() instanceof Exit.Return end && end.value() == null)) {
            return;
        }
        Map<Var, Var> renamed = new HashMap<>();
        UnaryOperator<Operand> rename =
                operand -> operand instanceof Var variable ? renamed.computeIfAbsent(variable, names::like) : operand;
        int rest = blocks.size();
        blocks.add(host.with(
                host.instrs().subList(candidate.index() + 1, host.instrs().size())));
        List<Instr> head = new ArrayList<>(host.instrs().subList(0, candidate.index()));
        for (int p = 0; p < candidate.arguments(); p++) {
            head.add(Instr.copy(
                    (Var) rename.apply(callee.params().get(p)),
                    call.args().get(call.args().size() - candidate.arguments() + p),
                    call.site()));
        }
        blocks.set(candidate.block(), new Block(head, new Exit.Jump(rest + 1), host.cold()));
        for (Block block : callee.blocks()) {
            List<Instr> code = new ArrayList<>();
            block.instrs()
                    .forEach(instr -> code.add(instr.mapArgs(rename)
                            .withDest(instr.dest() == null ? null : (Var) rename.apply(instr.dest()))));
            Exit exit = block.exit().mapOperand(rename).mapTargets(target -> rest + 1 + target);
            if (exit instanceof Exit.Return end) {
                if (call.dest() != null) {
                    code.add(Instr.copy(call.dest(), requireNonNull(end.value()), call.site()));
                }
                exit = new Exit.Jump(rest);
            }
            blocks.add(new Block(code, exit, host.cold()));
        }
        context.remark(Remark.Kind.REPLACED, call, "is replaced by the body of " + callee.name());
    }
}
