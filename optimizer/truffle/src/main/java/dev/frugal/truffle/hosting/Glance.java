package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Type;
import dev.frugal.truffle.gain.Prospect;
import dev.frugal.truffle.hosting.Shape.Form;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the profile says of each part. It is read once, since the program may be running, and needs nothing of the IR. */
final class Glance {
    /** In rising order. */
    enum Work {
        /** All of it can be done again, unseen. */
        CLEAN,
        STORES,
        /** Some of it needs the host's nodes. */
        HOSTED
    }

    /** A function that may be copied, with its parts. */
    record Callee(HostedFunction function, Part body, Object code) {}

    /** How a part is to run. An operation with neither a plain form nor a callee is generic. */
    record Way(
            boolean isReached,
            boolean isOpaque,
            @Nullable Operator plain,
            @Nullable Callee callee) {}

    private static final int MOST_CALLEES = 24;
    private static final int LARGEST_CALLEE = 600;

    private final Hosting hosting;
    private final IdentityHashMap<Part, Way> ways = new IdentityHashMap<>();
    private final IdentityHashMap<Object, @Nullable Callee> callees = new IdentityHashMap<>();
    private final Set<Part> priced = identitySet();

    /** Whether samples may be under way, so that an operation without a result counts as not reached. */
    private final boolean isEarly;

    Glance(Hosting hosting) {
        this(hosting, false);
    }

    private Glance(Hosting hosting, boolean isEarly) {
        this.hosting = hosting;
        this.isEarly = isEarly;
    }

    static Glance early(Hosting hosting) {
        return new Glance(hosting, true);
    }

    Way way(Part part) {
        Way way = ways.get(part);
        if (way == null) {
            Operator plain = part.plain;
            boolean isReached = (isEarly && isOperation(part)) ? part.wasCompleted : part.wasReached;
            Callee callee = isReached && plain == null && part.form == Form.CALL ? callee(part.code) : null;
            way = new Way(
                    isReached, part.isOpaque || (isReached && part.node != null && lacksForm(part)), plain, callee);
            ways.putIfAbsent(part, way);
        }
        return requireNonNull(ways.get(part));
    }

    private static boolean isOperation(Part part) {
        return part.form == Form.APPLY || part.form == Form.CALL;
    }

    /** Whether a piece of a node has neither a plain form nor a generic one. */
    private static boolean lacksForm(Part part) {
        boolean lacks = part.form == Form.APPLY && part.wasReached && part.plain == null && part.shape.generic == null;
        for (Part piece : part.parts) {
            lacks |= piece.node == null && lacksForm(piece);
        }
        return lacks;
    }

    /** While a function is being looked at, it counts as pure. Its copy finds out if that was wrong. */
    @Nullable
    Callee callee(@Nullable Object code) {
        if (code == null || callees.containsKey(code) || callees.size() >= MOST_CALLEES) {
            return callees.get(code);
        }
        HostedFunction function = hosting.knownFamily(code) instanceof Family family ? family.sampled() : null;
        if (function == null || function.isImpure || !(function.knownOutline() instanceof Outline outline)) {
            return null;
        }
        Callee callee = new Callee(function, outline.body, code);
        callees.put(code, callee);
        Work work = size(outline.body) > LARGEST_CALLEE ? Work.HOSTED : work(outline.body, outline.body);
        if (work == Work.HOSTED || (work == Work.STORES && !allocates(outline.body, identitySet()))) {
            callees.put(code, null);
            for (Map.Entry<Part, Way> known : ways.entrySet()) {
                if (known.getValue().callee == callee) {
                    known.setValue(new Way(true, known.getValue().isOpaque, null, null));
                }
            }
        }
        return callees.get(code);
    }

    private static Set<Part> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }

    /** Whether a test holds for a part, or for any within it that runs piece by piece. */
    boolean any(Part part, Predicate<Part> test) {
        if (!way(part).isReached) {
            return false;
        }
        if (test.test(part)) {
            return true;
        }
        for (int p = 0; p < part.parts.size() && !way(part).isOpaque; p++) {
            if (any(part.part(p), test)) {
                return true;
            }
        }
        return false;
    }

    private List<Part> within(Part part) {
        return way(part).isReached && !way(part).isOpaque ? part.parts : List.of();
    }

    private boolean allocates(Part part, Set<Part> entered) {
        boolean found = way(part).callee instanceof Callee callee
                ? entered.add(callee.body) && allocates(callee.body, entered)
                : way(part).plain instanceof Operator form && form.effects.allocates();
        for (Part inner : within(part)) {
            found = found || allocates(inner, entered);
        }
        return found;
    }

    /** Whether the part itself needs the host's nodes. */
    boolean isHosted(Part part, Part root) {
        Way way = way(part);
        return way.isOpaque
                || (part.form == Form.JUMP && part.target(part.shape.detail, root) == null)
                || (isOperation(part) && way.plain == null && way.callee == null);
    }

    Work work(Part part, Part root) {
        if (!way(part).isReached || isHosted(part, root)) {
            return way(part).isReached ? Work.HOSTED : Work.CLEAN;
        }
        Work work = way(part).plain instanceof Operator form && form.effects.writes() != 0 ? Work.STORES : Work.CLEAN;
        for (int p = 0; p < part.parts.size() && work != Work.HOSTED; p++) {
            Work inner = work(part.part(p), root);
            work = inner.compareTo(work) > 0 ? inner : work;
        }
        return work;
    }

    int size(Part part) {
        int size = 1;
        for (int p = 0; p < part.parts.size() && part.wasReached && !part.isOpaque; p++) {
            size += size(part.part(p));
        }
        return size;
    }

    List<Part> opaqueOperations(Part part) {
        List<Part> found = new ArrayList<>();
        for (Part inner : within(part)) {
            found.addAll(opaqueOperations(inner));
        }
        if (way(part).isReached && part.form != Form.JUMP && isHosted(part, part)) {
            found.add(part);
        }
        return found;
    }

    boolean escapeWithin(Part part, Part root) {
        boolean found = part.escape instanceof Part target && target.liesIn(root);
        for (Part inner : part.parts) {
            found = found || escapeWithin(inner, root);
        }
        return found;
    }

    /** Whether there is any work that would be worth removing, if it repeated. */
    boolean mayGain(Part root) {
        return holdsCostlyWork(root, 0, false);
    }

    /** Whether every operation has been seen. */
    boolean isExplored(Part root) {
        return isExplored(root, identitySet());
    }

    private boolean isExplored(Part part, Set<Part> entered) {
        if (part.isOpaque) {
            return true;
        }
        boolean explored = !isOperation(part)
                || (way(part).isReached
                        && (!(way(part).callee instanceof Callee callee)
                                || !entered.add(callee.body)
                                || isExplored(callee.body, entered)));
        for (Part inner : part.parts) {
            explored = explored && isExplored(inner, entered);
        }
        return explored;
    }

    private boolean holdsCostlyWork(Part part, int loops, boolean isCalled) {
        Way way = way(part);
        if (!way.isReached || way.isOpaque) {
            return false;
        }
        if ((part.form == Form.LOOP && (isCalled || (loops > 0 && work(part, part) == Work.CLEAN)))
                || (way.plain != null && isCostly(part, way.plain))) {
            return true;
        }
        if (way.callee != null && (!priced.add(way.callee.body) || holdsCostlyWork(way.callee.body, 0, true))) {
            return true;
        }
        if (way.callee != null) {
            priced.remove(way.callee.body);
        }
        for (Part inner : part.parts) {
            if (holdsCostlyWork(inner, part.form == Form.LOOP ? loops + 1 : loops, isCalled)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isCostly(Part part, Operator form) {
        List<Type> operands = new ArrayList<>();
        for (Part operand : part.parts) {
            operands.add(operand.seen);
        }
        return form.effects.isTerm() && form.op.cost(operands) >= Prospect.OPAQUE_COST;
    }
}
