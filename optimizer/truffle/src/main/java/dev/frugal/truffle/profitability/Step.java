package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Exposure;
import dev.frugal.analysis.Semantics;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Role;
import dev.frugal.ir.Type;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What an instruction does on its likely types, in the few terms that a {@link Simulation} needs. */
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

    /** The operand whose own object is all that it writes, or -1. */
    final int writtenOperand;

    final boolean isCall;
    final boolean folds;

    /** Whether it may go on from its result on the trip before. */
    final boolean hasRecurrence;

    /** The operations from whose results its own follows, if it is costly. */
    final List<Op.Relative> relatives;

    /** Set for a costly quotient. */
    final Op.@Nullable Remainder remainder;

    private final List<Type> args;
    private final Semantics semantics;
    private Effects effects;
    private int cost;

    /** A call counts as pure until it is looked into, since that takes an analysis of all that it can reach. */
    private boolean isPresumed;

    private @Nullable BitSet askedFor;
    private boolean repeatsInPart;

    Step(Instr instr, int block, List<Type> args, Semantics semantics) {
        this.instr = instr;
        this.block = block;
        this.args = args;
        this.semantics = semantics;
        Op op = instr.op();
        operation = fingerprint(op);
        law = law(op, args);
        identity = instr.isCopy() || op instanceof Guard ? 0 : op.identity(args);
        isCall = op.call(args) != null;
        isPresumed = isCall;
        folds = op.fold(args) != null;
        // A closure is taken to be one that can be shared.
        effects = isCall || op instanceof Closure.Make ? Effects.PURE : op.effects(args);
        cost = op.cost(args);
        writtenOperand =
                effects.writes() != 0 && op.access(args) instanceof Access access ? operandOf(access.writes()) : -1;
        relatives = cost >= Prices.COSTLY ? op.relatives(args) : List.of();
        hasRecurrence = cost >= Prices.COSTLY && op.sequel(args) != null;
        remainder = cost >= Prices.COSTLY ? op.remainder(args) : null;
    }

    private int operandOf(long objects) {
        for (int a = 0; a < args.size(); a++) {
            if (objects == Access.operand(a)) {
                return a;
            }
        }
        return -1;
    }

    static long fingerprint(Op op) {
        return Simulation.mix(op.generic().mnemonic().hashCode(), Objects.hashCode(op.attribute()));
    }

    private static Law law(Op op, List<Type> args) {
        Ring ring = op.ring(args);
        if (ring == null) {
            return args.size() == 2 && op.commutes(args) ? Law.COMMUTES : Law.NONE;
        }
        Op generic = op.generic();
        return generic.equals(ring.multiply()) ? Law.PRODUCT : generic.equals(ring.add()) ? Law.SUM : Law.DIFFERENCE;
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

    /** Whether a call of which only some operands stay the same, from one trip to the next, still repeats costly work. */
    boolean repeatsInPart(BitSet steady) {
        if (!steady.equals(askedFor)) {
            askedFor = steady;
            boolean onlyTheLastChanges = steady.nextClearBit(0) == args.size() - 1;
            repeatsInPart = (onlyTheLastChanges && semantics.sequel(instr.op(), args) != null)
                    || Exposure.ofRepeats(instr.op(), args, steady, semantics, Prices.COSTLY)
                    || Exposure.ofPolynomial(instr.op(), args, steady, semantics, Prices.COSTLY);
        }
        return repeatsInPart;
    }

    /** Whether this is a call that can do without an operand. */
    boolean mayIgnore(Operand operand) {
        return isCall && Exposure.ofUnread(instr.op(), args, instr.args().indexOf(operand), semantics);
    }

    @Nullable
    Role role() {
        return instr.op().role(args);
    }

    Effects effects() {
        return effects;
    }

    int cost() {
        return cost;
    }
}
