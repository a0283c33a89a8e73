package dev.frugal.places;

import dev.frugal.ir.Access;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the objects that each instruction of a function may touch. What variables and objects refer to is taken over the
 * whole function. Escape is followed along the paths, so an object is private up to the point where it is given away.
 */
public final class Places {
    /** After so many sweeps every reference may be to anything, which bounds the time. */
    private static final int MOST_SWEEPS = 24;

    final Graph graph;
    final Claim[][] claims;
    final Heap heap = new Heap();

    private final Map<Var, Long> variables = new HashMap<>();
    private final Touch[][] touches;
    private final long[][] made;
    private final long[][] madeParts;
    private final long[] escapedAtExit;
    private long widened;

    /** What an error that is caught may be, or lead to. */
    private long thrown;

    private boolean grown;

    /** {@code claims} has an entry for each instruction of each block. */
    public Places(Graph graph, Claim[][] claims) {
        this.graph = graph;
        this.claims = claims;
        touches = new Touch[claims.length][];
        made = new long[claims.length][];
        madeParts = new long[claims.length][];
        escapedAtExit = new long[claims.length];
        for (int p = 0; p < graph.params().size(); p++) {
            assign(graph.params().get(p), Access.operand(p));
        }
        for (int b = 0; b < claims.length; b++) {
            assignSites(b);
        }
        int sweeps = 0;
        do {
            widened = ++sweeps > MOST_SWEEPS ? Heap.FOREIGN | Heap.SITES : 0;
            grown = false;
            for (int b = 0; b < claims.length; b++) {
                sweep(b);
            }
        } while (grown);
    }

    private void assignSites(int b) {
        touches[b] = new Touch[claims[b].length];
        made[b] = new long[claims[b].length];
        madeParts[b] = new long[claims[b].length];
        for (int i = 0; i < claims[b].length; i++) {
            Access access = claims[b][i].access();
            long named = access.yields() | access.stores() | access.holds() | access.partsHold();
            made[b][i] = (named & Access.NEW) != 0 ? heap.newSite() : 0;
            madeParts[b][i] = (named & Access.NEW_PART) != 0 ? heap.newSite() : 0;
            touches[b][i] = new Touch(0, 0, 0);
        }
    }

    private long escapedAtEntry(int b) {
        long escaped = widened & Heap.SITES;
        for (int before : graph.predecessors(b)) {
            escaped |= escapedAtExit[before];
        }
        return escaped;
    }

    private void sweep(int b) {
        long escaped = escapedAtEntry(b);
        for (int i = 0; i < claims[b].length; i++) {
            escaped = step(b, i, escaped | touches[b][i].escaped());
        }
        grown |= escaped != escapedAtExit[b];
        escapedAtExit[b] = escaped;
    }

    /** A call may load what it has just stored, so its own escapes count from its start. */
    private long step(int b, int i, long escapedBefore) {
        Access access = claims[b][i].access();
        long written = resolve(access.writes(), b, i, escapedBefore);
        long stored = resolve(access.stores(), b, i, escapedBefore);
        grown |= heap.store(made[b][i], resolve(access.holds(), b, i, escapedBefore));
        grown |= heap.store(madeParts[b][i], resolve(access.partsHold(), b, i, escapedBefore));
        grown |= heap.store(written, stored);
        boolean givesAway = (written & (Heap.FOREIGN | escapedBefore)) != 0;
        long escaped = givesAway ? escapedBefore | heap.sitesFrom(stored) : escapedBefore;
        grown |= escaped != escapedBefore;
        if (claims[b][i].yieldsReference() && graph.block(b).instrs().get(i).dest() instanceof Var dest) {
            assign(dest, resolve(access.yields(), b, i, escaped));
        }
        followErrors(b, i, escaped);
        touches[b][i] = new Touch(resolve(access.reads(), b, i, escaped), written, escaped);
        return escaped;
    }

    private void followErrors(int b, int i, long escaped) {
        Instr instr = graph.block(b).instrs().get(i);
        if (instr.op() instanceof Attempt) {
            long reached = resolve(Heap.FOREIGN, b, i, escaped);
            grown |= (reached & ~thrown) != 0;
            thrown |= reached;
        } else if (instr.op() == Handling.CAUGHT && instr.dest() instanceof Var error) {
            grown |= heap.store(made[b][i], thrown | made[b][i]);
            assign(error, thrown);
        }
    }

    private void assign(Var variable, long objects) {
        long before = variables.getOrDefault(variable, 0L);
        if ((objects & ~before) != 0) {
            variables.put(variable, before | objects);
            grown = true;
        }
    }

    /** Turns a set in the terms of one instruction into one in the terms of the function. */
    private long resolve(long named, int b, int i, long escaped) {
        if (named == 0) {
            return 0;
        }
        long objects = widened
                | (named & Access.OUTSIDE)
                | ((named & Access.NEW) != 0 ? made[b][i] : 0)
                | ((named & Access.NEW_PART) != 0 ? madeParts[b][i] : 0);
        Instr instr = graph.block(b).instrs().get(i);
        List<Operand> operands = instr.inputs();
        for (int a = 0; a < operands.size(); a++) {
            long own = objectsOf(operands.get(a));
            objects |= (named & Access.operand(a)) != 0 ? own : 0;
            objects |= (named & Access.heldBy(a)) != 0 ? heap.heldBy(own, escaped) : 0;
            objects |= (named & Access.within(a)) != 0 ? heap.within(own, escaped) : 0;
        }
        return objects;
    }

    /** A constant, if it is a reference at all, is to something outside. */
    long objectsOf(@Nullable Operand operand) {
        return operand instanceof Var variable ? variables.getOrDefault(variable, 0L) : Access.OUTSIDE;
    }

    public Touch of(int block, int index) {
        return touches[block][index];
    }

    /** Of the variables that are live at a block's entry, those that alone lead to their objects, each as an allocation. */
    public Map<Var, Access> privateAt(int block, List<Var> live) {
        long escaped = escapedAtEntry(block);
        long reached = 0;
        long shared = Heap.FOREIGN | escaped;
        for (Var variable : live) {
            long objects = objectsOf(variable) | heap.within(objectsOf(variable), escaped);
            shared |= reached & objects;
            reached |= objects;
        }
        Map<Var, Access> found = new HashMap<>();
        for (Var variable : live) {
            long own = objectsOf(variable);
            long parts = heap.heldBy(own, escaped);
            if (own != 0 && (own & (shared | heap.within(own, escaped))) == 0) {
                boolean partsToo = (parts & (shared | heap.within(parts, escaped))) == 0;
                found.put(
                        variable,
                        Access.NONE
                                .yielding(Access.NEW)
                                .holding(partsToo ? Access.NEW_PART : Access.OUTSIDE, Access.OUTSIDE));
            }
        }
        return found;
    }
}
