package dev.frugal.truffle.trace;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.Frame;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Var;
import dev.frugal.truffle.body.Variables;
import dev.frugal.truffle.closure.CellValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a tool finds the value of one variable.
 *
 * @param read gives null if the variable holds nothing
 * @param write null if the variable cannot be assigned
 */
record Place(Supplier<@Nullable Object> read, @Nullable Consumer<Object> write) {
    /** For a scope that is asked for without a frame. It has only names. */
    static final Place NOWHERE = new Place(() -> null, null);

    static Map<String, Place> inBody(List<Var> variables, @Nullable Frame frame) {
        Map<String, Place> places = new LinkedHashMap<>();
        for (Var variable : variables) {
            places.put(
                    variable.name(),
                    frame == null ? NOWHERE : of(variable, frame, requireNonNull(Variables.of(frame))));
        }
        return places;
    }

    /** A variable that has a cell may have a slot too, and then both are assigned. */
    private static Place of(Var variable, Frame frame, Variables slots) {
        Supplier<@Nullable CellValue> cell = () -> (CellValue) slots.read(frame, Cell.holderOf(variable));
        return new Place(
                () -> cell.get() instanceof CellValue home ? home.get() : slots.read(frame, variable), value -> {
                    if (cell.get() instanceof CellValue home) {
                        home.set(value);
                    }
                    if (slots.read(frame, variable) != null) {
                        slots.write(frame, variable, value);
                    }
                });
    }

    /** @param named the variables of the source, which a parameter need not be */
    static Map<String, Place> inArguments(List<Var> params, Set<Var> named, Object @Nullable [] arguments) {
        Map<String, Place> places = new LinkedHashMap<>();
        for (int p = 0; p < (arguments == null ? params.size() : Math.min(params.size(), arguments.length)); p++) {
            int at = p;
            if (named.contains(params.get(p))) {
                places.put(
                        params.get(p).name(),
                        arguments == null ? NOWHERE : new Place(() -> arguments[at], value -> arguments[at] = value));
            }
        }
        return places;
    }
}
