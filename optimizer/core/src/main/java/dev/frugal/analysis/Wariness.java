package dev.frugal.analysis;

import dev.frugal.ir.Access;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;

/**
 * What changes once a program holds foreign values. An operation that touches one may do anything, whatever its dialect
 * claims. The claims are still used, and the host leaves the code straight after the first operation that breaks them. That
 * is right if nothing that reads memory has changed places with that operation, so all of those count as able to fail.
 */
final class Wariness {
    /** A heap that nothing but an unknown call writes. Reading it marks an operation that may meet a foreign value. */
    private static final long MARK = 1L << 61;

    private Wariness() {}

    static boolean isMarked(Effects effects) {
        return (effects.reads() & MARK) != 0;
    }

    static Effects marked(Effects effects) {
        return effects.and(Effects.FAILS).reading(MARK);
    }

    /** @param foreign the kinds that a foreign value may have */
    static Semantics.Meaning of(Op op, Semantics.Meaning plain, long foreign) {
        Effects effects = plain.effects();
        boolean usesMemory = ((effects.reads() | effects.writes()) & ~Effects.CODE) != 0;
        if (!usesMemory || op instanceof Handling) {
            return plain;
        }
        if (isMarked(effects) || mayTouch(op, plain.args(), foreign)) {
            // The check that follows is a term of the result, so a constant one would seem to repeat.
            return new Semantics.Meaning(plain.args(), plain.result().withoutConstant(), marked(effects), plain.cost());
        }
        return new Semantics.Meaning(
                plain.args(), plain.result(), effects.and(Effects.failsUnless(effects.reads() == 0)), plain.cost());
    }

    /** A summary has the mark already, if it needs it. A store does not touch the value that it stores. */
    private static boolean mayTouch(Op op, List<Type> args, long foreign) {
        if (op instanceof Cell.Load || op instanceof Cell.Store || op.call(args) != null) {
            return false;
        }
        Access access = op.access(args);
        long touched = access == null ? Access.OUTSIDE : access.reads() | access.writes();
        if ((touched & ~Access.OPERANDS) != 0) {
            return true;
        }
        for (int a = 0; a < args.size() - (op.loadsBack() == null ? 0 : 1); a++) {
            if (args.get(a).may(foreign)) {
                return true;
            }
        }
        return false;
    }
}
