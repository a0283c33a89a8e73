package dev.frugal.truffle.hosting.tiering;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.TruffleContext;
import com.oracle.truffle.api.frame.FrameInstance;
import com.oracle.truffle.api.instrumentation.ContextsListener;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.LoadSourceSectionEvent;
import com.oracle.truffle.api.instrumentation.LoadSourceSectionListener;
import com.oracle.truffle.api.instrumentation.SourceSectionFilter;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.LanguageInfo;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.compile.Compiler;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.Hosting;
import dev.frugal.truffle.hosting.Seat;
import dev.frugal.truffle.hosting.Terms;
import dev.frugal.truffle.hosting.check.Checker;
import dev.frugal.truffle.hosting.check.Coverage;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import dev.frugal.truffle.hosting.profile.Outline;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the hosted functions of one engine share. It finds the hot ones by a {@link Timer}, or has them all count. */
public final class Attachment implements Hosting.Implementation {

    private @Nullable HostDialect dialect;
    private @Nullable Settings settings;
    private @Nullable Consumer<String> log;
    private @Nullable Compiler compiler;
    private @Nullable Invalidations invalidations;
    private @Nullable Assumption treesUnchanged;
    private boolean isTimed;

    /** By all trials. Threads may race on it. */
    int timedCalls;

    @Nullable
    Checker checker;

    @Nullable
    Coverage coverage;

    /** The roots that have had one tick. Most never get another, and so no hook. */
    private final Set<RootNode> lukewarm = Collections.newSetFromMap(new WeakHashMap<>());

    private final Map<Source, WeakReference<Script>> scripts = new WeakHashMap<>();

    public Attachment() {}

    @Override
    public void open(String id, Adapter adapter, Settings given, Consumer<String> lines) {
        dialect = new HostDialect(id, adapter);
        settings = given;
        log = lines;
        checker = given.check() ? new Checker(dialect) : null;
        coverage = given.coverage() ? new Coverage() : null;
    }

    @Override
    public void attachAll(TruffleInstrument.Env env, String language) {
        env.getInstrumenter().attachContextsListener(new Discovery(env, language), true);
    }

    /** Waits for the language's first context, since an {@link Observer} may be bound only once the program runs. */
    private final class Discovery
            implements ContextsListener,
                    LoadSourceSectionListener,
                    SourceSectionFilter.SourcePredicate,
                    Timer.Listener {
        private final TruffleInstrument.Env env;
        private final String language;
        private final AtomicBoolean hasStarted = new AtomicBoolean();

        /** This engine's. A thread's stack may have the frames of other engines too. */
        private volatile @Nullable LanguageInfo own;

        Discovery(TruffleInstrument.Env env, String language) {
            this.env = env;
            this.language = language;
        }

        @Override
        public void onLanguageContextInitialized(TruffleContext context, LanguageInfo initialized) {
            if (!initialized.getId().equals(language) || hasStarted.getAndSet(true)) {
                return;
            }
            own = initialized;
            if (compiler().policy.nanosToWait() > 0) {
                SourceSectionFilter roots = SourceSectionFilter.newBuilder()
                        .tagIs(StandardTags.RootTag.class, StandardTags.StatementTag.class)
                        .sourceIs(this)
                        .includeInternal(false)
                        .build();
                env.getInstrumenter().attachLoadSourceSectionListener(roots, this, false);
            } else {
                isTimed = true;
            }
            // Only the stack shows a root that the instrumenter keeps to itself.
            if (isTimed || coverage != null) {
                Timer timer = new Timer(env, this, compiler().meter, invalidations());
                env.getInstrumenter().attachThreadsActivationListener(timer);
                timer.onEnterThread(context);
            }
        }

        @Override
        public boolean test(Source source) {
            return language.equals(source.getLanguage());
        }

        @Override
        public void onLoad(LoadSourceSectionEvent event) {
            Node node = event.getNode();
            if (node.getParent() instanceof RootNode || node.getParent() instanceof Seat) {
                attach(node);
            } else if (terms() instanceof Terms terms
                    && terms.bodyOf(node.getRootNode()) instanceof Node body
                    && Outline.hookIn(body) == null) {
                attach(body);
            }
        }

        @Override
        public boolean tick(RootNode root, @Nullable Node location, FrameInstance activation, boolean mayHideCallees) {
            if (isOfLanguage(root)) {
                return tickOwn(root, location, activation, mayHideCallees);
            }
            if (mayHideCallees) {
                for (DirectCallNode call : NodeUtil.findAllNodeInstances(root, DirectCallNode.class)) {
                    if (isOfLanguage(call.getCurrentRootNode())) {
                        tickOwn(call.getCurrentRootNode(), null, null, true);
                    }
                }
            }
            return false;
        }

        private boolean isOfLanguage(RootNode root) {
            return root.getLanguageInfo() == own;
        }

        /** @param activation null for a function that may have been inlined into a caller from another language, or from Java */
        private boolean tickOwn(
                RootNode root, @Nullable Node location, @Nullable FrameInstance activation, boolean mayHideCallees) {
            if (!(isTickedAgain(root) && function(root) instanceof HostedFunction function && isTimed)) {
                return false;
            }
            StartUp.note(activation, location, dialect());
            HostedRegion region = function.regionAround(location);
            region.tick(activation);
            if (mayHideCallees) {
                region.tickInLastTier();
            }
            return true;
        }

        @Override
        public void onContextCreated(TruffleContext context) {}

        @Override
        public void onLanguageContextCreated(TruffleContext context, LanguageInfo created) {}

        @Override
        public void onLanguageContextFinalized(TruffleContext context, LanguageInfo finalized) {}

        @Override
        public void onLanguageContextDisposed(TruffleContext context, LanguageInfo disposed) {}

        @Override
        public void onContextClosed(TruffleContext context) {}
    }

    private synchronized boolean isTickedAgain(RootNode root) {
        return !lukewarm.add(root);
    }

    @Override
    public void attach(Node body) {
        RootNode root = requireNonNull(body.getRootNode(), "the body has no root");
        Node child = body;
        while (child.getParent() != root) {
            child = child.getParent();
        }
        if (HostedFunction.of(this, root, child) instanceof HostedFunction function) {
            function.hookLoops();
        }
    }

    /** The function of a root, which gets a hook if it has none. Null if it is no function of the program's. */
    @Nullable
    HostedFunction function(RootNode root) {
        for (Node child : NodeUtil.findNodeChildren(root)) {
            if (Outline.hookIn(child) != null
                    || isBody(root, child)
                    || (terms() instanceof Terms terms && terms.bodyOf(root) == child)) {
                return HostedFunction.of(this, root, child);
            }
        }
        neverAttached(
                root,
                root.getSourceSection() instanceof SourceSection section
                        ? section.getSource().isInternal()
                                ? "its source is internal"
                                : "no child of it has the root tag"
                        : "it has no source section");
        return null;
    }

    void neverAttached(RootNode root, String reason) {
        if (coverage != null) {
            coverage.neverAttached(root, reason);
        }
    }

    void notReplaced(HostedRegion region, @Nullable String reason) {
        if (coverage != null && reason != null && !region.isTerm()) {
            coverage.notReplaced(region.node(), reason);
        }
    }

    private static boolean isBody(RootNode root, Node child) {
        return child instanceof InstrumentableNode body
                && body.hasTag(StandardTags.RootTag.class)
                && root.getSourceSection() instanceof SourceSection section
                && !section.getSource().isInternal();
    }

    @Override
    public void close() {
        Compiler started;
        synchronized (this) {
            started = compiler;
        }
        if (started != null) {
            started.stop();
            invalidateAll();
            if (started.settings.stats()) {
                started.meter.report().lines().forEach(requireNonNull(log));
            }
        }
        if (coverage != null) {
            coverage.report().forEach(requireNonNull(log));
        }
    }

    HostDialect dialect() {
        return requireNonNull(dialect);
    }

    @Nullable
    Terms terms() {
        return dialect().adapter.terms();
    }

    synchronized Compiler compiler() {
        if (compiler == null) {
            compiler = new Compiler(requireNonNull(settings), requireNonNull(log), true);
        }
        return compiler;
    }

    synchronized Invalidations invalidations() {
        if (invalidations == null) {
            invalidations = new Invalidations(compiler().meter);
        }
        return invalidations;
    }

    /** Whether regions get hot by counting their entries, which is repeatable, and not by the timer. */
    boolean counts() {
        return !isTimed;
    }

    /** Nothing is known of a host's code until it has run, so the static tier only waits as little as it can. */
    int threshold() {
        Compiler started = compiler();
        return Math.min(started.policy.threshold(), started.settings.adaptive() ? Integer.MAX_VALUE : 2);
    }

    /** Holds until a tool, or the host, replaces a node that any profile or optimized code may stand for. */
    synchronized Assumption treesUnchanged() {
        if (treesUnchanged == null || !treesUnchanged.isValid()) {
            treesUnchanged = Assumption.create("hosted nodes");
        }
        return treesUnchanged;
    }

    void invalidateAll() {
        treesUnchanged().invalidate();
    }

    synchronized Script script(Source source) {
        Script script = scripts.get(source) instanceof WeakReference<Script> known ? known.get() : null;
        if (script == null) {
            script = Script.of(source);
            scripts.put(source, new WeakReference<>(script));
        }
        return script;
    }
}
