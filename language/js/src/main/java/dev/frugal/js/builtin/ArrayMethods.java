package dev.frugal.js.builtin;

import static dev.frugal.js.syntax.Expressions.apply;
import static dev.frugal.js.syntax.Expressions.truth;
import static dev.frugal.js.syntax.Statements.UNDEFINED;
import static dev.frugal.truffle.hosting.Shape.choice;
import static dev.frugal.truffle.hosting.Shape.read;
import static dev.frugal.truffle.hosting.Shape.sequence;
import static dev.frugal.truffle.hosting.Shape.write;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.syntax.Arithmetic;
import dev.frugal.js.syntax.Elements;
import dev.frugal.js.syntax.Invocations;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods that visit each element of an array, as loops. They bail out at a hole, so none has to be skipped. */
public final class ArrayMethods {
    private static final int LENGTH = 0;
    private static final int INDEX = 1;
    private static final int ELEMENT = 2;
    private static final int RESULT = 3;
    private static final int ARRAY = 4;

    private static final Shape ZERO = Shape.constant(0);
    private static final Shape NOT_FOUND = Shape.constant(-1);
    private static final Shape TRUE = Shape.constant(true);
    private static final Shape FALSE = Shape.constant(false);

    /** Yields the position that a search starts from, given an argument and the length. */
    private static final Operator START = Checked.routine(
                    "start",
                    (operands, _) -> operands[0] instanceof Integer from && operands[1] instanceof Integer length
                            ? (Object) (from < 0 ? Math.max(0, length + from) : Math.min(from, length))
                            : Operator.BAILOUT,
                    List.of(),
                    Kinds.FLOAT,
                    Kinds.FLOAT,
                    Kinds.FLOAT)
            .pure();

    private final List<Shape> arguments;
    private final Object done = new Object();
    private Shape array = Shape.argument(0);

    private ArrayMethods(List<Shape> arguments) {
        this.arguments = arguments;
    }

    /** Null for any other builtin. */
    public static @Nullable Shape expansion(String name, List<Shape> arguments) {
        ArrayMethods loops = new ArrayMethods(arguments);
        if (arguments.isEmpty()) {
            return name.equals("Array.prototype.flat")
                    ? loops.collecting(ArrayCopies.pushFlattened(read(RESULT), read(ELEMENT)))
                    : null;
        }
        return loops.of(name);
    }

    /** That of a {@code forEach} whose callback may have effects; else null. */
    public static @Nullable Shape visits(String name, List<Shape> arguments) {
        return name.equals(Visits.BUILTIN) && !arguments.isEmpty() ? new ArrayMethods(arguments).visits() : null;
    }

    private Shape visits() {
        Shape step = choice(Shape.doesNothing(visit()), UNDEFINED, Shape.jump(done, read(INDEX)));
        Shape search =
                Shape.callback((from, end) -> loop(from, apply(Arithmetic.BELOW, read(INDEX), end), step, true, end));
        return apply(Visits.START, array, Shape.argument(1), arguments.getFirst(), receiver(), search);
    }

    private Shape receiver() {
        return arguments.size() > 1 ? arguments.get(1) : UNDEFINED;
    }

    private @Nullable Shape of(String name) {
        Shape index = read(INDEX);
        Shape element = read(ELEMENT);
        Shape result = read(RESULT);
        return switch (name) {
            case "Array.prototype.indexOf" -> search(Arithmetic.IDENTICAL, index, NOT_FOUND);
            case "Array.prototype.includes" -> search(Arithmetic.SAME_VALUE_ZERO, TRUE, FALSE);
            case "Array.prototype.lastIndexOf" ->
                arguments.size() > 1
                        ? null
                        : down(when(apply(Arithmetic.IDENTICAL, element, arguments.getFirst()), index), NOT_FOUND);
            case "Array.prototype.find" -> callable(up(ZERO, when(truth(visit()), element), UNDEFINED));
            case "Array.prototype.findIndex" -> callable(up(ZERO, when(truth(visit()), index), NOT_FOUND));
            case "Array.prototype.findLast" -> callable(down(when(truth(visit()), element), UNDEFINED));
            case "Array.prototype.findLastIndex" -> callable(down(when(truth(visit()), index), NOT_FOUND));
            case "Array.prototype.some" -> callable(up(ZERO, when(truth(visit()), TRUE), FALSE));
            case "Array.prototype.every" ->
                callable(up(ZERO, choice(truth(visit()), UNDEFINED, Shape.jump(done, FALSE)), TRUE));
            case "Array.prototype.forEach" -> callable(up(ZERO, visit(), UNDEFINED));
            case "Array.prototype.map" -> callable(collecting(apply(ArrayCopies.PUSH, result, visit())));
            case "Array.prototype.filter" ->
                callable(collecting(choice(truth(visit()), apply(ArrayCopies.PUSH, result, element), UNDEFINED)));
            case "Array.prototype.flatMap" -> callable(collecting(ArrayCopies.pushFlattened(result, visit())));
            case "Array.prototype.reduce" -> {
                boolean hasFirst = arguments.size() > 1;
                Shape step = write(RESULT, call(arguments.getFirst(), UNDEFINED, result, element, index, array));
                yield callable(sequence(
                        write(RESULT, hasFirst ? arguments.get(1) : apply(Elements.DENSE, array, ZERO)),
                        up(Shape.constant(hasFirst ? 0 : 1), step, result)));
            }
            case "Array.prototype.concat" -> ArrayCopies.concat(array, arguments);
            case "Array.prototype.sort" -> Sorting.of(array, arguments.getFirst());
            case "Array.prototype.toSorted" -> Sorting.of(ArrayCopies.copyOf(array), arguments.getFirst());
            case "Array.from" -> from();
            case "Object.fromEntries" -> fromEntries();
            case "Map.prototype.forEach" -> forEachOf(Kind.MAP);
            case "Set.prototype.forEach" -> forEachOf(Kind.SET);
            default -> null;
        };
    }

    private @Nullable Shape from() {
        Shape constructor = apply(
                Checked.operator("isarrayconstructor", ConstructorTest::new, List.of(), Kinds.BOOLEAN, Kinds.ANY)
                        .pure(),
                array);
        Shape source = Members.of(arguments.getFirst(), arguments.size() > 1);
        if (arguments.size() != 2) {
            return arguments.size() == 1 ? sequence(constructor, ArrayCopies.copyOf(source)) : null;
        }
        // An iterator would see the length change.
        array = read(ARRAY);
        Shape step =
                apply(ArrayCopies.PUSH, read(RESULT), call(arguments.get(1), UNDEFINED, read(ELEMENT), read(INDEX)));
        Shape isDone = apply(Arithmetic.BELOW, read(INDEX), apply(Elements.LENGTH, array));
        return sequence(
                constructor,
                apply(Operator.passing(Kinds.FUNCTION), arguments.get(1)),
                write(ARRAY, source),
                write(RESULT, apply(ArrayCopies.EMPTY)),
                loop(ZERO, isDone, step, true, read(RESULT)));
    }

    private Shape fromEntries() {
        array = read(ARRAY);
        Shape define = apply(
                ObjectCopies.DEFINE,
                read(RESULT),
                apply(Elements.DENSE, read(ELEMENT), ZERO),
                apply(Elements.DENSE, read(ELEMENT), Shape.constant(1)));
        return sequence(
                write(ARRAY, Members.of(arguments.getFirst(), false)),
                write(RESULT, apply(ObjectCopies.EMPTY)),
                up(ZERO, define, read(RESULT)));
    }

    private Shape forEachOf(Kind kind) {
        Shape collection = array;
        array = read(ARRAY);
        Shape step = call(
                arguments.getFirst(),
                receiver(),
                read(ELEMENT),
                apply(Elements.DENSE, read(RESULT), read(INDEX)),
                collection);
        return callable(sequence(
                apply(Operator.passing(kind.bit), collection),
                write(ARRAY, Members.column(collection, false)),
                write(RESULT, Members.column(collection, true)),
                up(ZERO, step, UNDEFINED)));
    }

    private static final class ConstructorTest extends FastPathNode {
        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return operands[0] == getRealm().getArrayConstructor() ? (Object) true : bailOut();
        }
    }

    private Shape search(Operator equality, Shape ifFound, Shape otherwise) {
        Shape start = arguments.size() == 1 ? ZERO : apply(START, arguments.get(1), read(LENGTH));
        return up(start, when(apply(equality, read(ELEMENT), arguments.getFirst()), ifFound), otherwise);
    }

    private Shape collecting(Shape step) {
        return sequence(
                apply(ArrayCopies.OF_DEFAULT_SPECIES, array),
                write(RESULT, apply(ArrayCopies.EMPTY)),
                up(ZERO, step, read(RESULT)));
    }

    /** A callback that is no function is an error even if the array is empty. */
    private Shape callable(Shape rest) {
        return sequence(apply(Operator.passing(Kinds.FUNCTION), arguments.getFirst()), rest);
    }

    private Shape when(Shape test, Shape result) {
        return choice(test, Shape.jump(done, result), UNDEFINED);
    }

    private Shape visit() {
        return call(arguments.getFirst(), receiver(), read(ELEMENT), read(INDEX), array);
    }

    public static Shape call(Shape callee, Shape receiver, Shape... given) {
        return Invocations.call(Invocations.NO_GENERIC, receiver, callee, given);
    }

    private Shape up(Shape start, Shape step, Shape otherwise) {
        return sequence(
                write(LENGTH, apply(Elements.LENGTH, array)),
                loop(start, apply(Arithmetic.BELOW, read(INDEX), read(LENGTH)), step, true, otherwise));
    }

    private Shape down(Shape step, Shape otherwise) {
        return loop(
                Arithmetic.step(apply(Elements.LENGTH, array), false),
                apply(Arithmetic.BELOW, NOT_FOUND, read(INDEX)),
                step,
                false,
                otherwise);
    }

    private Shape loop(Shape start, Shape goesOn, Shape step, boolean isUp, Shape otherwise) {
        Object end = new Object();
        Shape trip = sequence(
                write(ELEMENT, apply(Elements.DENSE, array, read(INDEX))),
                step,
                write(INDEX, Arithmetic.step(read(INDEX), isUp)));
        return Shape.target(
                done,
                sequence(
                        write(INDEX, start),
                        Shape.loop(end, choice(goesOn, trip, Shape.jump(end, UNDEFINED))),
                        otherwise));
    }
}
