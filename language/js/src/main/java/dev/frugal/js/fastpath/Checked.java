package dev.frugal.js.fastpath;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.runtime.JSRealm;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.Watcher;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Operator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the fast paths that bail out unless their {@link Need}s are met, and that are watched by those. */
public final class Checked {
    /** The work of a fast path that needs no node of GraalJS's. It is partially evaluated, and may yield {@link Operator#BAILOUT}. */
    public interface Routine {
        Object apply(Object[] operands, JSRealm realm);
    }

    private Checked() {}

    public static Operator routine(String name, Routine work, List<Need.Of> needs, long results, long... operands) {
        return operator(name, () -> new RoutineNode(work), needs, results, operands);
    }

    public static Operator operator(
            String name, Supplier<FastPathNode> work, List<Need.Of> needs, long results, long... operands) {
        Operator operator = Operator.of(name, () -> new CheckNode(needs, work.get()), results, operands)
                .bailingOut();
        return needs.isEmpty() ? operator : operator.reading(Heap.CODE, 0).watchedBy(() -> new NeedWatcher(needs));
    }

    private static final class RoutineNode extends FastPathNode {
        private final Routine work;

        RoutineNode(Routine work) {
            this.work = work;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return work.apply(operands, getRealm());
        }
    }

    private static final class Site extends Node {
        final int operand;
        final Need.Check need;

        @SuppressWarnings("UnusedVariable") // It makes the test a child.
        @Child
        @Nullable
        Node caches;

        Site(Need.Of of) {
            operand = of.operand();
            need = of.need().forSite();
            caches = need instanceof Node node ? node : null;
        }

        static Site[] all(List<Need.Of> needs) {
            Site[] sites = new Site[needs.size()];
            for (int n = 0; n < sites.length; n++) {
                sites[n] = new Site(needs.get(n));
            }
            return sites;
        }
    }

    private static final class CheckNode extends FastPathNode {
        @Children
        private final Site[] sites;

        @Child
        private FastPathNode work;

        CheckNode(List<Need.Of> needs, FastPathNode work) {
            sites = Site.all(needs);
            this.work = work;
        }

        @Override
        @ExplodeLoop
        public Object apply(VirtualFrame frame, Object[] operands) {
            for (Site site : sites) {
                if (!site.need.isMet(operands[site.operand], context())) {
                    return bailOut();
                }
            }
            return work.apply(frame, operands);
        }
    }

    public static final class NeedWatcher extends Watcher {
        @Children
        private final Site[] sites;

        public NeedWatcher(List<Need.Of> needs) {
            sites = Site.all(needs);
        }

        @Override
        @ExplodeLoop
        public void after(Recording recording, Object[] operands, Object result) {
            for (Site site : sites) {
                site.need.watch(recording, operands[site.operand]);
            }
        }
    }
}
