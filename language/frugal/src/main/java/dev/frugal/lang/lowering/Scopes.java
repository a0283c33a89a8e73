package dev.frugal.lang.lowering;

import dev.frugal.lang.syntax.Ast;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Which names are variables; any other name is a function. In SimpleLanguage an assignment declares a variable for
 * the rest of its block. In a .fg file a name that is assigned anywhere in a function is a variable throughout.
 */
final class Scopes {
    private final Set<String> visible = new HashSet<>();
    private final Deque<List<String>> declaredInBlock = new ArrayDeque<>();

    Scopes(Ast.Function function, boolean blockScoped) {
        visible.addAll(function.params());
        if (!blockScoped) {
            function.body().forEach(this::collect);
        }
    }

    boolean isVariable(String name) {
        return visible.contains(name);
    }

    void declare(String name) {
        if (visible.add(name)) {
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

    private void collect(Ast.Statement statement) {
        for (Ast.Expression expression : Parts.expressions(statement)) {
            addAssigned(expression, visible);
        }
        if (statement instanceof Ast.Try attempt && attempt.handler() instanceof Ast.Catch handler) {
            visible.add(handler.variable().text());
        }
        for (List<Ast.Statement> block : Parts.blocks(statement)) {
            block.forEach(this::collect);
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
