package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.hosting.Shape.Form;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs parts on the host's frame, and is never compiled. It has two uses. To <em>sample</em> a part is to run it piece by piece
 * and note what each piece does. To <em>resume</em> is to go on in the middle of a region, by the host's own statements.
 */
final class Walker {
    /** The trips of an inner loop that are sampled before the host runs the rest. */
    private static final int TRIPS_SAMPLED = 12;

    /** A jump to a target within the region. */
    private static final class Leap extends ControlFlowException {
        private static final long serialVersionUID = 1L;
        final transient Part target;
        final transient Object value;

        Leap(Part target, Object value) {
            this.target = target;
            this.value = value;
        }
    }

    /** Has the nearest node run in full. */
    private static final class NotPlain extends ControlFlowException {
        private static final long serialVersionUID = 1L;
    }

    private final HostedFunction function;
    private final Adapter adapter;
    private final Values values;
    private final Part root;
    private final VirtualFrame frame;
    private final IdentityHashMap<Object, Object> bound = new IdentityHashMap<>();

    /** Once a tool has come, the function has another or none. */
    private final @Nullable Outline outline;

    private int tripsLeft;
    private int trips;
    private long hostNanos;

    /** Set for a sample that only has to show whether the function can be copied, and then once it has shown that it cannot. */
    private boolean isForCaller;

    private boolean hasSeenEnough;

    /** @param patience the trips that may be sampled beyond the first few of a loop */
    Walker(HostedFunction function, Part root, VirtualFrame frame, int patience) {
        this.function = function;
        this.root = root;
        this.frame = frame;
        adapter = function.adapter();
        values = function.hosting.values;
        tripsLeft = patience;
        outline = function.knownOutline();
    }

    /** The trips of inner loops that have been sampled. */
    int trips() {
        return trips;
    }

    /** The time that has gone to the host's own nodes. */
    long hostNanos() {
        return hostNanos;
    }

    /** Samples a call as far as it is pure. */
    Object sampleForCaller() {
        isForCaller = true;
        return sample();
    }

    /** Samples a call, or one trip of a loop. A loop's result says whether it goes on. */
    Object sample() {
        if (root.form != Form.LOOP) {
            return sample(root);
        }
        root.wasReached = true;
        try {
            sample(root.part(0));
            return true;
        } catch (Leap exit) {
            return false;
        } catch (NotPlain atStartOfTrip) {
            root.isOpaque = true;
            return true;
        }
    }

    /** Goes on from a point to the end of the call or the trip. With {@code learns}, a part that is still to run is sampled. */
    Object resume(Point point, Object result, boolean learns) {
        Part at = point.part();
        if (at == root && root.form == Form.LOOP) {
            return learns ? sample() : (Object) true;
        }
        Object value = result;
        boolean hasRun = point.stage() == Point.Stage.AFTER;
        RuntimeException thrown = point.stage() == Point.Stage.JUMPED ? leap(at, (ControlFlowException) result) : null;
        while (true) {
            // Only the start of a trip can be declined here, which is as good as the loop's head.
            if (thrown instanceof NotPlain) {
                at = at.owner();
                at.isOpaque = true;
                if (at == root) {
                    return true;
                }
                hasRun = false;
            } else if (thrown != null) {
                while (at != root && !(thrown instanceof Leap leap && leap.target == at)) {
                    at = requireNonNull(at.parent);
                    thrown = unwind(at, thrown);
                }
                if (!(thrown instanceof Leap leap)) {
                    throw thrown;
                }
                value = leap.value;
                hasRun = true;
            }
            try {
                value = hasRun ? value : next(at, learns && thrown == null);
                for (; at != root; at = requireNonNull(at.parent)) {
                    if (at.parent == root && root.form == Form.LOOP) {
                        return true;
                    }
                    value = finish(requireNonNull(at.parent), at, value, learns && at == point.part());
                }
                return root.form == Form.LOOP ? (Object) false : value;
            } catch (ControlFlowException | AbstractTruffleException next) {
                thrown = next;
            }
        }
    }

    /** Does what a part does when something is thrown out of it, and returns what is thrown on. */
    private RuntimeException unwind(Part part, RuntimeException thrown) {
        leave(part);
        return part.form == Form.CLOSING ? function.adopt(Unwinder.of(part)).unwind(frame, thrown) : thrown;
    }

    /** Does what is left of a statement once one of its parts has its value. */
    private Object finish(Part part, Part done, Object value, boolean learns) {
        switch (part.form) {
            case SEQUENCE -> {
                Object last = value;
                for (int p = part.parts.indexOf(done) + 1; p < part.parts.size(); p++) {
                    last = run(part.part(p));
                }
                return last;
            }
            case CHOICE -> {
                return done == part.part(0) ? next(part.part((Boolean) value ? 1 : 2), learns) : value;
            }
            case JUMP -> throw new Leap(requireNonNull(part.target(part.shape.detail, root)), value);
            case LOOP -> {
                return host(part);
            }
            default -> {
                leave(part);
                return value;
            }
        }
    }

    private void leave(Part part) {
        if (part.form == Form.SCOPE) {
            clear(part);
        }
    }

    private Object run(Part part) {
        return part.node != null ? host(part) : evaluate(part, false);
    }

    private Object host(Part part) {
        Node node = function.present(requireNonNull(part.node));
        long start = System.nanoTime();
        try {
            if (node instanceof LoopNode loop) {
                loop.execute(frame);
                return adapter.nothing();
            }
            return adapter.execute(node, frame);
        } catch (ControlFlowException jump) {
            throw leap(part, jump);
        } finally {
            hostNanos += System.nanoTime() - start;
        }
    }

    private ControlFlowException leap(Part from, ControlFlowException jump) {
        Part target = from.target(adapter.labelOf(jump), root);
        if (target != null && from.isOpaque) {
            from.escape = target;
        }
        return target == null ? jump : new Leap(target, adapter.valueOf(jump));
    }

    private Object sample(Part part) {
        if (part.node != null && (hasSeenEnough || function.knownOutline() != outline)) {
            return host(part);
        }
        part.wasReached = true;
        Object value;
        try {
            value = part.isOpaque ? watch(part) : evaluate(part, true);
        } catch (NotPlain refusal) {
            if (part.node == null) {
                throw refusal;
            }
            part.isOpaque = true;
            value = watch(part);
        }
        part.wasCompleted = true;
        if (isValue(part) || (part.parent != null && isValue(part.parent))) {
            part.note(values.observe(value));
        }
        return value;
    }

    private static boolean isValue(Part part) {
        return part.form == Form.APPLY
                || part.form == Form.CALL
                || part.form == Form.READ
                || part.form == Form.ARGUMENT;
    }

    /** Runs an opaque node, and notes which variables it changes. */
    private Object watch(Part part) {
        @Nullable Object[] before = new Object[frame.getFrameDescriptor().getNumberOfSlots()];
        for (int slot = 0; slot < before.length; slot++) {
            before[slot] = peek(slot);
        }
        hasSeenEnough = isForCaller;
        Object value = host(part);
        for (int slot = 0; slot < before.length; slot++) {
            if (!Variable.isSame(before[slot], peek(slot), false)) {
                part.clobber(slot);
            }
        }
        return value;
    }

    private @Nullable Object peek(int slot) {
        return frame.getTag(slot) == FrameSlotKind.Illegal.tag || frame.isStatic(slot) ? null : frame.getValue(slot);
    }

    private Object next(Part part, boolean samples) {
        return samples ? sample(part) : run(part);
    }

    private Object evaluate(Part part, boolean samples) {
        return switch (part.form) {
            case CONSTANT -> part.shape.detail;
            case ARGUMENT ->
                part.index() < frame.getArguments().length ? frame.getArguments()[part.index()] : adapter.nothing();
            case READ -> {
                Object value = function.variable(part.index()).read(frame);
                if (value instanceof Token) {
                    throw new NotPlain();
                }
                yield value;
            }
            case WRITE -> {
                Object value = next(part.part(0), samples);
                function.variable(part.index()).write(frame, value);
                yield value;
            }
            case CLEAR -> clear(part);
            case SCOPE -> {
                try {
                    yield next(part.part(0), samples);
                } finally {
                    clear(part);
                }
            }
            case CLOSING -> {
                if (samples) {
                    sample(part.part(1));
                }
                try {
                    yield next(part.part(0), samples);
                } catch (ControlFlowException | AbstractTruffleException thrown) {
                    throw unwind(part, thrown);
                }
            }
            case SEQUENCE -> {
                Object last = adapter.nothing();
                for (Part each : part.parts) {
                    last = next(each, samples);
                }
                yield last;
            }
            case CHOICE -> next(part.part((Boolean) next(part.part(0), samples) ? 1 : 2), samples);
            case TARGET, LOOP -> enclose(part, samples);
            case JUMP -> {
                if (part.target(part.shape.detail, root) instanceof Part target) {
                    throw new Leap(target, next(part.part(0), samples));
                }
                yield host(part);
            }
            case WITH -> {
                bound.put(part.shape.detail, next(part.part(0), samples));
                yield next(part.part(1), samples);
            }
            case BOUND -> requireNonNull(bound.get(part.shape));
            case APPLY, CALL -> apply(part, samples);
            case NODE, OPAQUE -> host(part);
        };
    }

    private Object clear(Part part) {
        for (int slot : part.shape.slots()) {
            frame.clear(slot);
        }
        return adapter.nothing();
    }

    private Object enclose(Part part, boolean samples) {
        try {
            if (part.form == Form.TARGET) {
                return next(part.part(0), samples);
            }
            part.entries++;
            int limit = trips + TRIPS_SAMPLED;
            while (trips++ < limit || tripsLeft-- > 0) {
                sample(part.part(0));
                part.trips++;
                LoopNode.reportLoopCount(part.hostNode(), 1);
                TruffleSafepoint.poll(part.node);
            }
            // The host does not say how many more it makes.
            part.trips += TRIPS_SAMPLED;
            return host(part);
        } catch (Leap leap) {
            if (leap.target != part) {
                throw leap;
            }
            return leap.value;
        }
    }

    private Object apply(Part part, boolean samples) {
        Object[] operands = new Object[part.parts.size()];
        for (int a = 0; a < operands.length; a++) {
            operands[a] = next(part.part(a), samples);
        }
        Family callee = null;
        if (part.form == Form.CALL) {
            Object code = adapter.codeOf(operands[0]);
            if (part.noteCallee(code)) {
                part.offer(adapter.builtin(operands[0], operands.length - 1));
            }
            callee = function.hosting.knownFamily(code);
            if (callee != null && !hasSeenEnough) {
                callee.sampleNextCall(false);
            }
        }
        for (Operator form = part.plainFor(operands, values); form != null; form = part.plainFor(operands, values)) {
            Object result = form.passes() ? operands[0] : plainNode(part, form).attempt(operands);
            if (result != Token.DECLINED) {
                // A call that has changed nothing is made again, so that the host counts it.
                boolean isUnseen = !form.effects.observable() && form.effects.writes() == 0;
                return part.form == Form.CALL && isUnseen ? generic(part, operands) : result;
            }
            part.drop(form);
        }
        try {
            return generic(part, operands);
        } finally {
            hasSeenEnough |= isForCaller && (callee == null || callee.isRejected());
        }
    }

    private Object generic(Part part, Object[] operands) {
        if (part.shape.generic == null) {
            throw new NotPlain();
        }
        if (part.genericNode == null) {
            part.genericNode = function.adopt(new Applier(adapter, part.shape.generic.get(), part.place()));
        }
        long start = System.nanoTime();
        try {
            return part.genericNode.apply(operands);
        } finally {
            hostNanos += System.nanoTime() - start;
        }
    }

    /** Another thread may have gone on to another form, whose node would not take these operands. */
    private Applier plainNode(Part part, Operator form) {
        synchronized (part) {
            if (part.plain == form && part.plainNode != null) {
                return part.plainNode;
            }
        }
        Applier made = function.adopt(Applier.of(form, adapter));
        synchronized (part) {
            part.plainNode = part.plain == form ? made : part.plainNode;
        }
        return made;
    }
}
