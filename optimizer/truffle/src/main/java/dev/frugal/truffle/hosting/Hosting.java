package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.instrumentation.LoadSourceSectionEvent;
import com.oracle.truffle.api.instrumentation.LoadSourceSectionListener;
import com.oracle.truffle.api.instrumentation.SourceSectionFilter;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.Tiering;
import dev.frugal.truffle.tier.Optimizer;
import dev.frugal.truffle.tier.Policy;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Attaches the pack to the functions of an interpreter that already exists. One instance serves an engine. */
public final class Hosting {
    final Values values;
    final Settings settings;

    private final Consumer<String> log;
    private final Map<Object, WeakReference<Family>> families = new WeakHashMap<>();
    private final Map<Source, WeakReference<Script>> scripts = new WeakHashMap<>();
    private @Nullable Tiering tiering;
    private @Nullable Assumption untouched;

    /**
     * @param id the host's name in reports
     * @param log takes warnings and remarks, a line at a time
     */
    public Hosting(String id, Adapter adapter, Settings settings, Consumer<String> log) {
        values = new Values(id, adapter);
        this.settings = settings;
        this.log = log;
    }

    /** Attaches to each function of a language that an instrument sees loaded from now on. */
    public void attachAll(TruffleInstrument.Env env, String language) {
        if (!settings.passes().equals("none")) {
            SourceSectionFilter roots = SourceSectionFilter.newBuilder()
                    .tagIs(StandardTags.RootTag.class)
                    .sourceIs(new OfLanguage(language))
                    .includeInternal(false)
                    .build();
            env.getInstrumenter().attachLoadSourceSectionListener(roots, new Loader(), false);
        }
    }

    private record OfLanguage(String id) implements SourceSectionFilter.SourcePredicate {
        @Override
        public boolean test(Source source) {
            return id.equals(source.getLanguage());
        }
    }

    private final class Loader implements LoadSourceSectionListener {
        @Override
        public void onLoad(LoadSourceSectionEvent event) {
            Node body = event.getNode();
            if (body.getParent() instanceof RootNode || body.getParent() instanceof Seat) {
                attach(body);
            }
        }
    }

    /**
     * Puts a {@link Seat} above a function's body, which is a child of its root, and in each of its loops. It has to be called
     * before the function first runs.
     */
    public void attach(Node body) {
        RootNode root = requireNonNull(body.getRootNode(), "the body has no root");
        if (settings.passes().equals("none") || (body.getParent() instanceof Seat seat && seat.isTaken())) {
            return;
        }
        start();
        new HostedFunction(this, root, family(values.adapter.codeOf(root))).seat(body);
    }

    /** An observer may be bound only once the program runs. */
    private synchronized void start() {
        if (tiering == null) {
            tiering = new Tiering(values, settings, log);
        }
    }

    /** Stops the passes that are running in the background, and prints the statistics if they are wanted. */
    public synchronized void close() {
        if (tiering != null) {
            tiering.stop();
            touch();
            if (settings.stats()) {
                tiering.statistics().report().lines().forEach(log);
            }
        }
    }

    Optimizer optimizer() {
        return values.optimizer();
    }

    /** Whether all hot code is optimized, whatever that gains. */
    boolean isForced() {
        return !settings.adaptive() || !Policy.isPreset(settings);
    }

    /** Whoever lists passes, or asks what they did, wants to see them at once. */
    boolean looksAtOnce() {
        return optimizer().policy().nanosToWait() > 0 || isForced();
    }

    /** Nothing is known of a host's code until it has run, so the static tier only waits as little as it can. */
    int threshold() {
        return Math.clamp(settings.threshold(), 1, settings.adaptive() ? Integer.MAX_VALUE : 2);
    }

    private synchronized Family family(Object code) {
        Family family = knownFamily(code);
        if (family == null) {
            family = new Family(2 * threshold());
            families.put(code, new WeakReference<>(family));
        }
        return family;
    }

    synchronized @Nullable Family knownFamily(@Nullable Object code) {
        WeakReference<Family> known = families.get(code);
        return known == null ? null : known.get();
    }

    /** Holds until a tool, or the host, replaces a node that any optimized code may stand for. */
    synchronized Assumption untouched() {
        if (untouched == null) {
            untouched = Assumption.create("hosted nodes");
        }
        return untouched;
    }

    synchronized void touch() {
        if (untouched != null) {
            untouched.invalidate();
            untouched = null;
        }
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
