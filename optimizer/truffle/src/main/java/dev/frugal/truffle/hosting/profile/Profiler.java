package dev.frugal.truffle.hosting.profile;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a call or a trip for real, on the host's frame. What has no fast path is left to the host's nodes. */
public final class Profiler extends Interpreter {
    /** The trips of an inner loop that are profiled before the host runs the rest. */
    private static final int TRIPS_PROFILED = 12;

    private final VirtualFrame frame;
    private int fuel = DryRun.FUEL;
    private int trips;

    public Profiler(FunctionProfile function, Part root, VirtualFrame frame) {
        super(function, root, frame.getArguments());
        this.frame = frame;
    }

    /** The trips of inner loops that have been profiled. */
    public int trips() {
        return trips;
    }

    /** Runs a call, or one trip of a loop. A loop's result says whether it goes on. */
    public Object run() {
        if (!root.isLoop()) {
            return run(root);
        }
        root.profile.isReached = true;
        try {
            trip(root);
            return true;
        } catch (Leap exit) {
            return false;
        } catch (NeedsHost atStartOfTrip) {
            root.profile.isOpaque = true;
            return true;
        }
    }

    private void trip(Part loop) {
        run(loop.part(0));
        adapter.endTrip(Outline.repeating((LoopNode) requireNonNull(loop.node)));
    }

    /** Runs a statement of the region, and goes on from there to the end of the call or the trip. */
    public Object resumeBefore(Part statement, boolean afterFailure) {
        fuel = afterFailure ? DryRun.AMPLE_FUEL : fuel;
        return statement == root ? run() : resume(statement, null, null);
    }

    /** The same for a statement that has yielded a value. The supplier gives that up, so that no caller holds it meanwhile. */
    public Object resumeAfter(Part statement, Supplier<Object> value) {
        return resume(statement, value, null);
    }

    /** The same for one that has thrown. */
    public Object resumeAfterThrow(Part statement, RuntimeException thrown) {
        return resume(statement, null, thrown instanceof ControlFlowException jump ? leap(statement, jump) : thrown);
    }

    private Object resume(Part statement, @Nullable Supplier<Object> result, @Nullable RuntimeException pending) {
        Part at = statement;
        Object value = result == null ? null : result.get();
        RuntimeException thrown = pending;
        while (true) {
            // Only the start of a trip can need the host here, which is as good as the loop's head.
            if (thrown instanceof NeedsHost) {
                at = at.owner();
                at.profile.isOpaque = true;
                if (at == root) {
                    return true;
                }
                value = null;
            } else if (thrown != null) {
                while (at != root && !(thrown instanceof Leap leap && leap.target == at)) {
                    at = requireNonNull(at.parent);
                    thrown = unwind(at, thrown);
                }
                if (!(thrown instanceof Leap leap)) {
                    throw thrown;
                }
                value = leap.value;
            }
            try {
                value = value != null ? value : run(at);
                for (; at != root; at = requireNonNull(at.parent)) {
                    if (at.parent == root && root.isLoop()) {
                        return true;
                    }
                    value = isDiscarded(at) ? adapter.nothing() : value;
                    value = finish(requireNonNull(at.parent), at, value);
                }
                return root.isLoop() ? (Object) false : value;
            } catch (ControlFlowException | AbstractTruffleException next) {
                thrown = next;
            }
        }
    }

    private static boolean isDiscarded(Part done) {
        return done.parent instanceof Part around
                && (around.isLoop() || (around.shape instanceof Shape.Sequence && done != around.parts.getLast()));
    }

    /** Does what a part does when something is thrown out of it, and returns what is thrown on. */
    private RuntimeException unwind(Part part, RuntimeException thrown) {
        if (part.shape instanceof Shape.Scope scope) {
            clear(scope);
        }
        return part.shape instanceof Shape.Closing ? close(part, thrown) : thrown;
    }

    /** Does what is left of a statement once one of its parts has its value. */
    private Object finish(Part part, Part done, Object value) {
        return switch (part.shape) {
            case Shape.Sequence _ -> runFrom(part, part.parts.indexOf(done) + 1, value);
            case Shape.Choice _ -> done == part.part(0) ? run(part.part((Boolean) value ? 1 : 2)) : value;
            case Shape.Jump jump -> throw new Leap(requireNonNull(part.target(jump.label(), root)), value);
            case Shape.Loop _ -> host(part);
            case Shape.Write variable -> {
                write(variable.slot(), value);
                yield value;
            }
            case Shape.Scope scope -> {
                clear(scope);
                yield value;
            }
            case Shape.Target _, Shape.Closing _ -> value;
            case Shape.Operation _,
                    Shape.Let _,
                    Shape.Callback _,
                    Shape.Tentative _,
                    Shape.With _,
                    Shape.Bound _,
                    Shape.Read _,
                    Shape.Argument _,
                    Shape.Constant _,
                    Shape.Child _,
                    Shape.Opaque _ -> throw new IllegalStateException("a frame state lies within an expression");
        };
    }

    @Override
    Object run(Part part) {
        if (part.node != null && !function.assumption.isValid()) {
            return host(part);
        }
        part.profile.isReached = true;
        try {
            return note(part, part.profile.isOpaque && part.node != null ? watch(part) : evaluate(part));
        } catch (NeedsHost refusal) {
            if (part.node == null) {
                throw refusal;
            }
            part.profile.isOpaque = true;
            return note(part, watch(part));
        }
    }

    /** Runs an opaque node, and notes which variables it changes. It holds their old values weakly meanwhile. */
    private Object watch(Part part) {
        int[] before = new int[frame.getFrameDescriptor().getNumberOfSlots()];
        for (int slot = 0; slot < before.length; slot++) {
            before[slot] = fingerprint(slot);
        }
        Object value = host(part);
        for (int slot = 0; slot < before.length; slot++) {
            if (before[slot] != fingerprint(slot)) {
                part.profile.clobber(slot);
            }
        }
        return value;
    }

    /** A change that this misses is found by optimized code, which compares the values themselves. */
    private int fingerprint(int slot) {
        Object value =
                frame.getTag(slot) == FrameSlotKind.Illegal.tag || frame.isStatic(slot) ? null : frame.getValue(slot);
        return value instanceof Integer || value instanceof Long || value instanceof Double || value instanceof Boolean
                ? value.hashCode() + 1
                : System.identityHashCode(value);
    }

    @Override
    Object host(Part part) {
        Node node = function.outline.subject.present(requireNonNull(part.node));
        try {
            if (node instanceof LoopNode loop) {
                loop.execute(frame);
                return adapter.nothing();
            }
            return adapter.execute(node, frame);
        } catch (ControlFlowException jump) {
            throw leap(part, jump);
        }
    }

    private ControlFlowException leap(Part from, ControlFlowException jump) {
        Part target = from.target(adapter.labelOf(jump), root);
        if (target != null && from.profile.isOpaque) {
            from.profile.escape = target;
        }
        return target == null ? jump : new Leap(target, adapter.valueOf(jump));
    }

    @Override
    Object read(int slot) {
        return function.variable(slot).read(frame);
    }

    @Override
    void write(int slot, Object value) {
        function.variable(slot).write(frame, value);
    }

    @Override
    RuntimeException close(Part closing, RuntimeException thrown) {
        return function.outline.subject.adopt(Unwinder.of(closing)).unwind(frame, thrown);
    }

    @Override
    Object repeat(Part loop) {
        loop.profile.entries++;
        for (int limit = trips + TRIPS_PROFILED; trips++ < limit; ) {
            trip(loop);
            loop.profile.trips++;
            LoopNode.reportLoopCount(requireNonNull(loop.node), 1);
            TruffleSafepoint.poll(loop.node);
        }
        // The host does not say how many more it makes.
        loop.profile.trips += TRIPS_PROFILED;
        return host(loop);
    }

    @Override
    Object operate(Part operation, Object[] operands) {
        return isChecked()
                ? new Recheck(function, operation)
                        .profiled(operands, () -> perform(operation, operands), () -> host(operation))
                : perform(operation, operands);
    }

    private Object perform(Part operation, Object[] operands) {
        Profile profile = operation.profile;
        Callee callee = operation.shape instanceof Shape.Call ? function.noteCall(operation, operands) : null;
        for (Operator operator; (operator = profile.fastPathFor(operands, dialect)) != null; profile.drop(operator)) {
            Object result = attempt(operation, operator, operands);
            if (result != Operator.BAILOUT) {
                return result;
            }
        }
        if (callee != null) {
            DryRun.profile(function, callee, operands, fuel);
            fuel = DryRun.FUEL;
        }
        if (((Shape.Operation) operation.shape).generic() == null) {
            throw new NeedsHost(operation, false);
        }
        return function.genericNode(operation).apply(operands);
    }
}
