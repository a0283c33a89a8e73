package dev.frugal.lang.runtime;

import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.nodes.Node;
import org.jspecify.annotations.Nullable;

/** A value of the language that can be called: a function or a closure. */
interface Callee extends TruffleObject {
    /** Calls it without any caching. */
    Object callSlowly(@Nullable Node node, Object[] arguments);
}
