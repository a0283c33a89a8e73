package dev.frugal.tests.fuzz;

import java.util.List;

/** An expression on integers, for either language: a leaf, an operator, a load or a call. */
record Formula(String head, List<Formula> parts) {
    static Formula of(Object leaf) {
        return new Formula(leaf.toString(), List.of());
    }

    static Formula of(Formula left, String operator, Formula right) {
        return new Formula(operator, List.of(left, right));
    }

    /** Whether the head names a function. */
    boolean isCall() {
        return !parts.isEmpty() && Character.isLetter(head.charAt(0));
    }

    boolean isLoad() {
        return head.equals("[]");
    }
}
