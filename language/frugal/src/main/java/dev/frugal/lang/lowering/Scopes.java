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
        switch (statement) {
            case Ast.Evaluate evaluate -> addAssigned(evaluate.expression(), visible);
            case Ast.Nested nested -> nested.body().forEach(this::collect);
            case Ast.If choice -> {
                for (Ast.Arm arm : choice.arms()) {
                    addAssigned(arm.condition(), visible);
                    arm.body().forEach(this::collect);
                }
                choice.otherwise().forEach(this::collect);
            }
            case Ast.Loop loop -> {
                addAssigned(loop.condition(), visible);
                loop.body().forEach(this::collect);
                loop.step().forEach(this::collect);
            }
            case Ast.Return exit -> {
                if (exit.value() != null) {
                    addAssigned(exit.value(), visible);
                }
            }
            case Ast.Break _, Ast.Continue _, Ast.Goto _, Ast.Label _ -> {}
        }
    }

    /** Adds the variables that an expression assigns. */
    static void addAssigned(Ast.Expression expression, Set<String> names) {
        if (expression instanceof Ast.Assign assign && assign.target() instanceof Ast.Name name) {
            names.add(name.text());
        }
        for (Ast.Expression part : parts(expression)) {
            addAssigned(part, names);
        }
    }

    static List<Ast.Expression> parts(Ast.Expression expression) {
        return switch (expression) {
            case Ast.Literal _, Ast.Name _ -> List.of();
            case Ast.Unary unary -> List.of(unary.operand());
            case Ast.Chain chain ->
                prepend(
                        chain.first(),
                        chain.links().stream().map(Ast.Link::operand).toList());
            case Ast.Logical logical -> logical.operands();
            case Ast.Assign assign -> List.of(assign.target(), assign.value());
            case Ast.Member member -> List.of(member.object());
            case Ast.Index index -> List.of(index.object(), index.key());
            case Ast.Call call -> prepend(call.callee(), call.args());
            case Ast.SuperCall call -> call.args();
            case Ast.New creation -> creation.args();
            case Ast.ArrayLiteral array -> array.elements();
        };
    }

    private static List<Ast.Expression> prepend(Ast.Expression first, List<Ast.Expression> rest) {
        List<Ast.Expression> all = new ArrayList<>(rest);
        all.addFirst(first);
        return all;
    }
}
