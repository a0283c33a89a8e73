package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.instrumentation.InstrumentableNode.WrapperNode;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.hosting.Shape.Form;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** The parts of one function, made when they are first needed. A loop within an opaque node has a tree of its own. */
final class Outline {
    /** Deeper nodes stay opaque, so that the pack needs little of the program's stack. */
    private static final int DEEPEST = 120;

    private final Adapter adapter;
    private final IdentityHashMap<Node, Part> byNode = new IdentityHashMap<>();

    final Part body;

    Outline(Adapter adapter, Node body) {
        this.adapter = adapter;
        this.body = of(body);
    }

    synchronized boolean has(Node node) {
        return byNode.containsKey(node);
    }

    synchronized Part of(Node node) {
        return byNode.get(node) instanceof Part known ? known : expand(Shape.of(node), null, null, 0);
    }

    private Part expand(Shape shape, @Nullable Part parent, @Nullable Node outer, int depth) {
        if (shape.form != Form.NODE) {
            Part part = new Part(shape, parent, outer);
            for (Shape inner : shape.parts) {
                part.parts.add(expand(inner, part, null, depth + 1));
            }
            return part;
        }
        Node node = (Node) shape.detail;
        Node asked = node instanceof LoopNode loop ? repeating(loop) : node;
        Shape described = depth > DEEPEST || asked instanceof WrapperNode ? null : adapter.shape(asked);
        if (described != null
                && (described.form == Form.LOOP) != (node instanceof LoopNode)
                && described.form != Form.NODE) {
            throw new IllegalStateException(
                    "a repeating node, and no other, has the shape of a loop: " + asked.getClass());
        }
        // Of two nodes that do the same, the outer one stands for the part, since a tool may watch it.
        Node standing = outer == null || node instanceof LoopNode ? node : outer;
        Part part = expand(described == null ? Shape.OPAQUE : described, parent, standing, depth + 1);
        part.origin = part.origin == null ? node : part.origin;
        byNode.put(node, part);
        return part;
    }

    private static Node repeating(LoopNode loop) {
        Node node = (Node) loop.getRepeatingNode();
        return Seat.in(node) instanceof Seat seat ? seat.original() : node;
    }
}
