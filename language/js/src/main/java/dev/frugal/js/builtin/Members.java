package dev.frugal.js.builtin;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.PropertyNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSSetObject;
import com.oracle.truffle.js.runtime.util.JSHashMap;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.array.Storage;
import dev.frugal.js.fastpath.ArrayNeed;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.fastpath.Protocol;
import dev.frugal.js.fastpath.Watchers;
import dev.frugal.js.release.Release;
import dev.frugal.js.syntax.Elements;
import dev.frugal.js.syntax.Invocations;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the iteration of a collection would yield, as an array. No iterator is made. */
public final class Members {
    private enum Sort {
        KEYS,
        VALUES,
        ENTRIES
    }

    /** A loop over such an array would miss a change to its source. */
    private static final Laws SNAPSHOT = new Laws() {
        @Override
        public boolean isSnapshot() {
            return true;
        }
    };

    /**
     * Holds while a collection has the same entries. A new one would come after the last, and so without that the size shows any
     * removal.
     */
    @SuppressWarnings("ArrayRecordComponent") // Versions are never compared.
    private record Version(JSHashMap table, int size, JSHashMap.Cursor last, Object @Nullable [] values)
            implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            if (table.size() != size || last.copy().advance()) {
                return false;
            }
            JSHashMap.Cursor cursor = table.getEntries();
            for (int v = 0; values != null && cursor.advance(); v++) {
                if (cursor.getValue() != values[v]) {
                    return false;
                }
            }
            return true;
        }
    }

    private enum Contents implements Need.Check {
        KEYS,
        VALUES;

        @Override
        public boolean isMet(Object value, JSContext context) {
            return true;
        }

        @Override
        @TruffleBoundary
        public void watch(Recording recording, Object value) {
            if (!recording.isOwn(value)) {
                JSHashMap table = Release.CURRENT.table(value);
                JSHashMap.Cursor last = table.getEntries();
                Object[] values = new Object[table.size()];
                for (int v = 0; v < values.length && last.advance(); v++) {
                    values[v] = last.getValue();
                }
                recording.dependOn(new Version(table, values.length, last, this == VALUES ? values : null));
            }
        }
    }

    private enum Pairs implements Need.Check {
        /** An array of plain arrays, whose first elements can be keys. */
        PLAIN;

        @Override
        @TruffleBoundary
        public boolean isMet(Object value, JSContext context) {
            return Storage.elements((JSArrayObject) value) instanceof Object[] pairs
                    && Stream.of(pairs)
                            .allMatch(pair -> pair instanceof JSArrayObject array
                                    && Elements.isPlain(array, context)
                                    && ArrayNeed.holdsOnly(array, Kinds.ANY & ~Kinds.OTHER));
        }

        @Override
        @TruffleBoundary
        public void watch(Recording recording, Object value) {
            PlainObjects.parts(value).forEach(pair -> ArrayNeed.PLAIN.watch(recording, pair));
        }
    }

    static final List<Builtin> BUILTINS = List.of(Builtin.row(
                    Builtin.NEW,
                    "Map",
                    Kinds.ANY,
                    Kind.MAP.bit,
                    Prices.FORMATTING,
                    Use.ALLOCATES
                            .reading(
                                    Heaps.CONTENTS,
                                    Builtin.FIRST,
                                    ArrayNeed.PLAIN,
                                    Pairs.PLAIN,
                                    Protocol.ARRAY_ITERATION,
                                    Protocol.MAP_CONSTRUCTION)
                            .deeply())
            .taking(Kinds.ARRAY));

    private Members() {}

    /**
     * An array of what a value's iteration would yield. It may be the value itself.
     *
     * @param isLazy whether guest code may run between two steps
     */
    public static Shape of(Shape source, boolean isLazy) {
        return Shape.apply(
                List.of(
                        ArrayCopies.ITERABLE,
                        operator(Kind.SET, Sort.VALUES, isLazy, Protocol.SET_ITERATION),
                        operator(Kind.MAP, Sort.ENTRIES, isLazy, Protocol.MAP_ITERATION)),
                null,
                source);
    }

    /** The same for an expression, which may also read {@code x.keys()}, {@code x.values()} or {@code x.entries()}. */
    public static Shape of(Node source, boolean isLazy) {
        return ofCall(source, isLazy) instanceof Shape members ? members : of(Shape.of(source), isLazy);
    }

    /** Null for any other expression. */
    public static @Nullable Shape ofCall(@Nullable Node source, boolean isLazy) {
        if (!(Nodes.bare(source) instanceof JSFunctionCallNode call
                && Invocations.method(call) instanceof PropertyNode method
                && Invocations.arguments(call) instanceof JavaScriptNode[] given
                && given.length == 0)) {
            return null;
        }
        String name = method.getPropertyKey().toString();
        if (!List.of("keys", "values", "entries").contains(name)) {
            return null;
        }
        Sort sort = Sort.valueOf(name.toUpperCase(Locale.ROOT));
        String ofSet = "Set.prototype." + (sort == Sort.KEYS ? "values" : name);
        return Shape.apply(
                List.of(
                        operator(
                                Kind.MAP,
                                sort,
                                isLazy,
                                new Protocol.Method(method.getPropertyKey(), "Map.prototype." + name),
                                Protocol.MAP_ITERATOR),
                        operator(
                                Kind.SET,
                                sort,
                                isLazy,
                                new Protocol.Method(method.getPropertyKey(), ofSet),
                                Protocol.SET_ITERATOR),
                        ofArray(sort, isLazy, new Protocol.Method(method.getPropertyKey(), "Array.prototype." + name))),
                null,
                Shape.of(method.getTarget()));
    }

    /** What {@code forEach} goes through: the keys or the values. */
    static Shape column(Shape source, boolean ofKeys) {
        Sort sort = ofKeys ? Sort.KEYS : Sort.VALUES;
        return Shape.apply(List.of(operator(Kind.MAP, sort, true), operator(Kind.SET, sort, true)), null, source);
    }

    private static Operator operator(Kind kind, Sort sort, boolean isLazy, Need... protocols) {
        Contents contents = kind == Kind.MAP && sort != Sort.KEYS ? Contents.VALUES : Contents.KEYS;
        List<Need.Of> needs = Stream.concat(Stream.of(protocols), Stream.of(contents))
                .map(need -> need.of(0))
                .toList();
        return operator(kind.bit, Heaps.ENTRIES, sort, isLazy, needs).with(sort, List.of(protocols));
    }

    private static Operator ofArray(Sort sort, boolean isLazy, Need method) {
        List<Need.Of> needs = List.of(method.of(0), Protocol.ARRAY_ITERATOR.of(0), ArrayNeed.PLAIN.of(0));
        return operator(Kinds.ARRAY, Heaps.CONTENTS, sort, isLazy, needs).with(sort);
    }

    private static Operator operator(long kind, Heap heap, Sort sort, boolean isLazy, List<Need.Of> needs) {
        Operator members = Checked.routine(
                        "members", (operands, realm) -> array(operands[0], sort, realm), needs, Kinds.ARRAY, kind)
                .costing(Prices.TRAVERSAL)
                .reading(heap, Access.operand(0))
                .allocating(Access.within(0) | Access.heldBy(0))
                .obeying(isLazy ? SNAPSHOT : Laws.NONE);
        return sort == Sort.ENTRIES ? members.watchedBy(() -> new Watchers.OwningAll(needs)) : members;
    }

    @TruffleBoundary
    private static Object array(Object collection, Sort sort, JSRealm realm) {
        if (collection instanceof JSArrayObject array) {
            if (!(Storage.elements(array) instanceof Object[] elements)) {
                return Operator.BAILOUT;
            }
            Object[] members = new Object[elements.length];
            Arrays.setAll(members, m -> member(m, elements[m], sort, realm));
            return ArrayCopies.create(realm, members);
        }
        JSHashMap table = Release.CURRENT.table(collection);
        Object[] members = new Object[table.size()];
        JSHashMap.Cursor cursor = table.getEntries();
        for (int m = 0; cursor.advance(); m++) {
            Object value = collection instanceof JSSetObject ? cursor.getKey() : cursor.getValue();
            members[m] = member(cursor.getKey(), value, sort, realm);
        }
        return ArrayCopies.create(realm, members);
    }

    private static Object member(Object key, Object value, Sort sort, JSRealm realm) {
        return switch (sort) {
            case KEYS -> key;
            case VALUES -> value;
            case ENTRIES -> JSArray.createConstantObjectArray(realm.getContext(), realm, new Object[] {key, value});
        };
    }
}
