package dev.frugal.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operation of a dialect. Every answer is given for the operands' types, and must stay true for every value of
 * those types. Two operations are the same if {@code equals} says so, so records and enums serve well.
 *
 * <p>The defaults claim nothing, which is always safe.
 */
public interface Op {
    /** The operation's name in the text form and in statistics. */
    String mnemonic();

    /** What tells this operation from others of its name, such as a field's name. */
    default @Nullable String attribute() {
        return null;
    }

    /** Whether the operation takes this many operands. */
    default boolean accepts(int operands) {
        return true;
    }

    /** The type of the result, if the operation completes. */
    default Type result(List<Type> args) {
        return Type.ANY;
    }

    default Effects effects(List<Type> args) {
        return Effects.UNKNOWN;
    }

    /**
     * The objects that the operation touches, keeps and yields, or null if it may be any. A dialect that answers this for
     * any operation must pass a call's last operands as its arguments.
     */
    default @Nullable Access access(List<Type> args) {
        return null;
    }

    /**
     * The expected cost, where a copy costs {@link Copy#COST} and a machine addition about twice that. It must not
     * fall as the types grow more general.
     */
    default int cost(List<Type> args) {
        return 4;
    }

    /** The constant that the operation certainly yields, without failing and without any effect; else null. */
    default @Nullable Object fold(List<Type> args) {
        return null;
    }

    /** The index of the operand that the operation certainly yields, without failing or any effect; else -1. */
    default int identity(List<Type> args) {
        return -1;
    }

    /** Whether the two operands may be swapped. */
    default boolean commutes(List<Type> args) {
        return false;
    }

    /** The commutative ring whose addition, subtraction or multiplication this is on such operands; else null. */
    default @Nullable Ring ring(List<Type> args) {
        return null;
    }

    /** Whether, other operands being equal, a different last operand gives a different result. */
    default boolean isInjective() {
        return false;
    }

    /** A form of this operation that works on such operands alone. */
    default Op specialize(List<Type> args) {
        return this;
    }

    /** The form that works on all operands: the inverse of {@link #specialize}. */
    default Op generic() {
        return this;
    }

    /**
     * For a store, the load that yields the store's last operand when given the others. Two such accesses must touch
     * different places whenever the last operands of their addresses are different integers, or different results
     * of an injective operation.
     */
    default @Nullable Op loadsBack() {
        return null;
    }

    /** For a store, whether it changes nothing if it stores what {@link #loadsBack} has just yielded. */
    default boolean rewritesUnseen() {
        return false;
    }

    /** For a load, whether last operands of these types always address different places. */
    default boolean separates(Type key, Type otherKey) {
        return false;
    }

    /** The ways to get the result from that of another operation on the same two operands. */
    default List<Relative> relatives(List<Type> args) {
        return List.of();
    }

    /** For a quotient, its remainder; else null. */
    default @Nullable Remainder remainder(List<Type> args) {
        return null;
    }

    /** A way to get the result from an earlier one, for which only the last operand was another; else null. */
    default @Nullable Sequel sequel(List<Type> args) {
        return null;
    }

    /** What the operation is on such operands, to the passes that recognize searches; else null. */
    default @Nullable Role role(List<Type> args) {
        return null;
    }

    /**
     * If the first operand was made by {@code maker}: the index of the operand of that which is the result. For a load, and a
     * store to the same place, that is the store's last. Else -1.
     */
    default int projects(Op maker) {
        return -1;
    }

    /**
     * A cheaper operation for this one on a result of {@code producer}, or null. It takes the producer's operands, and then this
     * one's but for that at the position. It fails wherever either would.
     */
    default @Nullable Op fused(int position, Op producer) {
        return null;
    }

    /** A cheaper operation that fails wherever this one would, and else yields true; {@link Copy#COPY} if nothing needs checking. */
    default @Nullable Op unused() {
        return null;
    }

    /** For a copy with something added: the same operation, with a result that shares what it can with its source. Else null. */
    default @Nullable Op extension() {
        return null;
    }

    /**
     * For a call whose result may be kept: one that need not copy the result's new objects, if they all lie fewer than so many
     * references from it. Else null.
     */
    default @Nullable Op borrowing(int levels) {
        return null;
    }

    /** For a copy with something added: an operation that yields the source itself where that is just what the copy would be. Else null. */
    default @Nullable Op reusing() {
        return null;
    }

    /** For a call whose callee these types decide, the callee and its arguments; else null. */
    default @Nullable Call call(List<Type> args) {
        return null;
    }

    /**
     * A call to a known function. The callee's inferred summary takes the place of {@link Op#effects}.
     *
     * @param own what the call does apart from running the callee
     */
    record Call(String callee, List<Type> args, Effects own) {}

    /**
     * Wherever {@code partner} completes, so does the operation, and {@code finish} yields its result without failing.
     *
     * @param swapped whether the partner takes the operands in reverse
     * @param finish takes the partner's result, and unless that is all that it accepts, the operands after it
     */
    record Relative(Op partner, boolean swapped, Op finish) {
        public <T> List<T> partnerOperands(List<T> operands) {
            return swapped ? operands.reversed() : operands;
        }

        public <T> List<T> finishOperands(T partnerResult, List<T> operands) {
            List<T> all = new ArrayList<>(finish.accepts(1) ? List.of() : operands);
            all.addFirst(partnerResult);
            return all;
        }
    }

    /** {@code op} fails just as the quotient of a and b does, and otherwise yields {@code a - quotient * b} in the ring. */
    record Remainder(Op op, Ring ring) {}

    /**
     * {@code next} takes the operands, an earlier result and the last operand that gave it. It yields and fails just as the
     * operation does. {@code firstOperand} gives {@code firstResult}, whatever the other operands are.
     */
    record Sequel(Op next, Object firstOperand, Object firstResult) {}
}
