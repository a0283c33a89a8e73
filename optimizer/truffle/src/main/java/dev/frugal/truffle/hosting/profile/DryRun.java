package dev.frugal.truffle.hosting.profile;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import dev.frugal.ir.Access;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.dialect.Unset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Profiles a callee or a term without the host, on variables of its own. It stops short of anything that a program could see, and
 * that rules out a copy of the callee. The host makes the real call afterwards.
 *
 * <p>It runs on <em>fuel</em>. Without that, loops end early and calls yield what they did before. The values are then made
 * up, which is good enough for a profile.
 */
public final class DryRun extends Interpreter {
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
        /** Each with its number. */
        final IdentityHashMap<Object, Integer> allocated = new IdentityHashMap<>();

        final List<Callee> callers = new ArrayList<>();
        final IdentityHashMap<Callee, Object> lastResults = new IdentityHashMap<>();
        final int mostTrips;
        final int deepest;
        int fuel;
        boolean isMadeUp;

        /** The loops and recursions that are running. */
        int loops;

        @Nullable
        Recurrence recurrence;

        Sandbox(int fuel) {
            this.fuel = fuel;
            mostTrips = fuel / FUEL_PER_TRIP;
            deepest = fuel > FUEL ? 4 * DEEPEST_CALL : DEEPEST_CALL;
        }

        void cutShort() {
            isMadeUp = true;
            if (recurrence != null) {
                recurrence.noteMoreWork();
            }
        }
    }

    private final Sandbox sandbox;
    private final Object[] slots;
    private @Nullable Object lastAnswer;

    /** Whether the call that this activation makes is a {@link Shape.Tentative} one. */
    private boolean isTryingOut;

    private int tests;

    /** Once the host is needed: the largest part around that place which has begun since the last test, or else the place. */
    private @Nullable Part stop;

    private DryRun(FunctionProfile function, Outline outline, Object[] arguments, Sandbox sandbox) {
        super(function, outline.body, arguments);
        this.sandbox = sandbox;
        FrameDescriptor descriptor = outline.descriptor();
        slots = new Object[outline.slots()];
        Arrays.fill(slots, descriptor.getDefaultValue() == adapter.nothing() ? adapter.nothing() : Unset.CLEAR);
    }

    /** The operands are those of the call. */
    static void profile(FunctionProfile function, Callee callee, Object[] operands, int fuel) {
        try {
            call(function, callee, operands, new Sandbox(fuel), false);
        } catch (NeedsHost | Inconclusive | StackOverflowError _) {
            // The profiles have what there is to know.
        }
    }

    /** Evaluates a term on the variables of a frame, which stay as they are. Returns what keeps it from that, or null. */
    public static @Nullable Obstacle evaluate(
            FunctionProfile term, VirtualFrame frame, Recurrence recurrence, boolean isAfterBailout) {
        Sandbox sandbox = new Sandbox(isAfterBailout ? AMPLE_FUEL : FUEL);
        sandbox.recurrence = recurrence;
        DryRun run = new DryRun(term, term.outline, frame.getArguments(), sandbox);
        if (!run.root.assigned().isEmpty()) {
            return new Obstacle(run.root, true);
        }
        BitSet read = run.root.mentioned();
        for (int slot = read.nextSetBit(0); slot >= 0; slot = read.nextSetBit(slot + 1)) {
            run.slots[slot] = term.variable(slot).read(frame);
        }
        Runnable restore = requireNonNull(term.terms).keeper().checkpoint();
        try {
            run.run(run.root);
        } catch (NeedsHost refusal) {
            return refusal.obstacle;
        } catch (Inconclusive | StackOverflowError _) {
            // The profiles have what there is to know.
        } finally {
            restore.run();
        }
        recurrence.endEvaluation();
        return null;
    }

    private static Object call(
            FunctionProfile function, Callee callee, Object[] operands, Sandbox sandbox, boolean isTentative) {
        boolean isRecursion = sandbox.callers.contains(callee);
        if (sandbox.recurrence != null) {
            sandbox.recurrence.noteCall(callee, operands, isRecursion, sandbox.allocated);
        }
        boolean isTooDeep = sandbox.callers.size() == sandbox.deepest;
        if ((sandbox.fuel <= 0 || isTooDeep) && sandbox.lastResults.get(callee) instanceof Object earlier) {
            sandbox.cutShort();
            return earlier;
        }
        if (isTooDeep) {
            throw new Inconclusive();
        }
        sandbox.callers.add(callee);
        sandbox.loops += isRecursion ? 1 : 0;
        DryRun run = new DryRun(function, callee.outline, Arrays.copyOfRange(operands, 1, operands.length), sandbox);
        try {
            Object result = run.run(callee.body());
            sandbox.lastResults.put(callee, result);
            return result;
        } catch (NeedsHost impure) {
            if (isTentative && run.tests > 0) {
                requireNonNull(run.stop).profile.isStop = true;
                return run.adapter.nothing();
            }
            callee.reject();
            throw impure;
        } finally {
            sandbox.callers.removeLast();
            sandbox.loops -= isRecursion ? 1 : 0;
        }
    }

    @Override
    Object run(Part part) {
        int testsBefore = tests;
        try {
            Object value = profile(part);
            tests += part.parent != null && part.parent.shape instanceof Shape.Choice && part == part.parent.part(0)
                    ? 1
                    : 0;
            return value;
        } catch (NeedsHost refusal) {
            stop = stop == null || tests == testsBefore ? part : stop;
            throw refusal;
        }
    }

    private Object profile(Part part) {
        // An operation counts as reached only once it has its operands, which a run that is cut short may not give it.
        part.profile.isReached |= !(part.shape instanceof Shape.Operation);
        if (sandbox.recurrence == null || !part.isExpression()) {
            return note(part, part.profile.isOpaque ? host(part) : evaluate(part));
        }
        Recurrence.Start start = sandbox.recurrence.begin(sandbox.allocated.size());
        Object value = note(part, part.profile.isOpaque ? host(part) : evaluate(part));
        sandbox.recurrence.end(part, start);
        return value;
    }

    /** It counts as a loop, and once the fuel is gone it says the same of everything. */
    @Override
    Object callBack(Part body) {
        if (sandbox.fuel <= 0 && lastAnswer != null) {
            sandbox.cutShort();
            return lastAnswer;
        }
        sandbox.loops++;
        try {
            lastAnswer = run(body);
            return lastAnswer;
        } finally {
            sandbox.loops--;
        }
    }

    /** It always says yes, so that the profile sees the calls that follow. */
    @Override
    Object tryOut(Part tentative) {
        isTryingOut = true;
        try {
            run(tentative.part(0));
        } finally {
            isTryingOut = false;
        }
        requireNonNull(sandbox.recurrence).noteUnique();
        return true;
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
        sandbox.loops++;
        try {
            do {
                run(loop.part(0));
                loop.profile.trips++;
                TruffleSafepoint.poll(function.outline.subject.body());
            } while (++trips < sandbox.mostTrips && sandbox.fuel > 0);
        } finally {
            sandbox.loops--;
        }
        loop.profile.trips += Math.max(0, FUEL / FUEL_PER_TRIP - trips);
        sandbox.cutShort();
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
        boolean isNew = profile.fastPath == null;
        for (Operator operator; (operator = profile.fastPathFor(operands, dialect)) != null; profile.drop(operator)) {
            if (!staysWithin(operator, operands)) {
                throw new NeedsHost(operation, true);
            }
            Object result = attempt(
                    operation, operator, sandbox.isMadeUp ? MadeUpValues.tamed(operator, operands, dialect) : operands);
            if (sandbox.isMadeUp && MadeUpValues.runsAway(result, operands, dialect)) {
                throw new Inconclusive();
            }
            if (result != Operator.BAILOUT) {
                if (sandbox.recurrence != null) {
                    sandbox.recurrence.note(operator, operands, sandbox.loops > 0, sandbox.allocated);
                }
                if (operator.effects().allocates()) {
                    sandbox.allocated.putIfAbsent(result, sandbox.allocated.size());
                }
                return result;
            }
            // A made-up value is no reason to give up a fast path that has worked, or the last one.
            if (sandbox.isMadeUp && !(isNew && profile.hasAlternative())) {
                throw new Inconclusive();
            }
        }
        if (callee == null) {
            return host(operation);
        }
        Recurrence recurrence = operation.owner().node != null && callee.body().node != null && !hasOwnClosure(operands)
                ? sandbox.recurrence
                : null;
        if (recurrence != null) {
            recurrence.depth++;
        }
        try {
            return call(function, callee, operands, sandbox, isTryingOut);
        } catch (NeedsHost refusal) {
            refusal.obstacle = refusal.obstacle.within(operation);
            throw refusal;
        } finally {
            if (recurrence != null) {
                recurrence.depth--;
            }
        }
    }

    /** A function that is given such a callback is like a builtin that visits elements: its terms cannot see what this one can. */
    private boolean hasOwnClosure(Object[] operands) {
        for (Object operand : operands) {
            if (sandbox.allocated.containsKey(operand) && function.dialect.kindOf(operand) == Kinds.FUNCTION) {
                return true;
            }
        }
        return false;
    }

    /** Whether an operator writes only to operands that this run has allocated. */
    private boolean staysWithin(Operator operator, Object[] operands) {
        long own = 0;
        long foreign = 0;
        for (int a = 0; a < operands.length && operator.effects().writes() != 0; a++) {
            if (sandbox.allocated.containsKey(operands[a])) {
                own |= Access.operand(a);
            } else {
                foreign |= Access.operand(a);
            }
        }
        return operator.effects().writes() == 0 || operator.access().writesOnly(own & ~foreign);
    }

    @Override
    RuntimeException close(Part closing, RuntimeException thrown) {
        return thrown;
    }

    @Override
    Object host(Part part) {
        throw new NeedsHost(part, false);
    }
}
