package dev.frugal.truffle.hosting.tiering;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.ThreadLocalAction;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.TruffleContext;
import com.oracle.truffle.api.frame.FrameInstance;
import com.oracle.truffle.api.frame.FrameInstanceVisitor;
import com.oracle.truffle.api.instrumentation.ThreadsActivationListener;
import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.ir.Access;
import dev.frugal.truffle.body.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Finds out where the time goes. Every few milliseconds it has each thread that is running guest code look at the top of its own
 * stack, which deoptimizes nothing. It ticks for a context only while threads keep entering it or stay in it.
 */
final class Timer implements ThreadsActivationListener {
    private static final long PERIOD_MILLIS = 10;
    private static final int FRAMES = 6;

    /** One tick in so many looks further down, for the caller of a recursion or of a deep library. */
    private static final int TICKS_PER_DEEP_WALK = 8;

    private static final int FRAMES_OF_A_DEEP_WALK = 40;

    /** All engines share its one thread, which ends when they are idle. */
    private static final ScheduledThreadPoolExecutor CLOCK = new ScheduledThreadPoolExecutor(0, new Daemons());

    private record Daemons() implements ThreadFactory {
        @Override
        public Thread newThread(Runnable task) {
            Thread thread = new Thread(null, task, "Frugal timer", 0, false);
            thread.setContextClassLoader(null);
            thread.setDaemon(true);
            return thread;
        }
    }

    static {
        CLOCK.setKeepAliveTime(1, TimeUnit.SECONDS);
    }

    interface Listener {
        /**
         * Returns whether the activation is the program's own.
         *
         * @param location the node that it is at, if that is known
         * @param mayHideCallees whether none of the program's lies above it, and the thread runs code of the last tier
         */
        boolean tick(RootNode root, @Nullable Node location, FrameInstance activation, boolean mayHideCallees);
    }

    private final TruffleInstrument.Env env;
    private final Listener listener;
    private final Meter meter;
    private final Invalidations invalidations;

    /** Threads may race on it. */
    private int ticks;

    /** The contexts whose next tick is scheduled. */
    private final Set<TruffleContext> scheduled = ConcurrentHashMap.newKeySet();

    /** One of those, which spares most entries the set. */
    private volatile @Nullable TruffleContext latest;

    Timer(TruffleInstrument.Env env, Listener listener, Meter meter, Invalidations invalidations) {
        this.env = env;
        this.listener = listener;
        this.meter = meter;
        this.invalidations = invalidations;
        meter.timerStarted();
    }

    @Override
    public void onEnterThread(TruffleContext context) {
        if (context != latest) {
            schedule(context);
        }
    }

    @Override
    public void onLeaveThread(TruffleContext context) {
        if (latest == null) {
            makeUpTick(context);
        }
    }

    /** A call from Java that Graal has inlined whole meets no safepoint before it leaves the context. */
    @TruffleBoundary
    private void makeUpTick(TruffleContext context) {
        if (!scheduled.contains(context)) {
            tick(context, null);
        }
    }

    private void tick(TruffleContext context, @Nullable Node location) {
        schedule(context);
        StartUp.noteTick();
        if (StackRoom.isAmple() && invalidations.isSampleDue()) {
            Truffle.getRuntime()
                    .iterateFrames(
                            new Walk(location, ++ticks % TICKS_PER_DEEP_WALK == 0 ? FRAMES_OF_A_DEEP_WALK : FRAMES));
            invalidations.afterSample();
        }
    }

    @TruffleBoundary
    @SuppressWarnings("FutureReturnValueIgnored") // A tick fails only if its context or engine has been closed.
    private void schedule(TruffleContext context) {
        if (!scheduled.contains(context) && scheduled.add(context)) {
            latest = context;
            CLOCK.schedule(new Alarm(context), PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    private final class Alarm implements Runnable {
        private final TruffleContext context;

        Alarm(TruffleContext context) {
            this.context = context;
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a tick.
        public void run() {
            latest = null;
            scheduled.remove(context);
            meter.countPeriod();
            env.submitThreadLocal(context, null, new Tick(context));
        }
    }

    private final class Tick extends ThreadLocalAction {
        private final TruffleContext context;

        Tick(TruffleContext context) {
            super(false, false);
            this.context = context;
        }

        @Override
        protected void perform(Access access) {
            tick(context, access.getLocation());
        }
    }

    /** A function that is on the stack more than once gets one tick. */
    private final class Walk implements FrameInstanceVisitor<Object> {
        private final List<RootNode> seen = new ArrayList<>();
        private final @Nullable Node top;
        private final int frames;
        private boolean mayHideCallees;

        Walk(@Nullable Node top, int frames) {
            this.frames = frames;
            this.top = top;
        }

        @Override
        public @Nullable Object visitFrame(FrameInstance activation) {
            RootNode root = ((RootCallTarget) activation.getCallTarget()).getRootNode();
            if (!seen.contains(root)) {
                Node location = seen.isEmpty() ? top : activation.getCallNode();
                mayHideCallees |= seen.isEmpty() && activation.getCompilationTier() > 1;
                mayHideCallees &= !listener.tick(
                        root,
                        location != null && location.getRootNode() == root ? location : null,
                        activation,
                        mayHideCallees);
            }
            seen.add(root);
            return seen.size() < frames ? null : this;
        }
    }
}
