package dev.frugal.lang.runtime;

import com.oracle.truffle.api.nodes.Node;
import org.jspecify.annotations.Nullable;

/** The implementation of a builtin. A call site holds it as a constant, so partial evaluation inlines it. */
public interface Primitive {
    Object apply(@Nullable Node node, Object[] arguments);

    /** An argument; null if the caller gave too few. */
    static Object argument(Object[] arguments, int index) {
        return index < arguments.length ? arguments[index] : Null.INSTANCE;
    }
}
