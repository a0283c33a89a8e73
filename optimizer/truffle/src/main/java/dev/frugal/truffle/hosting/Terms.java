package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.truffle.Keeper;
import org.jspecify.annotations.Nullable;

/**
 * What an adapter adds so that single expressions, or <em>terms</em>, can be replaced in the midst of code that stays the host's.
 * A term changes nothing but objects of its own, so the host can always evaluate it again instead. Its operators need
 * {@link Operator#watchedBy watchers}, and the code that a function runs must never change.
 */
public interface Terms {
    /** The value of a term that leaves its last call to the adapter's entry node, with these arguments for the callee's frame. */
    @SuppressWarnings("ArrayRecordComponent") // It is handed on, and never compared.
    record TailCall(Object[] arguments) {}

    Keeper keeper();

    /** The child of a root that runs a function's code, where that has no root tag; else null. */
    default @Nullable Node bodyOf(RootNode root) {
        return null;
    }

    /** Whether a node looks like an expression that may do costly work. It is asked of every node in hot code. */
    boolean isPromising(Node node);

    /** The same without regard to the functions that it calls, or whether a {@code LoopNode} looks like a search. */
    boolean isCostlyItself(Node node);

    /**
     * The shape of a node within a term, or within a function that one calls. It may be a shape that the host could not take
     * over from halfway, and its operations need no generic nodes.
     *
     * @param frame that of the node's function; a shape may use slots beyond its last
     * @param arguments the number of the frame's arguments; negative for the function that has the term
     */
    @Nullable
    Shape shape(Node node, FrameDescriptor frame, int arguments);

    /** What a call of a builtin does, in terms of its frame's arguments and of slots of its own; or null. */
    @Nullable
    Shape expansion(Object callee, int arguments);

    /** The same for the call that a term ends in, which may yield a {@link TailCall}. */
    default @Nullable Shape lastExpansion(Node term, Object callee, int arguments) {
        return expansion(callee, arguments);
    }
}
