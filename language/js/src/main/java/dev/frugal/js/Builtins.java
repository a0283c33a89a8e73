package dev.frugal.js;

import static dev.frugal.js.Prices.ALLOCATION;
import static dev.frugal.js.Prices.ELEMENT;
import static dev.frugal.js.Prices.MATHS;
import static dev.frugal.js.Prices.MULTIPLY;
import static dev.frugal.js.Prices.TEXT;
import static dev.frugal.js.Prices.TRAVERSAL;
import static dev.frugal.truffle.hosting.Kinds.ANY;
import static dev.frugal.truffle.hosting.Kinds.ARRAY;
import static dev.frugal.truffle.hosting.Kinds.BIG;
import static dev.frugal.truffle.hosting.Kinds.BOOLEAN;
import static dev.frugal.truffle.hosting.Kinds.FLOAT;
import static dev.frugal.truffle.hosting.Kinds.OTHER;
import static dev.frugal.truffle.hosting.Kinds.PRIMITIVE;
import static dev.frugal.truffle.hosting.Kinds.STRING;
import static dev.frugal.truffle.hosting.Operator.CHEAP;

import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.nodes.function.JSBuiltinNode;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import dev.frugal.truffle.hosting.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The builtins that run no guest code on some kinds of value, a row each. They are known by their code, under whatever name. */
final class Builtins {
    private static final long TEXTUAL = PRIMITIVE & ~BIG;

    private static final List<Builtin> TABLE = List.of(
            pure(
                    "Math.",
                    "abs ceil floor round trunc sign min max imul clz32 fround sqrt",
                    ANY,
                    FLOAT,
                    FLOAT,
                    MULTIPLY),
            pure(
                    "Math.",
                    "acos acosh asin asinh atan atan2 atanh cos cosh sin sinh tan tanh",
                    ANY,
                    FLOAT,
                    FLOAT,
                    MATHS),
            pure("Math.", "cbrt exp expm1 hypot log log10 log1p log2 pow", ANY, FLOAT, FLOAT, MATHS),
            pure("String.prototype.", "charCodeAt codePointAt charAt at", STRING, PRIMITIVE, TEXTUAL, ELEMENT),
            pure("String.prototype.", "indexOf lastIndexOf includes", STRING, PRIMITIVE, TEXTUAL, TEXT),
            pure("String.prototype.", "startsWith endsWith slice substring substr", STRING, PRIMITIVE, TEXTUAL, TEXT),
            pure("String.prototype.", "toUpperCase toLowerCase concat repeat", STRING, PRIMITIVE, TEXTUAL, TEXT),
            pure("String.prototype.", "trim trimStart trimEnd padStart padEnd", STRING, PRIMITIVE, TEXTUAL, TEXT),
            pure("String.", "fromCharCode fromCodePoint", ANY, PRIMITIVE, STRING, ALLOCATION),
            pure("Number.prototype.", "toString toFixed", FLOAT, PRIMITIVE, STRING, TEXT),
            pure("Number.", "isNaN isFinite isInteger isSafeInteger", ANY, PRIMITIVE, BOOLEAN, CHEAP),
            pure("BigInt.prototype.", "toString", BIG, PRIMITIVE, STRING, TEXT),
            pure("BigInt.", "asIntN asUintN", ANY, PRIMITIVE, BIG, ALLOCATION),
            pure("", "isNaN isFinite", ANY, PRIMITIVE, BOOLEAN, CHEAP),
            pure("", "BigInt Number String parseInt parseFloat", ANY, PRIMITIVE, FLOAT | BIG | STRING, ALLOCATION),
            pure("Array.", "isArray", ANY, ANY & ~OTHER, BOOLEAN, CHEAP),
            row("", "Array", ANY, FLOAT, ARRAY, CHEAP, Use.ALLOCATES).taking(1),
            row("Array.prototype.", "push", ARRAY, ANY, FLOAT, CHEAP, Use.PUSHES)
                    .taking(1),
            row("Array.prototype.", "pop", ARRAY, ANY, ANY, CHEAP, Use.POPS).taking(0),
            row("Array.prototype.", "fill", ARRAY, ANY, ARRAY, CHEAP, Use.FILLS).taking(1),
            row(
                    "Array.prototype.",
                    "indexOf lastIndexOf includes",
                    ARRAY,
                    PRIMITIVE,
                    FLOAT | BOOLEAN,
                    TRAVERSAL,
                    Use.READS_ARRAY));

    private static final Map<String, List<Builtin>> BY_NAME = new HashMap<>();

    static {
        for (Builtin row : TABLE) {
            for (String name : row.names()) {
                BY_NAME.putIfAbsent(name, new ArrayList<>());
                BY_NAME.get(name).add(row);
            }
        }
    }

    private Builtins() {}

    private static Builtin pure(String owner, String members, long receiver, long arguments, long results, int cost) {
        return row(owner, members, receiver, arguments, results, cost, Use.PURE);
    }

    private static Builtin row(
            String owner, String members, long receiver, long arguments, long results, int cost, Use use) {
        List<String> names = new ArrayList<>();
        for (String member : members.split(" ", -1)) {
            names.add(owner + member);
        }
        return new Builtin(names, receiver, arguments, Builtin.ANY_NUMBER, results, cost, use);
    }

    static @Nullable JSBuiltinNode nodeOf(JSFunctionObject function) {
        JSFunctionData data = function.getFunctionData();
        return data.isBuiltin()
                        && !data.isBound()
                        && data.getCallTarget() instanceof RootCallTarget target
                        && target.getRootNode() instanceof FunctionRootNode root
                        && root.getBody() instanceof JSBuiltinNode node
                ? node
                : null;
    }

    static List<Operator> fastPaths(Object callee, int arguments) {
        List<Operator> found = new ArrayList<>();
        if (callee instanceof JSFunctionObject.Unbound function && nodeOf(function) instanceof JSBuiltinNode node) {
            String name = node.getRootNode().getName();
            for (Builtin row : BY_NAME.getOrDefault(name, List.of())) {
                if (row.accepts(arguments)) {
                    found.add(row.operator(name, function.getFunctionData(), arguments));
                }
            }
        }
        return found;
    }
}
