package dev.frugal.js.fastpath;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.js.builtin.PlainObjects;
import dev.frugal.js.syntax.Elements;
import dev.frugal.js.version.ArrayVersions;
import dev.frugal.js.version.LookupCover;
import dev.frugal.js.version.PropertyVersions;
import dev.frugal.js.version.Rereading;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.Watcher;
import java.util.List;

/** The watchers of the loads and the stores. */
public final class Watchers {
    private Watchers() {}

    /** For a property of the first operand. */
    public static final class OfProperty extends Watcher {
        private final LookupCover cover;

        public OfProperty(Object key) {
            cover = new LookupCover(key);
        }

        @Override
        public void after(Recording recording, Object[] operands, Object result) {
            JSDynamicObject holder = Lookup.holder(operands[0], JSRealm.get(this));
            cover.add(recording, holder, holder != operands[0]);
        }
    }

    public static final class OfLength extends Watcher {
        @Override
        public void after(Recording recording, Object[] operands, Object result) {
            ArrayVersions.length(recording, (JSArrayObject) operands[0]);
        }
    }

    public static final class OfElement extends Watcher {
        @Override
        public void after(Recording recording, Object[] operands, Object result) {
            JSArrayObject array = (JSArrayObject) operands[0];
            if (result == Undefined.instance || !ArrayVersions.isCovered(recording, array)) {
                ArrayVersions.element(recording, array, Elements.index(operands[1]));
            }
        }
    }

    /** For a store to an object of the computation's own. It depends on there being no setter or read-only place to inherit. */
    public static final class OfStore extends Watcher {
        @Override
        public void after(Recording recording, Object[] operands, Object result) {
            if (operands[0] instanceof JSArrayObject array) {
                ArrayVersions.noneInherited(recording, array);
            } else {
                PropertyVersions.inheritedKeys(recording, (JSObject) operands[0]);
            }
        }
    }

    /** For a place that is proven unchanged by reading it again. Its holder and its key are operands. */
    public static final class ByRereading extends Watcher {
        private final Rereading.Reader reader;
        private final int holder;
        private final int key;

        public ByRereading(Rereading.Reader reader, int holder, int key) {
            this.reader = reader;
            this.holder = holder;
            this.key = key;
        }

        @Override
        public void after(Recording recording, Object[] operands, Object result) {
            Rereading.cover(recording, reader, operands[holder], operands[key]);
        }
    }

    /** For an operation all of whose result is new: each array and object in it, down to what its operands held. */
    public static final class OwningAll extends Watcher {
        private final int depth;

        @Child
        private Watcher reads;

        public OwningAll(List<Need.Of> needs) {
            reads = new Checked.NeedWatcher(needs);
            depth = needs.isEmpty() ? Integer.MAX_VALUE : 1;
        }

        @Override
        public void after(Recording recording, Object[] operands, Object result) {
            reads.after(recording, operands, result);
            own(recording, result, depth);
        }

        @TruffleBoundary
        private static void own(Recording recording, Object whole, int depth) {
            for (Object part : depth == 0 ? List.of() : PlainObjects.parts(whole)) {
                if (part instanceof JSObject) {
                    recording.own(part);
                    own(recording, part, depth - 1);
                }
            }
        }
    }
}
