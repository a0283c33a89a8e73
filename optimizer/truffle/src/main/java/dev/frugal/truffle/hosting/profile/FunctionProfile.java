package dev.frugal.truffle.hosting.profile;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that has been seen of one hot function, and of the callees that it could copy. Those are profiled on its behalf alone. */
public final class FunctionProfile {
    private static final int MOST_CALLEES = 32;

    public final HostDialect dialect;
    public final Outline outline;

    /** Holds until a tool, or the host, replaces a node that an outline has. */
    public final Assumption assumption;

    private final IdentityHashMap<Object, @Nullable Callee> callees = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Applier> appliers = new IdentityHashMap<>();
    private final Map<Integer, Variable> variables = new HashMap<>();

    public FunctionProfile(HostDialect dialect, Outline.Subject subject, Assumption assumption) {
        this.dialect = dialect;
        this.assumption = assumption;
        outline = new Outline(dialect.adapter, subject);
    }

    /** Notes what a call is about to run. Returns the callee if that may be copied. */
    @Nullable
    Callee noteCall(Part call, Object[] operands) {
        Object code = dialect.adapter.codeOf(operands[0]);
        if (call.profile.noteCallee(code)) {
            call.profile.offer(dialect.adapter.builtin(operands[0], operands.length - 1));
            call.profile.callee = code == null ? null : callee(code);
        }
        return call.profile.callee instanceof Callee callee && callee.code == code && !callee.isRejected()
                ? callee
                : null;
    }

    private @Nullable Callee callee(Object code) {
        synchronized (callees) {
            if (callees.containsKey(code) || callees.size() >= MOST_CALLEES) {
                return callees.get(code);
            }
        }
        // No lock is held here, since finding the function may parse it.
        Callee made = outline.subject.callee(code) instanceof Outline.Subject subject
                ? new Callee(code, new Outline(dialect.adapter, subject))
                : null;
        synchronized (callees) {
            callees.putIfAbsent(code, made);
            return callees.get(code);
        }
    }

    /** The node that runs an operator while the function is profiled. */
    synchronized Applier fastPathNode(Operator operator) {
        if (!appliers.containsKey(operator)) {
            appliers.put(operator, outline.subject.adopt(Applier.of(operator, dialect.adapter)));
        }
        return appliers.get(operator);
    }

    /** The same for a part's generic node. */
    synchronized Applier genericNode(Part operation) {
        if (!appliers.containsKey(operation)) {
            appliers.put(operation, outline.subject.adopt(Applier.generic(operation, dialect.adapter)));
        }
        return appliers.get(operation);
    }

    public synchronized Variable variable(int slot) {
        if (!variables.containsKey(slot)) {
            variables.put(slot, outline.subject.adopt(new Variable(this, slot)));
        }
        return requireNonNull(variables.get(slot));
    }
}
