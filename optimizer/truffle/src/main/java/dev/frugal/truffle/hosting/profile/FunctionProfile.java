package dev.frugal.truffle.hosting.profile;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.Terms;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that has been seen of one hot function or term, and of the callees that it could copy. Those are profiled on its behalf alone. */
public final class FunctionProfile {
    private static final int MOST_CALLEES = 32;
    private static final FrameDescriptor NO_SLOTS = new FrameDescriptor();

    public final HostDialect dialect;
    public final Outline outline;

    /** Holds until a tool, or the host, replaces a node that an outline has. */
    public final Assumption assumption;

    /** Null unless this is the profile of a term. */
    public final @Nullable Terms terms;

    /** A term's shapes may depend on the number of arguments. */
    private record Key(Object code, int arguments) {}

    private final Map<Key, @Nullable Callee> callees = new HashMap<>();
    private final IdentityHashMap<Object, Applier> appliers = new IdentityHashMap<>();
    private final Map<Integer, Variable> variables = new HashMap<>();

    public FunctionProfile(HostDialect dialect, Outline.Subject subject, Assumption assumption) {
        this.dialect = dialect;
        this.assumption = assumption;
        terms = null;
        outline = outline(subject, -1);
    }

    /** For a term, whose variables are those of a frame with the descriptor. */
    public FunctionProfile(
            HostDialect dialect,
            Outline.Subject subject,
            Assumption assumption,
            Node term,
            FrameDescriptor descriptor) {
        this.dialect = dialect;
        this.assumption = assumption;
        Terms support = requireNonNull(dialect.adapter.terms());
        terms = support;
        outline = new Outline(subject, Shape.of(term), descriptor, node -> support.shape(node, descriptor, -1));
    }

    private Outline outline(Outline.Subject subject, int arguments) {
        return new Outline(
                subject,
                Shape.of(subject.body()),
                subject.root().getFrameDescriptor(),
                node -> terms != null
                        ? terms.shape(node, subject.root().getFrameDescriptor(), arguments)
                        : dialect.adapter.shape(node));
    }

    /** Notes what a call is about to run. Returns the callee if that may be copied. */
    @Nullable
    Callee noteCall(Part call, Object[] operands) {
        Object code = dialect.adapter.codeOf(operands[0]);
        int arguments = operands.length - 1;
        if (call.profile.noteCallee(code)) {
            if (code != null && expansion(call, operands[0], arguments) instanceof Shape expansion) {
                call.profile.callee = new Callee(code, new Outline(outline.subject, expansion, NO_SLOTS, _ -> null));
            } else {
                call.profile.offer(dialect.adapter.builtin(operands[0], arguments));
                call.profile.callee = code == null ? null : callee(new Key(code, terms == null ? -1 : arguments));
            }
        }
        return call.profile.callee instanceof Callee callee && callee.code == code && !callee.isRejected()
                ? callee
                : null;
    }

    private @Nullable Shape expansion(Part call, Object callee, int arguments) {
        if (terms == null) {
            return null;
        }
        return call.isLastIn(outline.body) && outline.body.node instanceof Node term
                ? terms.lastExpansion(term, callee, arguments)
                : terms.expansion(callee, arguments);
    }

    private @Nullable Callee callee(Key key) {
        synchronized (callees) {
            if (callees.containsKey(key) || callees.size() >= MOST_CALLEES) {
                return callees.get(key);
            }
        }
        // No lock is held here, since finding the function may parse it.
        Callee made = outline.subject.callee(key.code) instanceof Outline.Subject subject
                ? new Callee(key.code, outline(subject, key.arguments))
                : null;
        synchronized (callees) {
            callees.putIfAbsent(key, made);
            return callees.get(key);
        }
    }

    /** The node that runs an operator while the function is profiled. */
    synchronized Applier fastPathNode(Operator operator) {
        if (!appliers.containsKey(operator)) {
            appliers.put(operator, outline.subject.adopt(Applier.of(operator, dialect.adapter)));
        }
        return requireNonNull(appliers.get(operator));
    }

    /** The same for a part's generic node. */
    synchronized Applier genericNode(Part operation) {
        if (!appliers.containsKey(operation)) {
            appliers.put(operation, outline.subject.adopt(Applier.generic(operation, dialect.adapter)));
        }
        return requireNonNull(appliers.get(operation));
    }

    public synchronized Variable variable(int slot) {
        if (!variables.containsKey(slot)) {
            variables.put(slot, outline.subject.adopt(new Variable(this, slot)));
        }
        return requireNonNull(variables.get(slot));
    }
}
