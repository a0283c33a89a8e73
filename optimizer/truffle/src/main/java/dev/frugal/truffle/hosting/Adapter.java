package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.object.DynamicObject;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Describes an AST interpreter to the pack. The interpreter, or <em>host</em>, keeps its parser, nodes, frames and runtime.
 * Methods that take a frame or a value are partially evaluated. Those that take a value must need no context.
 */
public interface Adapter {
    /** What one node does, with {@link Shape#of} for its children. Null leaves it opaque, which is always safe. */
    @Nullable
    Shape shape(Node node);

    /** Runs a node of the host's. One without a value yields {@link #nothing}. */
    Object execute(Node node, VirtualFrame frame);

    /** A node that can be a root's child. It runs the seat's original unless {@link Seat#enter} has a result. */
    Node seat(Seat seat);

    /** The same for a loop. Only a host that casts its repeating nodes needs more than the seat itself. */
    default RepeatingNode loopSeat(Seat seat) {
        return seat;
    }

    /** A new node that reads and writes a variable. */
    Local local(FrameDescriptor descriptor, int slot);

    /**
     * The slot of its own frame that a node assigns, or -1. It is asked about all that lies within an opaque node. Without it,
     * optimized code keeps a variable's old value alive while such a node first assigns it.
     */
    default int slotAssignedBy(Node node) {
        return -1;
    }

    /** The label of the {@link Shape#target} or loop that catches an exception, or null if it is none of those. */
    @Nullable
    Object labelOf(ControlFlowException jump);

    /** The value that such an exception carries. */
    default Object valueOf(ControlFlowException jump) {
        return nothing();
    }

    /** What the host's interpreter does after each trip of a loop, such as a test for interruption. Compiled code leaves it out. */
    default void endTrip(Node repeating) {}

    /** The value of a missing argument. */
    Object nothing();

    /** One of the {@link Kinds}. */
    long kindOf(Object value);

    /** An equal value that optimized code can keep unboxed, as it does Java's own numbers. */
    default Object compact(Object value) {
        return value;
    }

    /** The bits of a big integer, or the length of a string. With {@link #terms}, also about how many values any array or object holds, or 0. */
    int sizeOf(Object value);

    /** The number that an exact integer stands for. */
    BigInteger numberOf(Object integer);

    /** The host's value for an exact integer. */
    Object integer(BigInteger number);

    /** A new node for one of the constants of {@link Operator}. It takes its operands from the frame's arguments. */
    Node node(Operator standard);

    /** What a call of a value would run, to be compared by identity; null if the value is no function of the host's. */
    @Nullable
    Object codeOf(Object callee);

    /** The root that runs what {@link #codeOf} has named, or null if there is none. */
    default @Nullable RootNode rootOf(Object code) {
        return code instanceof RootNode root ? root : null;
    }

    /** The names of the adapter's own kinds of object, for {@link Kinds#declared}. */
    default List<String> declaredKinds() {
        return List.of();
    }

    /**
     * The fast paths of a call of a builtin, whose operands are the callee and then the call's arguments. Each has to
     * bail out if it is given another callee.
     */
    default List<Operator> builtin(Object callee, int arguments) {
        return List.of();
    }

    /** Why a function must be left alone, or null. It must if other functions reach into its frame. */
    default @Nullable String obstacle(RootNode root) {
        return null;
    }

    /** What a remark is to call an opaque node, where its text would not show why it is; else null. */
    default @Nullable String construct(Node opaque) {
        return null;
    }

    /** Null if only functions and loops are to be replaced. */
    default @Nullable Terms terms() {
        return null;
    }

    /** The kinds that an {@code @Introspectable} node yields, given its active specializations; 0 to go by values. */
    default long kindsSpecializedTo(List<String> specializations) {
        return 0;
    }

    /** Whether a second value may lie within the array or object that is the first. It is asked ahead of stores. */
    default boolean mayHoldContainers(Object container) {
        return true;
    }

    /**
     * For the checking mode: the values that an object holds, which by default are the keys and values of a {@link DynamicObject}.
     * For a primitive, what {@code equals} that of any which is the same to a program. It must run no guest code.
     */
    default List<Object> contentsOf(Object value) {
        if ((kindOf(value) & Kinds.PRIMITIVE) != 0) {
            return List.of(value);
        }
        List<Object> found = new ArrayList<>();
        if (value instanceof DynamicObject object) {
            for (Object key : DynamicObjectLibrary.getUncached().getKeyArray(object)) {
                found.add(key);
                found.add(
                        DynamicObjectLibrary.getUncached().getOrDefault(object, key, null) instanceof Object held
                                ? held
                                : nothing());
            }
        }
        return found;
    }

    /** For the checking mode: the objects that hold the current context's global variables. */
    default List<Object> globals() {
        return List.of();
    }
}
