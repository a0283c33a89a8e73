package dev.frugal.lang.syntax;

import dev.frugal.ir.Op;
import dev.frugal.ir.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The abstract syntax of both kinds of file. */
public interface Ast {
    record Unit(List<Function> functions, List<ClassDeclaration> classes) {}

    /** Advice on legal code. It is moot if the program defines the function {@code unlessDefined}. */
    record Warning(Site site, String message, @Nullable String unlessDefined) {}

    record Function(String name, List<String> params, List<Statement> body, Site site) {}

    /** A class. Its fields are assignments to {@code this}. */
    record ClassDeclaration(
            String name, @Nullable Name parent, List<Statement> fields, List<Function> methods, Site site) {}

    sealed interface Statement {}

    record Evaluate(Expression expression) implements Statement {}

    record Nested(List<Statement> body) implements Statement {}

    record Arm(Expression condition, List<Statement> body) {}

    record If(List<Arm> arms, List<Statement> otherwise) implements Statement {}

    /** Any loop. {@code step} runs after the body and after {@code continue}. */
    record Loop(boolean testsFirst, Expression condition, List<Statement> body, List<Statement> step)
            implements Statement {}

    record Return(@Nullable Expression value, Site site) implements Statement {}

    record Break(Site site) implements Statement {}

    record Continue(Site site) implements Statement {}

    record Debugger(Site site) implements Statement {}

    record Goto(Name label, Site site) implements Statement {}

    record Label(Name label) implements Statement {}

    record Throw(Expression value, Site site) implements Statement {}

    record Catch(Name variable, List<Statement> body) {}

    /** It has a handler, or code that runs however it is left, or both. */
    record Try(
            List<Statement> body,
            @Nullable Catch handler,
            @Nullable List<Statement> cleanup,
            Site site) implements Statement {}

    sealed interface Expression {
        Site site();
    }

    record Literal(Object value, Site site) implements Expression {}

    record Name(String text, Site site) implements Expression {}

    record Unary(Op op, Expression operand, Site site) implements Expression {}

    /** One step of a chain. Its site reaches from the chain's start to the end of the operand. */
    record Link(Op op, Expression operand, Site site) {}

    /** Operators of one precedence, applied from the left. It is flat, so that its length costs no stack. */
    record Chain(Expression first, List<Link> links, Site site) implements Expression {}

    record Logical(boolean isAnd, List<Expression> operands, Site site) implements Expression {}

    /** An assignment; a compound one if it has an operator. */
    record Assign(Expression target, @Nullable Op op, Expression value, Site site) implements Expression {}

    record Member(Expression object, String name, Site site) implements Expression {}

    record Index(Expression object, Expression key, Site site) implements Expression {}

    record Call(Expression callee, List<Expression> args, Site site) implements Expression {}

    record SuperCall(String method, List<Expression> args, Site site) implements Expression {}

    record New(Name className, List<Expression> args, Site site) implements Expression {}

    record ArrayLiteral(List<Expression> elements, Site site) implements Expression {}

    record Lambda(List<String> params, List<Statement> body, Site site) implements Expression {}
}
