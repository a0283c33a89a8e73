package dev.frugal.lang.syntax;

import dev.frugal.ir.Site;
import dev.frugal.lang.dialect.Nil;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of declarations and statements into the AST. */
final class AstBuilder {
    private final ExpressionBuilder expressions;

    AstBuilder(SourceText source, boolean simple, List<Ast.Warning> warnings) {
        expressions = new ExpressionBuilder(source, simple, this, warnings);
    }

    Ast.Function function(FrugalParser.FunctionContext tree) {
        return new Ast.Function(
                tree.name().getText(), names(tree.parameters()), block(tree.block()), expressions.site(tree));
    }

    Ast.Lambda lambda(FrugalParser.LambdaContext tree) {
        return new Ast.Lambda(names(tree.parameters()), block(tree.block()), expressions.site(tree));
    }

    private static List<String> names(FrugalParser.@Nullable ParametersContext tree) {
        List<String> names = new ArrayList<>();
        if (tree != null) {
            for (FrugalParser.NameContext name : tree.name()) {
                names.add(name.getText());
            }
        }
        return names;
    }

    Ast.ClassDeclaration classDeclaration(FrugalParser.ClassDeclarationContext tree) {
        List<Ast.Statement> fields = new ArrayList<>();
        for (FrugalParser.FieldContext field : tree.field()) {
            Site site = expressions.site(field);
            Ast.Expression value = field.expression() == null
                    ? new Ast.Literal(Nil.NULL, site)
                    : expressions.build(field.expression());
            fields.add(new Ast.Evaluate(new Ast.Assign(
                    new Ast.Member(new Ast.Name("this", site), field.name().getText(), site), null, value, site)));
        }
        Ast.Name parent = tree.EXTENDS() == null ? null : expressions.name(tree.name(1));
        return new Ast.ClassDeclaration(
                tree.name(0).getText(),
                parent,
                fields,
                tree.function().stream().map(this::function).toList(),
                expressions.site(tree));
    }

    private List<Ast.Statement> block(FrugalParser.@Nullable BlockContext tree) {
        List<Ast.Statement> statements = new ArrayList<>();
        if (tree != null) {
            for (FrugalParser.StatementContext statement : tree.statement()) {
                statements.add(statement(statement));
            }
        }
        return statements;
    }

    private Ast.Statement statement(FrugalParser.StatementContext tree) {
        if (tree instanceof FrugalParser.EvaluateContext evaluate) {
            return new Ast.Evaluate(expressions.action(evaluate.action()));
        }
        return switch (tree) {
            case FrugalParser.IfContext choice -> choice(choice);
            case FrugalParser.WhileContext loop ->
                new Ast.Loop(true, expressions.build(loop.expression()), block(loop.block()), List.of());
            case FrugalParser.DoContext loop ->
                new Ast.Loop(false, expressions.build(loop.expression()), block(loop.block()), List.of());
            case FrugalParser.ForContext loop -> forLoop(loop);
            case FrugalParser.ReturnContext exit ->
                new Ast.Return(
                        exit.expression() == null ? null : expressions.build(exit.expression()), beforeSemicolon(exit));
            case FrugalParser.ThrowContext raise ->
                new Ast.Throw(expressions.build(raise.expression()), beforeSemicolon(raise));
            case FrugalParser.ThrowCallContext call -> throwCall(call);
            case FrugalParser.TryContext attempt -> attempt(attempt);
            case FrugalParser.GotoContext jump -> new Ast.Goto(expressions.name(jump.name()), beforeSemicolon(jump));
            case FrugalParser.LabelContext label -> new Ast.Label(expressions.name(label.name()));
            case FrugalParser.NestedContext nested -> new Ast.Nested(block(nested.block()));
            default ->
                switch (tree.start.getText()) {
                    case "break" -> new Ast.Break(beforeSemicolon(tree));
                    case "continue" -> new Ast.Continue(beforeSemicolon(tree));
                    default -> new Ast.Debugger(beforeSemicolon(tree));
                };
        };
    }

    private Site beforeSemicolon(FrugalParser.StatementContext tree) {
        ParseTree last = tree.getChild(tree.getChildCount() - 2);
        return expressions.span(
                tree.start, last instanceof ParserRuleContext rule ? rule.stop : (Token) last.getPayload());
    }

    /** Another source may have defined a function of that name. Until one does, it is the builtin that throws. */
    private Ast.Statement throwCall(FrugalParser.ThrowCallContext tree) {
        Ast.Name callee = new Ast.Name("throw", expressions.span(tree.start, tree.start));
        return new Ast.Evaluate(new Ast.Call(callee, expressions.list(tree.expressions()), beforeSemicolon(tree)));
    }

    private Ast.Try attempt(FrugalParser.TryContext tree) {
        FrugalParser.HandlerContext handler = tree.handler();
        return new Ast.Try(
                block(tree.block()),
                handler == null ? null : new Ast.Catch(expressions.name(handler.name()), block(handler.block())),
                tree.cleanup() == null ? null : block(tree.cleanup().block()),
                expressions.span(tree.start, tree.start));
    }

    private Ast.If choice(FrugalParser.IfContext tree) {
        List<Ast.Arm> arms =
                new ArrayList<>(List.of(new Ast.Arm(expressions.build(tree.expression()), block(tree.block(0)))));
        for (FrugalParser.ElseIfContext arm : tree.elseIf()) {
            arms.add(new Ast.Arm(expressions.build(arm.expression()), block(arm.block())));
        }
        return new Ast.If(arms, block(tree.block(1)));
    }

    private Ast.Statement forLoop(FrugalParser.ForContext tree) {
        List<Ast.Statement> statements = evaluations(tree.first);
        Ast.Expression condition = tree.expression() == null
                ? new Ast.Literal(true, expressions.site(tree))
                : expressions.build(tree.expression());
        statements.add(new Ast.Loop(true, condition, block(tree.block()), evaluations(tree.step)));
        return new Ast.Nested(statements);
    }

    private List<Ast.Statement> evaluations(FrugalParser.@Nullable ActionsContext tree) {
        List<Ast.Statement> statements = new ArrayList<>();
        for (int a = 0; tree != null && a < tree.action().size(); a++) {
            statements.add(new Ast.Evaluate(expressions.action(tree.action(a))));
        }
        return statements;
    }
}
