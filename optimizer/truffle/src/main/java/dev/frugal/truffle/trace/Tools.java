package dev.frugal.truffle.trace;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.truffle.ValueNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Knows whether a tool is listening to one program. While one is, all its functions run traced. */
public final class Tools {
    /** A function that tools have looked at. */
    public interface Subject {
        /** Makes calls come to the traced body, and running ones go on there. */
        void leaveUntracedCode();
    }

    private final Runnable invalidateOptimizedCode;
    private final Set<Subject> subjects = Collections.newSetFromMap(new WeakHashMap<>());

    @CompilationFinal
    private volatile Assumption unchanged = Assumption.create("tools");

    @CompilationFinal
    private volatile boolean attached;

    private @Nullable Canary canary;

    /** The functions that Truffle may not know yet, since a call target is made only for a call. */
    private final Set<RootNode> unannounced = Collections.newSetFromMap(new WeakHashMap<>());

    public Tools(Runnable invalidateOptimizedCode) {
        this.invalidateOptimizedCode = invalidateOptimizedCode;
    }

    public boolean areAttached() {
        if (CompilerDirectives.inCompiledCode() && !unchanged.isValid()) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
        }
        return attached;
    }

    public synchronized void announceLater(RootNode function) {
        unannounced.add(function);
    }

    /** A debugger would move a breakpoint in a function that it does not know to the nearest one that it does. */
    private void announce() {
        List<RootNode> functions;
        synchronized (this) {
            functions = new ArrayList<>(unannounced);
            unannounced.clear();
        }
        functions.forEach(RootNode::getCallTarget);
    }

    /** Truffle shows a new tool each function that has run, and later each that starts to. */
    public void add(Subject subject) {
        synchronized (this) {
            subjects.add(subject);
        }
        if (attached) {
            subject.leaveUntracedCode();
        }
        announce();
    }

    /** Notes that a tool wants the events of some node. Any thread may call this. */
    void attach() {
        List<Subject> all;
        synchronized (this) {
            if (attached) {
                return;
            }
            set(true);
            all = List.copyOf(subjects);
        }
        all.forEach(Subject::leaveUntracedCode);
        invalidateOptimizedCode.run();
    }

    private void set(boolean now) {
        Assumption previous = unchanged;
        attached = now;
        unchanged = Assumption.create("tools");
        previous.invalidate();
    }

    /** Goes back to untraced code if the engine has no tool left. A tool that comes meanwhile is noticed by the second look. */
    @TruffleBoundary
    void review(TruffleLanguage<?> language) {
        Canary asked;
        synchronized (this) {
            canary = canary != null ? canary : new Canary(language);
            asked = canary;
        }
        if (!asked.isLookedAt()) {
            synchronized (this) {
                set(false);
            }
            if (asked.isLookedAt()) {
                attach();
            }
        }
    }

    /** Truffle does not tell when a tool goes, but it shows a new node to tools only if there are any. */
    private static final class Canary extends RootNode {
        @Child
        private Node bait = ValueNode.constant(false);

        private volatile int looks;

        Canary(TruffleLanguage<?> language) {
            super(language);
            adoptChildren();
        }

        boolean isLookedAt() {
            int before = looks;
            notifyInserted(bait);
            return looks != before;
        }

        @Override
        protected synchronized void prepareForInstrumentation(Set<Class<?>> tags) {
            looks = looks + 1;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            throw CompilerDirectives.shouldNotReachHere("it is only there to be looked at");
        }
    }
}
