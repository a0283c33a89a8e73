package dev.frugal.js.builtin;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.frugal.cost.Prices;
import dev.frugal.js.array.Storage;
import dev.frugal.js.fastpath.ArrayNeed;
import dev.frugal.js.fastpath.BuiltinTest;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Lookup;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.syntax.Elements;
import dev.frugal.js.version.PropertyVersions;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code JSON}. */
final class Json {
    private static final String STRINGIFY = "JSON.stringify";
    private static final int DEEPEST = 64;
    private static final Heap DATA = Heaps.CONTENTS.and(Heaps.PROPERTIES);
    private static final Use READS =
            Use.PURE.reading(DATA, Builtin.FIRST, Tree.TREE).deeply();

    /** A text that nothing uses need only be possible. */
    private static final Laws IF_UNUSED = new Laws() {
        @Override
        public Operator unused() {
            return READS.claim(Checked.operator(
                            "serializable",
                            Possible::new,
                            READS.needs(),
                            Kinds.BOOLEAN,
                            Kinds.ANY,
                            Kinds.ANY,
                            Kinds.ANY,
                            Kinds.ANY))
                    .costing(Prices.DIVIDE);
        }
    };

    static final List<Builtin> BUILTINS = List.of(
            Builtin.row("JSON.", "parse", Kinds.ANY, Kinds.ANY, Prices.FORMATTING, Use.ALLOCATES.deeply())
                    .taking(Kinds.STRING),
            Builtin.row("JSON.", "stringify", Kinds.ANY, Kinds.STRING | Kinds.NOTHING, Prices.FORMATTING, READS)
                    .taking(Kinds.ANY)
                    .obeying(IF_UNUSED),
            Builtin.row("JSON.", "stringify", Kinds.ANY, Kinds.STRING | Kinds.NOTHING, Prices.FORMATTING, READS)
                    .taking(Kinds.ANY, Kinds.NOTHING, Kinds.PRIMITIVE));

    private enum Tree implements Need.Check {
        /** Plain arrays and objects without {@code toJSON}, which hold no BigInt and no cycle. */
        TREE;

        @Override
        public boolean isMet(Object value, JSContext context) {
            return isTree(value, context, DEEPEST, new Walk());
        }

        @Override
        @TruffleBoundary
        public void watch(Recording recording, Object value) {
            if (value instanceof JSObject object) {
                PropertyVersions.lookup(recording, object, Strings.TO_JSON);
                (object instanceof JSArrayObject ? ArrayNeed.PLAIN : PlainObjects.Data.ENTRIES)
                        .watch(recording, object);
                for (Object part : PlainObjects.parts(object)) {
                    watch(recording, part);
                }
            }
        }
    }

    /** The prototypes that one walk has found to lack {@code toJSON}. */
    private static final class Walk {
        @Nullable
        Object ofArrays;

        @Nullable
        Object ofObjects;
    }

    private Json() {}

    @TruffleBoundary
    private static boolean isTree(Object value, JSContext context, int depth, Walk walk) {
        if (!(value instanceof JSObject object)) {
            return (Kind.of(value) & Kinds.PRIMITIVE & ~Kinds.BIG) != 0;
        }
        Object[] parts = object instanceof JSArrayObject array
                ? (Elements.isPlain(array, context) ? Storage.elements(array) : null)
                : PlainObjects.values(object);
        if (parts == null || depth == 0 || hasHook(object, walk)) {
            return false;
        }
        for (Object part : parts) {
            if (!isTree(part, context, depth - 1, walk)) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasHook(JSObject object, Walk walk) {
        JSDynamicObject prototype = JSObjectUtil.getPrototype(object);
        if (prototype != walk.ofArrays && prototype != walk.ofObjects) {
            if (Lookup.search(prototype, Strings.TO_JSON, null) != Lookup.Found.ABSENT) {
                return true;
            }
            walk.ofArrays = object instanceof JSArrayObject ? prototype : walk.ofArrays;
            walk.ofObjects = object instanceof JSArrayObject ? walk.ofObjects : prototype;
        }
        return object.getShape().hasProperty(Strings.TO_JSON);
    }

    private static final class Possible extends FastPathNode {
        @Child
        private BuiltinTest callee = new BuiltinTest(STRINGIFY);

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return callee.test(operands[0]) ? (Object) true : bailOut();
        }
    }
}
