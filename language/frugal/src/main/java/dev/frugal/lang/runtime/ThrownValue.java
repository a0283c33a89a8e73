package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.GuestError;
import org.jspecify.annotations.Nullable;

/** What {@code throw} throws. */
public final class ThrownValue extends GuestError.Thrown {
    private static final long serialVersionUID = 1L;

    public ThrownValue(Object value, @Nullable Node node) {
        super(value, node);
    }

    /** An object is shown by its message, if it has one. */
    @Override
    @TruffleBoundary
    public String getMessage() {
        if (value() instanceof FrugalObject object && object.field("message") instanceof Object message) {
            return "uncaught " + Text.display(object) + ": " + Text.display(message);
        }
        return "uncaught exception: " + Text.display(value());
    }
}
