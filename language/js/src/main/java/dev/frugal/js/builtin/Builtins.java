package dev.frugal.js.builtin;

import static dev.frugal.cost.Prices.ALLOCATION;
import static dev.frugal.cost.Prices.ELEMENT;
import static dev.frugal.cost.Prices.MATHS;
import static dev.frugal.cost.Prices.MULTIPLY;
import static dev.frugal.cost.Prices.TEXT;
import static dev.frugal.cost.Prices.TRAVERSAL;
import static dev.frugal.js.builtin.Builtin.pure;
import static dev.frugal.js.builtin.Builtin.row;
import static dev.frugal.truffle.hosting.Kinds.ANY;
import static dev.frugal.truffle.hosting.Kinds.ARRAY;
import static dev.frugal.truffle.hosting.Kinds.BIG;
import static dev.frugal.truffle.hosting.Kinds.BOOLEAN;
import static dev.frugal.truffle.hosting.Kinds.FLOAT;
import static dev.frugal.truffle.hosting.Kinds.OTHER;
import static dev.frugal.truffle.hosting.Kinds.PRIMITIVE;
import static dev.frugal.truffle.hosting.Kinds.STRING;
import static dev.frugal.truffle.hosting.Operator.CHEAP;
import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.ArrayNeed;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Protocol;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The builtins that run no guest code on some kinds of value, a row each. They are known by their code, under whatever name. */
public final class Builtins {
    private static final long TEXTUAL = PRIMITIVE & ~BIG;
    private static final String STRINGS = "String.prototype.";
    private static final String ARRAYS = "Array.prototype.";
    private static final long ITSELF = Access.operand(Builtin.RECEIVER);
    private static final long AN_ELEMENT = Access.heldBy(Builtin.RECEIVER);
    private static final Use READS_ARRAY = Use.reading(Heaps.CONTENTS, ArrayNeed.PLAIN);
    private static final Use READS_PRIMITIVES = Use.reading(Heaps.CONTENTS, ArrayNeed.PRIMITIVES);
    private static final Use SLICES = READS_ARRAY
            .reading(Heap.CODE, Builtin.RECEIVER, Protocol.ARRAY_SPECIES)
            .allocating();
    private static final Use RESIZES =
            Use.reading(Heaps.CONTENTS, ArrayNeed.RESIZABLE).writing(Heaps.CONTENTS);
    private static final Use SEEKS_TEXT = Use.PURE.reading(Heap.CODE, Builtin.FIRST, Protocol.TEXT_AS_PATTERN);

    private static final List<Builtin> TABLE = List.of(
            pure("Math.", "abs ceil floor round trunc sign min max imul clz32 fround sqrt", ANY, FLOAT, MULTIPLY)
                    .takingFrom(0, FLOAT),
            pure("Math.", "acos acosh asin asinh atan atan2 atanh cos cosh sin sinh tan tanh", ANY, FLOAT, MATHS)
                    .takingFrom(0, FLOAT),
            pure("Math.", "cbrt exp expm1 hypot log log10 log1p log2 pow", ANY, FLOAT, MATHS)
                    .takingFrom(0, FLOAT),
            pure(STRINGS, "charCodeAt codePointAt charAt at toString valueOf", STRING, TEXTUAL, ELEMENT),
            pure(STRINGS, "indexOf lastIndexOf includes", STRING, TEXTUAL, TEXT),
            pure(STRINGS, "startsWith endsWith slice substring substr", STRING, TEXTUAL, TEXT),
            pure(STRINGS, "toUpperCase toLowerCase concat repeat normalize", STRING, TEXTUAL, TEXT),
            pure(STRINGS, "trim trimStart trimEnd padStart padEnd", STRING, TEXTUAL, TEXT),
            row(STRINGS, "split", STRING, ARRAY, TRAVERSAL, SEEKS_TEXT.allocating())
                    .takingFrom(1, STRING, PRIMITIVE),
            row(STRINGS, "replace replaceAll", STRING, STRING, TRAVERSAL, SEEKS_TEXT)
                    .taking(STRING, PRIMITIVE),
            pure("String.", "fromCharCode fromCodePoint", ANY, STRING, ALLOCATION),
            pure("Number.prototype.", "toString toFixed toPrecision", FLOAT, STRING, TEXT),
            pure("Number.", "isNaN isFinite isInteger isSafeInteger", ANY, BOOLEAN, CHEAP),
            pure("BigInt.prototype.", "toString", BIG, STRING, TEXT),
            pure("BigInt.", "asIntN asUintN", ANY, BIG, ALLOCATION),
            pure("", "isNaN isFinite", ANY, BOOLEAN, CHEAP),
            pure("", "Boolean", ANY, BOOLEAN, CHEAP).takingFrom(0, ANY & ~OTHER),
            pure("", "BigInt Number String parseFloat", ANY, FLOAT | BIG | STRING, ALLOCATION)
                    .takingFrom(0, PRIMITIVE, ANY),
            pure("", "parseInt", ANY, FLOAT, ALLOCATION),
            pure("", "encodeURI encodeURIComponent decodeURI decodeURIComponent", ANY, STRING, TRAVERSAL),
            pure("Object.", "is", ANY, BOOLEAN, CHEAP).takingFrom(0, ANY & ~OTHER),
            pure("Array.", "isArray", ANY, BOOLEAN, CHEAP).takingFrom(0, ANY & ~OTHER),
            row("", "Array", ANY, ARRAY, CHEAP, Use.ALLOCATES).taking(FLOAT),
            row(Builtin.NEW, "Array", ANY, ARRAY, ALLOCATION, Use.ALLOCATES).taking(FLOAT),
            row(ARRAYS, "push", ARRAY, FLOAT, CHEAP, RESIZES).takingFrom(1, ANY),
            row(ARRAYS, "pop shift", ARRAY, ANY, CHEAP, RESIZES.yielding(AN_ELEMENT))
                    .taking(),
            row(ARRAYS, "unshift", ARRAY, FLOAT, TEXT, RESIZES).takingFrom(1, ANY),
            row(
                            ARRAYS,
                            "fill",
                            ARRAY,
                            ARRAY,
                            CHEAP,
                            Use.reading(Heaps.LENGTHS, ArrayNeed.RESIZABLE)
                                    .writing(Heap.ELEMENTS)
                                    .yielding(ITSELF))
                    .taking(ANY),
            row(ARRAYS, "reverse", ARRAY, ARRAY, TRAVERSAL, RESIZES.yielding(ITSELF))
                    .taking(),
            row(
                            ARRAYS,
                            "sort",
                            ARRAY,
                            ARRAY,
                            TRAVERSAL,
                            RESIZES.reading(Heaps.CONTENTS, Builtin.RECEIVER, ArrayNeed.PRIMITIVES)
                                    .yielding(ITSELF))
                    .taking(),
            row(ARRAYS, "toSorted", ARRAY, ARRAY, TRAVERSAL, READS_PRIMITIVES.allocating())
                    .taking(),
            row(ARRAYS, "toReversed", ARRAY, ARRAY, TRAVERSAL, READS_ARRAY.allocating())
                    .taking(),
            row(ARRAYS, "at", ARRAY, ANY, ELEMENT, READS_ARRAY.yielding(AN_ELEMENT))
                    .taking(FLOAT),
            row(ARRAYS, "join", ARRAY, STRING, TRAVERSAL, READS_PRIMITIVES),
            row(ARRAYS, "slice", ARRAY, ARRAY, TRAVERSAL, SLICES)
                    .taking(PRIMITIVE)
                    .obeying(ArrayCopies.OF_TAIL),
            row(ARRAYS, "slice", ARRAY, ARRAY, TRAVERSAL, SLICES),
            row(ARRAYS, "indexOf lastIndexOf includes", ARRAY, FLOAT | BOOLEAN, TRAVERSAL, READS_ARRAY));

    private static final Map<String, List<Builtin>> BY_NAME = new HashMap<>();

    static {
        for (List<Builtin> rows : List.of(
                TABLE,
                PlainObjects.BUILTINS,
                Json.BUILTINS,
                KeyedCollections.BUILTINS,
                Members.BUILTINS,
                Dates.BUILTINS,
                Patterns.BUILTINS,
                TypedArrays.BUILTINS)) {
            for (Builtin row : rows) {
                for (String name : row.names()) {
                    BY_NAME.putIfAbsent(name, new ArrayList<>());
                    BY_NAME.get(name).add(row);
                }
            }
        }
    }

    private Builtins() {}

    public static List<Builtin> rows(@Nullable String name) {
        return BY_NAME.getOrDefault(name, List.of());
    }

    public static List<Operator> fastPaths(@Nullable String name, int arguments) {
        List<Operator> found = new ArrayList<>();
        for (Builtin row : rows(name)) {
            if (row.accepts(arguments)) {
                found.add(row.operator(requireNonNull(name), arguments));
            }
        }
        return found;
    }
}
