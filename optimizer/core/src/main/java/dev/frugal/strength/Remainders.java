package dev.frugal.strength;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Handlers;
import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a quotient is only multiplied by its divisor again, takes the remainder in its place: {@code a / b * b} is
 * {@code a - a % b}, and {@code a - a / b * b} is {@code a % b}.
 */
final class Remainders {
    /** Where a division stands. If it is an attempt, that is in the block before the one that takes its quotient. */
    private record Place(int block, int index) {}

    private final Graph graph;
    private final PassContext context;
    private final Names names;
    private final List<Block> blocks;

    private Remainders(Graph graph, PassContext context) {
        this.graph = graph;
        blocks = new ArrayList<>(graph.blocks());
        this.context = context;
        names = new Names(graph);
    }

    static Graph recover(Graph graph, PassContext context) {
        Remainders remainders = new Remainders(graph, context);
        for (int b = 0; b < graph.blockCount(); b++) {
            remainders.blocks.set(b, remainders.rewrite(b));
        }
        return graph.with(remainders.blocks);
    }

    private Block rewrite(int b) {
        Types types = context.types(graph);
        List<Instr> code = new ArrayList<>(blocks.get(b).instrs());
        int[] reads = context.liveness(graph).countReads(b, graph.block(b));
        List<Instr> result = new ArrayList<>();
        for (int i = 0; i < code.size(); i++) {
            Place source = sourceOf(b, i);
            Semantics.Meaning meaning = types.of(source.block(), source.index());
            if (reads[i] == 1
                    && !meaning.isUnreachable()
                    && (source.block() != b || !(code.get(i).op() instanceof Attempt))
                    && bare(instr(source)).remainder(meaning.args()) instanceof Op.Remainder remainder) {
                result.addAll(replace(b, i, source, remainder, reads, code));
            } else {
                result.add(code.get(i));
            }
        }
        return graph.block(b).with(result);
    }

    /** The attempt whose outcome an instruction alone takes, if its operands still hold; else the instruction itself. */
    private Place sourceOf(int b, int i) {
        int from = i == 0 && b > 0 ? graph.predecessors(b)[0] : -1;
        if (from >= 0 && Handlers.continuation(graph, from) == b) {
            List<Instr> code = graph.block(from).instrs();
            int at = code.size() - 2;
            if (code.get(at).args().stream().allMatch(arg -> holds(arg, code.subList(at, code.size())))
                    && !Handlers.isReadAgain(graph, context.liveness(graph), b)) {
                return new Place(from, at);
            }
        }
        return new Place(b, i);
    }

    private Instr instr(Place place) {
        return graph.block(place.block()).instrs().get(place.index());
    }

    private static Op bare(Instr instr) {
        return Attempt.bare(instr.op()).generic();
    }

    /** Returns what stands for the quotient, and rewrites the later instructions that depend on it. */
    private List<Instr> replace(int b, int at, Place source, Op.Remainder remainder, int[] reads, List<Instr> code) {
        Instr quotient = instr(source);
        Operand dividend = quotient.args().get(0);
        Operand divisor = quotient.args().get(1);
        int product = reader(code, at);
        if (product < 0
                || !bare(code.get(product)).equals(remainder.ring().multiply())
                || !code.get(product).args().contains(divisor)
                || !holds(divisor, code.subList(at, product))
                || !pays(source, new Place(b, product), remainder)) {
            return List.of(code.get(at));
        }
        Instr multiplied = code.get(product);
        Var multiple = requireNonNull(multiplied.dest());
        Var rest = names.temporary();
        Instr division = new Instr(rest, remainder.op(), quotient.args(), quotient.site());
        if (source.block() != b) {
            attempt(division, source.block());
            division = new Instr(
                    rest, code.get(at).op(), code.get(at).args(), code.get(at).site());
        }
        Op subtract = remainder.ring().subtract();
        int continuation = Handlers.continuation(graph, b, multiplied);
        if (holds(dividend, code.subList(at, continuation < 0 ? product : code.size()))
                && (continuation < 0
                        ? reads[product] == 1 && dropDifference(code, product, dividend, subtract)
                        : dropDifference(continuation, dividend, subtract))) {
            code.set(product, Instr.copy(multiple, rest, multiplied.site()));
            return List.of(division);
        }
        context.remark(Remark.Kind.REPLACED, multiplied, "is the dividend less the remainder");
        Var early = names.temporary();
        code.set(product, Instr.copy(multiple, early, multiplied.site()));
        return List.of(
                division, new Instr(early, subtract, List.of(dividend, rest), multiplied.site(), multiplied.seen()));
    }

    /** If a product's one reader subtracts it from the dividend, makes that a copy: the product is to become the remainder. */
    private boolean dropDifference(List<Instr> code, int product, Operand dividend, Op subtract) {
        int difference = reader(code, product);
        if (difference < 0
                || !bare(code.get(difference)).equals(subtract)
                || !code.get(difference).args().getFirst().equals(dividend)
                || !holds(dividend, code.subList(product, difference))) {
            return false;
        }
        Instr subtracted = code.get(difference);
        context.remark(Remark.Kind.REPLACED, subtracted, "is taken as a remainder, by the division alone");
        code.set(
                difference,
                Instr.copy(requireNonNull(subtracted.dest()), subtracted.args().getLast(), subtracted.site()));
        return true;
    }

    /** The same for a product that was attempted, in the block that takes its outcome. */
    private boolean dropDifference(int continuation, Operand dividend, Op subtract) {
        Liveness liveness = context.liveness(graph);
        List<Instr> code = new ArrayList<>(blocks.get(continuation).instrs());
        boolean dropped = liveness.countReads(continuation, graph.block(continuation))[0] == 1
                && !Handlers.isReadAgain(graph, liveness, continuation)
                && dropDifference(code, 0, dividend, subtract);
        blocks.set(continuation, blocks.get(continuation).with(code));
        return dropped;
    }

    /** Puts a division in place of the attempt that ends a block which is already rewritten. */
    private void attempt(Instr division, int block) {
        List<Instr> code = new ArrayList<>(blocks.get(block).instrs());
        int at = code.size() - 2;
        code.set(
                at,
                division.withOp(new Attempt(division.op()))
                        .withDest(code.get(at).dest()));
        blocks.set(block, blocks.get(block).with(code));
    }

    private boolean pays(Place quotient, Place product, Op.Remainder remainder) {
        Semantics.Meaning dividing = context.types(graph).of(quotient.block(), quotient.index());
        int multiplying =
                context.types(graph).of(product.block(), product.index()).cost();
        Semantics.Meaning rest = context.semantics().meaning(remainder.op(), dividing.args());
        int subtracting =
                remainder.ring().subtract().cost(List.of(dividing.args().getFirst(), rest.result()));
        return multiplying >= context.number("min") && rest.cost() + subtracting <= dividing.cost() + multiplying;
    }

    /** The first instruction that reads the result of another, if it has a result of its own; else -1. */
    private static int reader(List<Instr> code, int of) {
        for (int i = of + 1; i < code.size(); i++) {
            if (code.get(i).args().contains(requireNonNull(code.get(of).dest()))) {
                return code.get(i).dest() == null ? -1 : i;
            }
        }
        return -1;
    }

    private static boolean holds(Operand operand, List<Instr> through) {
        return through.stream().noneMatch(instr -> operand.equals(instr.dest()));
    }
}
