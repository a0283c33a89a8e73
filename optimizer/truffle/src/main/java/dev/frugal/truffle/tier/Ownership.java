package dev.frugal.truffle.tier;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Privacy;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Access;
import dev.frugal.ir.Block;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Tells the passes which of a loop's inputs are objects that its function has made and kept to itself. */
final class Ownership {
    /** Yields its operand, which counts as just allocated. */
    private record Own(Access asAllocated) implements Op {
        @Override
        public String mnemonic() {
            return "own";
        }

        @Override
        public Type result(List<Type> args) {
            return args.getFirst();
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.ALLOCATES;
        }

        @Override
        public Access access(List<Type> args) {
            return asAllocated;
        }

        @Override
        public int cost(List<Type> args) {
            return 0;
        }
    }

    private Ownership() {}

    /** True only if the calls that led to the loop have run the bodies that {@code semantics} has now. */
    static Graph declare(Graph loop, Baseline baseline, int head, Semantics semantics) {
        Map<Var, Access> owned =
                stores(loop, semantics) ? Privacy.at(baseline.withOpaqueSites(), head, semantics) : Map.of();
        if (owned.isEmpty()) {
            return loop;
        }
        Names names = new Names(loop);
        List<Var> params = new ArrayList<>(loop.params());
        List<Instr> code = new ArrayList<>();
        for (int p = 0; p < params.size(); p++) {
            Var variable = params.get(p);
            if (owned.get(variable) instanceof Access access) {
                params.set(p, names.like(variable));
                code.add(new Instr(variable, new Own(access), List.of(params.get(p)), Site.NONE));
            }
        }
        code.addAll(loop.block(0).instrs());
        List<Block> blocks = new ArrayList<>(loop.blocks());
        blocks.set(0, loop.block(0).with(code));
        return new Graph(loop.name(), params, loop.paramTypes(), blocks);
    }

    private static boolean stores(Graph loop, Semantics semantics) {
        Types types = new Types(loop, new Liveness(loop), semantics);
        for (int b = 0; b < loop.blockCount(); b++) {
            for (int i = 0; i < loop.block(b).instrs().size(); i++) {
                long writes = types.of(b, i).effects().writes();
                if (writes != 0 && (writes & Effects.CODE) == 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** For the graph that is to run. */
    static Graph erase(Graph graph) {
        return graph.with(graph.blocks().stream()
                .map(block -> block.with(block.instrs().stream()
                        .map(instr -> instr.op() instanceof Own ? instr.withOp(Copy.COPY) : instr)
                        .toList()))
                .toList());
    }
}
