package dev.frugal.ir;

/** What an operation is to the passes that recognize searches. Arithmetic and order need only be exact on small integers. */
public enum Role {
    SUM,
    DIFFERENCE,
    /** Adds one to its first operand. */
    INCREMENT,
    DECREMENT,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    /** It is false of two values that the executor hashes differently. */
    EQUAL,
    UNEQUAL,
    /** Negates a Boolean. It may take other values too. */
    NEGATION,
    /** Yields a Boolean as it is. It may take other values too, and is then true of any integer but 0. */
    TRUTH,
    /** Reads a variable that lives in memory, or finds the way to one. It seldom fails. */
    VARIABLE,
    /** Makes a home for such variables. Only an operation that {@linkplain Op#projects projects} an operand can get that back. */
    SCOPE;

    public boolean compares() {
        return compareTo(LESS) >= 0 && compareTo(UNEQUAL) <= 0;
    }

    /** For a comparison, the one that gives the same result on swapped operands. */
    public Role swapped() {
        return switch (this) {
            case LESS -> GREATER;
            case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
            case GREATER -> LESS;
            case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
            default -> this;
        };
    }

    /** For a comparison, the one that gives the other result on numbers that have an order. */
    public Role negated() {
        return switch (this) {
            case LESS -> GREATER_OR_EQUAL;
            case LESS_OR_EQUAL -> GREATER;
            case GREATER -> LESS_OR_EQUAL;
            case GREATER_OR_EQUAL -> LESS;
            case EQUAL -> UNEQUAL;
            case UNEQUAL -> EQUAL;
            default -> throw new IllegalStateException(this + " is no comparison");
        };
    }
}
