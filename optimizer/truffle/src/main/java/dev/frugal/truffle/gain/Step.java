package dev.frugal.truffle.gain;

import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.Objects;

/** What an instruction does on its likely types, in the few terms that a {@link Rehearsal} needs. */
final class Step {
    enum Law {
        SUM,
        DIFFERENCE,
        PRODUCT,
        COMMUTES,
        NONE
    }

    final Instr instr;
    final int block;
    final long operation;
    final Law law;

    /** The operand that it yields, or -1. */
    final int identity;

    final boolean isCall;
    final boolean folds;

    private final List<Type> args;
    private final Semantics semantics;
    private Effects effects;
    private int cost;

    /** A call counts as pure until it is looked into, since that takes an analysis of all that it can reach. */
    private boolean isPresumed;

    Step(Instr instr, int block, List<Type> args, Semantics semantics) {
        this.instr = instr;
        this.block = block;
        this.args = args;
        this.semantics = semantics;
        Op op = instr.op();
        operation = fingerprint(op);
        law = law(op, args);
        identity = instr.isCopy() ? 0 : op.identity(args);
        isCall = op.call(args) != null;
        isPresumed = isCall;
        folds = op.fold(args) != null;
        effects = isCall ? Effects.PURE : op.effects(args);
        cost = op.cost(args);
    }

    static long fingerprint(Op op) {
        return Rehearsal.mix(op.generic().mnemonic().hashCode(), Objects.hashCode(op.attribute()));
    }

    private static Law law(Op op, List<Type> args) {
        Ring ring = op.ring(args);
        if (ring == null) {
            return args.size() == 2 && op.commutes(args) ? Law.COMMUTES : Law.NONE;
        }
        Op generic = op.generic();
        return generic.equals(ring.multiply()) ? Law.PRODUCT : generic.equals(ring.add()) ? Law.SUM : Law.DIFFERENCE;
    }

    /** Finds out whether a call is a term, and no more if it plainly is not. */
    void question() {
        if (isPresumed && effects.isTerm() && instr.op().call(args) instanceof Op.Call call) {
            if (Impurity.isPlain(call.callee(), semantics)) {
                effects = Effects.OBSERVABLE;
            } else {
                resolve();
            }
        }
    }

    /** Finds out what a call really does. Returns whether that was not known yet. */
    boolean resolve() {
        if (!isPresumed) {
            return false;
        }
        Semantics.Meaning meaning = semantics.meaning(instr.op(), args);
        effects = meaning.effects();
        cost = meaning.cost();
        isPresumed = false;
        return true;
    }

    Effects effects() {
        return effects;
    }

    int cost() {
        return cost;
    }
}
