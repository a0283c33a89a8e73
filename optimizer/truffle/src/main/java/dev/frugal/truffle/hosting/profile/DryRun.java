package dev.frugal.truffle.hosting.profile;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.nodes.ControlFlowException;
import dev.frugal.ir.Access;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.dialect.Unset;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * Profiles a callee without the host, on variables of its own. It stops short of anything that a program could see, and
 * that rules out a copy of the callee. The host makes the real call afterwards.
 *
 * <p>It runs on <em>fuel</em>. Without that, loops end early and calls yield what they did before. The values are then made
 * up, which is good enough for a profile.
 */
final class DryRun extends Interpreter {
    /** The operations that a routine dry run may take. */
    static final int FUEL = 2_000;

    /** Those of one that has to find out why a copy has bailed out. */
    static final int AMPLE_FUEL = 1_000_000;

    /** A loop may make one trip for so much of the fuel, which leaves some for the code after it. */
    private static final int FUEL_PER_TRIP = 100;

    private static final int DEEPEST_CALL = 40;

    /** Ends a dry run that has learned all that it can. */
    private static final class Inconclusive extends ControlFlowException {
        private static final long serialVersionUID = 1L;
    }

    /** What the activations of one dry run share. */
    private static final class Sandbox {
        final Set<Object> allocated = Collections.newSetFromMap(new IdentityHashMap<>());
        final IdentityHashMap<Callee, Object> lastResults = new IdentityHashMap<>();
        final int mostTrips;
        int fuel;
        int depth;
        boolean isMadeUp;

        Sandbox(int fuel) {
            this.fuel = fuel;
            mostTrips = fuel / FUEL_PER_TRIP;
        }
    }

    private final Sandbox sandbox;
    private final Object[] slots;

    private DryRun(FunctionProfile function, Callee callee, Object[] operands, Sandbox sandbox) {
        super(function, callee.body(), Arrays.copyOfRange(operands, 1, operands.length));
        this.sandbox = sandbox;
        FrameDescriptor descriptor = callee.outline.descriptor();
        slots = new Object[descriptor.getNumberOfSlots()];
        Arrays.fill(slots, descriptor.getDefaultValue() == adapter.nothing() ? adapter.nothing() : Unset.CLEAR);
    }

    /** The operands are those of the call. */
    static void profile(FunctionProfile function, Callee callee, Object[] operands, int fuel) {
        try {
            call(function, callee, operands, new Sandbox(fuel));
        } catch (NeedsHost | Inconclusive | StackOverflowError _) {
            // The profiles have what there is to know.
        }
    }

    private static Object call(FunctionProfile function, Callee callee, Object[] operands, Sandbox sandbox) {
        if (sandbox.fuel <= 0 || sandbox.depth == DEEPEST_CALL) {
            if (sandbox.lastResults.get(callee) instanceof Object earlier) {
                sandbox.isMadeUp = true;
                return earlier;
            }
            if (sandbox.depth == DEEPEST_CALL) {
                throw new Inconclusive();
            }
        }
        sandbox.depth++;
        try {
            Object result = new DryRun(function, callee, operands, sandbox).run(callee.body());
            sandbox.lastResults.put(callee, result);
            return result;
        } catch (NeedsHost impure) {
            callee.reject();
            throw impure;
        } finally {
            sandbox.depth--;
        }
    }

    @Override
    Object run(Part part) {
        // An operation counts as reached only once it has its operands, which a run that is cut short may not give it.
        part.profile.isReached |= !(part.shape instanceof Shape.Operation);
        return note(part, part.profile.isOpaque ? host(part) : evaluate(part));
    }

    @Override
    Object read(int slot) {
        return slots[slot];
    }

    @Override
    void write(int slot, Object value) {
        slots[slot] = value;
    }

    @Override
    Object repeat(Part loop) {
        loop.profile.entries++;
        int trips = 0;
        do {
            run(loop.part(0));
            loop.profile.trips++;
            TruffleSafepoint.poll(function.outline.subject.body());
        } while (++trips < sandbox.mostTrips && sandbox.fuel > 0);
        loop.profile.trips += Math.max(0, FUEL / FUEL_PER_TRIP - trips);
        sandbox.isMadeUp = true;
        return adapter.nothing();
    }

    @Override
    Object operate(Part operation, Object[] operands) {
        sandbox.fuel--;
        Profile profile = operation.profile;
        profile.isReached = true;
        Callee callee = operation.shape instanceof Shape.Call ? function.noteCall(operation, operands) : null;
        if (sandbox.isMadeUp && profile.fastPath instanceof Operator last && !dialect.fit(operands, last)) {
            throw new Inconclusive();
        }
        for (Operator operator; (operator = profile.fastPathFor(operands, dialect)) != null; profile.drop(operator)) {
            if (!staysWithin(operator, operands)) {
                throw new NeedsHost();
            }
            Object result =
                    attempt(operator, sandbox.isMadeUp ? MadeUpValues.tamed(operator, operands, dialect) : operands);
            if (sandbox.isMadeUp && MadeUpValues.runsAway(result, operands, dialect)) {
                throw new Inconclusive();
            }
            if (result != Operator.BAILOUT) {
                if (operator.effects().allocates()) {
                    sandbox.allocated.add(result);
                }
                return result;
            }
            if (sandbox.isMadeUp) {
                throw new Inconclusive();
            }
        }
        return callee == null ? host(operation) : call(function, callee, operands, sandbox);
    }

    /** Whether an operator writes only to operands that this run has allocated. */
    private boolean staysWithin(Operator operator, Object[] operands) {
        long written = operator.access().writes();
        long own = 0;
        long foreign = 0;
        for (int a = 0; a < operands.length && written != 0; a++) {
            if (sandbox.allocated.contains(operands[a])) {
                own |= Access.operand(a);
            } else {
                foreign |= Access.operand(a);
            }
        }
        return operator.effects().writes() == 0 || (written != 0 && (written & ~(own & ~foreign)) == 0);
    }

    @Override
    RuntimeException close(Part closing, RuntimeException thrown) {
        return thrown;
    }

    @Override
    Object host(Part part) {
        throw new NeedsHost();
    }
}
