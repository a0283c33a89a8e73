package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Access;
import dev.frugal.ir.Block;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The types that a function has if its profile goes on holding. They serve to estimate, and never to transform. */
final class LikelyTypes {
    /** An operation that yields only what it was seen to. */
    private record AsSeen(Op op, Type seen) implements Op {
        @Override
        public String mnemonic() {
            return op.mnemonic();
        }

        @Override
        public Type result(List<Type> args) {
            return op.result(args).meet(seen);
        }

        @Override
        public Effects effects(List<Type> args) {
            return op.effects(args);
        }

        @Override
        public @Nullable Access access(List<Type> args) {
            return op.access(args);
        }

        @Override
        public @Nullable Call call(List<Type> args) {
            return op.call(args);
        }
    }

    private LikelyTypes() {}

    /** With {@code constantArguments}, an argument that has always been the same is taken for a constant. */
    static Types of(Evidence evidence, Dialect dialect, boolean constantArguments) {
        return new Types(graph(evidence, constantArguments), evidence.liveness(), Semantics.withoutCalls(dialect));
    }

    /** The function with those types written in. */
    static Graph graph(Evidence evidence, boolean constantArguments) {
        Graph graph = evidence.graph();
        List<Type> arguments = new ArrayList<>();
        for (int p = 0; p < graph.params().size(); p++) {
            Type seen = evidence.argument(p);
            arguments.add(graph.paramTypes().get(p).meet(orAny(constantArguments ? seen : seen.withoutConstant())));
        }
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            List<Instr> code = new ArrayList<>(graph.block(b).instrs());
            boolean entered = evidence.wasEntered(b);
            for (int i = 0; i < code.size(); i++) {
                Instr instr = code.get(i);
                if (!entered) {
                    code.set(i, instr.withOp(new AsSeen(instr.op(), Type.NONE)));
                } else if (evidence.result(b, i) instanceof Type seen) {
                    code.set(i, instr.withOp(new AsSeen(instr.op(), orAny(seen.withoutConstant()))));
                } else {
                    code.set(i, instr.withSeen(evidence.specializedKinds(b, i)));
                }
            }
            blocks.add(graph.block(b).with(code));
        }
        return new Graph(graph.name(), graph.params(), arguments, blocks);
    }

    private static Type orAny(Type seen) {
        return seen.isNone() ? Type.ANY : seen;
    }
}
