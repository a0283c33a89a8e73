package dev.frugal.lang.lowering;

import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.GraphBuilder;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.lang.syntax.Ast;
import dev.frugal.text.SourceText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers one function's statements to blocks. */
final class StatementLowering {
    private record Targets(int onBreak, int onContinue) {}

    private final SourceText source;
    private final boolean simple;
    private final Classes classes;
    private final Ast.@Nullable ClassDeclaration owner;
    private final GraphBuilder out = new GraphBuilder();
    private final Deque<Targets> loops = new ArrayDeque<>();
    private final Map<String, Integer> labels = new HashMap<>();
    private final Set<String> placed = new HashSet<>();
    private final List<Ast.Name> wanted = new ArrayList<>();

    StatementLowering(SourceText source, boolean simple, Classes classes, Ast.@Nullable ClassDeclaration owner) {
        this.source = source;
        this.simple = simple;
        this.classes = classes;
        this.owner = owner;
    }

    Graph function(Ast.Function function) {
        block(
                function.body(),
                new ExpressionLowering(source, simple, classes, owner, new Scopes(function, simple), out));
        for (Ast.Name label : wanted) {
            if (!placed.contains(label.text())) {
                throw source.error(label.site(), "there is no label " + label.text() + " in this function");
            }
        }
        // Of two parameters with one name the last counts, as in SimpleLanguage.
        List<Var> params = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (String param : function.params().reversed()) {
            params.add(seen.add(param) ? new Var(param) : out.temporary());
        }
        return new Graph(function.name(), params.reversed(), out.blocks());
    }

    private void block(List<Ast.Statement> statements, ExpressionLowering expressions) {
        expressions.scopes.enter();
        for (Ast.Statement statement : statements) {
            statement(statement, expressions);
        }
        expressions.scopes.leave();
    }

    private void statement(Ast.Statement statement, ExpressionLowering expressions) {
        switch (statement) {
            case Ast.Evaluate evaluate -> expressions.whole(evaluate.expression());
            case Ast.Nested nested -> block(nested.body(), expressions);
            case Ast.If choice -> choice(choice, expressions);
            case Ast.Loop loop -> loop(loop, expressions);
            case Ast.Return exit ->
                out.end(new Exit.Return(exit.value() == null ? null : expressions.whole(exit.value()), exit.site()));
            case Ast.Break exit ->
                out.end(new Exit.Jump(innermost("break", exit.site()).onBreak()));
            case Ast.Continue exit ->
                out.end(new Exit.Jump(innermost("continue", exit.site()).onContinue()));
            case Ast.Goto jump -> {
                wanted.add(jump.label());
                out.end(new Exit.Jump(label(jump.label())));
            }
            case Ast.Label(Ast.Name name) -> {
                if (!placed.add(name.text())) {
                    throw source.error(name.site(), "the label " + name.text() + " is defined twice");
                }
                out.start(label(name));
            }
        }
    }

    private int label(Ast.Name name) {
        return labels.computeIfAbsent(name.text(), _ -> out.newBlock());
    }

    private Targets innermost(String keyword, Site site) {
        if (loops.isEmpty()) {
            throw source.error(site, keyword + " is not inside a loop");
        }
        return loops.getFirst();
    }

    private void choice(Ast.If choice, ExpressionLowering expressions) {
        int end = out.newBlock();
        for (Ast.Arm arm : choice.arms()) {
            int body = out.newBlock();
            int next = arm == choice.arms().getLast() && choice.otherwise().isEmpty() ? end : out.newBlock();
            expressions.wholeCondition(arm.condition(), body, next);
            out.start(body);
            block(arm.body(), expressions);
            out.end(new Exit.Jump(end));
            out.start(next);
        }
        if (!choice.otherwise().isEmpty()) {
            block(choice.otherwise(), expressions);
            out.start(end);
        }
    }

    private void loop(Ast.Loop loop, ExpressionLowering expressions) {
        int test = out.newBlock();
        int body = out.newBlock();
        int step = loop.step().isEmpty() ? test : out.newBlock();
        int end = out.newBlock();
        if (loop.testsFirst()) {
            out.start(test);
            expressions.wholeCondition(loop.condition(), body, end);
        }
        out.start(body);
        loops.push(new Targets(end, step));
        block(loop.body(), expressions);
        loops.pop();
        if (step != test) {
            out.start(step);
            block(loop.step(), expressions);
        }
        if (loop.testsFirst()) {
            out.end(new Exit.Jump(test));
        } else {
            out.start(test);
            expressions.wholeCondition(loop.condition(), body, end);
        }
        out.start(end);
    }
}
