package dev.frugal.reuse;

import dev.frugal.ir.Const;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Fits;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The variables that keep the results of a piece of work, and the mark that says whether they are good.
 *
 * @param large the holders whose results may be over the budget
 * @param clearing the code that takes the mark off. It gives each holder a placeholder, so that none is ever unassigned.
 */
record Keeping(Var mark, List<Var> holders, List<Var> large, List<Instr> clearing) {
    /** Null if the dialect has no placeholder for one of the results. */
    static @Nullable Keeping of(List<Type> results, Dialect dialect, Names names) {
        Var mark = names.like(new Var("%done"));
        List<Var> holders = new ArrayList<>();
        List<Var> large = new ArrayList<>();
        List<Instr> clearing = new ArrayList<>(List.of(Instr.copy(mark, new Const(false), Site.NONE)));
        for (Type result : results) {
            Object placeholder = result.isNone() ? null : dialect.placeholder(result);
            if (placeholder == null) {
                return null;
            }
            holders.add(names.temporary());
            if (Fits.mayExceed(result, dialect)) {
                large.add(holders.getLast());
            }
            clearing.add(Instr.copy(holders.getLast(), new Const(placeholder), Site.NONE));
        }
        return new Keeping(mark, holders, large, clearing);
    }

    Instr marking() {
        return Instr.copy(mark, new Const(true), Site.NONE);
    }

    /** Has the results forgotten after a node that hands them on, if one is over the budget. */
    void limitAfter(int node, Splicer splicer, Names names) {
        for (Var holder : large) {
            Var fits = names.like(new Var("%fits"));
            splicer.insertAfter(
                    node, Splicer.Piece.always(List.of(new Instr(fits, Fits.FITS, List.of(holder), Site.NONE))));
            splicer.insertAfter(node, new Splicer.Piece(fits, false, clearing));
        }
    }
}
