package dev.frugal.truffle.hosting.profile;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A shape at its place in a function. */
public final class Part {
    public final Shape shape;
    public final @Nullable Part parent;

    /** The node that does just what this part does, if there is one. */
    public final @Nullable Node node;

    public final List<Part> parts = new ArrayList<>();
    public final Profile profile;

    /** The node whose shape this is. It lies within {@link #node} if that adds nothing to it, as parentheses do. */
    @Nullable
    Node origin;

    Part(Shape shape, @Nullable Part parent, @Nullable Node node) {
        this.shape = shape;
        this.parent = parent;
        this.node = node;
        profile = new Profile(shape);
    }

    public Part part(int index) {
        return parts.get(index);
    }

    public boolean isLoop() {
        return shape instanceof Shape.Loop;
    }

    /** Whether it is a loop within an opaque node, which may catch whatever leaves the loop and go on with the frame. */
    public boolean mayHaveHandler() {
        return isLoop() && parent == null;
    }

    /** Whether it is a whole expression that does some work, as opposed to a variable, a statement or a piece of either. */
    public boolean isExpression() {
        return parent == null
                || (node != null
                        ? shape instanceof Shape.With || shape instanceof Shape.Operation
                        : shape instanceof Shape.Apply && owner().node == null);
    }

    public @Nullable Node origin() {
        return origin;
    }

    /** The nearest part that has a node, or else the root. */
    public Part owner() {
        return node != null || parent == null ? this : parent.owner();
    }

    /** The part's place in the source. */
    public @Nullable SourceSection section() {
        return owner().origin instanceof Node inner ? inner.getEncapsulatingSourceSection() : null;
    }

    /** The target or loop around this part that has a label, looking no further than the root. */
    public @Nullable Part target(@Nullable Object label, Part root) {
        for (Part at = this; at != root && at.parent != null; at = at.parent) {
            if (at.parent.shape instanceof Shape.Labelled around && around.label() == label) {
                return at.parent;
            }
        }
        return null;
    }

    /** Whether the root's value is this part's, with nothing left to do after it. */
    boolean isLastIn(Part root) {
        if (this == root || parent == null) {
            return this == root;
        }
        boolean isPassedOn = parent.shape instanceof Shape.With with
                ? parent.part(1) == this || parent.part(1).shape.equals(new Shape.Bound(with.name()))
                : parent.shape instanceof Shape.Choice && parent.part(0) != this;
        return isPassedOn && parent.isLastIn(root);
    }

    public boolean liesIn(Part root) {
        return this == root || (parent != null && parent.liesIn(root));
    }

    /** This part and all within it, each ahead of its own parts. */
    public List<Part> all() {
        List<Part> found = new ArrayList<>();
        addTo(found);
        return found;
    }

    private void addTo(List<Part> found) {
        found.add(this);
        for (Part inner : parts) {
            inner.addTo(found);
        }
    }

    /** The slots that this part or one within it may assign. */
    public BitSet assigned() {
        return slots(false);
    }

    /** The slots that the shapes name. */
    public BitSet mentioned() {
        return slots(true);
    }

    private BitSet slots(boolean isMention) {
        BitSet found = new BitSet();
        for (Part part : all()) {
            if (part.shape instanceof Shape.Write write) {
                found.set(write.slot());
            } else if (part.shape instanceof Shape.Let let) {
                found.set(let.slot());
            } else if (part.shape instanceof Shape.Scope scope) {
                for (int slot : scope.slots()) {
                    found.set(slot);
                }
            } else if (isMention && part.shape instanceof Shape.Read read) {
                found.set(read.slot());
            }
            if (!isMention) {
                found.or(part.profile.clobbered);
            }
        }
        return found;
    }

    /** The indices of the arguments that this part reads, in rising order. */
    public List<Integer> arguments() {
        return argumentsOf(all());
    }

    /** The same for what may run within a root once this part has ended. */
    public List<Integer> argumentsAfter(Part root) {
        List<Part> all = root.all();
        int first = all.indexOf(this) + all().size();
        for (Part at = this; at != root && at.parent != null; at = at.parent) {
            first = at.parent.isLoop() ? all.indexOf(at.parent) : first;
        }
        return argumentsOf(all.subList(first, all.size()));
    }

    private static List<Integer> argumentsOf(List<Part> parts) {
        Set<Integer> found = new TreeSet<>();
        for (Part part : parts) {
            if (part.shape instanceof Shape.Argument argument) {
                found.add(argument.index());
            }
        }
        return List.copyOf(found);
    }
}
