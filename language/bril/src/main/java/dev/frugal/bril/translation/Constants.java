package dev.frugal.bril.translation;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.bril.dialect.BrilDialect;
import dev.frugal.bril.dialect.Scalar;
import dev.frugal.bril.dialect.Typed;
import dev.frugal.catalog.Catalog;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.pass.Pipeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Gives every constant operand a variable, since in Bril only {@code const} takes a constant. Each one becomes a term,
 * so that lazy code motion places it. One that a loop uses is also offered ahead of the outermost loop.
 */
final class Constants {
    private static final Pipeline PLACEMENT = Catalog.load().pipeline("lcm(rounds=1),copyprop,dce,coalesce,cleanup");

    private static final long BITS_BEYOND_A_DOUBLE = (1L << (Long.SIZE - Double.PRECISION)) - 1;

    private record Literal(Object value) implements Op {
        @Override
        public String mnemonic() {
            return "const";
        }

        @Override
        public Type result(List<Type> args) {
            return BrilDialect.INSTANCE.typeOf(value).withoutConstant();
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE;
        }
    }

    private Constants() {}

    static Graph materialize(Graph graph) {
        Names names = new Names(graph);
        Loops loops = new Loops(graph);
        Map<Integer, Set<Object>> offered = new HashMap<>();
        List<Block> blocks = new ArrayList<>();
        for (Block block : graph.blocks()) {
            int b = blocks.size();
            List<Instr> code = new ArrayList<>();
            BiFunction<Operand, Site, Operand> named = (operand, user) -> {
                if (!(operand instanceof Const constant)) {
                    return operand;
                }
                if (loops.depth(b) > 0) {
                    offered.computeIfAbsent(aheadOfLoops(loops, b), _ -> new LinkedHashSet<>())
                            .add(constant.value());
                }
                code.add(new Instr(names.temporary(), new Literal(constant.value()), List.of(), user));
                return requireNonNull(code.getLast().dest());
            };
            for (Instr instr : block.instrs()) {
                Instr legal = instr.isCopy() ? instr : instr.mapArgs(arg -> named.apply(arg, instr.site()));
                code.add(legal);
            }
            Exit exit =
                    block.exit().mapOperand(arg -> named.apply(arg, block.exit().site()));
            blocks.add(new Block(code, exit));
        }
        offered.forEach((b, values) -> {
            List<Instr> code = new ArrayList<>(blocks.get(b).instrs());
            values.forEach(value -> code.add(new Instr(names.temporary(), new Literal(value), List.of(), Site.NONE)));
            blocks.set(b, blocks.get(b).with(code));
        });
        Graph placed = PLACEMENT.run(graph.with(blocks), Semantics.withoutCalls(BrilDialect.INSTANCE));
        Names fresh = new Names(placed);
        return placed.with(placed.blocks().stream()
                .map(block -> block.with(block.instrs().stream()
                        .map(Constants::asCopy)
                        .flatMap(instr -> narrowed(instr, fresh))
                        .toList()))
                .toList());
    }

    /** The reference reads numbers as doubles, so an int that no double holds becomes the sum of two that one does. */
    private static Stream<Instr> narrowed(Instr instr, Names names) {
        if (!(instr.isCopy() && instr.args().getFirst() instanceof Const(Long value) && Typed.Wide.is(value))) {
            return Stream.of(instr);
        }
        Var high = names.temporary();
        Var low = names.temporary();
        return Stream.of(
                Instr.copy(high, new Const(value & ~BITS_BEYOND_A_DOUBLE), instr.site()),
                Instr.copy(low, new Const(value & BITS_BEYOND_A_DOUBLE), instr.site()),
                new Instr(instr.dest(), Scalar.ADD, List.of(high, low), instr.site()));
    }

    private static int aheadOfLoops(Loops loops, int block) {
        int b = block;
        while (loops.around(b) instanceof Loops.Loop loop) {
            b = loops.dominator(loop.header());
        }
        return b;
    }

    private static Instr asCopy(Instr instr) {
        return instr.op() instanceof Literal literal
                ? Instr.copy(requireNonNull(instr.dest()), new Const(literal.value()), instr.site())
                : instr;
    }
}
