package dev.frugal.lang.lowering;

import dev.frugal.ir.Var;
import dev.frugal.lang.syntax.Ast;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which names are variables; any other name is a function. In SimpleLanguage an assignment declares a variable for
 * the rest of its block. In a .fg file a name that is assigned anywhere in a function is a variable throughout, and in all
 * functions within it that have no parameter or {@code catch} of that name.
 */
final class Scopes {
    private final @Nullable Scopes around;
    private final Set<String> visible = new HashSet<>();
    private final Deque<List<String>> declaredInBlock = new ArrayDeque<>();

    /** The names that any closure within the outermost function assigns. */
    private final Set<String> assignedInClosures;

    Scopes(Ast.Function function, boolean blockScoped, @Nullable Scopes around) {
        this.around = around;
        assignedInClosures = around == null ? new HashSet<>() : around.assignedInClosures;
        visible.addAll(function.params());
        if (!blockScoped) {
            Set<String> assigned = new HashSet<>();
            collect(function.body(), assigned, visible);
            for (String name : assigned) {
                if (around == null || !around.isVariable(name)) {
                    visible.add(name);
                }
            }
        }
    }

    boolean isVariable(String name) {
        return visible.contains(name) || (around != null && around.isVariable(name));
    }

    /** Whether the variable is that of a function around this one. */
    boolean isOuter(Var variable) {
        return !visible.contains(variable.name()) && isVariable(variable.name());
    }

    /** The variables, in no order. */
    List<String> variables() {
        List<String> all = around == null ? new ArrayList<>() : around.variables();
        all.addAll(visible);
        return all;
    }

    boolean mayChangeInCalls(String name) {
        return assignedInClosures.contains(name);
    }

    void declare(String name) {
        if (!isVariable(name)) {
            visible.add(name);
            declaredInBlock.getFirst().add(name);
        }
    }

    void enter() {
        declaredInBlock.push(new ArrayList<>());
    }

    void leave() {
        for (String name : declaredInBlock.pop()) {
            visible.remove(name);
        }
    }

    private void collect(List<Ast.Statement> statements, Set<String> assigned, Set<String> caught) {
        for (Ast.Statement statement : statements) {
            for (Ast.Expression expression : Parts.expressions(statement)) {
                collect(expression, assigned);
            }
            if (statement instanceof Ast.Try attempt && attempt.handler() instanceof Ast.Catch handler) {
                caught.add(handler.variable().text());
            }
            for (List<Ast.Statement> block : Parts.blocks(statement)) {
                collect(block, assigned, caught);
            }
        }
    }

    private void collect(Ast.Expression expression, Set<String> assigned) {
        if (expression instanceof Ast.Assign assign && assign.target() instanceof Ast.Name name) {
            assigned.add(name.text());
        } else if (expression instanceof Ast.Lambda lambda && around == null) {
            collect(lambda.body(), assignedInClosures, new HashSet<>());
        }
        for (Ast.Expression part : Parts.of(expression)) {
            collect(part, assigned);
        }
    }

    /** Adds the variables that an expression assigns. */
    static void addAssigned(Ast.Expression expression, Set<String> names) {
        if (expression instanceof Ast.Assign assign && assign.target() instanceof Ast.Name name) {
            names.add(name.text());
        }
        for (Ast.Expression part : Parts.of(expression)) {
            addAssigned(part, names);
        }
    }
}
