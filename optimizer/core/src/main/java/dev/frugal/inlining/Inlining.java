package dev.frugal.inlining;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Handlers;
import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Effects;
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
import dev.frugal.tidy.Cleanup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Replaces calls to small functions by their bodies, where no program can tell. Stack traces keep their frames. */
public final class Inlining implements Pass {
    private static final int MOST_ROUNDS = 3;

    private record Candidate(int block, int index, Graph callee, int arguments, long benefit) {}

    @Override
    public String name() {
        return "inline";
    }

    @Override
    public String description() {
        return "inlines small functions; in Frugal, only where that exposes costly work";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("size", "40", "growth", "200", "min", "0");
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        Graph graph = input;
        long limit = (long) Handlers.plainSize(input) * context.number("growth") / 100 + context.number("size") / 2;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Candidate> chosen = new ArrayList<>();
            long size = Handlers.plainSize(graph);
            for (Candidate candidate : candidates(graph, context)) {
                int more = Handlers.plainSize(candidate.callee());
                if (size + more <= limit) {
                    size += more;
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
            for (Candidate candidate : chosen) {
                Instr call = graph.block(candidate.block()).instrs().get(candidate.index());
                if (splice(
                        candidate,
                        blocks,
                        names,
                        context.semantics().dialect().unassigned().constant())) {
                    context.remark(
                            Remark.Kind.REPLACED,
                            Remark.Subject.INLINED_CALL,
                            new Instr(
                                    call.dest(),
                                    call.op(),
                                    call.args(),
                                    call.site().origin()),
                            "is replaced by the body of " + candidate.callee().name());
                }
            }
            graph = Cleanup.tidy(Handlers.dropNeedless(graph.with(blocks), context.semantics()));
        }
        return graph;
    }

    private static List<Candidate> candidates(Graph graph, PassContext context) {
        List<Candidate> found = new ArrayList<>();
        Map<Graph, Boolean> suitable = new HashMap<>();
        // Where a JIT inlines anyway, and the callee would lose its own guards, much has to be at stake.
        int least = context.number("min") > 0 || context.semantics().dialect().allowsInlining()
                ? context.number("min")
                : Prices.COSTLY;
        Prospects prospects = new Prospects(graph, context, least);
        for (int b = 0; b < graph.blockCount(); b++) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Semantics.Meaning meaning = context.types(graph).of(b, i);
                Op.Call call = meaning.isUnreachable()
                        ? null
                        : graph.block(b).instrs().get(i).op().call(meaning.args());
                Graph callee = call == null ? null : context.semantics().inlinable(call.callee());
                if (call != null
                        && callee != null
                        && !call.own().isBarrier()
                        && hasPlainExits(graph.block(b), i)
                        && callee.params().size() == call.args().size()
                        && Handlers.plainSize(callee) <= context.number("size")
                        && keepsDefinitions(meaning, context)
                        && (least == 0 || prospects.isPromising(b, i))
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

    /** An attempt's errors need a place to go, so its test has to follow at once. */
    private static boolean hasPlainExits(Block block, int index) {
        Instr call = block.instrs().get(index);
        return !(call.op() instanceof Attempt) || call == Handlers.attemptEnding(block);
    }

    /** Code is left straight after a redefinition or a foreign value, and it cannot be left in the middle of a callee. */
    private static boolean keepsDefinitions(Semantics.Meaning call, PassContext context) {
        return context.semantics().dialect().allowsInlining()
                || ((call.effects().writes() & Effects.CODE) == 0
                        && !context.semantics().mayMeetForeignValue(call));
    }

    /**
     * Whether the body reads no variable before assigning it, exits at most by itself,
     * and does not call itself: inlining and folding a recursion would run it at compile time.
     */
    private static boolean isSuitable(Graph callee, Semantics semantics) {
        Liveness liveness = new Liveness(callee);
        Types types = new Types(callee, liveness, semantics);
        for (int b = 0; b < callee.blockCount(); b++) {
            for (int i = 0; i < callee.block(b).instrs().size(); i++) {
                Semantics.Meaning meaning = types.of(b, i);
                // A host runs a throw like any other operation. Code that is written out needs a type for each result.
                if ((meaning.result().isNone() && semantics.dialect().allowsInlining())
                        || exitsFurtherDown(callee.block(b).instrs().get(i), meaning, semantics)
                        || (callee.block(b).instrs().get(i).op().call(meaning.args()) instanceof Op.Call call
                                && call.callee().equals(callee.name()))) {
                    return false;
                }
            }
        }
        return Arrays.stream(liveness.liveIn(0))
                .allMatch(variable -> callee.params().contains(liveness.variable(variable)));
    }

    /**
     * An exit's stack trace is taken whole as it leaves its first frame, so only that one can be a stand-in. What may end
     * the program is observable, may not return, and reads all memory.
     */
    private static boolean exitsFurtherDown(Instr instr, Semantics.Meaning meaning, Semantics semantics) {
        Effects effects = meaning.effects();
        boolean mayExit = effects.observable() && effects.mayNotReturn() && (effects.reads() | Effects.CODE) == -1;
        return mayExit
                && !semantics.dialect().allowsInlining()
                && (instr.site().inlined() != null || !isBuiltin(instr.op().call(meaning.args()), semantics));
    }

    /** A builtin has no frame. Its body is one operation with no site. */
    private static boolean isBuiltin(Op.@Nullable Call call, Semantics semantics) {
        return call != null
                && semantics.body(call.callee()) instanceof Graph body
                && body.size() == 2
                && body.block(0).instrs().stream().noneMatch(only -> only.site().isKnown());
    }

    /** {@code nothing} is the constant that a bare return yields, if there is one. */
    private static boolean splice(Candidate candidate, List<Block> blocks, Names names, @Nullable Object nothing) {
        Block host = blocks.get(candidate.block());
        Instr call = host.instrs().get(candidate.index());
        Graph callee = candidate.callee();
        if (call.dest() != null
                && nothing == null
                && callee.blocks().stream()
                        .anyMatch(block -> block.exit() instanceof Exit.Return end && end.value() == null)) {
            return false;
        }
        Map<Var, Var> renamed = new HashMap<>();
        UnaryOperator<Operand> rename =
                operand -> operand instanceof Var variable ? renamed.computeIfAbsent(variable, names::like) : operand;
        int rest = blocks.size();
        Protection protection = call.op() instanceof Attempt ? new Protection(host, names) : null;
        blocks.add(
                protection != null
                        ? protection.success(host.cold())
                        : host.with(host.instrs()
                                .subList(candidate.index() + 1, host.instrs().size())));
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
            for (Instr instr : block.instrs()) {
                code.add(new Instr(
                        instr.dest() == null ? null : (Var) rename.apply(instr.dest()),
                        instr.op(),
                        instr.mapArgs(rename).args(),
                        instr.isCopy() ? instr.site().origin() : instr.site().inlinedAt(call.site(), callee.name()),
                        instr.seen()));
            }
            Exit exit = block.exit().mapOperand(rename).mapTargets(target -> rest + 1 + target);
            if (exit instanceof Exit.Return end) {
                if (call.dest() != null) {
                    code.add(Instr.copy(
                            call.dest(),
                            end.value() != null ? end.value() : new Const(requireNonNull(nothing)),
                            call.site()));
                }
                exit = new Exit.Jump(rest);
            }
            blocks.add(new Block(code, exit, host.cold() || block.cold()));
        }
        if (protection != null) {
            protection.cover(blocks, rest + 1);
        }
        return true;
    }
}
