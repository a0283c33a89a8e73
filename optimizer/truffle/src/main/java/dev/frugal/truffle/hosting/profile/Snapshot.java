package dev.frugal.truffle.hosting.profile;

import com.oracle.truffle.api.nodes.Node;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Role;
import dev.frugal.ir.Seek;
import dev.frugal.ir.Type;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Seat;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.dialect.FastPath;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the profiles say about how each part is to run. Each is read once, since the program may be running. */
public final class Snapshot {
    /** In rising order. */
    public enum Work {
        /** All of it can be done again, unseen. */
        CLEAN,
        STORES,
        /** Some of it needs the host's nodes. */
        HOSTED
    }

    /** An operation with neither a fast path nor a callee runs on its generic node. */
    public record Decision(
            boolean isReached,
            boolean isStop,
            boolean isOpaque,
            @Nullable Operator fastPath,
            @Nullable Callee callee) {}

    private static final int LARGEST_CALLEE = 600;

    private final IdentityHashMap<Part, Decision> decisions = new IdentityHashMap<>();

    private final boolean isOfTerm;

    /** For a function or a loop. */
    public Snapshot() {
        this(false);
    }

    public Snapshot(boolean isOfTerm) {
        this.isOfTerm = isOfTerm;
    }

    public Decision of(Part part) {
        Decision decision = decisions.get(part);
        if (decision == null) {
            Profile profile = part.profile;
            Operator fastPath = profile.isReached ? profile.fastPath : presumed(part);
            Callee callee = fastPath == null ? profile.callee : null;
            boolean isStop = profile.isStop;
            decision = new Decision(
                    profile.isReached && !isStop,
                    isStop,
                    profile.isOpaque
                            || staysTerm(part)
                            || (profile.isReached && part.node != null && lacksGeneric(part)),
                    fastPath,
                    callee != null && isCopyable(callee) ? callee : null);
            decisions.put(part, decision);
        }
        return decision;
    }

    /** The expansion of a builtin needs no profile where it has no choice. */
    private static @Nullable Operator presumed(Part part) {
        return part.owner().node == null
                        && part.shape instanceof Shape.Apply apply
                        && apply.fastPaths().size() == 1
                ? apply.fastPaths().getFirst()
                : null;
    }

    /** A term with a hook of its own does better than a region could, unless the region can move it as a whole. */
    private boolean staysTerm(Part part) {
        if (part.parent == null
                || part.isLoop()
                || !(part.node instanceof Node node && Outline.hookIn(node) instanceof Seat hook)
                || hook.original().getParent() != hook
                || isOfTerm) {
            return false;
        }
        if (hook.recurs()) {
            return true;
        }
        for (Part inner : part.all()) {
            boolean reads = inner.shape instanceof Shape.Call
                    && inner.profile.fastPath instanceof Operator builtin
                    && builtin.effects().reads() != 0;
            boolean isGeneric = inner.shape instanceof Shape.Operation
                    && inner.profile.fastPath == null
                    && !(inner.profile.callee instanceof Callee callee && isCopyable(callee));
            if (inner.profile.isReached && (reads || isGeneric || inner.profile.isOpaque)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isCopyable(Callee callee) {
        return !callee.isRejected() && callee.body().profile.isReached && size(callee.body()) <= LARGEST_CALLEE;
    }

    /** Whether a piece of a node has neither a fast path nor a generic node. */
    private static boolean lacksGeneric(Part part) {
        boolean lacks = part.shape instanceof Shape.Apply operation
                && operation.generic() == null
                && part.profile.isReached
                && part.profile.fastPath == null;
        for (Part piece : part.parts) {
            lacks |= piece.node == null && lacksGeneric(piece);
        }
        return lacks;
    }

    public static int size(Part part) {
        int size = 1;
        for (int p = 0; p < part.parts.size() && part.profile.isReached && !part.profile.isOpaque; p++) {
            size += size(part.part(p));
        }
        return size;
    }

    /** The part and those within it that have run, each ahead of its own parts. An opaque one has none. */
    public List<Part> reached(Part part) {
        List<Part> found = new ArrayList<>();
        addReached(part, found);
        return found;
    }

    private void addReached(Part part, List<Part> found) {
        if (of(part).isReached) {
            found.add(part);
            for (int p = 0; p < part.parts.size() && !of(part).isOpaque; p++) {
                addReached(part.part(p), found);
            }
        }
    }

    /** Whether the part itself needs the host's nodes. */
    public boolean needsHost(Part part, Part root) {
        Decision decision = of(part);
        return decision.isOpaque
                || (part.shape instanceof Shape.Jump jump && part.target(jump.label(), root) == null)
                || (part.shape instanceof Shape.Operation && decision.fastPath == null && decision.callee == null);
    }

    public Work work(Part part, Part root) {
        Work work = Work.CLEAN;
        for (Part inner : reached(part)) {
            if (needsHost(inner, root)) {
                return Work.HOSTED;
            }
            if (of(inner).fastPath instanceof Operator operator
                    && operator.effects().writes() != 0) {
                work = Work.STORES;
            }
        }
        return work;
    }

    public boolean holdsLoop(Part part) {
        for (Part inner : reached(part)) {
            if (inner.isLoop()) {
                return true;
            }
        }
        return false;
    }

    /** Those that are optimized as terms are not among them. */
    public List<Part> opaqueOperations(Part root) {
        List<Part> found = new ArrayList<>();
        for (Part part : reached(root)) {
            if (!(part.shape instanceof Shape.Jump) && needsHost(part, root) && !staysTerm(part)) {
                found.add(part);
            }
        }
        return found;
    }

    /** The first expression in a region that is optimized as a term, and not with the region. */
    public @Nullable Part firstTerm(Part root) {
        return reached(root).stream().filter(this::staysTerm).findFirst().orElse(null);
    }

    /** An opaque node that has jumped to a target within the root, if one has. */
    public static @Nullable Part escape(Part root) {
        for (Part part : root.all()) {
            if (part.profile.escape instanceof Part target && target.liesIn(root)) {
                return part;
            }
        }
        return null;
    }

    /** Whether there is any work that would be worth removing, if it repeated. Most hot code has none, and needs no graph. */
    public boolean holdsCostlyWork(Part root) {
        return holdsCostlyWork(root, new ArrayList<>());
    }

    private boolean holdsCostlyWork(Part root, List<Callee> callers) {
        for (Part part : reached(root)) {
            Decision decision = of(part);
            if (decision.callee instanceof Callee callee) {
                List<Callee> chain = new ArrayList<>(callers);
                chain.add(callee);
                if (callers.contains(callee) || holdsCostlyWork(callee.body(), chain)) {
                    return true;
                }
            } else if (decision.fastPath instanceof Operator operator
                    ? isCostly(part, operator)
                    : part.isLoop()
                            && (!callers.isEmpty() || (isInLoop(part, root) && work(part, part) == Work.CLEAN))) {
                return true;
            }
        }
        return false;
    }

    /** Whether a loop of many trips compares values that it has loaded. */
    public boolean holdsSearch(Part root) {
        for (Part loop : reached(root)) {
            boolean loads = false;
            boolean compares = false;
            for (Part part : loop.isLoop() && (loop == root || loop.profile.trips() >= Seek.LEAST_TRIPS)
                    ? reached(loop)
                    : List.<Part>of()) {
                if (of(part).fastPath instanceof Operator operator) {
                    loads |= (operator.effects().reads() & Heap.ELEMENTS.bits()) != 0;
                    compares |= operator.laws().role() == Role.EQUAL;
                }
            }
            if (loads && compares) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInLoop(Part part, Part root) {
        return part != root && part.parent instanceof Part around && (around.isLoop() || isInLoop(around, root));
    }

    private static boolean isCostly(Part part, Operator operator) {
        List<Type> operands = new ArrayList<>();
        for (Part operand : part.parts) {
            operands.add(operand.profile.seen());
        }
        return operator.effects().isTerm() && FastPath.of(operator).cost(operands) >= Prices.COSTLY;
    }
}
