package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.instrumentation.InstrumentableNode.WrapperNode;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.NodeVisitor;
import com.oracle.truffle.api.nodes.RootNode;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One root of the host's, with a {@link Region} for its body and for each of its loops. */
final class HostedFunction {
    final Hosting hosting;
    final RootNode root;
    final Family family;

    /** Set once it is known to change more than its own objects, or to need the host's nodes. */
    volatile boolean isImpure;

    private final IdentityHashMap<Node, Node> successors = new IdentityHashMap<>();
    private final Map<Integer, Variable> variables = new HashMap<>();
    private @Nullable Region whole;
    private volatile @Nullable Outline outline;
    private volatile @Nullable String obstacle;

    HostedFunction(Hosting hosting, RootNode root, Family family) {
        this.hosting = hosting;
        this.root = root;
        this.family = family;
    }

    Adapter adapter() {
        return hosting.values.adapter;
    }

    String name() {
        return root.getName() instanceof String name && !name.isEmpty() ? name : "anonymous";
    }

    void seat(Node body) {
        Seat seat = body.getParent() instanceof Seat copied ? copied : new Seat(body);
        if (body.getParent() != seat) {
            Node holder = adapter().seat(seat);
            if (!NodeUtil.isReplacementSafe(root, body, holder)) {
                return;
            }
            put(root, body, holder);
        }
        whole = new Region(this, seat, null, null);
        seat.take(whole);
        NodeUtil.forEachChild(seat, new LoopFinder(whole));
        family.add(this);
    }

    private static void put(Node parent, Node old, Node holder) {
        NodeUtil.replaceChild(parent, old, holder);
        parent.insert(holder);
    }

    private final class LoopFinder implements NodeVisitor {
        private final Region around;

        LoopFinder(Region around) {
            this.around = around;
        }

        @Override
        public boolean visit(Node node) {
            if (!(node instanceof LoopNode loop)) {
                return NodeUtil.forEachChild(node, this);
            }
            Node repeating = (Node) loop.getRepeatingNode();
            Seat seat = Seat.in(repeating);
            if (seat == null) {
                seat = new Seat(repeating);
                put(loop, repeating, (Node) adapter().loopSeat(seat));
            }
            Region region = new Region(HostedFunction.this, seat, loop, around);
            seat.take(region);
            return NodeUtil.forEachChild(seat, new LoopFinder(region));
        }
    }

    /** Gives a node of the pack's a parent, though no child field holds it, so that the host's walks of its tree miss it. */
    <T extends Node> T adopt(T node) {
        return requireNonNull(whole).seat.insert(node);
    }

    synchronized Variable variable(int slot) {
        Variable variable = variables.get(slot);
        if (variable == null) {
            variable = new Variable(this, slot);
            variables.put(slot, variable);
            adopt(variable);
        }
        return variable;
    }

    /** Null if the function has to be left alone; {@link #obstacle} then says why. Only the program's threads may ask. */
    @Nullable
    Outline outline() {
        Outline known = outline;
        if (known == null) {
            Node body = requireNonNull(whole).seat.original();
            obstacle = NodeUtil.findFirstNodeInstance(root, WrapperNode.class) != null
                    ? "a tool is watching it"
                    : adapter().obstacle(root);
            if (obstacle == null) {
                known = new Outline(adapter(), body);
                outline = known;
            }
        }
        return known;
    }

    /** The outline, if there is one already. */
    @Nullable
    Outline knownOutline() {
        return outline;
    }

    @Nullable
    String obstacle() {
        return obstacle;
    }

    void sampleNextCall(boolean deep) {
        if (!isImpure && whole != null) {
            whole.sampleOnce(deep);
        }
    }

    void replaced(Node old, Node successor) {
        boolean isTool = old instanceof WrapperNode || successor instanceof WrapperNode;
        if (isTool || (outline instanceof Outline known && known.has(old))) {
            synchronized (successors) {
                successors.remove(successor);
                successors.put(old, successor);
            }
            outline = null;
            hosting.touch();
        }
    }

    /** The node that now stands where one stood when it was outlined. */
    Node present(Node node) {
        synchronized (successors) {
            Node latest = node;
            while (successors.get(latest) instanceof Node next) {
                latest = next;
            }
            return latest;
        }
    }
}
