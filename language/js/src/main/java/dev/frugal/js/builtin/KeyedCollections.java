package dev.frugal.js.builtin;

import static dev.frugal.truffle.hosting.Kinds.ANY;
import static dev.frugal.truffle.hosting.Kinds.ARRAY;
import static dev.frugal.truffle.hosting.Kinds.BOOLEAN;
import static dev.frugal.truffle.hosting.Kinds.FLOAT;

import com.oracle.truffle.js.builtins.helper.JSCollectionsNormalizeNodeGen;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSMap;
import com.oracle.truffle.js.runtime.builtins.JSSet;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.util.JSHashMap;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.ArrayNeed;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.fastpath.Protocol;
import dev.frugal.js.fastpath.Watchers;
import dev.frugal.js.release.Release;
import dev.frugal.js.version.Rereading;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code Map} and {@code Set}. They have no write barrier, so a result that has read one is checked by reading it again. */
final class KeyedCollections {
    private static final long MAP = Kind.MAP.bit;
    private static final long SET = Kind.SET.bit;
    private static final long KEY = ANY & ~Kinds.OTHER;
    private static final long ITSELF = Access.operand(Builtin.RECEIVER);
    private static final Use READS = Use.reading(Heaps.ENTRIES, Contents.ONE);
    private static final Use WRITES = READS.writing(Heaps.ENTRIES);
    private static final Use SIZE = Use.reading(Heaps.ENTRIES, Contents.SIZE);

    static final List<Builtin> BUILTINS = List.of(
            Builtin.row(Builtin.NEW, "Map", ANY, MAP, Prices.ALLOCATION, Use.ALLOCATES)
                    .taking(),
            Builtin.row(Builtin.NEW, "Set", ANY, SET, Prices.ALLOCATION, Use.ALLOCATES)
                    .taking(),
            Builtin.row(
                            Builtin.NEW,
                            "Set",
                            ANY,
                            SET,
                            Prices.FORMATTING,
                            Use.ALLOCATES.reading(
                                    Heaps.CONTENTS,
                                    Builtin.FIRST,
                                    ArrayNeed.PLAIN,
                                    Contents.KEYS,
                                    Protocol.ARRAY_ITERATION,
                                    Protocol.SET_CONSTRUCTION))
                    .taking(ARRAY),
            Builtin.row("Map.prototype.", "has", MAP, BOOLEAN, Prices.LOOKUP, READS)
                    .taking(KEY),
            Builtin.row(
                            "Map.prototype.",
                            "get",
                            MAP,
                            ANY,
                            Prices.LOOKUP,
                            READS.yielding(Access.heldBy(Builtin.RECEIVER)))
                    .taking(KEY),
            Builtin.row("Map.prototype.", "set", MAP, MAP, Prices.LOOKUP, WRITES.yielding(ITSELF))
                    .taking(KEY, ANY),
            Builtin.row("Map.prototype.", "delete", MAP, BOOLEAN, Prices.LOOKUP, WRITES)
                    .taking(KEY),
            Builtin.row("Map.prototype.get ", "size", MAP, FLOAT, Prices.FIELD, SIZE),
            Builtin.row("Set.prototype.", "has", SET, BOOLEAN, Prices.LOOKUP, READS)
                    .taking(KEY),
            Builtin.row("Set.prototype.", "add", SET, SET, Prices.LOOKUP, WRITES.yielding(ITSELF))
                    .taking(KEY),
            Builtin.row("Set.prototype.", "delete", SET, BOOLEAN, Prices.LOOKUP, WRITES)
                    .taking(KEY),
            Builtin.row("Set.prototype.get ", "size", SET, FLOAT, Prices.FIELD, SIZE));

    enum Contents implements Need.Check, Rereading.Reader {
        /** The entry of the call's first argument. {@link #watched} covers it. */
        ONE,
        SIZE,
        /** An array whose elements can be keys without any question to a foreign object. */
        KEYS;

        @Override
        public boolean isMet(Object value, JSContext context) {
            return this != KEYS || ArrayNeed.holdsOnly((JSArrayObject) value, KEY);
        }

        @Override
        public void watch(Recording recording, Object value) {
            if (this == SIZE) {
                Rereading.cover(recording, this, value, this);
            }
        }

        @Override
        public @Nullable Object read(Object holder, Object key) {
            return this == SIZE
                    ? (Object) table(holder).size()
                    : Release.CURRENT.get(
                            table(holder),
                            JSCollectionsNormalizeNodeGen.getUncached().execute(key));
        }
    }

    private KeyedCollections() {}

    /** Gives its watcher to an operator that reads one entry. */
    static Operator watched(Operator call, Use use) {
        return use.needs().contains(Contents.ONE.of(Builtin.RECEIVER))
                ? call.watchedBy(() -> new Watchers.ByRereading(Contents.ONE, Builtin.RECEIVER, Builtin.FIRST))
                : call;
    }

    private static JSHashMap table(Object collection) {
        return Release.CURRENT.table(collection);
    }

    /** Each key, followed by its value. */
    static Object[] contents(JSObject collection) {
        Object[] contents = new Object[2 * table(collection).size()];
        int next = 0;
        for (JSHashMap.Cursor cursor = table(collection).getEntries(); cursor.advance(); ) {
            contents[next++] = cursor.getKey();
            contents[next++] = cursor.getValue();
        }
        return contents;
    }

    /** A new set or map with such {@link #contents}. */
    static JSObject of(boolean isSet, JSRealm realm, Object[] contents) {
        JSObject made = isSet ? JSSet.create(realm.getContext(), realm) : JSMap.create(realm.getContext(), realm);
        for (int c = 0; c < contents.length; c += 2) {
            Release.CURRENT.put(table(made), contents[c], contents[c + 1]);
        }
        return made;
    }
}
