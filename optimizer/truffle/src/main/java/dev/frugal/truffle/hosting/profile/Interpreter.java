package dev.frugal.truffle.hosting.profile;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.nodes.ControlFlowException;
import dev.frugal.ir.Copy;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.dialect.FastPath;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import dev.frugal.truffle.hosting.dialect.Unset;
import java.util.IdentityHashMap;

/** Runs the parts of one activation, and adds what they do to their profiles. It is never compiled. */
abstract class Interpreter {
    /** A jump to a target within the root. */
    static final class Leap extends ControlFlowException {
        private static final long serialVersionUID = 1L;
        final transient Part target;
        final transient Object value;

        Leap(Part target, Object value) {
            this.target = target;
            this.value = value;
        }
    }

    /** Thrown by a part that only the host can run, as a piece of the nearest node around it. */
    static final class NeedsHost extends ControlFlowException {
        private static final long serialVersionUID = 1L;
        transient Obstacle obstacle;

        NeedsHost(Part part, boolean isEffect) {
            obstacle = new Obstacle(part, isEffect);
        }
    }

    final FunctionProfile function;
    final HostDialect dialect;
    final Adapter adapter;
    final Part root;
    private final Object[] arguments;
    private final IdentityHashMap<Object, Object> bound = new IdentityHashMap<>(4);

    Interpreter(FunctionProfile function, Part root, Object[] arguments) {
        this.function = function;
        this.root = root;
        this.arguments = arguments;
        dialect = function.dialect;
        adapter = dialect.adapter;
    }

    /** Runs a part, mostly through {@link #evaluate}. */
    abstract Object run(Part part);

    /** The value of a variable, which may be {@link Unset}. */
    abstract Object read(int slot);

    abstract void write(int slot, Object value);

    /** Runs a loop's trips, until one leaps out. */
    abstract Object repeat(Part loop);

    abstract Object operate(Part operation, Object[] operands);

    /** Runs the cleanup of a {@link Shape.Closing}, and returns what is thrown on. */
    abstract RuntimeException close(Part closing, RuntimeException thrown);

    /** Runs the body of a {@link Shape.Callback}. */
    Object callBack(Part body) {
        return run(body);
    }

    /** Runs a {@link Shape.Tentative}. */
    Object tryOut(Part tentative) {
        return host(tentative);
    }

    /** Runs a part's own node. */
    abstract Object host(Part part);

    /** Adds a value to the profile, if it is that of an operation or of an operand. */
    final Object note(Part part, Object value) {
        if (part.shape instanceof Shape.Operation
                || part.shape instanceof Shape.Read
                || part.shape instanceof Shape.Argument
                || (part.parent != null && part.parent.shape instanceof Shape.Operation)) {
            part.profile.note(dialect.observe(value));
        }
        return value;
    }

    final Object evaluate(Part part) {
        return switch (part.shape) {
            case Shape.Constant constant -> constant.value();
            case Shape.Argument argument ->
                argument.index() < arguments.length ? arguments[argument.index()] : adapter.nothing();
            case Shape.Read variable -> {
                Object value = read(variable.slot());
                if (value instanceof Unset) {
                    throw new NeedsHost(part, false);
                }
                yield value;
            }
            case Shape.Write variable -> {
                Object value = run(part.part(0));
                write(variable.slot(), value);
                yield value;
            }
            case Shape.Scope scope -> {
                try {
                    yield run(part.part(0));
                } finally {
                    clear(scope);
                }
            }
            case Shape.Let let -> {
                Object old = read(let.slot());
                write(let.slot(), run(part.part(0)));
                try {
                    yield run(part.part(1));
                } finally {
                    write(let.slot(), old);
                }
            }
            case Shape.Closing _ -> {
                run(part.part(1));
                try {
                    yield run(part.part(0));
                } catch (ControlFlowException | AbstractTruffleException thrown) {
                    throw close(part, thrown);
                }
            }
            case Shape.Sequence _ -> runFrom(part, 0, adapter.nothing());
            case Shape.Choice _ -> run(part.part((Boolean) run(part.part(0)) ? 1 : 2));
            case Shape.Labelled _ -> {
                try {
                    yield part.isLoop() ? repeat(part) : run(part.part(0));
                } catch (Leap leap) {
                    if (leap.target != part) {
                        throw leap;
                    }
                    yield leap.value;
                }
            }
            case Shape.Jump jump -> {
                if (part.target(jump.label(), root) instanceof Part target) {
                    throw new Leap(target, run(part.part(0)));
                }
                yield host(part);
            }
            case Shape.With with -> {
                bound.put(with.name(), run(part.part(0)));
                try {
                    yield run(part.part(1));
                } finally {
                    bound.remove(with.name());
                }
            }
            case Shape.Callback callback ->
                (Shape.Pairwise) (first, second) -> {
                    bound.put(callback.names().getFirst(), first);
                    bound.put(callback.names().getLast(), second);
                    return callBack(part.part(0));
                };
            case Shape.Tentative _ -> tryOut(part);
            case Shape.Bound value -> requireNonNull(bound.get(value.name()));
            case Shape.Operation _ -> {
                Object[] operands = new Object[part.parts.size()];
                for (int a = 0; a < operands.length; a++) {
                    operands[a] = run(part.part(a));
                }
                yield operate(part, operands);
            }
            case Shape.Child _, Shape.Opaque _ -> host(part);
        };
    }

    /** Runs the rest of a sequence. No local variable has one part's value while the next runs, since that would keep it alive. */
    final Object runFrom(Part sequence, int first, Object valueSoFar) {
        int last = sequence.parts.size() - 1;
        for (int p = first; p < last; p++) {
            run(sequence.part(p));
        }
        return first <= last ? run(sequence.part(last)) : valueSoFar;
    }

    final void clear(Shape.Scope scope) {
        for (int slot : scope.slots()) {
            write(slot, Unset.CLEAR);
        }
    }

    /** Runs a fast path. Its result may be {@link Operator#BAILOUT}. */
    final Object attempt(Part operation, Operator operator, Object[] operands) {
        if (FastPath.of(operator) == Copy.COPY) {
            return operands[0];
        }
        Applier node = function.fastPathNode(operator);
        return isChecked()
                ? new Recheck(function, operation).attempt(operator, node, operands)
                : node.attempt(operands);
    }

    final boolean isChecked() {
        return function.outline.subject.checker() != null;
    }
}
