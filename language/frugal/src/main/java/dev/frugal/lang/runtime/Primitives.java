package dev.frugal.lang.runtime;

import static dev.frugal.lang.runtime.Primitive.argument;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.truffle.Watch;
import org.jspecify.annotations.Nullable;

/** Finds the implementation of each builtin, and holds those for types, objects and arrays. */
final class Primitives {
    private Primitives() {}

    static Primitive of(String name, FrugalContext context) {
        return switch (name) {
            case "println", "print", "readln", "nanoTime", "exit", "registerShutdownHook", "defineFunction", "eval" ->
                new SystemPrimitive(name, context);
            case "str", "substring", "indexOf", "charCode", "fromCharCode" -> StringPrimitives.of(name);
            case "new" -> allocator(context.emptyShape());
            case "getSize" -> (node, args) -> length(node, name, argument(args, 0));
            case "length" ->
                (node, args) -> argument(args, 0) instanceof TruffleString text
                        ? (long) Text.length(text)
                        : length(node, name, argument(args, 0));
            case "hasSize" ->
                (_, args) -> argument(args, 0) instanceof FrugalArray
                        || (Values.kindOf(argument(args, 0)) == 0 && Foreign.isArray(args[0]));
            case "isExecutable" ->
                (_, args) -> argument(args, 0) instanceof Callee
                        || (Values.kindOf(argument(args, 0)) == 0 && Foreign.isExecutable(args[0]));
            case "isNull" -> (_, args) -> argument(args, 0) == Null.INSTANCE;
            case "isInstance" -> Primitives::isInstance;
            case "typeOf" -> (_, args) -> TypeValue.of(argument(args, 0));
            case "inNativeImage" -> (_, _) -> false;
            case "wrapPrimitive" -> (_, args) -> argument(args, 0);
            case "throw" ->
                (node, args) -> {
                    throw new ThrownValue(argument(args, 0), node);
                };
            case "array" -> Primitives::array;
            case "push" -> push(new Watch.Barrier(context.backend().unwatched()));
            case "pop" -> pop(new Watch.Barrier(context.backend().unwatched()));
            case "has" -> (node, args) -> has(node, argument(args, 0), argument(args, 1));
            default -> MathPrimitives.of(name);
        };
    }

    private static Primitive allocator(Shape empty) {
        return (node, args) -> {
            if (argument(args, 0) != Null.INSTANCE) {
                throw Values.typeError(node, "new", args[0]);
            }
            return new FrugalObject(empty, null);
        };
    }

    private static long length(@Nullable Node node, String name, Object value) {
        long length = value instanceof FrugalArray array ? array.length() : Foreign.length(node, value);
        if (length < 0) {
            throw Values.typeError(node, name, value);
        }
        return length;
    }

    private static Object isInstance(@Nullable Node node, Object[] args) {
        if (argument(args, 0) instanceof TypeValue type) {
            return type.covers(argument(args, 1));
        }
        throw Values.typeError(node, "isInstance", argument(args, 0), argument(args, 1));
    }

    private static Object array(@Nullable Node node, Object[] args) {
        if (argument(args, 0) instanceof Long length && length >= 0 && length <= FrugalArray.LONGEST) {
            return FrugalArray.filled((int) (long) length, argument(args, 1));
        }
        throw Values.typeError(node, "array", argument(args, 0));
    }

    private static Primitive push(Watch.Barrier barrier) {
        return (node, args) -> {
            if (!(argument(args, 0) instanceof FrugalArray array)) {
                throw Values.typeError(node, "push", argument(args, 0));
            }
            array.push(argument(args, 1));
            barrier.written(array, FrugalArray.PUSHED);
            return Null.INSTANCE;
        };
    }

    private static Primitive pop(Watch.Barrier barrier) {
        return (node, args) -> {
            if (argument(args, 0) instanceof FrugalArray array && array.length() > 0) {
                barrier.written(array, FrugalArray.POPPED);
                return array.pop();
            }
            throw Values.typeError(node, "pop", argument(args, 0));
        };
    }

    @TruffleBoundary
    private static boolean has(@Nullable Node node, Object container, Object key) {
        if (container instanceof FrugalObject object && !(key instanceof FrugalArray)) {
            return DynamicObjectLibrary.getUncached().containsKey(object, Text.convert(node, key));
        }
        throw Values.typeError(node, "has", container, key);
    }
}
