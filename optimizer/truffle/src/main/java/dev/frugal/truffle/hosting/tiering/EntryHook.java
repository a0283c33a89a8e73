package dev.frugal.truffle.hosting.tiering;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.ReplaceObserver;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RepeatingNode;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.Seat;
import dev.frugal.truffle.hosting.profile.Outline;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The {@link Seat} of one region. */
final class EntryHook extends Seat implements ReplaceObserver {
    @Child
    private Node original;

    @CompilationFinal
    private @Nullable HostedRegion region;

    private EntryHook(Node original) {
        this.original = original;
    }

    /**
     * The hook for a child of a root or of a loop, or for a term: the one that is there, or else a new one. Compiled code is not told, so that
     * it goes on undisturbed if nothing comes of the hook. Returns null if the tree has no room for one.
     */
    static @Nullable EntryHook at(Node parent, Node child, Adapter adapter) {
        if ((parent instanceof Seat ? parent : Outline.hookIn(child)) instanceof EntryHook present) {
            return present;
        }
        EntryHook hook = new EntryHook(child);
        Node holder = parent instanceof LoopNode ? (Node) adapter.loopSeat(hook) : adapter.seat(hook);
        if (holder instanceof InstrumentableNode visible && visible.isInstrumentable()) {
            throw new IllegalStateException("a tool could wrap the adapter's entry node: "
                    + holder.getClass().getName() + ".isInstrumentable must return false");
        }
        return NodeUtil.isReplacementSafe(parent, child, holder) && swap(parent, child, holder) ? hook : null;
    }

    /** Takes the hook of a loop or a term out of the tree, as quietly. */
    void remove() {
        Node holder = getParent() instanceof LoopNode ? this : getParent();
        swap(holder.getParent(), holder, original);
    }

    private static boolean swap(Node parent, Node present, Node next) {
        return parent.atomic(new Swap(parent, present, next));
    }

    private record Swap(Node parent, Node present, Node next) implements Callable<Boolean> {
        @Override
        public Boolean call() {
            return NodeUtil.findNodeChildren(parent).contains(present)
                    && NodeUtil.replaceChild(parent, present, parent.insert(next));
        }
    }

    /** Invalidates the compiled code that has this place in it, with or without the hook. Any thread may call this. */
    void invalidate() {
        reportReplace(this, this, "Frugal");
    }

    @Nullable
    HostedRegion region() {
        return region;
    }

    void serve(HostedRegion served) {
        region = served;
    }

    @Override
    public Seat forClone(Node clone) {
        return new EntryHook(clone);
    }

    @Override
    public Node original() {
        return original;
    }

    @Override
    public @Nullable Object enter(VirtualFrame frame) {
        HostedRegion served = region;
        return served == null ? null : served.enter(frame);
    }

    @Override
    public boolean executeRepeating(VirtualFrame frame) {
        return enter(frame) instanceof Boolean goesOn ? goesOn : ((RepeatingNode) original).executeRepeating(frame);
    }

    @Override
    public Object executeRepeatingWithValue(VirtualFrame frame) {
        if (enter(frame) instanceof Boolean goesOn) {
            return goesOn ? CONTINUE_LOOP_STATUS : BREAK_LOOP_STATUS;
        }
        return ((RepeatingNode) original).executeRepeatingWithValue(frame);
    }

    @Override
    public Object initialLoopStatus() {
        return ((RepeatingNode) original).initialLoopStatus();
    }

    @Override
    public boolean shouldContinue(Object status) {
        return ((RepeatingNode) original).shouldContinue(status);
    }

    @Override
    public boolean nodeReplaced(Node oldNode, Node newNode, CharSequence reason) {
        if (region != null && region.isWhole() && oldNode != newNode) {
            region.function.replaced(oldNode, newNode);
        }
        return false;
    }

    /** A copy belongs to another function, and only passes through until that is attached. */
    @Override
    public Node copy() {
        EntryHook copy = (EntryHook) super.copy();
        copy.region = null;
        return copy;
    }

    @Override
    public String toString() {
        return original.toString();
    }

    @Override
    public boolean recurs() {
        return region instanceof HostedRegion served && served.recurs();
    }
}
