package dev.frugal.lang.lowering;

import dev.frugal.analysis.Captures;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.GraphBuilder;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import dev.frugal.ir.Statement;
import dev.frugal.ir.Var;
import dev.frugal.lang.dialect.Raising;
import dev.frugal.lang.syntax.Ast;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers one function's statements to blocks. */
final class StatementLowering {
    /** Each level doubles the code. */
    private static final int DEEPEST_CLEANUP = 6;

    private final Setting setting;
    private final Ast.Function function;
    private final List<Captures.Nest> inner = new ArrayList<>();
    private final GraphBuilder out = new GraphBuilder();
    private final Scopes scopes;
    private final ExpressionLowering expressions;
    private final Jumps jumps;
    private int cleanups;

    StatementLowering(Setting setting, Ast.Function function, @Nullable StatementLowering around) {
        cleanups = around == null ? 0 : around.cleanups;
        this.setting = setting;
        this.function = function;
        scopes = new Scopes(function, setting.simple(), around == null ? null : around.scopes);
        expressions = new ExpressionLowering(setting, scopes, out, this::nest);
        jumps = new Jumps(setting.source(), out, function.body());
    }

    Captures.Nest lower() {
        block(function.body());
        jumps.finish();
        // Of two parameters with one name the last counts, as in SimpleLanguage.
        List<Var> params = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (String param : function.params().reversed()) {
            params.add(seen.add(param) ? new Var(param) : out.temporary());
        }
        return new Captures.Nest(new Graph(function.name(), params.reversed(), out.blocks()), scopes::isOuter, inner);
    }

    private String nest(Ast.Lambda lambda) {
        String name = setting.closureNames().next(function.name());
        inner.add(new StatementLowering(
                        setting, new Ast.Function(name, lambda.params(), lambda.body(), lambda.site()), this)
                .lower());
        setting.sites().put(name, lambda.site());
        return name;
    }

    private void block(List<Ast.Statement> statements) {
        scopes.enter();
        for (Ast.Statement statement : statements) {
            statement(statement);
        }
        scopes.leave();
    }

    private void statement(Ast.Statement statement) {
        if (Parts.siteIfSimple(statement) instanceof Site site) {
            mark(site, statement instanceof Ast.Debugger);
        }
        switch (statement) {
            case Ast.Debugger _ -> {}
            case Ast.Evaluate evaluate -> expressions.effect(evaluate.expression());
            case Ast.Nested nested -> block(nested.body());
            case Ast.If choice -> choice(choice);
            case Ast.Loop loop -> loop(loop);
            case Ast.Return exit ->
                jumps.returning(exit.value() == null ? null : expressions.whole(exit.value()), exit.site());
            case Ast.Break exit -> jumps.breakLoop(exit.site());
            case Ast.Continue exit -> jumps.continueLoop(exit.site());
            case Ast.Goto jump -> jumps.goTo(jump.label());
            case Ast.Label label -> jumps.place(label.label());
            case Ast.Throw raise ->
                // The result has no type, so this exit adds nothing to what the function returns.
                out.end(new Exit.Return(
                        out.compute(Raising.THROW, raise.site(), expressions.whole(raise.value())), Site.NONE));
            case Ast.Try attempt -> attempt(attempt);
        }
    }

    private void mark(Site site, boolean halts) {
        out.add(new Statement(scopes.inScope(), halts).at(site));
    }

    /** To tools, the statement of an {@code if} or a loop is its condition. */
    private void condition(Ast.Expression condition, int ifTrue, int ifFalse) {
        mark(condition.site(), false);
        expressions.wholeCondition(condition, ifTrue, ifFalse);
    }

    private void choice(Ast.If choice) {
        int end = out.newBlock();
        for (Ast.Arm arm : choice.arms()) {
            int body = out.newBlock();
            int next = arm == choice.arms().getLast() && choice.otherwise().isEmpty() ? end : out.newBlock();
            condition(arm.condition(), body, next);
            out.start(body);
            block(arm.body());
            out.end(new Exit.Jump(end));
            out.start(next);
        }
        if (!choice.otherwise().isEmpty()) {
            block(choice.otherwise());
            out.start(end);
        }
    }

    private void loop(Ast.Loop loop) {
        int test = out.newBlock();
        int body = out.newBlock();
        int step = loop.step().isEmpty() ? test : out.newBlock();
        int end = out.newBlock();
        if (loop.testsFirst()) {
            out.start(test);
            condition(loop.condition(), body, end);
        }
        out.start(body);
        jumps.enterLoop(end, step);
        block(loop.body());
        jumps.leaveLoop();
        if (step != test) {
            out.start(step);
            block(loop.step());
        }
        if (loop.testsFirst()) {
            out.end(new Exit.Jump(test));
        } else {
            out.start(test);
            condition(loop.condition(), body, end);
        }
        out.start(end);
    }

    private void attempt(Ast.Try attempt) {
        if (attempt.cleanup() == null) {
            handled(attempt);
            return;
        }
        int end = out.newBlock();
        Jumps.Cleanup cleanup = jumps.new Cleanup();
        GraphBuilder.Handler onError = new GraphBuilder.Handler(out.newBlock(), out.temporary());
        GraphBuilder.Handler outer = out.catchInto(onError);
        jumps.enterZone(List.of(), cleanup);
        handled(attempt);
        jumps.leaveZone(end);
        out.catchInto(outer);
        // Errors have a copy of their own, so that their path joins none that goes on.
        out.start(onError.block());
        cleanup(attempt.cleanup(), attempt.site());
        out.end(new Exit.Return(out.compute(Handling.RETHROW, Site.NONE, onError.error()), Site.NONE));
        jumps.startCleanup(cleanup);
        cleanup(attempt.cleanup(), attempt.site());
        jumps.endCleanup(cleanup);
        out.start(end);
    }

    private void cleanup(List<Ast.Statement> statements, Site site) {
        if (++cleanups > DEEPEST_CLEANUP) {
            throw setting.source()
                    .error(
                            site,
                            "this lies within " + DEEPEST_CLEANUP
                                    + " finally blocks, which is the limit for one that has another");
        }
        int afterwards = out.newBlock();
        zone(statements, afterwards);
        out.start(afterwards);
        cleanups--;
    }

    /** The {@code try} block and its {@code catch}, if it has one. */
    private void handled(Ast.Try attempt) {
        int end = out.newBlock();
        if (attempt.handler() instanceof Ast.Catch handler) {
            GraphBuilder.Handler here = new GraphBuilder.Handler(out.newBlock(), out.temporary());
            GraphBuilder.Handler outer = out.catchInto(here);
            zone(attempt.body(), end);
            out.catchInto(outer);
            out.start(here.block());
            Ast.Name variable = handler.variable();
            out.add(new Instr(new Var(variable.text()), Raising.PAYLOAD, List.of(here.error()), variable.site()));
            zone(handler.body(), end);
        } else {
            zone(attempt.body(), end);
        }
        out.start(end);
    }

    private void zone(List<Ast.Statement> statements, int next) {
        jumps.enterZone(statements, null);
        block(statements);
        jumps.leaveZone(next);
    }
}
