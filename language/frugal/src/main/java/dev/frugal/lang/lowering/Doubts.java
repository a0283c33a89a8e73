package dev.frugal.lang.lowering;

import dev.frugal.lang.dialect.Builtin;
import dev.frugal.lang.syntax.Ast;
import dev.frugal.text.Spelling;
import java.util.List;

/** Warns of what is allowed in a .fg file, but seldom meant. */
record Doubts(List<Ast.Warning> warnings) {
    void called(String function, List<Ast.Expression> args) {
        if (Builtin.named(function) instanceof Builtin builtin
                && !builtin.takesAnyNumber()
                && args.size() > builtin.domain().size()) {
            int taken = builtin.domain().size();
            warnings.add(new Ast.Warning(
                    args.get(taken).site(),
                    function + " takes "
                            + (taken == 0 ? "no argument" : taken == 1 ? "1 argument" : taken + " arguments")
                            + " and ignores this one"
                            + (function.startsWith("print") ? "; join the parts with +" : ""),
                    function));
        }
    }

    /** Any name that is no variable is a function, which may be defined later. So only one that is like a variable is doubted. */
    void usedAsValue(Ast.Name name, Scopes scopes) {
        if (Builtin.named(name.text()) == null
                && Spelling.nearest(name.text(), scopes.variables()) instanceof String meant) {
            warnings.add(new Ast.Warning(
                    name.site(),
                    "there is no variable or function " + name.text() + "; did you mean " + meant + "?",
                    name.text()));
        }
    }
}
