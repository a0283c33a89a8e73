package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.nodes.Node;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a node of the host's does, in the few terms that the pack knows. Every shape has a value, and evaluates its parts in
 * order. A shape that is not {@link #of} a node is only a piece of the nearest node around it.
 */
public final class Shape {
    enum Form {
        NODE,
        OPAQUE,
        CONSTANT,
        ARGUMENT,
        READ,
        WRITE,
        CLEAR,
        SCOPE,
        CLOSING,
        SEQUENCE,
        CHOICE,
        TARGET,
        JUMP,
        LOOP,
        WITH,
        BOUND,
        APPLY,
        CALL
    }

    static final Shape OPAQUE = new Shape(Form.OPAQUE, Form.OPAQUE);

    final Form form;

    /** A node, a constant, a label, an index, slots or plain forms. */
    final Object detail;

    final List<Shape> parts;
    final @Nullable Supplier<Node> generic;

    private Shape(Form form, Object detail, @Nullable Supplier<Node> generic, List<Shape> parts) {
        this.form = form;
        this.detail = detail;
        this.generic = generic;
        this.parts = parts;
    }

    private Shape(Form form, Object detail, Shape... parts) {
        this(form, detail, null, List.of(parts));
    }

    /** Whatever the adapter says of a child. For a {@code LoopNode} it is asked about the repeating node. */
    public static Shape of(Node child) {
        return new Shape(Form.NODE, child);
    }

    /** An immutable value. Two that are {@code equals} must be the same to a program. */
    public static Shape constant(Object value) {
        return new Shape(Form.CONSTANT, value);
    }

    /** One of the frame's arguments. */
    public static Shape argument(int index) {
        return new Shape(Form.ARGUMENT, index);
    }

    /** A variable of the frame. If its slot is clear, the host's node runs instead. */
    public static Shape read(int slot) {
        return new Shape(Form.READ, slot);
    }

    /** Yields the value that it writes. */
    public static Shape write(int slot, Shape value) {
        return new Shape(Form.WRITE, slot, value);
    }

    public static Shape clear(int... slots) {
        return new Shape(Form.CLEAR, slots.clone());
    }

    /** Yields its body's value, and clears the slots on the way out. */
    public static Shape scope(Shape body, int... slots) {
        return new Shape(Form.SCOPE, slots.clone(), body);
    }

    /**
     * Yields its body's value. A jump or a guest error that leaves the body runs a cleanup first.
     *
     * @param isIdle says without any effect whether the cleanup would do nothing at present
     */
    public static Shape closing(Shape body, Shape isIdle, Supplier<Cleanup> cleanup) {
        return new Shape(Form.CLOSING, Form.CLOSING, cleanup::get, List.of(body, isIdle));
    }

    /** Yields the value of its last part, or nothing. */
    public static Shape sequence(Shape... parts) {
        return new Shape(Form.SEQUENCE, Form.SEQUENCE, parts);
    }

    /** The test must yield a {@link Boolean}. */
    public static Shape choice(Shape test, Shape ifTrue, Shape ifFalse) {
        return new Shape(Form.CHOICE, Form.CHOICE, test, ifTrue, ifFalse);
    }

    /** Yields its body's value, or that of a jump from within to its label. */
    public static Shape target(Object label, Shape body) {
        return new Shape(Form.TARGET, label, body);
    }

    /** Leaves the nearest target or loop with the very same label. */
    public static Shape jump(Object label, Shape value) {
        return new Shape(Form.JUMP, label, value);
    }

    /** The shape of a repeating node: one trip, which is repeated until a jump to the label. */
    public static Shape loop(Object label, Shape trip) {
        return new Shape(Form.LOOP, label, trip);
    }

    /** Evaluates a value once, for an expression that needs it more than once. That must not jump. */
    public static Shape with(Shape value, UnaryOperator<Shape> expression) {
        Shape bound = new Shape(Form.BOUND, Form.BOUND);
        return new Shape(Form.WITH, bound, value, expression.apply(bound));
    }

    /**
     * An operation on the values of its operands. The first of the plain forms that fits the profile is used.
     *
     * @param generic makes a node that does just what the original does, on any operands, and takes them from the frame's
     *     arguments. Without one, the nearest node around runs in full instead, so nothing in that may have had an effect.
     */
    public static Shape apply(List<Operator> plain, @Nullable Supplier<Node> generic, Shape... operands) {
        for (Operator form : plain) {
            if (form.domain.size() != operands.length) {
                throw new IllegalArgumentException(
                        form + " takes " + form.domain.size() + " operands, not " + operands.length);
            }
        }
        return new Shape(Form.APPLY, List.copyOf(plain), generic, List.of(operands));
    }

    /**
     * A call. The operands are the callee, and then exactly the arguments that its frame is to have.
     *
     * @param generic as for {@link #apply}. If it can, it should call through the host's own call node, whose counts Graal
     *     inlines by.
     */
    public static Shape call(Supplier<Node> generic, Shape... operands) {
        return new Shape(Form.CALL, List.of(), generic, List.of(operands));
    }

    int[] slots() {
        return detail instanceof Integer slot ? new int[] {slot} : (int[]) detail;
    }
}
