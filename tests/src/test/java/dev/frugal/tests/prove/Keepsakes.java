package dev.frugal.tests.prove;

import dev.frugal.ir.Closure;
import dev.frugal.ir.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The closures, cells and errors of one run. To the machine each is a new object without fields, and what it holds is kept
 * here. The journal learns that too, so it is compared once the object shows itself.
 */
final class Keepsakes<V> {
    /** An error on its way out. If the program threw a value, that is its operand. */
    static final class Raised extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final String what;
        final String trace;
        final transient List<?> operands;
        final boolean wasThrown;

        Raised(String what, String trace, String message, List<?> operands, boolean wasThrown) {
            super(message, null, false, false);
            this.what = what;
            this.trace = trace;
            this.operands = operands;
            this.wasThrown = wasThrown;
        }

        String describe() {
            return what + " fails" + trace + ": " + getMessage();
        }
    }

    private record Made<V>(String function, List<V> captured) {}

    private final Machine<V> machine;
    private final Journal<V> journal;
    private final Map<Object, Made<V>> closures = new HashMap<>();
    private final Map<Object, V> cells = new HashMap<>();
    private final Map<Object, Raised> failures = new HashMap<>();
    private final Map<Object, Raised> errors = new HashMap<>();

    Keepsakes(Machine<V> machine, Journal<V> journal) {
        this.machine = machine;
        this.journal = journal;
    }

    private V make(String how, List<V> contents) {
        V object = machine.newObject();
        journal.allocated(how, object, contents);
        return object;
    }

    @SuppressWarnings("unchecked") // An exception cannot be generic.
    List<V> operandsOf(Raised error) {
        return (List<V>) error.operands;
    }

    V failure(Raised error) {
        V failure = make("a failure: " + error.describe(), operandsOf(error));
        failures.put(machine.identity(failure), error);
        return failure;
    }

    /** The function of a closure; null for any other value. */
    String functionOf(V value) {
        return closures.get(machine.identity(value)) instanceof Made<V> made ? made.function() : null;
    }

    boolean admits(Type type, V value) {
        Made<V> made = closures.get(machine.identity(value));
        if (made == null || type.kinds() != Closure.KIND) {
            return type.equals(Type.ANY)
                    || (made == null && type.kinds() != Closure.KIND && machine.admits(type, value));
        }
        return !(type.tag() instanceof Closure.Code code)
                || (code.function().equals(made.function())
                        && IntStream.range(0, made.captured().size())
                                .allMatch(c -> admits(
                                        code.captured().get(c), made.captured().get(c))));
    }

    /** The result of an operation on these things; null if the name is that of any other. */
    V apply(String name, String attribute, List<V> operands) {
        Object first = operands.isEmpty() ? null : machine.identity(operands.getFirst());
        return switch (name) {
            case "closure" -> {
                V closure = make("closure " + attribute, operands);
                closures.put(machine.identity(closure), new Made<>(attribute, operands));
                yield closure;
            }
            case "captured" -> known(closures, first).captured().get(Integer.parseInt(attribute));
            case "cell" -> assign(make(name, List.of()), operands.getFirst());
            case "assign" -> assign(operands.getFirst(), operands.getLast());
            case "fetch" -> known(cells, first);
            case "failed" -> machine.constant(failures.containsKey(first));
            case "outcome" -> operands.getFirst();
            case "caught" -> {
                V error = make("an error", operands);
                errors.put(machine.identity(error), known(failures, first));
                yield error;
            }
            case "rethrow" -> throw known(errors, first);
            case "payload" -> {
                Raised error = known(errors, first);
                yield error.wasThrown
                        ? operandsOf(error).getFirst()
                        : make(error.what + ": " + error.getMessage(), operandsOf(error));
            }
            default -> null;
        };
    }

    private V assign(V cell, V value) {
        cells.put(machine.identity(cell), value);
        journal.stored("put in a cell", List.of(cell, value));
        return cell;
    }

    private static <T> T known(Map<Object, T> made, Object identity) {
        if (!made.containsKey(identity)) {
            throw new Unmodelled("a closure, a cell or an error from outside");
        }
        return made.get(identity);
    }
}
