package dev.frugal.truffle;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a language supplies so that its graphs can run. Three methods are enough to run and optimize; the others let the
 * adaptive tier turn profiles into guards and costs.
 */
public interface Backend {
    /** The test that a guard makes. It is a constant to partial evaluation. */
    interface Check {
        boolean admits(Object value);

        default boolean admitsLong(long value) {
            return admits(value);
        }

        default boolean admitsDouble(double value) {
            return admits(value);
        }
    }

    Dialect dialect();

    /** A new node for an operation of the dialect. */
    ValueNode node(Op op, ValueNode[] operands);

    /** The value of a missing argument, an unassigned variable and a bare return. */
    Object unassignedValue();

    /** The run-time value of a constant of the IR. */
    default Object value(Object constant) {
        return constant;
    }

    /** A function's present body, for inferring what calls to it do; null if that is unknown. */
    default @Nullable Graph body(String function) {
        return null;
    }

    /**
     * Whether {@link #body}, {@link #kindsToGuard}, {@link #kindsSpecializedTo}, {@link #finish} and the dialect may be
     * used by a thread that has entered no context, while the program runs. If so, the program does not wait for the passes.
     */
    default boolean isThreadSafe() {
        return false;
    }

    /** Whether {@link Tiering#invalidate} is ever called. If not, optimized code needs no checkpoints. */
    default boolean mayRedefine() {
        return true;
    }

    /**
     * Whether a call does no more than run its callee's body on its last operands, so that the body may take its place.
     * Stack traces keep their frames. Nothing else may look at the callers' frames.
     */
    default boolean mayInline() {
        return false;
    }

    /**
     * Whether each call makes an array of arguments that only the callee's parameters are read from. Then the callee empties it,
     * so that the array does not keep what a parameter has let go of. Otherwise an operation finds the arguments in its frame.
     */
    default boolean ownsArguments() {
        return false;
    }

    /** A new closure. A language that shows closures to other languages makes a subclass. It is partially evaluated. */
    default ClosureValue closure(FunctionRoot function, Object[] captured) {
        return new ClosureValue(function, captured);
    }

    /** The exact type of a run-time value. It has a constant only if code may be specialized to that very value. */
    default Type typeOf(Object value) {
        return Type.ANY;
    }

    /** The bytes that a value takes, of those that {@link Dialect#mostBytes} speaks of; else 0. It is partially evaluated. */
    default long bytesOf(Object value) {
        return 0;
    }

    /** The kinds worth guarding for, where values of the given kinds were seen; 0 if a guard would gain nothing. */
    default long kindsToGuard(long seen) {
        return 0;
    }

    /** The test for a type that came from {@link #typeOf} and {@link #kindsToGuard}. */
    default Check check(Type expected) {
        return value -> includes(expected, value);
    }

    @TruffleBoundary
    private boolean includes(Type expected, Object value) {
        return expected.includes(typeOf(value));
    }

    /**
     * The kinds of result that an {@code @Introspectable} node has specialized to, given the names of its active
     * specializations; or {@link Instr#UNPROFILED}.
     */
    default long kindsSpecializedTo(List<String> specializations) {
        return Instr.UNPROFILED;
    }

    /** Whether tools are to see an operation with so many operands as a call. */
    default boolean isCall(Op op, int operands) {
        return op.call(Collections.nCopies(operands, Type.ANY)) != null;
    }

    /** A run-time value as an interop value for tools, or null if it stands for none. It is partially evaluated. */
    default @Nullable Object toTool(Object value) {
        return value;
    }

    /** What a variable is to hold if a tool assigns it an interop value in place of the old one; null if it cannot. */
    default @Nullable Object fromTool(Object value, Object old) {
        return null;
    }

    /**
     * What lets {@code index} and {@code memo} work; null if they are not to. The language's objects must then be
     * {@link Watch.Subject}s, a function must reach them through its arguments alone, and one thread must run at a time.
     */
    default @Nullable Keeper keeper() {
        return null;
    }

    /** The one assumption of all the language's {@link Watch.Barrier}s. It is invalidated when an object is first watched. */
    default Assumption unwatched() {
        return Assumption.NEVER_VALID;
    }

    /** The last step before an optimized graph becomes nodes. */
    default Graph finish(Graph optimized) {
        return optimized;
    }

    /** Whether the dialect's claims hold at present. See {@link Tiering#invalidate}. */
    default boolean mayOptimize() {
        return true;
    }
}
