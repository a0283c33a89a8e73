package dev.frugal.js;

import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.nodes.function.JSBuiltinNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.array.DynamicArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The builtins that run no guest code on primitives and plain arrays. They are known by their code, under whatever name. */
final class Builtins {
    private static final Set<String> CHEAP_MATHS =
            words("abs ceil floor round trunc sign min max imul clz32 fround sqrt");
    private static final Set<String> COSTLY_MATHS = words(
            "acos acosh asin asinh atan atan2 atanh cbrt cos cosh exp expm1 hypot log log10 log1p log2 pow sin sinh tan tanh");
    private static final Set<String> CHEAP_STRINGS = words("charCodeAt codePointAt charAt at");
    private static final Set<String> COSTLY_STRINGS = words(
            "indexOf lastIndexOf includes startsWith endsWith slice substring substr toUpperCase toLowerCase trim trimStart trimEnd repeat padStart padEnd concat");
    private static final Set<String> TESTS =
            words("isNaN isFinite Number.isNaN Number.isFinite Number.isInteger Number.isSafeInteger");
    private static final Set<String> CONVERSIONS = words(
            "BigInt Number String parseInt parseFloat String.fromCharCode String.fromCodePoint BigInt.asIntN BigInt.asUintN");
    private static final Set<String> NUMERALS =
            words("BigInt.prototype.toString Number.prototype.toString Number.prototype.toFixed");

    /** The operands ahead of a call's arguments. The callee stands there twice. */
    private static final int RECEIVER = 1;

    private static final int FIRST = 3;

    private enum Receiver {
        ANY,
        READ,
        WRITTEN
    }

    private final JSFunctionData code;
    private final String name;
    private final int arguments;

    private Builtins(JSFunctionData code, String name, int arguments) {
        this.code = code;
        this.name = name;
        this.arguments = arguments;
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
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

    static List<Operator> forms(Object callee, int arguments) {
        if (!(callee instanceof JSFunctionObject.Unbound function && nodeOf(function) instanceof JSBuiltinNode node)) {
            return List.of();
        }
        Operator form =
                new Builtins(function.getFunctionData(), node.getRootNode().getName(), arguments).form();
        return form == null ? List.of() : List.of(form);
    }

    private @Nullable Operator form() {
        String owner = name.substring(0, name.lastIndexOf('.') + 1);
        String member = name.substring(owner.length());
        if (owner.equals("Math.") && (CHEAP_MATHS.contains(member) || COSTLY_MATHS.contains(member))) {
            return form(Receiver.ANY, Kinds.FLOAT, Kinds.ANY, Kinds.FLOAT)
                    .costing(CHEAP_MATHS.contains(member) ? Prices.MULTIPLY : Prices.MATHS);
        }
        if (owner.equals("String.prototype.") && (CHEAP_STRINGS.contains(member) || COSTLY_STRINGS.contains(member))) {
            return form(Receiver.ANY, Kinds.PRIMITIVE & ~Kinds.BIG, Kinds.STRING, Kinds.PRIMITIVE)
                    .costing(CHEAP_STRINGS.contains(member) ? Prices.ELEMENT : Prices.STRING);
        }
        if (owner.equals("Array.prototype.")) {
            return ofArrays(member);
        }
        if (TESTS.contains(name) || name.equals("Array.isArray")) {
            return form(
                    Receiver.ANY,
                    Kinds.BOOLEAN,
                    Kinds.ANY,
                    TESTS.contains(name) ? Kinds.PRIMITIVE : Kinds.ANY & ~Kinds.OTHER);
        }
        if (CONVERSIONS.contains(name)) {
            return form(Receiver.ANY, Kinds.FLOAT | Kinds.BIG | Kinds.STRING, Kinds.ANY, Kinds.PRIMITIVE)
                    .costing(Prices.ALLOCATION);
        }
        if (NUMERALS.contains(name)) {
            return form(Receiver.ANY, Kinds.STRING, Kinds.FLOAT | Kinds.BIG, Kinds.PRIMITIVE)
                    .costing(Prices.STRING);
        }
        return name.equals("Array") && arguments == 1
                ? form(Receiver.ANY, Kinds.ARRAY, Kinds.ANY, Kinds.FLOAT)
                        .touching(Effects.ALLOCATES, Access.NONE.yielding(Access.NEW))
                : null;
    }

    private @Nullable Operator ofArrays(String member) {
        long contents = Operator.ELEMENTS | Memory.LENGTHS;
        Access reads = Access.NONE.reading(Access.operand(RECEIVER));
        Access stores = reads.writing(Access.operand(RECEIVER), Access.operand(FIRST));
        if (arguments != (member.equals("pop") ? 0 : 1)) {
            return null;
        }
        return switch (member) {
            case "push" ->
                form(Receiver.WRITTEN, Kinds.FLOAT, Kinds.ARRAY, Kinds.ANY)
                        .touching(Memory.writing(contents).reading(contents), stores);
            case "pop" ->
                form(Receiver.WRITTEN, Kinds.ANY, Kinds.ARRAY, Kinds.ANY)
                        .touching(Memory.writing(contents).reading(contents), stores.yielding(Access.heldBy(RECEIVER)));
            case "fill" ->
                form(Receiver.WRITTEN, Kinds.ARRAY, Kinds.ARRAY, Kinds.ANY)
                        .touching(
                                Memory.writing(Operator.ELEMENTS).reading(Memory.LENGTHS),
                                stores.yielding(Access.operand(RECEIVER)));
            case "indexOf", "lastIndexOf", "includes" ->
                form(Receiver.READ, Kinds.FLOAT | Kinds.BOOLEAN, Kinds.ARRAY, Kinds.PRIMITIVE)
                        .costing(Prices.TRAVERSAL)
                        .touching(Memory.reading(contents), reads);
            default -> null;
        };
    }

    private Operator form(Receiver use, long yields, long receiver, long each) {
        long[] domain = new long[FIRST + arguments];
        Arrays.fill(domain, each);
        domain[0] = Kinds.ANY;
        domain[RECEIVER] = receiver;
        domain[RECEIVER + 1] = Kinds.ANY;
        return Operator.of("builtin[" + name + "]", () -> new CallNode(code, use), yields, domain)
                .declining();
    }

    private static final class CallNode extends FormNode {
        private final JSFunctionData code;
        private final Receiver use;

        @Child
        private JSFunctionCallNode call = JSFunctionCallNode.createCall();

        CallNode(JSFunctionData code, Receiver use) {
            this.code = code;
            this.use = use;
        }

        @Override
        @ExplodeLoop
        Object apply(VirtualFrame frame, Object[] operands) {
            if (!(operands[0] instanceof JSFunctionObject.Unbound callee)
                    || callee.getFunctionData() != code
                    || (use == Receiver.READ && !Elements.isPlain((JSArrayObject) operands[RECEIVER], context()))
                    || (use == Receiver.WRITTEN && !isResizable((JSArrayObject) operands[RECEIVER]))) {
                return decline();
            }
            Object[] given = new Object[operands.length - 1];
            for (int a = 0; a < given.length; a++) {
                given[a] = operands[a + 1];
            }
            return call.executeCall(given);
        }

        /** With a length that cannot be written, a pop would delete the last element and then fail. */
        private boolean isResizable(JSArrayObject array) {
            return Elements.isWritable(array, context())
                    && !(array.getArrayType() instanceof DynamicArray storage && storage.isLengthNotWritable());
        }
    }
}
