package dev.frugal.truffle.hosting.profile;

import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.instrumentation.InstrumentableNode.WrapperNode;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.Seat;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.check.Checker;
import dev.frugal.truffle.hosting.check.Coverage;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The parts of one function, made when they are first needed. A loop within an opaque node has a tree of its own. */
public final class Outline {
    /** For a function without a name, or with one that the host has made up, which begins with a colon. */
    public static final String ANONYMOUS = "anonymous";

    /** A function whose tree tells the pack when a node is replaced. */
    public interface Subject {
        RootNode root();

        /** Notes that code which a replacement calls has yet to reach the last tier, and so is slower than it will be. */
        void noteWarmUp();

        Adapter adapter();

        /** Null unless the option asks for it, as is the next. */
        @Nullable
        Checker checker();

        @Nullable
        Coverage coverage();

        /** The host's own node for the function's body. */
        Node body();

        /** From now on, a replacement of the node must invalidate all profiles and optimized code. */
        void watch(Node node);

        /** The node that now stands where one stood when it was watched. */
        Node present(Node node);

        /** Gives a node of the pack's a parent, though no child field holds it, so that the host's walks of its tree miss it. */
        <T extends Node> T adopt(T node);

        /** The function that runs some code, or null if that has to be left alone. */
        @Nullable
        Subject callee(Object code);
    }

    /** Deeper nodes stay opaque, so that the pack needs little of the program's stack. */
    private static final int DEEPEST = 120;

    public final Subject subject;
    public final Part body;

    /** The indices of the frame's arguments that the host's nodes were seen to assign. */
    public final Set<Integer> assignedArguments = ConcurrentHashMap.newKeySet();

    private final Function<Node, @Nullable Shape> shapes;
    private final FrameDescriptor descriptor;
    private final int slots;
    private final IdentityHashMap<Node, Part> byNode = new IdentityHashMap<>();

    /** @param shapes describes the subject's nodes */
    Outline(Subject subject, Shape body, FrameDescriptor descriptor, Function<Node, @Nullable Shape> shapes) {
        this.subject = subject;
        this.descriptor = descriptor;
        this.shapes = shapes;
        this.body = expand(body, null, null, 0);
        slots = Math.max(descriptor.getNumberOfSlots(), this.body.mentioned().length());
    }

    public String name() {
        return nameOf(subject.root());
    }

    public static String nameOf(RootNode root) {
        return root.getName() instanceof String name && !name.isEmpty() && name.charAt(0) != ':' ? name : ANONYMOUS;
    }

    public FrameDescriptor descriptor() {
        return descriptor;
    }

    /** How many variables the body has, with those beyond the frame's. */
    int slots() {
        return slots;
    }

    public synchronized Part of(Node node) {
        return byNode.get(node) instanceof Part known ? known : expand(Shape.of(node), null, null, 0);
    }

    private Part expand(Shape shape, @Nullable Part parent, @Nullable Node outer, int depth) {
        if (!(shape instanceof Shape.Child child)) {
            Part part = new Part(shape, parent, outer);
            for (Shape inner : shape.parts()) {
                part.parts.add(expand(inner, part, null, depth + 1));
            }
            return part;
        }
        Node node = child.node();
        subject.watch(node);
        Node asked = node instanceof LoopNode loop ? repeating(loop) : node;
        Shape described = depth > DEEPEST || asked instanceof WrapperNode ? null : shapes.apply(asked);
        if (described == null && hookIn(node) instanceof Seat hook) {
            described = Shape.of(hook.original());
        }
        if (described != null
                && (described instanceof Shape.Loop) != (node instanceof LoopNode)
                && !(described instanceof Shape.Child)) {
            throw new IllegalStateException(
                    "a repeating node, and no other, has the shape of a loop: " + asked.getClass());
        }
        // Of two nodes that do the same, the outer one stands for the part, since a tool may watch it.
        Node standing = outer == null || node instanceof LoopNode ? node : outer;
        Part part = expand(described == null ? new Shape.Opaque() : described, parent, standing, depth + 1);
        part.origin = part.origin == null ? node : part.origin;
        if (described == null) {
            noteAssignments(node, part);
        }
        byNode.put(node, part);
        return part;
    }

    private void noteAssignments(Node opaque, Part part) {
        for (Node inner : NodeUtil.findAllNodeInstances(opaque, Node.class)) {
            int slot = subject.adapter().slotAssignedBy(inner);
            if (slot >= 0) {
                part.profile.clobber(slot);
            }
        }
    }

    public static Node repeating(LoopNode loop) {
        Node node = (Node) loop.getRepeatingNode();
        return hookIn(node) instanceof Seat hook ? hook.original() : node;
    }

    /** The entry hook that a node is or holds, or null. */
    public static @Nullable Seat hookIn(Node node) {
        if (node instanceof Seat hook) {
            return hook;
        }
        List<Node> children = NodeUtil.findNodeChildren(node);
        return children.size() == 1 && children.getFirst() instanceof Seat hook ? hook : null;
    }
}
