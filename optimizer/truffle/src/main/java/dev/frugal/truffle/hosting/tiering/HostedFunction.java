package dev.frugal.truffle.hosting.tiering;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.InstrumentableNode.WrapperNode;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.check.Checker;
import dev.frugal.truffle.hosting.check.Coverage;
import dev.frugal.truffle.hosting.profile.FunctionProfile;
import dev.frugal.truffle.hosting.profile.Outline;
import dev.frugal.truffle.hosting.runtime.Replacement;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One root of the host's that has an entry hook, with a region for its body and for each loop and term that has been hot. */
final class HostedFunction implements Outline.Subject {
    /** Each costs a few compilations of the function, and after 100 Truffle leaves that to the interpreter for good. */
    private static final int MOST_FAILURES = 16;

    final Attachment attachment;
    final HostedRegion whole;
    private final Adapter adapter;
    private final RootNode root;
    private final EntryHook hook;
    private final IdentityHashMap<Node, HostedRegion> regions = new IdentityHashMap<>();

    /** The nodes that outlines have, each with the one that has taken its place, if any has. */
    private final IdentityHashMap<Node, @Nullable Node> watched = new IdentityHashMap<>();

    private final AtomicInteger failures = new AtomicInteger();
    private volatile @Nullable FunctionProfile profile;

    /** Set from the first replacement until it is known whether that is faster. */
    @CompilationFinal
    private @Nullable Trial trial;

    private HostedFunction(Attachment attachment, RootNode root, EntryHook hook) {
        this.attachment = attachment;
        this.root = root;
        adapter = attachment.dialect().adapter;
        this.hook = hook;
        whole = new HostedRegion(this, null, hook);
    }

    /** The function of a root's body, which gets a hook if it has none. Null if there is no room for one. */
    static @Nullable HostedFunction of(Attachment attachment, RootNode root, Node body) {
        synchronized (attachment) {
            if (!(EntryHook.at(root, body, attachment.dialect().adapter) instanceof EntryHook hook)) {
                attachment.neverAttached(root, "the adapter's entry node does not fit in the place of its body");
                return null;
            }
            if (hook.region() == null) {
                hook.serve(new HostedFunction(attachment, root, hook).whole);
            }
            return requireNonNull(hook.region()).function;
        }
    }

    /** That of a loop or a term. */
    HostedRegion region(Node node) {
        synchronized (regions) {
            if (!regions.containsKey(node)) {
                regions.put(node, new HostedRegion(this, node, null));
            }
            return requireNonNull(regions.get(node));
        }
    }

    /** The regions of the promising expressions within a node, but not within a further loop. */
    List<HostedRegion> termsIn(Node node) {
        List<HostedRegion> found = new ArrayList<>();
        for (Node child : NodeUtil.findNodeChildren(node)) {
            if (!(child instanceof LoopNode)) {
                found.addAll(termsIn(child));
                if (requireNonNull(attachment.terms()).isPromising(child)) {
                    found.add(region(child));
                }
            }
        }
        return found;
    }

    /** Null while a tool is watching. */
    @Nullable
    FunctionProfile termProfile(Node term, FrameDescriptor descriptor) {
        Assumption unchanged = attachment.treesUnchanged();
        return isWatched() ? null : new FunctionProfile(attachment.dialect(), this, unchanged, term, descriptor);
    }

    private boolean isWatched() {
        return NodeUtil.findFirstNodeInstance(root, WrapperNode.class) != null;
    }

    /** The region of the innermost loop around a node, or else that of the body. */
    HostedRegion regionAround(@Nullable Node node) {
        return node != null && NodeUtil.findParent(node, LoopNode.class) instanceof LoopNode loop && isHosts(loop)
                ? region(loop)
                : whole;
    }

    private static boolean isHosts(LoopNode loop) {
        return NodeUtil.findParent(loop, Replacement.class) == null;
    }

    /** Gives each loop a hook that counts. */
    void hookLoops() {
        for (LoopNode loop : NodeUtil.findAllNodeInstances(hook, LoopNode.class)) {
            region(loop).hook();
        }
    }

    /** Why the function has to be left alone, or null. Only the program's threads may ask. */
    @Nullable
    String obstacle() {
        return isWatched() ? "a tool is watching it" : adapter.obstacle(root);
    }

    /** Null if there is an {@link #obstacle}. */
    @Nullable
    FunctionProfile profile() {
        FunctionProfile known = profile;
        if (known == null || !known.assumption.isValid()) {
            Assumption unchanged = attachment.treesUnchanged();
            known = obstacle() == null ? new FunctionProfile(attachment.dialect(), this, unchanged) : null;
            profile = known;
        }
        return known;
    }

    Object runHost(VirtualFrame frame) {
        return adapter.execute(hook.original(), frame);
    }

    @Override
    public void noteWarmUp() {
        if (trial instanceof Trial running) {
            running.noteWarmUp();
        }
    }

    @Nullable
    Trial trial() {
        return trial;
    }

    /** Called when a region has been replaced. A run that has to be repeatable cannot go by the clock. */
    void startTrial() {
        if (!attachment.counts() && trial == null) {
            trial = new Trial(this);
            hook.invalidate();
        }
    }

    void endTrial(boolean isSlower) {
        trial = null;
        if (!isSlower) {
            attachment.invalidations().noteGain();
        }
        for (HostedRegion region : allRegions()) {
            region.endTrial(isSlower);
        }
    }

    /** Counts a failed guard of any of its regions, and returns whether that region may be optimized again. */
    boolean countFailure() {
        return failures.incrementAndGet() <= MOST_FAILURES;
    }

    boolean hasUndecidedTable() {
        return allRegions().stream().anyMatch(HostedRegion::hasUndecidedTable);
    }

    private List<HostedRegion> allRegions() {
        synchronized (regions) {
            List<HostedRegion> all = new ArrayList<>(regions.values());
            all.add(whole);
            return all;
        }
    }

    void replaced(Node old, Node successor) {
        synchronized (watched) {
            if (!(old instanceof WrapperNode || successor instanceof WrapperNode || watched.containsKey(old))) {
                return;
            }
            watched.put(successor, null);
            watched.put(old, successor);
        }
        attachment.invalidateAll();
    }

    @Override
    public RootNode root() {
        return root;
    }

    @Override
    public Node body() {
        return hook.original();
    }

    @Override
    public void watch(Node node) {
        synchronized (watched) {
            watched.putIfAbsent(node, null);
        }
    }

    @Override
    public Node present(Node node) {
        synchronized (watched) {
            Node latest = node;
            while (watched.get(latest) instanceof Node next) {
                latest = next;
            }
            return latest;
        }
    }

    @Override
    public <T extends Node> T adopt(T node) {
        return hook.insert(node);
    }

    @Override
    public Outline.@Nullable Subject callee(Object code) {
        return adapter.rootOf(code) instanceof RootNode called
                        && attachment.function(called) instanceof HostedFunction function
                        && function.obstacle() == null
                ? function
                : null;
    }

    @Override
    public Adapter adapter() {
        return adapter;
    }

    @Override
    public @Nullable Checker checker() {
        return attachment.checker;
    }

    @Override
    public @Nullable Coverage coverage() {
        return attachment.coverage;
    }
}
