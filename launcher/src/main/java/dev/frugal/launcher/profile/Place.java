package dev.frugal.launcher.profile;

import dev.frugal.ir.Site;
import dev.frugal.truffle.probe.Expression;

/** What tells an expression from others, in every run of one program. */
record Place(Expression.Role role, String file, String text, Site site) {
    static Place of(Expression expression) {
        return new Place(
                expression.role(),
                expression.source().name(),
                expression.source().text(),
                expression.site());
    }
}
