package dev.frugal.js.release;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.IteratorCloseNode;
import com.oracle.truffle.js.nodes.cast.JSPrepareThisNode;
import com.oracle.truffle.js.nodes.intl.InitializeDateTimeFormatNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.builtins.JSMapObject;
import com.oracle.truffle.js.runtime.builtins.JSSetObject;
import com.oracle.truffle.js.runtime.builtins.intl.JSDateTimeFormatObject;
import com.oracle.truffle.js.runtime.objects.IteratorRecord;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.util.JSHashMap;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** GraalJS 25.5. What 25.0 lacks is called through handles, which are all found when the class is initialized. */
final class Release255 implements Release {
    private static final Map<String, String> FORMER_NAMES = Map.of(
            "JSAddNormalNode", "JSAddNode",
            "JSAddTruncNode", "JSAddNode",
            "JSSubtractNormalNode", "JSSubtractNode",
            "JSSubtractTruncNode", "JSSubtractNode",
            "JSStrictEqualNode", "JSIdenticalNode");

    private static final VarHandle MAP = Internals.field(JSMapObject.class, "map", JSHashMap.class);
    private static final VarHandle SET = Internals.field(JSSetObject.class, "map", JSHashMap.class);

    private static final MethodHandle CLOSE =
            Internals.method(IteratorCloseNode.class, "executeVoid", IteratorRecord.class);
    private static final MethodHandle ABORT =
            Internals.method(IteratorCloseNode.class, "executeAbrupt", IteratorRecord.class);
    private static final MethodHandle BIND = Internals.method(JSPrepareThisNode.class, "execute", Object.class);
    private static final MethodHandle HASH = hash();
    private static final MethodHandle GET =
            MethodHandles.filterArguments(Internals.method(JSHashMap.class, "get", Object.class, int.class), 2, HASH);
    private static final MethodHandle PUT = MethodHandles.filterArguments(
            Internals.method(JSHashMap.class, "put", Object.class, int.class, Object.class), 2, HASH);
    private static final MethodHandle INITIALIZE = Internals.method(
            InitializeDateTimeFormatNode.class, "initialize", JSDateTimeFormatObject.class, Object.class, Object.class);
    private static final Map<Shown, MethodHandle> INITIALIZERS = Map.of(
            Shown.DATE_AND_TIME, Internals.method(InitializeDateTimeFormatNode.class, "createAnyAll", JSContext.class),
            Shown.DATE, Internals.method(InitializeDateTimeFormatNode.class, "createDateDate", JSContext.class),
            Shown.TIME, Internals.method(InitializeDateTimeFormatNode.class, "createTimeTime", JSContext.class));

    private static MethodHandle hash() {
        try {
            Class<?> node = Class.forName("com.oracle.truffle.js.builtins.helper.JSCollectionsHashCodeNode");
            return Internals.method(node, "execute", Object.class)
                    .bindTo(node.getMethod("getUncached").invoke(null));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.toString(), e);
        }
    }

    /** None of the methods declares an exception. */
    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }

    @Override
    public String nodeName(String simpleName) {
        return FORMER_NAMES.getOrDefault(simpleName, simpleName);
    }

    @Override
    public boolean truncates(Node operator) {
        return operator.getClass().getSimpleName().endsWith("TruncNodeGen");
    }

    @Override
    public JavaScriptNode thisBinding(JavaScriptNode prepare) {
        return new ThisBinding(JavaScriptNode.cloneUninitialized(prepare, null));
    }

    private static final class ThisBinding extends JavaScriptNode {
        @Child
        private JavaScriptNode prepare;

        ThisBinding(JavaScriptNode prepare) {
            this.prepare = prepare;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            try {
                return (Object) BIND.invokeExact((JSPrepareThisNode) prepare, frame.getArguments()[0]);
            } catch (Throwable thrown) {
                throw unchecked(thrown);
            }
        }
    }

    @Override
    public void close(IteratorCloseNode node, IteratorRecord iterator, boolean isAbrupt) {
        try {
            if (isAbrupt) {
                ABORT.invokeExact(node, iterator);
            } else {
                CLOSE.invokeExact(node, iterator);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public JSHashMap table(Object collection) {
        return collection instanceof JSSetObject set
                ? (JSHashMap) SET.get(set)
                : (JSHashMap) MAP.get((JSMapObject) collection);
    }

    @Override
    @TruffleBoundary
    public @Nullable Object get(JSHashMap table, Object normalizedKey) {
        try {
            return (Object) GET.invokeExact(table, normalizedKey, normalizedKey);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    @TruffleBoundary
    public void put(JSHashMap table, Object normalizedKey, Object value) {
        try {
            PUT.invokeExact(table, normalizedKey, normalizedKey, value);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public InitializeDateTimeFormatNode dateInitializer(JSContext context, Shown shown) {
        try {
            return (InitializeDateTimeFormatNode)
                    requireNonNull(INITIALIZERS.get(shown)).invokeExact(context);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public Object initialize(
            InitializeDateTimeFormatNode node, JSDateTimeFormatObject formatter, Object locale, Object options) {
        try {
            return (JSDateTimeFormatObject) INITIALIZE.invokeExact(node, formatter, locale, options);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    /** Here an object can only pass through all the shorter shapes. */
    @Override
    @TruffleBoundary
    public void fill(JSObject target, Shape blank, Shape full, Property[] properties, Object[] values) {
        for (int p = 0; p < properties.length; p++) {
            DynamicObjectLibrary.getUncached()
                    .putWithFlags(target, properties[p].getKey(), values[p], properties[p].getFlags());
        }
    }
}
