package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Type;
import dev.frugal.truffle.hosting.Shape.Form;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A shape at its place in a function, with what has been seen of it. Threads may race on that: it only decides what is guessed,
 * and each guess is guarded.
 */
final class Part {
    /** A guess that has been wrong this often is given up. */
    private static final int MOST_MISSES = 3;

    final Shape shape;
    final Form form;
    final @Nullable Part parent;

    /** The node that does just what this part does, if there is one. */
    final @Nullable Node node;

    /** The node whose shape this is. It lies within {@link #node} if that adds nothing to it, as parentheses do. */
    @Nullable
    Node origin;

    final List<Part> parts = new ArrayList<>();

    /** Whether the node has to run as it is. */
    boolean isOpaque;

    boolean wasReached;

    /** Whether a sample has come to its end. Until then an operation may have no form only because its operands are not ready. */
    boolean wasCompleted;

    Type seen = Type.NONE;

    /** The plain form that has fitted lately. */
    @Nullable
    Operator plain;

    /** For a call, what it has always run. */
    @Nullable
    Object code;

    /** The slots that the host's nodes were seen to change here. */
    volatile BitSet clobbered = new BitSet();

    /** The target for which the opaque node was seen to leave. */
    @Nullable
    Part escape;

    long trips;
    long entries;

    /** What samples the part. */
    @Nullable
    Applier plainNode;

    @Nullable
    Applier genericNode;

    private List<?> untried;
    private int misses;

    Part(Shape shape, @Nullable Part parent, @Nullable Node node) {
        this.shape = shape;
        this.parent = parent;
        this.node = node;
        form = shape.form;
        isOpaque = form == Form.OPAQUE;
        untried = form == Form.APPLY ? (List<?>) shape.detail : List.of();
    }

    Part part(int index) {
        return parts.get(index);
    }

    /** A slot's or an argument's. */
    int index() {
        return (Integer) shape.detail;
    }

    /** The nearest part that has a node. */
    Part owner() {
        return node != null ? this : requireNonNull(parent).owner();
    }

    /** The node that has the part's place in the source. */
    Node place() {
        return owner().origin instanceof Node inner ? inner : hostNode();
    }

    Node hostNode() {
        return requireNonNull(owner().node);
    }

    /** The target or loop around this part that has a label, looking no further than the root. */
    @Nullable
    Part target(@Nullable Object label, Part root) {
        for (Part at = this; at != root && at.parent != null; at = at.parent) {
            if ((at.parent.form == Form.TARGET || at.parent.form == Form.LOOP) && at.parent.shape.detail == label) {
                return at.parent;
            }
        }
        return null;
    }

    boolean liesIn(Part root) {
        return this == root || (parent != null && parent.liesIn(root));
    }

    void note(Type type) {
        seen = seen.join(type);
    }

    /** Notes a value that a guard did not expect. */
    void surprise(Type type) {
        note(++misses < MOST_MISSES ? type : Type.of(Kinds.ANY));
    }

    void clobber(int slot) {
        if (!clobbered.get(slot)) {
            BitSet more = (BitSet) clobbered.clone();
            more.set(slot);
            clobbered = more;
        }
    }

    /** Notes a call of a function that has the given code, and returns whether it is the first. */
    boolean noteCallee(@Nullable Object called) {
        boolean first = code == null;
        code = called != null && (first || code == called) ? called : Token.DECLINED;
        return first;
    }

    /** Notes that a copy of the callee has declined. */
    void calleeDeclined() {
        code = ++misses <= MOST_MISSES ? code : Token.DECLINED;
    }

    void offer(List<Operator> forms) {
        untried = forms;
    }

    /** The plain form for such operands. One that does not fit is never tried again. */
    synchronized @Nullable Operator plainFor(Object[] operands, Values values) {
        if (plain != null && values.fit(operands, plain)) {
            return plain;
        }
        if (plain != null) {
            drop(plain);
        }
        for (Object form : untried) {
            if (values.fit(operands, (Operator) form)) {
                plain = (Operator) form;
                return plain;
            }
        }
        untried = List.of();
        return null;
    }

    synchronized void drop(Operator form) {
        List<?> rest = new ArrayList<>(untried);
        rest.remove(form);
        untried = rest;
        if (plain == form) {
            plain = null;
            plainNode = null;
        }
    }

    /** The slots that this part or one within it may assign; with {@code orRead}, also those that it reads. */
    BitSet slots(boolean orRead) {
        BitSet found = new BitSet();
        addSlots(found, orRead);
        return found;
    }

    private void addSlots(BitSet found, boolean orRead) {
        if (form == Form.WRITE || form == Form.CLEAR || form == Form.SCOPE || (orRead && form == Form.READ)) {
            for (int slot : shape.slots()) {
                found.set(slot);
            }
        }
        if (!orRead) {
            found.or(clobbered);
        }
        for (Part part : parts) {
            part.addSlots(found, orRead);
        }
    }
}
