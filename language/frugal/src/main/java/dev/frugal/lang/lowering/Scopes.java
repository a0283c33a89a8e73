package dev.frugal.lang.lowering;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Var;
import dev.frugal.lang.syntax.Ast;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Which names are variables; any other name is a function. In SimpleLanguage an assignment declares a variable for
 * the rest of its block. In a .fg file a name that is assigned anywhere in a function is a variable throughout, and in all
 * functions within it that have no parameter or {@code catch} of that name.
 */
final class Scopes {
    private final @Nullable Scopes around;
    private final Set<String> visible = new LinkedHashSet<>();
    private final Deque<Declared> atBlockEntry = new ArrayDeque<>();
    private Declared declared;

    /** The variables at some point, as a chain from the latest. Each statement has one, so they share their links. */
    private static final class Declared implements Supplier<List<Var>> {
        final Collection<String> names;
        final @Nullable Declared earlier;

        Declared(Collection<String> names, @Nullable Declared earlier) {
            this.names = names;
            this.earlier = earlier;
        }

        @Override
        public List<Var> get() {
            List<Declared> chain = new ArrayList<>();
            for (Declared link = this; link != null; link = link.earlier) {
                chain.add(link);
            }
            return chain.reversed().stream()
                    .flatMap(link -> link.names.stream())
                    .distinct()
                    .map(Var::new)
                    .toList();
        }
    }

    /** The names that any closure within the outermost function assigns. */
    private final Set<String> assignedInClosures;

    Scopes(Ast.Function function, boolean blockScoped, @Nullable Scopes around) {
        this.around = around;
        assignedInClosures = around == null ? new HashSet<>() : around.assignedInClosures;
        visible.addAll(function.params());
        if (!blockScoped) {
            Set<String> assigned = new LinkedHashSet<>();
            collect(function.body(), assigned, visible);
            for (String name : assigned) {
                if (around == null || !around.isVariable(name)) {
                    visible.add(name);
                }
            }
        }
        declared = new Declared(new ArrayList<>(visible), around == null ? null : around.declared);
    }

    Supplier<List<Var>> inScope() {
        return declared;
    }

    boolean isVariable(String name) {
        return visible.contains(name) || (around != null && around.isVariable(name));
    }

    /** Whether the variable is that of a function around this one. */
    boolean isOuter(Var variable) {
        return !visible.contains(variable.name()) && isVariable(variable.name());
    }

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
            declared = new Declared(List.of(name), declared);
        }
    }

    void enter() {
        atBlockEntry.push(declared);
    }

    void leave() {
        for (Declared outer = atBlockEntry.pop(); declared != outer; declared = requireNonNull(declared.earlier)) {
            visible.removeAll(declared.names);
        }
    }

    private void collect(List<Ast.Statement> statements, Set<String> assigned, Set<String> caught) {
        for (Ast.Statement statement : statements) {
            for (Ast.Expression expression : Parts.expressions(statement)) {
                addAssigned(expression, assigned);
                if (around == null) {
                    collectFromClosures(expression);
                }
            }
            if (statement instanceof Ast.Try attempt && attempt.handler() instanceof Ast.Catch handler) {
                caught.add(handler.variable().text());
            }
            for (List<Ast.Statement> block : Parts.blocks(statement)) {
                collect(block, assigned, caught);
            }
        }
    }

    private void collectFromClosures(Ast.Expression expression) {
        if (expression instanceof Ast.Lambda lambda) {
            collect(lambda.body(), assignedInClosures, new HashSet<>());
        }
        for (Ast.Expression part : Parts.of(expression)) {
            collectFromClosures(part);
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
