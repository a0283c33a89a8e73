package dev.frugal.memo;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Memo;
import dev.frugal.ir.Names;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Recall;
import dev.frugal.ir.Seek;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.memo.Origins.Value;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import dev.frugal.tidy.DeadCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the result of a graph whose evaluations repeat. The cheap loads that lead from its parameters to its costly work move
 * to the top, and the rest becomes a {@link Memo} of what they yield. So a result is found again by the values that went into it,
 * and not by the closures or the receivers that they came through.
 */
public final class Memoization implements Pass {
    @Override
    public String name() {
        return "memo";
    }

    @Override
    public String description() {
        return "keeps the result of a pure function or expression from one evaluation to the next";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("min", "100", "repeats", "1");
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        if (context.semantics().repeats(graph) < Math.max(1, context.number("repeats"))
                || graph.instrs()
                        .anyMatch(instr -> instr.op() instanceof Memo
                                || instr.op() instanceof Recall
                                || instr.op() instanceof Seek)) {
            return graph;
        }
        return context.semantics().watchesObjects()
                ? FunctionTable.add(graph, context)
                : new Split(graph, context).run();
    }

    /** The prefix of one graph, and the body that is left. */
    private static final class Split {
        private final Graph graph;
        private final PassContext context;
        private final Types types;
        private final int costly;
        private final Names names;
        private final List<Instr> prefix = new ArrayList<>();
        private final Map<Value, Var> hoisted = new LinkedHashMap<>();
        private final Map<Var, Type> inputs = new LinkedHashMap<>();

        private Effects effects = Effects.FAILS;
        private @Nullable Instr costliest;
        private int highestCost;

        Split(Graph graph, PassContext context) {
            this.graph = graph;
            this.context = context;
            types = context.types(graph);
            costly = context.number("min");
            names = new Names(graph);
        }

        Graph run() {
            Origins origins = new Origins(graph, types, context.loops(graph), costly);
            boolean loops = !context.loops(graph).all().isEmpty();
            for (int p = 0; p < graph.params().size(); p++) {
                Var copy = names.like(graph.params().get(p));
                prefix.add(Instr.copy(copy, graph.params().get(p), Site.NONE));
                hoisted.put(new Origins.Given(graph.params().get(p)), copy);
                inputs.put(copy, graph.paramTypes().get(p));
            }
            List<Block> blocks = new ArrayList<>();
            Type result = Type.NONE;
            for (int b = 0; b < graph.blockCount(); b++) {
                List<Instr> code = new ArrayList<>();
                for (int p = 0; b == 0 && p < graph.params().size(); p++) {
                    code.add(Instr.copy(
                            graph.params().get(p),
                            operand(new Origins.Given(graph.params().get(p))),
                            Site.NONE));
                }
                for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                    code.add(place(graph.block(b).instrs().get(i), origins.of(b, i), types.of(b, i)));
                }
                blocks.add(graph.block(b).with(code));
                if (graph.block(b).exit() instanceof Exit.Return exit && exit.value() != null) {
                    result = result.join(types.before(b, graph.block(b).instrs().size(), exit.value()));
                }
            }
            return costliest == null || (!loops && highestCost < costly) ? graph : assemble(blocks, result, costliest);
        }

        /** What stays of an instruction in the body. A guard stays whole, for the type that it gives. */
        private Instr place(Instr instr, @Nullable Value value, Semantics.Meaning meaning) {
            if (instr.isCopy() || instr.op() instanceof Guard) {
                return instr;
            }
            if (value == null || instr.dest() == null) {
                effects = effects.and(meaning.effects());
                costliest = meaning.cost() > highestCost ? instr : costliest;
                highestCost = Math.max(highestCost, meaning.cost());
                return instr;
            }
            if (value instanceof Origins.Computed computed && !hoisted.containsKey(value)) {
                hoist(instr, computed, meaning);
            }
            return Instr.copy(instr.dest(), operand(value), instr.site());
        }

        /** Its operands are guarded anew, since the guards that gave them their types stay behind. */
        private void hoist(Instr instr, Origins.Computed value, Semantics.Meaning meaning) {
            List<Operand> args = new ArrayList<>();
            for (int a = 0; a < value.args().size(); a++) {
                Operand arg = operand(value.args().get(a));
                if (arg instanceof Var unguarded) {
                    Var guarded = names.temporary();
                    Type expected = meaning.args().get(a).withoutConstant();
                    prefix.add(
                            new Instr(guarded, new Guard(expected, Guard.AT_ENTRY), List.of(unguarded), instr.site()));
                    arg = guarded;
                }
                args.add(arg);
            }
            Var result = names.temporary();
            prefix.add(new Instr(result, instr.op(), args, instr.site(), instr.seen()));
            hoisted.put(value, result);
            inputs.put(result, meaning.result());
        }

        private Operand operand(Value value) {
            return value instanceof Origins.Given given && given.operand() instanceof Const constant
                    ? constant
                    : requireNonNull(hoisted.get(value));
        }

        private Graph assemble(List<Block> blocks, Type result, Instr subject) {
            Graph whole = new Graph(graph.name(), List.copyOf(inputs.keySet()), List.copyOf(inputs.values()), blocks);
            Graph swept = withoutIdleGuards(DeadCode.sweep(whole, context, _ -> true, _ -> {}));
            Liveness liveness = context.liveness(swept);
            List<Var> keys = Arrays.stream(liveness.liveIn(0))
                    .mapToObj(liveness::variable)
                    .toList();
            Graph body =
                    new Graph(graph.name(), keys, keys.stream().map(inputs::get).toList(), swept.blocks());
            Var kept = names.temporary();
            Effects claimed = new Effects(true, true, false, effects.allocates(), effects.reads(), 0);
            prefix.add(new Instr(
                    kept, new Memo(body, result.withoutConstant(), claimed), List.copyOf(keys), subject.site()));
            context.remark(
                    Remark.Kind.REPLACED, Remark.Subject.UNPRICED, subject, "is kept from one evaluation to the next");
            return graph.with(List.of(new Block(prefix, new Exit.Return(kept, Site.NONE))));
        }

        /** A guard on a value that nothing else needs would make that value a key. It moves to the prefix, if it always runs. */
        private Graph withoutIdleGuards(Graph body) {
            Loops loops = context.loops(body);
            Origins origins = new Origins(body, context.types(body), loops, 0);
            List<Block> blocks = new ArrayList<>();
            for (int b = 0; b < body.blockCount(); b++) {
                List<Instr> code = new ArrayList<>(body.block(b).instrs());
                for (int i = 0; i < code.size(); i++) {
                    Instr instr = code.get(i);
                    if (instr.op() instanceof Guard guard
                            && origins.of(b, i) instanceof Origins.Given input
                            && input.operand() instanceof Var key
                            && origins.alwaysRuns(b)) {
                        prefix.add(new Instr(names.temporary(), guard, List.of(key), instr.site()));
                        code.set(i, Instr.copy(requireNonNull(instr.dest()), key, instr.site()));
                        inputs.merge(key, guard.expected(), Type::meet);
                    }
                }
                blocks.add(body.block(b).with(code));
            }
            Graph unguarded = new Graph(body.name(), body.params(), List.copyOf(inputs.values()), blocks);
            return DeadCode.sweep(unguarded, context, _ -> true, _ -> {});
        }
    }
}
