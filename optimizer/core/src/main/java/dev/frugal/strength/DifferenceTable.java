package dev.frugal.strength;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Loops;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The code that keeps the backward differences of some polynomials on each trip of a loop. The first trips compute the
 * polynomials as before, and each fills one more column. Once all are filled, a trip only adds. Nothing is computed ahead of
 * a way out of the loop, so a loop that ends early makes no product that the original would not have made.
 */
final class DifferenceTable {
    /** A polynomial, with its value and its differences up to the one that is constant. */
    private record Row(Trip.Made polynomial, List<Var> columns, Var incoming) {}

    private final Loops.Loop loop;

    /** The block that the table stands ahead of. Each trip runs it once. */
    private final int at;

    private final Trip trip;
    private final Ring ring;
    private final Names names;
    private final List<Row> rows = new ArrayList<>();

    /** For each column, the mark that it is filled. */
    private final List<Var> filled = new ArrayList<>();

    /** The parts that are computed ahead of the loop, by their results. */
    private final Map<Operand, Instr> invariants = new LinkedHashMap<>();

    /** The code that saves the induction variables at the head of a trip, since they may step before the table is reached. */
    private final List<Instr> saving = new ArrayList<>();

    /** The code that gives each row its incoming value. */
    private final List<Instr> evaluation = new ArrayList<>();

    private final Map<Trip.Value, Operand> computed = new HashMap<>();

    DifferenceTable(List<Trip.Made> polynomials, Loops.Loop loop, Trip trip, Ring ring, Names names) {
        this.loop = loop;
        at = trip.certainFrom(polynomials.getFirst());
        this.trip = trip;
        this.ring = ring;
        this.names = names;
        for (Trip.Made polynomial : polynomials) {
            List<Var> columns = Stream.generate(names::temporary)
                    .limit(polynomial.degree() + 1)
                    .toList();
            Var incoming = names.temporary();
            rows.add(new Row(polynomial, columns, incoming));
            Operand value = compute(polynomial);
            evaluation.add(Instr.copy(incoming, value, Site.NONE));
            while (filled.size() < columns.size()) {
                filled.add(names.like(new Var("%filled")));
            }
        }
    }

    /** {@code blocks} are the graph's, and those that were added for other loops. */
    void install(Graph graph, List<Block> blocks) {
        for (Row row : rows) {
            Block block = blocks.get(row.polynomial().block());
            List<Instr> code = new ArrayList<>(block.instrs());
            Instr old = code.get(row.polynomial().index());
            code.set(
                    row.polynomial().index(),
                    Instr.copy(requireNonNull(old.dest()), row.columns().getFirst(), old.site()));
            blocks.set(row.polynomial().block(), block.with(code));
        }
        int adding = add(new Block(additions(), new Exit.Jump(at)), blocks);
        Exit choice = new Exit.Branch(filled.getLast(), adding, filling(0, at, blocks), Site.NONE);
        int table = add(new Block(List.of(), choice), blocks);
        int head = add(new Block(saving, new Exit.Jump(at == loop.header() ? table : loop.header())), blocks);
        int preheader = add(new Block(preparation(), new Exit.Jump(head)), blocks);
        Preheaders.redirect(from -> !loop.contains(from), preheader, loop, graph, blocks);
        Preheaders.redirect(loop::contains, head, loop, graph, blocks);
        for (int from : graph.predecessors(at)) {
            blocks.set(from, blocks.get(from).mapTargets(to -> to == at ? table : to));
        }
    }

    private static int add(Block block, List<Block> blocks) {
        blocks.add(block);
        return blocks.size() - 1;
    }

    private List<Instr> preparation() {
        List<Instr> code = new ArrayList<>(invariants.values());
        filled.forEach(mark -> code.add(Instr.copy(mark, new Const(false), Site.NONE)));
        Const zero = new Const(ring.toConstant(BigInteger.ZERO));
        rows.forEach(row -> row.columns().forEach(column -> code.add(Instr.copy(column, zero, Site.NONE))));
        return code;
    }

    private List<Instr> additions() {
        List<Instr> code = new ArrayList<>();
        for (Row row : rows) {
            for (int k = row.columns().size() - 2; k >= 0; k--) {
                Var column = row.columns().get(k);
                code.add(apply(column, ring.add(), column, row.columns().get(k + 1), row));
            }
        }
        return code;
    }

    /** The block that puts the incoming values into a column. If that was filled, their differences go on to the next. */
    private int filling(int k, int next, List<Block> blocks) {
        List<Instr> first = new ArrayList<>(List.of(Instr.copy(filled.get(k), new Const(true), Site.NONE)));
        List<Instr> again = new ArrayList<>();
        for (Row row : rows) {
            if (k < row.columns().size()) {
                Var column = row.columns().get(k);
                Instr put = Instr.copy(column, row.incoming(), Site.NONE);
                first.add(put);
                Var difference = names.temporary();
                again.addAll(
                        k + 1 == row.columns().size()
                                ? List.of(put)
                                : List.of(
                                        apply(difference, ring.subtract(), row.incoming(), column, row),
                                        put,
                                        Instr.copy(row.incoming(), difference, Site.NONE)));
            }
        }
        int last = add(new Block(first, new Exit.Jump(next), true), blocks);
        if (k + 1 == filled.size()) {
            return last;
        }
        int further = add(new Block(again, new Exit.Jump(filling(k + 1, next, blocks)), true), blocks);
        List<Instr> code = k == 0 ? evaluation : List.of();
        return add(new Block(code, new Exit.Branch(filled.get(k), further, last, Site.NONE), true), blocks);
    }

    private Operand compute(Trip.Value value) {
        if (value instanceof Trip.Given given && given.degree() == 0) {
            return given.operand();
        }
        if (computed.get(value) instanceof Operand known) {
            return known;
        }
        Var result = names.temporary();
        switch (value) {
            case Trip.Given given -> saving.add(Instr.copy(result, given.operand(), Site.NONE));
            case Trip.Made made -> {
                List<Operand> args = new ArrayList<>();
                trip.operands(made).forEach(operand -> args.add(compute(operand)));
                Instr original = trip.instr(made);
                Instr part = new Instr(result, original.op(), args, original.site(), original.seen());
                // Its own degree does not tell: a callee may ignore an argument that steps.
                if (at == loop.header() && trip.operands(made).stream().allMatch(this::isAheadOfTheLoop)) {
                    invariants.put(result, part);
                } else {
                    evaluation.add(part);
                }
            }
        }
        computed.put(value, result);
        return result;
    }

    private boolean isAheadOfTheLoop(Trip.Value value) {
        return value instanceof Trip.Given ? value.degree() == 0 : invariants.containsKey(computed.get(value));
    }

    private Instr apply(Var dest, Op op, Var left, Var right, Row row) {
        return new Instr(
                dest, op, List.of(left, right), trip.instr(row.polynomial()).site());
    }
}
