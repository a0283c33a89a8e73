package dev.frugal.analysis;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Block;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns nested functions that share variables into functions that stand alone. A shared variable becomes the least that
 * will do:
 *
 * <ul>
 *   <li>If nothing assigns it after its capture, closures hold its value.
 *   <li>If only its own function does, closures hold a {@link Cell}. That function goes on using the variable, and stores
 *       each new value in the cell too.
 *   <li>If a closure assigns it, it lives in the cell alone.
 * </ul>
 */
public final class Captures {
    private static final Var SELF = new Var("%closure");

    /**
     * A function with those that its text holds. Its graph makes each of them by a {@link Closure.Make} without operands.
     * An instruction reads a shared variable when it runs, as it does any other.
     *
     * @param isOuter which of its variables are those of a function around it
     */
    public record Nest(Graph graph, Predicate<Var> isOuter, List<Nest> inner) {}

    /** The outer variables that a function or one within it uses, and those of them that it assigns. */
    private record Needs(List<Var> used, Set<Var> assigned) {}

    private final Const unassigned;
    private final Map<String, Needs> needs = new HashMap<>();
    private final List<Graph> converted = new ArrayList<>();
    private int cells;

    private Captures(Const unassigned, int firstCell) {
        this.unassigned = unassigned;
        cells = firstCell;
    }

    /**
     * The outermost function, and then all within it. Their names must differ.
     *
     * @param unassigned what a variable holds before its first assignment
     */
    public static List<Graph> convert(Nest outermost, Const unassigned) {
        Captures captures =
                new Captures(unassigned, Math.floorMod(outermost.graph.name().hashCode(), Long.bitCount(Cell.HEAPS)));
        captures.findNeeds(outermost);
        captures.rewrite(outermost, null);
        return captures.converted;
    }

    private Needs findNeeds(Nest nest) {
        Set<Var> used = new LinkedHashSet<>();
        Set<Var> assigned = new HashSet<>();
        Liveness liveness = new Liveness(nest.graph);
        for (int v = 0; v < liveness.variableCount(); v++) {
            used.add(liveness.variable(v));
        }
        for (Block block : nest.graph.blocks()) {
            for (Instr instr : block.instrs()) {
                if (instr.dest() != null) {
                    assigned.add(instr.dest());
                }
            }
        }
        for (Nest inner : nest.inner) {
            Needs its = findNeeds(inner);
            used.addAll(its.used);
            assigned.addAll(its.assigned);
        }
        used.removeIf(nest.isOuter.negate());
        assigned.retainAll(used);
        Needs found = new Needs(List.copyOf(used), assigned);
        needs.put(nest.graph.name(), found);
        return found;
    }

    private Needs needsOf(String function) {
        return requireNonNull(needs.get(function), function);
    }

    /** What a closure gets from the function around it: the cells, and the variable that is the closure itself, if any. */
    private record Inheritance(
            Map<Var, Cell> cells, @Nullable Var itself) {}

    private void rewrite(Nest nest, @Nullable Inheritance inherited) {
        Map<Var, Cell> inCells = new LinkedHashMap<>();
        List<Instr> prologue = new ArrayList<>();
        List<Var> params = new ArrayList<>(nest.graph.params());
        List<Type> types = new ArrayList<>(nest.graph.paramTypes());
        if (inherited != null) {
            params.addFirst(SELF);
            types.addFirst(Type.ANY);
            unpack(nest, inherited, inCells, prologue);
        }
        Set<Var> mirrored = makeCells(nest, inCells, prologue);
        Rewriting rewriting = new Rewriting(new Names(nest.graph), inCells, mirrored);
        List<Block> blocks = new ArrayList<>();
        for (Block block : nest.graph.blocks()) {
            blocks.add(rewriting.of(block, blocks.isEmpty() ? prologue : new ArrayList<>()));
        }
        converted.add(new Graph(nest.graph.name(), params, types, blocks));
        for (Nest inner : nest.inner) {
            rewrite(inner, new Inheritance(inCells, rewriting.selves.get(inner.graph.name())));
        }
    }

    private void unpack(Nest nest, Inheritance inherited, Map<Var, Cell> inCells, List<Instr> prologue) {
        int index = 0;
        for (Var variable : needsOf(nest.graph.name()).used) {
            if (variable.equals(inherited.itself)) {
                prologue.add(Instr.copy(variable, SELF, Site.NONE));
                continue;
            }
            if (inherited.cells.get(variable) instanceof Cell cell) {
                inCells.put(variable, cell);
            }
            Var home = inCells.containsKey(variable) ? Cell.holderOf(variable) : variable;
            prologue.add(new Instr(home, new Closure.Part(index++), List.of(SELF), Site.NONE));
        }
    }

    /** Gives cells to the function's own variables that need them. Returns those that no closure assigns. */
    private Set<Var> makeCells(Nest nest, Map<Var, Cell> inCells, List<Instr> prologue) {
        Set<Var> captured = new LinkedHashSet<>();
        Set<Var> assignedWithin = new HashSet<>();
        for (Nest inner : nest.inner) {
            captured.addAll(needsOf(inner.graph.name()).used);
            assignedWithin.addAll(needsOf(inner.graph.name()).assigned);
        }
        captured.removeIf(nest.isOuter);
        Set<Var> mirrored = assignedAfterCapture(nest.graph);
        mirrored.retainAll(captured);
        mirrored.removeAll(assignedWithin);
        for (Var variable : captured) {
            if (assignedWithin.contains(variable) || mirrored.contains(variable)) {
                inCells.put(variable, new Cell(variable.name(), cells++));
                Operand first = nest.graph.params().contains(variable) ? variable : unassigned;
                prologue.add(new Instr(Cell.holderOf(variable), new Cell.Make(), List.of(first), Site.NONE));
            }
        }
        return mirrored;
    }

    /** A closure that is assigned to a variable which it captures is that variable's value, unless another follows. */
    private Set<Var> assignedAfterCapture(Graph graph) {
        Set<Var> found = new HashSet<>();
        List<Set<Var>> atEntry = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            atEntry.add(new HashSet<>());
        }
        BitSet pending = new BitSet();
        pending.set(0, graph.blockCount());
        for (int b = 0; b >= 0; b = pending.nextSetBit(0)) {
            pending.clear(b);
            Set<Var> captured = new HashSet<>(atEntry.get(b));
            for (Instr instr : graph.block(b).instrs()) {
                if (instr.dest() != null && captured.contains(instr.dest())) {
                    found.add(instr.dest());
                }
                if (instr.op() instanceof Closure.Make make) {
                    captured.addAll(needsOf(make.function()).used);
                }
            }
            for (int next : graph.successors(b)) {
                if (atEntry.get(next).addAll(captured)) {
                    pending.set(next);
                }
            }
        }
        return found;
    }

    /** Puts loads and stores around the instructions of one function, and gives its closures their operands. */
    private final class Rewriting {
        final Map<String, Var> selves = new HashMap<>();
        private final Names names;
        private final Map<Var, Cell> inCells;
        private final Set<Var> mirrored;

        Rewriting(Names names, Map<Var, Cell> inCells, Set<Var> mirrored) {
            this.names = names;
            this.inCells = inCells;
            this.mirrored = mirrored;
        }

        Block of(Block block, List<Instr> code) {
            for (Instr instr : block.instrs()) {
                Instr reading = instr.op() instanceof Closure.Make make
                        ? withCaptures(instr, make)
                        : instr.mapArgs(arg -> load(arg, instr.site(), code));
                if (instr.dest() instanceof Var dest && inCells.get(dest) instanceof Cell cell) {
                    Var value = mirrored.contains(dest) ? dest : names.like(dest);
                    code.add(reading.withDest(value));
                    code.add(new Instr(null, new Cell.Store(cell), List.of(Cell.holderOf(dest), value), instr.site()));
                } else {
                    code.add(reading);
                }
            }
            Exit exit = block.exit()
                    .mapOperand(operand -> load(operand, block.exit().site(), code));
            return new Block(code, exit, block.cold());
        }

        private Operand load(Operand operand, Site site, List<Instr> code) {
            if (!(operand instanceof Var variable && inCells.get(variable) instanceof Cell cell)
                    || mirrored.contains(variable)) {
                return operand;
            }
            Var value = names.like(variable);
            code.add(new Instr(value, new Cell.Load(cell), List.of(Cell.holderOf(variable)), site));
            return value;
        }

        private Instr withCaptures(Instr instr, Closure.Make make) {
            List<Operand> captured = new ArrayList<>();
            for (Var variable : needsOf(make.function()).used) {
                if (inCells.containsKey(variable)) {
                    captured.add(Cell.holderOf(variable));
                } else if (variable.equals(instr.dest())) {
                    selves.put(make.function(), variable);
                } else {
                    captured.add(variable);
                }
            }
            return new Instr(instr.dest(), make, captured, instr.site());
        }
    }
}
