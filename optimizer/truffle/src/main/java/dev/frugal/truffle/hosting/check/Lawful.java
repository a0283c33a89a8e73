package dev.frugal.truffle.hosting.check;

import dev.frugal.ir.Op;
import dev.frugal.ir.Role;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Terms;
import dev.frugal.truffle.hosting.dialect.FastPath;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the laws of an operation say that it yields. Null means that they do not say. */
record Lawful(HostDialect dialect) {
    /** Up to here a double tells all integers apart. */
    private static final double LARGEST_EXACT = 0x1p53;

    @Nullable
    Object result(Op op, Object[] operands) {
        if (op instanceof FastPath own) {
            return own.operator().laws().role() instanceof Role role ? result(role, operands) : null;
        }
        if (!Stream.of(operands).allMatch(operand -> (dialect.kindOf(operand) & Kinds.INTEGER) != 0)) {
            return null;
        }
        Object folded = op.fold(Stream.of(operands)
                .map(operand -> dialect.typeOf(dialect.constant(operand).value()))
                .toList());
        return folded == null ? null : dialect.value(folded);
    }

    @Nullable
    Object result(Role role, Object... operands) {
        if (role == Role.VARIABLE || role == Role.SCOPE) {
            return null;
        }
        Object first = operands[0];
        Object last = operands[operands.length - 1];
        return switch (role) {
            case EQUAL, UNEQUAL -> hashDifferently(first, last) ? role == Role.UNEQUAL : null;
            case TRUTH ->
                isSmall(first) ? (Object) (((Number) first).longValue() != 0) : first instanceof Boolean ? first : null;
            case NEGATION -> first instanceof Boolean truth ? !truth : null;
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
                (isOrdered(first) && isOrdered(last)) ? compares(role, number(first), number(last)) : null;
            default -> (isSmall(first) && isSmall(last)) ? step(role, first, last) : null;
        };
    }

    private static boolean compares(Role role, double a, double b) {
        return a == b
                ? role == Role.LESS_OR_EQUAL || role == Role.GREATER_OR_EQUAL
                : a < b == (role == Role.LESS || role == Role.LESS_OR_EQUAL);
    }

    private static Object step(Role role, Object from, Object by) {
        double amount = role == Role.SUM || role == Role.DIFFERENCE ? number(by) : 1;
        int next = (int) (number(from) + (role == Role.SUM || role == Role.INCREMENT ? amount : -amount));
        return from instanceof Long ? (Object) (long) next : (Object) next;
    }

    private static double number(Object value) {
        return ((Number) value).doubleValue();
    }

    private static boolean isOrdered(Object value) {
        return value instanceof Integer
                || (value instanceof Double real && !real.isNaN())
                || (value instanceof Long && Math.abs(number(value)) < LARGEST_EXACT);
    }

    /** No sum of two such numbers outgrows an int. */
    private static boolean isSmall(Object value) {
        return (value instanceof Integer || value instanceof Long) && Math.abs(number(value)) < 0x1p30;
    }

    private boolean hashDifferently(Object first, Object second) {
        if (!(dialect.adapter.terms() instanceof Terms terms)) {
            return false;
        }
        long one = terms.keeper().hash(first);
        long other = terms.keeper().hash(second);
        return one != other && one != Keeper.NO_HASH && other != Keeper.NO_HASH;
    }
}
