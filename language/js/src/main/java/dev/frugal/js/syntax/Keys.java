package dev.frugal.js.syntax;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.access.WriteElementNode;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSDictionary;
import com.oracle.truffle.js.runtime.objects.Accessor;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSShape;
import com.oracle.truffle.js.runtime.objects.PropertyDescriptor;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Lookup;
import dev.frugal.js.fastpath.Watchers;
import dev.frugal.js.version.LookupCover;
import dev.frugal.js.version.PropertyVersions;
import dev.frugal.js.version.Rereading;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.Watcher;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Access to an object by a key that is computed. It may be any property, so it counts as an access to all of them. */
final class Keys {
    private static final long KEY = Kinds.STRING | Kinds.FLOAT;

    /** In a dictionary, which has its properties apart from its shape, the place is read again. */
    private static final Rereading.Reader IN_DICTIONARY = (holder, key) -> find((JSObject) holder, key);

    /** Its operands are in the order of {@code in}'s swapped. */
    static final Operator HAS = reading("has", () -> new LoadNode(null, true), Kinds.BOOLEAN);

    private record Site(Node node) {
        @Override
        public String toString() {
            return "[]";
        }
    }

    private Keys() {}

    /**
     * The first yields no object that is inherited, so what it takes from a new object is known. Two sites never share a load,
     * since each has to see its keys: see {@link ComputedKey}.
     */
    static List<Operator> loads(ReadElementNode site) {
        return List.of(load("ownentry", site, 0), load("entry", site, Access.OUTSIDE));
    }

    private static Operator load(String name, ReadElementNode site, long inherited) {
        return reading(name, () -> new LoadNode(site, inherited != 0), Kinds.ANY)
                .with(new Site(site))
                .yielding(Access.heldBy(0) | inherited);
    }

    static Operator store(WriteElementNode site) {
        return Operator.of("setentry", () -> new StoreNode(site), Kinds.NOTHING, Kinds.OBJECT, KEY, Kinds.ANY)
                .with(new Site(site))
                .bailingOut()
                .costing(Prices.LOOKUP)
                .writing(Heaps.PROPERTIES, Access.operand(0), Access.operand(2))
                .watchedBy(Watchers.OfStore::new);
    }

    private static Operator reading(String name, Supplier<Node> node, long results) {
        return Operator.of(name, node, results, Kinds.OBJECT, KEY)
                .bailingOut()
                .costing(Prices.LOOKUP)
                .reading(Heaps.PROPERTIES, Access.operand(0) | Access.OUTSIDE)
                .watchedBy(KeyWatcher::new);
    }

    /** A value, {@link Lookup.Found#ABSENT} or {@link Lookup.Found#EXOTIC}. */
    @TruffleBoundary
    private static Object find(JSObject object, Object given) {
        Object key = JSRuntime.toPropertyKey(given);
        JSDynamicObject holder = object;
        if (JSDictionary.isJSDictionaryObject(object)) {
            if (JSObject.getOwnProperty(object, key) instanceof PropertyDescriptor own) {
                return own.isDataDescriptor() ? own.getValue() : Lookup.Found.EXOTIC;
            }
            holder = JSObjectUtil.getPrototype(object);
        }
        Object found = Lookup.storedIn(holder, key);
        return found instanceof Accessor ? Lookup.Found.EXOTIC : found;
    }

    /** One of the few keys that a site has seen, with the lookup of that name. */
    private static final class Name extends Node {
        final TruffleString key;
        final int count;

        @Child
        Lookup lookup;

        @Child
        @Nullable
        Name earlier;

        Name(TruffleString key, @Nullable Name earlier) {
            this.key = key;
            this.earlier = earlier;
            lookup = new Lookup(key);
            count = earlier == null ? 1 : earlier.count + 1;
        }
    }

    /** A site that has seen only a few keys looks them up as names. */
    private static final class Finder extends Node {
        private static final int MOST_NAMES = 4;

        @Child
        private @Nullable Name names;

        @CompilationFinal
        private boolean hasSeenMany;

        @Child
        private TruffleString.EqualNode equality = TruffleString.EqualNode.create();

        Object find(JSObject object, Object key) {
            Object found = findByName(object, key, false);
            return found == Lookup.Found.EXOTIC || found instanceof Accessor ? Keys.find(object, key) : found;
        }

        /** The same for a store. It is {@link Lookup.Found#EXOTIC} unless the key is a name of the site's, and the object's own and writable. */
        Object findWritable(JSObject object, Object key) {
            return findByName(object, key, true);
        }

        @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_EXPLODE_UNTIL_RETURN)
        private Object findByName(JSObject object, Object key, boolean forStore) {
            for (Name name = names; name != null; name = name.earlier) {
                if (key instanceof TruffleString text && Strings.equals(equality, name.key, text)) {
                    return forStore && name.lookup.find(object) != Lookup.Found.OWN
                            ? Lookup.Found.EXOTIC
                            : name.lookup.stored(object);
                }
            }
            if (!hasSeenMany) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                Name known = names;
                boolean hasRoom = known == null || known.count < MOST_NAMES;
                names = hasRoom && key instanceof TruffleString text && !text.equals(Strings.RETURN)
                        ? insert(new Name(text, known))
                        : null;
                hasSeenMany = names == null;
            }
            return Lookup.Found.EXOTIC;
        }
    }

    private static final class LoadNode extends FastPathNode {
        /** GraalJS's node changes its ways for the last time at so many names. */
        private static final int NAMES = 3;

        /** Null for {@code in}. It is no child. */
        private final @Nullable ReadElementNode site;

        private final boolean mayInherit;
        private final Set<Object> shown = ConcurrentHashMap.newKeySet();
        private boolean hasShownAll;
        private @Nullable Object latest;

        @Child
        private Finder finder = new Finder();

        LoadNode(@Nullable ReadElementNode site, boolean mayInherit) {
            this.site = site;
            this.mayInherit = mayInherit;
        }

        @TruffleBoundary
        private static boolean isOwn(JSObject object, Object key) {
            return JSObject.hasOwnProperty(object, JSRuntime.toPropertyKey(key));
        }

        @TruffleBoundary
        private void show(ReadElementNode host, Object object, Object given) {
            Object key = JSRuntime.toPropertyKey(given);
            if (!JSRuntime.isArrayIndex(JSRuntime.propertyKeyToArrayIndex(key)) && shown.add(key)) {
                hasShownAll = shown.size() >= NAMES;
                host.executeWithTargetAndIndex(object, given);
            }
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            Object found = finder.find((JSObject) operands[0], operands[1]);
            if (found == Lookup.Found.EXOTIC
                    || (!mayInherit && found instanceof JSObject && !isOwn((JSObject) operands[0], operands[1]))) {
                return bailOut();
            }
            if (site == null) {
                return found != Lookup.Found.ABSENT;
            }
            if (!hasShownAll && operands[1] != latest && !(operands[1] instanceof Integer)) {
                latest = operands[1];
                show(site, operands[0], operands[1]);
            }
            return found == Lookup.Found.ABSENT ? Undefined.instance : found;
        }
    }

    private static final class StoreNode extends FastPathNode {
        @Child
        private Finder finder = new Finder();

        /** It is no child. */
        private final WriteElementNode store;

        StoreNode(WriteElementNode site) {
            store = site;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            JSObject object = (JSObject) operands[0];
            Object writable = finder.findWritable(object, operands[1]);
            Object old = writable == Lookup.Found.EXOTIC ? find(object, operands[1]) : writable;
            // An array may inherit from an object that has the assumption.
            if (old == Lookup.Found.EXOTIC
                    || isBinding(old)
                    || isBinding(operands[2])
                    || JSShape.hasNoElementsAssumption(object)
                    || (writable == Lookup.Found.EXOTIC
                            && !admitsStore(object, operands[1], old == Lookup.Found.ABSENT))) {
                return bailOut();
            }
            store.executeWithTargetAndIndexAndValue(object, operands[1], operands[2]);
            return Undefined.instance;
        }

        /** An iterator that has anything under {@code return} has to be closed. */
        @TruffleBoundary
        private static boolean admitsStore(JSObject object, Object given, boolean isAbsent) {
            Object key = JSRuntime.toPropertyKey(given);
            if (key.equals(Strings.RETURN)) {
                return false;
            }
            return isAbsent
                    ? JSShape.isExtensible(object.getShape())
                    : JSObject.getOwnProperty(object, key) instanceof PropertyDescriptor own && own.getWritable();
        }
    }

    private static final class KeyWatcher extends Watcher {
        private @Nullable LookupCover latest;

        @Override
        @TruffleBoundary
        public void after(Recording recording, Object[] operands, Object result) {
            JSObject object = (JSObject) operands[0];
            Object key = JSRuntime.toPropertyKey(operands[1]);
            if (JSDictionary.isJSDictionaryObject(object)) {
                Rereading.cover(recording, IN_DICTIONARY, object, key);
                PropertyVersions.lookup(recording, JSObjectUtil.getPrototype(object), key);
                return;
            }
            LookupCover cover = LookupCover.of(key, latest);
            latest = cover;
            cover.add(recording, object, false);
        }
    }
}
