package dev.frugal.lab;

import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;
import java.util.Locale;

/** The toy dialect's operations on lists. */
public enum Lists implements Op {
    /** A new list of its operands. */
    PAIR,
    /** The first operand of a pair, which never changes. */
    HEAD,
    ITEM,
    PUT,
    /** Stores what {@code content} loads. */
    FILL,
    CONTENT,
    /** A costly function of a list's items. */
    TOTAL,
    /** A sorted copy. */
    SORT,
    /** What {@code item (sort a), i} comes to. */
    SELECT,
    /** Fails where {@code sort} would. */
    SORTABLE,
    /** A copy with one more item. */
    APPEND,
    /** The same, on its source's storage. */
    SHARE,
    /** The same, which is its source. */
    GROW;

    private static final long ITEMS = 2;

    @Override
    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT);
    }

    private boolean makesList() {
        return this == PAIR || this == SORT || compareTo(APPEND) >= 0;
    }

    @Override
    public Type result(List<Type> args) {
        return Type.of(makesList() ? Toy.LIST : this == SORTABLE ? Toy.BOOL : this == HEAD ? -1 : Toy.INT);
    }

    @Override
    public Effects effects(List<Type> args) {
        return switch (this) {
            case HEAD -> Effects.PURE;
            case PAIR -> Effects.ALLOCATES;
            case PUT, FILL -> Effects.PURE.writing(ITEMS);
            default -> (makesList() ? Effects.ALLOCATES : Effects.PURE).reading(ITEMS);
        };
    }

    @Override
    public Access access(List<Type> args) {
        return switch (this) {
            case PAIR -> Access.NONE.yielding(Access.NEW).holding(Access.OPERANDS, 0);
            case FILL -> Access.NONE.writing(Access.operand(0), Access.operand(1));
            case PUT -> Access.NONE.writing(Access.operand(0), Access.operand(2));
            default -> Access.NONE.reading(Access.operand(0)).yielding(makesList() ? Access.NEW : Access.heldBy(0));
        };
    }

    @Override
    public int cost(List<Type> args) {
        return this == TOTAL || this == SORT || this == APPEND ? 1000 : 4;
    }

    @Override
    public int projects(Op maker) {
        return this == HEAD && maker == PAIR ? 0 : this == CONTENT && maker == FILL ? 1 : -1;
    }

    @Override
    public Op fused(int position, Op producer) {
        return this == ITEM && position == 0 && producer == SORT ? SELECT : null;
    }

    @Override
    public Op unused() {
        return this == SORT ? SORTABLE : null;
    }

    @Override
    public Op extension() {
        return this == APPEND ? SHARE : null;
    }

    @Override
    public Op reusing() {
        return this == APPEND ? GROW : null;
    }
}
