package dev.frugal.lang.syntax;

import dev.frugal.ir.Site;
import dev.frugal.lang.dialect.Arithmetic;
import dev.frugal.lang.dialect.FrugalDialect;
import dev.frugal.lang.dialect.Operators;
import dev.frugal.lang.dialect.Prefix;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Turns the flat parse trees of expressions into the AST, by precedence. */
final class ExpressionBuilder {
    /** From the loosest to the tightest. */
    private static final List<List<String>> PRECEDENCE = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("<", "<=", ">", ">=", "==", "!="),
            List.of("|"),
            List.of("^"),
            List.of("&"),
            List.of("<<", ">>"),
            List.of("+", "-"),
            List.of("*", "/", "%"));

    private static final int COMPARISON = 2;

    private final SourceText source;
    private final boolean simple;
    private final Literals literals;
    private final AstBuilder statements;
    private final List<Ast.Warning> warnings;
    private int depth;

    ExpressionBuilder(SourceText source, boolean simple, AstBuilder statements, List<Ast.Warning> warnings) {
        this.warnings = warnings;
        this.statements = statements;
        this.source = source;
        this.simple = simple;
        literals = new Literals(source, simple);
    }

    Site site(ParserRuleContext tree) {
        return span(tree.start, tree.stop);
    }

    Site span(Token first, Token last) {
        return source.site(first.getStartIndex(), last.getStopIndex() + 1 - first.getStartIndex());
    }

    Ast.Name name(FrugalParser.NameContext tree) {
        return new Ast.Name(tree.getText(), site(tree));
    }

    List<Ast.Expression> list(FrugalParser.@Nullable ExpressionsContext tree) {
        List<Ast.Expression> built = new ArrayList<>();
        if (tree != null) {
            for (FrugalParser.ExpressionContext each : tree.expression()) {
                built.add(build(each));
            }
        }
        return built;
    }

    Ast.Expression build(FrugalParser.ExpressionContext tree) {
        return new Cursor(tree.operand(), tree.operators).above(0);
    }

    /** An expression as a statement, which may be {@code i++}, {@code ++i}, {@code i--} or {@code --i}. */
    Ast.Expression action(FrugalParser.ActionContext tree) {
        if (tree.getChildCount() > 1) {
            boolean adds = tree.INCREMENT() != null;
            if (simple) {
                throw source.error(
                        site(tree), "SimpleLanguage does not have ++ or --; write i = i + 1, or use a .fg file");
            }
            Ast.Expression target = build(tree.expression());
            if (!isAssignable(target)) {
                throw source.error(site(tree), ParserBase.stepsAlone(adds ? "++" : "--"));
            }
            return step(target, adds ? Arithmetic.ADD : Arithmetic.SUB, site(tree));
        }
        FrugalParser.OperandContext first = tree.expression().operand(0);
        if (tree.expression().operators.isEmpty() && looksLikeDecrement(first)) {
            Ast.Expression target = operand(first.operand().operand());
            return isAssignable(target)
                    ? step(target, Arithmetic.SUB, site(tree))
                    : prefixed(first, prefixed(first.operand(), target));
        }
        return build(tree.expression());
    }

    private boolean looksLikeDecrement(FrugalParser.OperandContext tree) {
        return tree.prefix != null && source.text().startsWith("--", tree.start.getStartIndex());
    }

    private static boolean isAssignable(Ast.Expression target) {
        return target instanceof Ast.Name || target instanceof Ast.Member || target instanceof Ast.Index;
    }

    private static Ast.Expression step(Ast.Expression target, Arithmetic op, Site site) {
        return new Ast.Assign(target, op, new Ast.Literal(1L, site), site);
    }

    /** Counts nesting that the parse tree does not show, such as that of {@code a = b = c} and {@code a.b.c}. */
    private void deepen(Site site) {
        if (++depth > ParserBase.DEEPEST_NESTING) {
            throw ParserBase.tooDeep(source, site);
        }
    }

    private final class Cursor {
        private final List<FrugalParser.OperandContext> operands;
        private final List<Token> operators;
        private int at;

        Cursor(List<FrugalParser.OperandContext> operands, List<Token> operators) {
            this.operands = operands;
            this.operators = operators;
        }

        /** The precedence of the operator after the current operand; -1 at the end and for an assignment. */
        private int level() {
            for (int level = 0; at < operators.size() && level < PRECEDENCE.size(); level++) {
                if (PRECEDENCE.get(level).contains(operators.get(at).getText())) {
                    return level;
                }
            }
            return -1;
        }

        private Site since(int first) {
            return span(operands.get(first).start, operands.get(at).stop);
        }

        Ast.Expression above(int lowest) {
            int first = at;
            Ast.Expression left = assignmentOrOperand();
            for (int level = level(); level >= lowest; level = level()) {
                List<Ast.Expression> parts = new ArrayList<>(List.of(left));
                List<Ast.Link> links = new ArrayList<>();
                while (level() == level) {
                    Token operator = operators.get(at++);
                    if (level == COMPARISON && !links.isEmpty()) {
                        throw source.error(span(operator, operator), "comparisons do not chain; add parentheses or &&");
                    }
                    parts.add(above(level + 1));
                    if (level >= COMPARISON) {
                        links.add(new Ast.Link(Operators.binary(operator.getText()), parts.getLast(), since(first)));
                    }
                }
                left = level < COMPARISON
                        ? new Ast.Logical(level == 1, parts, since(first))
                        : new Ast.Chain(left, links, since(first));
            }
            return left;
        }

        /** As in SimpleLanguage, an assignment takes the one operand on its left and everything on its right. */
        private Ast.Expression assignmentOrOperand() {
            int first = at;
            Ast.Expression target = operand(operands.get(at));
            if (at == operators.size() || level() >= 0) {
                return target;
            }
            Token operator = operators.get(at++);
            FrugalParser.OperandContext written = operands.get(first);
            boolean grouped = written.primary() instanceof FrugalParser.GroupContext
                    && written.suffix().isEmpty();
            if (grouped || !isAssignable(target)) {
                throw source.error(
                        span(operator, operator), "only a variable, a field or an element can be assigned to");
            }
            deepen(target.site());
            Ast.Expression value = above(0);
            depth--;
            String symbol = operator.getText().substring(0, operator.getText().length() - 1);
            return new Ast.Assign(target, symbol.isEmpty() ? null : Operators.binary(symbol), value, since(first));
        }
    }

    private Ast.Expression prefixed(FrugalParser.OperandContext tree, Ast.Expression operand) {
        Prefix op = tree.prefix.getText().equals("-")
                ? Prefix.NEG
                : tree.prefix.getText().equals("!") ? Prefix.NOT : Prefix.INVERT;
        Object folded = operand instanceof Ast.Literal literal
                ? op.fold(List.of(FrugalDialect.INSTANCE.typeOf(literal.value())))
                : null;
        return folded != null ? new Ast.Literal(folded, site(tree)) : new Ast.Unary(op, operand, site(tree));
    }

    private Ast.Expression operand(FrugalParser.OperandContext tree) {
        if (tree.prefix != null) {
            Ast.Expression operand = operand(tree.operand());
            if (looksLikeDecrement(tree) && operand instanceof Ast.Unary inner && isAssignable(inner.operand())) {
                warnings.add(new Ast.Warning(
                        site(tree),
                        "within an expression, -- negates twice and assigns nothing; make it a statement of its own",
                        null));
            }
            return prefixed(tree, operand);
        }
        Ast.Expression built = primary(tree.primary());
        int outer = depth;
        for (FrugalParser.SuffixContext suffix : tree.suffix()) {
            if (simple && !(tree.primary() instanceof FrugalParser.VariableContext)) {
                throw source.error(
                        site(suffix),
                        "in SimpleLanguage only a name can be called or have members; in a .fg file anything can");
            }
            Site site = span(tree.start, suffix.stop);
            deepen(site);
            if (suffix instanceof FrugalParser.CallContext call) {
                built = new Ast.Call(built, list(call.expressions()), site);
            } else if (suffix instanceof FrugalParser.IndexContext index) {
                built = new Ast.Index(built, build(index.expression()), site);
            } else {
                built = new Ast.Member(built, suffix.stop.getText(), site);
            }
        }
        depth = outer;
        return built;
    }

    private Ast.Expression primary(FrugalParser.PrimaryContext tree) {
        if (tree instanceof FrugalParser.VariableContext variable) {
            return name(variable.name());
        }
        if (tree instanceof FrugalParser.LiteralContext literal) {
            return new Ast.Literal(literals.value(literal.token, site(tree)), site(tree));
        }
        if (tree instanceof FrugalParser.GroupContext group) {
            return build(group.expression());
        }
        if (tree instanceof FrugalParser.ArrayContext array) {
            return new Ast.ArrayLiteral(list(array.expressions()), site(tree));
        }
        if (tree instanceof FrugalParser.NewContext creation) {
            return new Ast.New(name(creation.name()), list(creation.expressions()), site(tree));
        }
        if (tree instanceof FrugalParser.LambdaContext lambda) {
            return statements.lambda(lambda);
        }
        FrugalParser.SuperContext call = (FrugalParser.SuperContext) tree;
        return new Ast.SuperCall(call.name().getText(), list(call.expressions()), site(tree));
    }
}
