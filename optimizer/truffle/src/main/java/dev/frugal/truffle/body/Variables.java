package dev.frugal.truffle.body;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.Frame;
import dev.frugal.ir.Var;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables of one body, for code that reads or writes them from outside. */
public final class Variables {
    private final Map<Var, Slot> slots;

    Variables(Map<Var, Slot> slots) {
        this.slots = slots;
    }

    /** Those of the body that the frame belongs to, or null if it is no body's. */
    public static @Nullable Variables of(Frame frame) {
        return frame.getFrameDescriptor().getInfo() instanceof Variables variables ? variables : null;
    }

    Slot slot(Var variable) {
        return requireNonNull(slots.get(variable));
    }

    /** Null if the variable holds nothing. */
    public @Nullable Object read(Frame frame, Var variable) {
        return slots.get(variable) instanceof Slot slot && slot.isSet(frame) ? frame.getValue(slot.index) : null;
    }

    /** For a variable that holds something. */
    public void write(Frame frame, Var variable, Object value) {
        slot(variable).write(frame.materialize(), value);
    }
}
