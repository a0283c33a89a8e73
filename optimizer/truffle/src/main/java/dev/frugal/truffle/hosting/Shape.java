package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.nodes.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a node of the host's does, in the few terms that the pack knows. Every shape has a value, and evaluates its parts in
 * order. A shape that is not {@link #of} a node is only a piece of the nearest node around it. Adapters make shapes with the
 * static methods, and the pack takes the records apart.
 */
public sealed interface Shape {
    /** The shapes within this one, in the order in which they stand. */
    default List<Shape> parts() {
        return List.of();
    }

    record Child(Node node) implements Shape {}

    record Opaque() implements Shape {}

    record Constant(Object value) implements Shape {}

    record Argument(int index) implements Shape {}

    record Read(int slot) implements Shape {}

    record Write(int slot, List<Shape> parts) implements Shape {}

    record Scope(List<Integer> slots, List<Shape> parts) implements Shape {}

    record Let(int slot, List<Shape> parts) implements Shape {}

    record Closing(Supplier<Cleanup> cleanup, List<Shape> parts) implements Shape {}

    record Sequence(List<Shape> parts) implements Shape {}

    record Choice(List<Shape> parts) implements Shape {}

    /** What a jump can leave. */
    sealed interface Labelled extends Shape {
        Object label();
    }

    record Target(Object label, List<Shape> parts) implements Labelled {}

    record Loop(Object label, List<Shape> parts) implements Labelled {}

    record Jump(Object label, List<Shape> parts) implements Shape {}

    record With(Object name, List<Shape> parts) implements Shape {}

    record Bound(Object name) implements Shape {}

    record Callback(List<Object> names, List<Shape> parts) implements Shape {}

    /** The value of a {@link #callback}. It may yield {@link Operator#BAILOUT}. */
    interface Pairwise {
        Object apply(Object first, Object second);
    }

    record Tentative(List<Shape> parts) implements Shape {}

    /** What takes the values of all its parts. */
    sealed interface Operation extends Shape {
        @Nullable
        Supplier<Node> generic();
    }

    record Apply(List<Operator> fastPaths, @Nullable Supplier<Node> generic, List<Shape> parts) implements Operation {}

    record Call(Supplier<Node> generic, List<Shape> parts) implements Operation {}

    /** Whatever the adapter says of a child. For a {@code LoopNode} it is asked about the repeating node. */
    static Shape of(Node child) {
        return new Child(child);
    }

    /** An immutable value. Two that are {@code equals} must be the same to a program. */
    static Shape constant(Object value) {
        return new Constant(value);
    }

    /** One of the frame's arguments. */
    static Shape argument(int index) {
        return new Argument(index);
    }

    /** A variable of the frame. If its slot is clear, the host's node runs instead. */
    static Shape read(int slot) {
        return new Read(slot);
    }

    /** Yields the value that it writes. */
    static Shape write(int slot, Shape value) {
        return new Write(slot, List.of(value));
    }

    static Shape clear(int... slots) {
        return scope(sequence(), slots);
    }

    /** Yields its body's value, and clears the slots on the way out. */
    static Shape scope(Shape body, int... slots) {
        List<Integer> cleared = new ArrayList<>();
        for (int slot : slots) {
            cleared.add(slot);
        }
        return new Scope(List.copyOf(cleared), List.of(body));
    }

    /**
     * Yields its body's value. A jump or a guest error that leaves the body runs a cleanup first.
     *
     * @param isIdle says without any effect whether the cleanup would do nothing at present
     */
    static Shape closing(Shape body, Shape isIdle, Supplier<Cleanup> cleanup) {
        return new Closing(cleanup, List.of(body, isIdle));
    }

    /** Gives a slot a value while the body runs, and then its old one again. It is for {@link Terms#shape} alone. */
    static Shape let(int slot, Shape value, Shape body) {
        return new Let(slot, List.of(value, body));
    }

    /** Yields the value of its last part, or nothing. */
    static Shape sequence(Shape... parts) {
        return new Sequence(List.of(parts));
    }

    /** The test must yield a {@link Boolean}. */
    static Shape choice(Shape test, Shape ifTrue, Shape ifFalse) {
        return new Choice(List.of(test, ifTrue, ifFalse));
    }

    /** Yields its body's value, or that of a jump from within to its label. */
    static Shape target(Object label, Shape body) {
        return new Target(label, List.of(body));
    }

    /** Leaves the nearest target or loop with the very same label. */
    static Shape jump(Object label, Shape value) {
        return new Jump(label, List.of(value));
    }

    /** The shape of a repeating node: one trip, which is repeated until a jump to the label. */
    static Shape loop(Object label, Shape trip) {
        return new Loop(label, List.of(trip));
    }

    /** Evaluates a value once, for an expression that needs it more than once. That must not jump. */
    static Shape with(Shape value, UnaryOperator<Shape> expression) {
        Object name = new Object();
        return new With(name, List.of(value, expression.apply(new Bound(name))));
    }

    /** A {@link Pairwise}, for an operator to call before it returns. The body must assign nothing. It is for {@link Terms} alone. */
    static Shape callback(BinaryOperator<Shape> body) {
        List<Object> names = List.of(new Object(), new Object());
        return new Callback(names, List.of(body.apply(new Bound(names.getFirst()), new Bound(names.getLast()))));
    }

    /**
     * Whether a call is known to do nothing. It runs only as far as it has no effect, and yields false if it stops short. It is for
     * {@link Terms} alone.
     */
    static Shape doesNothing(Shape call) {
        return new Tentative(List.of(call));
    }

    /**
     * An operation on the values of its operands. The first of the fast paths that fits the profile is used.
     *
     * @param generic makes a node that does just what the original does, on any operands, and takes them from the frame's
     *     arguments. Without one, the nearest node around runs in full instead, so nothing in that may have had an effect.
     */
    static Shape apply(List<Operator> fastPaths, @Nullable Supplier<Node> generic, Shape... operands) {
        for (Operator operator : fastPaths) {
            if (operator.domain().size() != operands.length) {
                throw new IllegalArgumentException(
                        operator + " takes " + operator.domain().size() + " operands, not " + operands.length);
            }
        }
        return new Apply(List.copyOf(fastPaths), generic, List.of(operands));
    }

    /** The same for an operator of the adapter's own whose node does what the original does, on any operands. */
    static Shape apply(Operator fastPath, Shape... operands) {
        return apply(List.of(fastPath), requireNonNull(fastPath.node(), "a standard operator has no node"), operands);
    }

    /**
     * A call. The operands are the callee, and then exactly the arguments that its frame is to have.
     *
     * @param generic as for {@link #apply}. If it can, it should call through the host's own call node, whose counts Graal
     *     inlines by.
     */
    static Shape call(Supplier<Node> generic, Shape... operands) {
        return new Call(generic, List.of(operands));
    }
}
