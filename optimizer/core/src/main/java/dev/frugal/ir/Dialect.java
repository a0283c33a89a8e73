package dev.frugal.ir;

import org.jspecify.annotations.Nullable;

/** A language's operations and constants, as the optimizer sees them. */
public interface Dialect {
    /** The name under which the text form records the dialect. */
    String id();

    /** The type of a constant, which includes the constant itself. */
    Type typeOf(Object constant);

    /** The type of a variable that has not been assigned, a missing argument, or the result of a bare return. */
    default Type unassigned() {
        return Type.ANY;
    }

    /**
     * A constant for a variable to hold until its first value of this type arrives, or null if there is none. It is never
     * read, but its type joins the variable's, so one of the same kind is best. The passes that reuse results at run time
     * need it, and also take {@link Boolean} constants for granted wherever they get one.
     */
    default @Nullable Object placeholder(Type type) {
        return null;
    }

    /** The type of a result for which a profile has {@link Instr#seen} these kinds. Only what is likely may differ. */
    default Type expecting(Type inferred, long seen) {
        return inferred.withLikely(seen);
    }

    /** The kinds of value that can refer to mutable memory. */
    default long references() {
        return -1;
    }

    /** The kinds of value that keep mutable memory from the garbage collector. No pass holds one for longer than the source does. */
    default long collected() {
        return references();
    }

    /** The most bytes that a string, a big integer or another immutable value of this type takes; 0 if the type has none. */
    default long mostBytes(Type type) {
        return 0;
    }

    /**
     * A total test on any two values that settles aliasing at run time, or null if there is none that could tell anything
     * about a first value of this type. It must yield true if the two refer to one object, and with {@code deep} also if the first
     * leads to the second, or ever has. A dialect that has a test needs a {@link #placeholder} for its references.
     */
    default @Nullable Op aliasTest(Type first, boolean deep) {
        return null;
    }

    /** Whether the type is that of a constant which can be called. A callee that is given one is summarized for it. */
    default boolean namesFunction(Type type) {
        return false;
    }

    /** A function's body as a call with so many arguments runs it. Only a builtin that takes any number needs another. */
    default Graph bodyFor(Graph body, int arguments) {
        return body;
    }

    /** The operation that the text form names, or null if there is none. */
    default @Nullable Op parseOp(String mnemonic, @Nullable String attribute) {
        return null;
    }

    /** A constant as one word, or as a Java string if it is one. */
    default String printConstant(Object constant) {
        return constant.toString();
    }

    /** The inverse of {@link #printConstant}, or null if the word is no constant. */
    default @Nullable Object parseConstant(String word) {
        return null;
    }

    /** A type's kinds and tag, for the text form and for reports. */
    default String printType(Type type) {
        return Long.toHexString(type.kinds());
    }

    /** The inverse of {@link #printType}, or null if the text is no type. */
    default @Nullable Type parseType(String text) {
        return null;
    }

    /**
     * Whether a call may be replaced by its callee's body. That is so only if functions are never redefined, and a
     * function and its callees are in one source.
     */
    default boolean allowsInlining() {
        return false;
    }
}
