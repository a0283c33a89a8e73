package dev.frugal.lang.lowering;

import dev.frugal.ir.Site;
import dev.frugal.lang.syntax.Ast;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The direct parts of statements and expressions, in the order of the text. */
final class Parts {
    private Parts() {}

    static List<List<Ast.Statement>> blocks(Ast.Statement statement) {
        List<List<Ast.Statement>> blocks = new ArrayList<>();
        if (statement instanceof Ast.Nested nested) {
            blocks.add(nested.body());
        } else if (statement instanceof Ast.If choice) {
            for (Ast.Arm arm : choice.arms()) {
                blocks.add(arm.body());
            }
            blocks.add(choice.otherwise());
        } else if (statement instanceof Ast.Loop loop) {
            blocks.add(loop.body());
            blocks.add(loop.step());
        } else if (statement instanceof Ast.Try attempt) {
            blocks.add(attempt.body());
            blocks.add(attempt.handler() instanceof Ast.Catch handler ? handler.body() : List.of());
            blocks.add(Objects.requireNonNullElse(attempt.cleanup(), List.of()));
        }
        return blocks;
    }

    /** The site of a statement that holds no other and does something; else null. */
    static @Nullable Site siteIfSimple(Ast.Statement statement) {
        return switch (statement) {
            case Ast.Evaluate evaluate -> evaluate.expression().site();
            case Ast.Return exit -> exit.site();
            case Ast.Break exit -> exit.site();
            case Ast.Continue exit -> exit.site();
            case Ast.Goto jump -> jump.site();
            case Ast.Throw raise -> raise.site();
            case Ast.Debugger halt -> halt.site();
            case Ast.Nested _, Ast.If _, Ast.Loop _, Ast.Try _, Ast.Label _ -> null;
        };
    }

    static List<Ast.Expression> expressions(Ast.Statement statement) {
        return switch (statement) {
            case Ast.Evaluate evaluate -> List.of(evaluate.expression());
            case Ast.If choice -> conditions(choice);
            case Ast.Loop loop -> List.of(loop.condition());
            case Ast.Return exit -> exit.value() == null ? List.of() : List.of(exit.value());
            case Ast.Throw raise -> List.of(raise.value());
            default -> List.of();
        };
    }

    private static List<Ast.Expression> conditions(Ast.If choice) {
        List<Ast.Expression> conditions = new ArrayList<>();
        for (Ast.Arm arm : choice.arms()) {
            conditions.add(arm.condition());
        }
        return conditions;
    }

    static List<Ast.Expression> of(Ast.Expression expression) {
        return switch (expression) {
            case Ast.Literal _, Ast.Name _, Ast.Lambda _ -> List.of();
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
