package dev.frugal.truffle.hosting.profile;

import dev.frugal.ir.Type;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has been seen of one part. Threads may race on it: it only decides the speculations, and each of those is guarded. */
public final class Profile {
    /** A speculation that has failed this often is given up. */
    private static final int MOST_MISSES = 3;

    private static final BitSet NO_SLOTS = new BitSet();

    boolean isReached;

    /** Whether the part's node has to run as it is. */
    boolean isOpaque;

    /** Whether a {@link Shape.Tentative} call stops ahead of the part. */
    boolean isStop;

    /** The slots that the host's nodes were seen to change here. */
    volatile BitSet clobbered = NO_SLOTS;

    /** The target for which the opaque node was seen to leave. */
    @Nullable
    Part escape;

    /** The fast path that has fitted lately. */
    @Nullable
    Operator fastPath;

    /** For a call, the function that it has always run, if that may be copied. */
    @Nullable
    Callee callee;

    long trips;
    long entries;

    private Type seen = Type.NONE;
    private List<Operator> untried = List.of();
    private @Nullable Object code;
    private int misses;

    Profile(Shape shape) {
        isOpaque = shape instanceof Shape.Opaque;
        if (shape instanceof Shape.Apply operation) {
            untried = operation.fastPaths();
        }
    }

    public Type seen() {
        return seen;
    }

    /** For a loop, the trips of each entry. */
    public int trips() {
        return (int) (trips / Math.max(1, entries));
    }

    void note(Type type) {
        seen = seen.join(type);
    }

    /** Notes a value that a guard did not expect. */
    public void surprise(Type type) {
        note(++misses < MOST_MISSES ? type : Type.of(Kinds.ANY));
    }

    public void makeOpaque() {
        isOpaque = true;
    }

    public void escapesTo(@Nullable Part target) {
        escape = target;
    }

    public void clobber(int slot) {
        if (!clobbered.get(slot)) {
            BitSet more = (BitSet) clobbered.clone();
            more.set(slot);
            clobbered = more;
        }
    }

    /** Notes the code that a call runs, and returns whether it is the first call. */
    public boolean noteCallee(@Nullable Object called) {
        boolean isFirst = code == null;
        if (called == null || !(isFirst || code == called)) {
            callee = null;
            code = this;
        } else {
            code = called;
        }
        return isFirst;
    }

    /** Notes that a copy of the callee has bailed out. */
    public void calleeBailedOut() {
        if (++misses > MOST_MISSES) {
            noteCallee(null);
        }
    }

    /** Notes that a fast path has bailed out, which may be only because a callback has. */
    public void bailedOut(Operator operator, boolean callsBack) {
        if (!callsBack || ++misses > MOST_MISSES) {
            drop(operator);
        }
    }

    synchronized boolean hasAlternative() {
        return untried.size() > 1;
    }

    void offer(List<Operator> fastPaths) {
        untried = fastPaths;
    }

    /** The fast path for such operands. One that has stopped fitting is never tried again. */
    synchronized @Nullable Operator fastPathFor(Object[] operands, HostDialect dialect) {
        if (fastPath instanceof Operator last) {
            if (dialect.fit(operands, last)) {
                return last;
            }
            drop(last);
        }
        for (Operator operator : untried) {
            if (!operator.effects().observable() && dialect.fit(operands, operator)) {
                fastPath = operator;
                return operator;
            }
        }
        untried = List.of();
        return null;
    }

    public synchronized void drop(Operator operator) {
        List<Operator> rest = new ArrayList<>(untried);
        rest.remove(operator);
        untried = rest;
        fastPath = fastPath == operator ? null : fastPath;
    }
}
