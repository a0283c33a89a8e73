package dev.frugal.truffle.hosting.check;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import dev.frugal.ir.Op;
import dev.frugal.ir.Role;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.dialect.FastPath;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds what an adapter's operators do against what they claim. Each method throws a {@link Difference}, and none is to be compiled. */
public final class Checker {
    /** An operator goes unwatched for one run after each so many values that had to be looked at. */
    private static final int VALUES_PER_RUN = 16;

    private static final ScopedValue<Results> RESULTS = ScopedValue.newInstance();

    private final Values values;
    private final Lawful lawful;
    private final Map<Operator, Integer> unwatchedRuns = Collections.synchronizedMap(new WeakHashMap<>());

    public Checker(HostDialect dialect) {
        values = new Values(dialect);
        lawful = new Lawful(dialect);
    }

    /** Runs a replacement. No result is reused from one run in another. */
    public Object replacement(Supplier<Object> run) {
        return ScopedValue.where(RESULTS, new Results()).call(run::get);
    }

    /** Runs a node of the host's within a replacement. It may store to any heap. */
    public Object host(Supplier<Object> run) {
        Object result = run.get();
        if (RESULTS.isBound()) {
            RESULTS.get().noteStore(-1);
        }
        return result;
    }

    /** Runs an operation of a replacement as {@link #operation} does, and compares it with its earlier runs. */
    public Object replaced(Op op, Object[] operands, Supplier<Object> run, Supplier<String> place) {
        Object result = operation(op, operands, run, place);
        if (op instanceof FastPath own
                && result != Operator.BAILOUT
                && RESULTS.isBound()
                && RESULTS.get().note(own, operands, result) instanceof Object earlier
                && !values.isSame(earlier, result)) {
            throw new Difference(
                    place.get(),
                    "%s has yielded %s and then %s on the same operands, with no store to a heap that it claims to read"
                            .formatted(name(op), values.show(earlier), values.show(result)));
        }
        return result;
    }

    /** Runs a fast path, and looks at what it writes and at its laws. */
    public Object operation(Op op, Object[] operands, Supplier<Object> run, Supplier<String> place) {
        Writes writes = op instanceof FastPath own ? watch(own.operator(), operands) : null;
        Object result = run.get();
        if (writes != null && writes.changed() instanceof String object) {
            throw new Difference(place.get(), name(op) + " has changed " + object + ", and claims no such store");
        }
        if (result != Operator.BAILOUT && lawful.result(op, operands) instanceof Object expected) {
            compare(() -> name(op), result, "by its law", () -> expected, false, place);
        }
        return result;
    }

    private @Nullable Writes watch(Operator operator, Object[] operands) {
        if (unwatchedRuns.merge(operator, -1, Integer::sum) >= 0) {
            return null;
        }
        Writes writes = new Writes(operator, operands, values);
        unwatchedRuns.put(operator, writes.size() / VALUES_PER_RUN);
        return writes;
    }

    /** Whether the laws leave it open that a key has a relation to a needle, or say so. */
    public boolean mayRelate(Role relation, Object key, Object needle) {
        return !Boolean.FALSE.equals(lawful.result(relation, key, needle));
    }

    /**
     * Compares a result with what another way to it gives, unless that bails out.
     *
     * @param way how the message tells of that way
     * @param mayBeNew whether each way may make an object of its own
     */
    public void compare(
            Supplier<String> subject,
            Object result,
            String way,
            Supplier<Object> again,
            boolean mayBeNew,
            Supplier<String> place) {
        String other;
        try {
            Object expected = again.get();
            if (expected == Operator.BAILOUT
                    || (mayBeNew ? values.isAlike(result, expected) : values.isSame(result, expected))) {
                return;
            }
            other = values.show(expected);
        } catch (AbstractTruffleException error) {
            if (HostDialect.isInterruption(error)) {
                throw error;
            }
            other = "fails (" + error.getMessage() + ")";
        }
        throw new Difference(
                place.get(), subject.get() + " yields " + values.show(result) + ", but " + other + " " + way);
    }

    public static String name(Op op) {
        return op instanceof FastPath own ? own.operator().toString() : op.mnemonic();
    }
}
