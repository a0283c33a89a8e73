package dev.frugal.lang.syntax;

import dev.frugal.ir.Site;
import dev.frugal.text.InputError;
import dev.frugal.text.SourceText;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.jspecify.annotations.Nullable;

/** What the generated parser builds on: located errors, the nesting limit, and the SimpleLanguage subset. */
abstract class ParserBase extends Parser {
    static final int DEEPEST_NESTING = 1000;
    private static final Set<String> DECLARATIONS = Set.of("var", "let", "const");
    private static final Set<String> FG_STATEMENTS = Set.of("for", "do", "goto", "try", "throw");
    private static final Set<String> CONTEXTUAL = Set.of("'new'", "'throw'", "'try'", "'catch'", "'finally'");

    private SourceText source = new SourceText("", "");
    private boolean simple;
    private @Nullable Token consumed;
    private int blocks;
    private int operands;

    ParserBase(TokenStream input) {
        super(input);
    }

    final void configure(SourceText text, boolean simpleLanguage) {
        source = text;
        simple = simpleLanguage;
        setErrorHandler(new DefaultErrorStrategy() {
            @Override
            public void reportError(Parser parser, RecognitionException e) {
                throw unexpected(e.getOffendingToken(), e instanceof InputMismatchException);
            }

            @Override
            public Token recoverInline(Parser parser) {
                throw unexpected(getCurrentToken(), true);
            }

            @Override
            public void sync(Parser parser) {}
        });
    }

    final Site site(Token token) {
        return source.site(token.getStartIndex(), token.getStopIndex() + 1 - token.getStartIndex());
    }

    final InputError unexpected(Token token, boolean listExpected) {
        if (token.getText().equals("'")) {
            return source.error(site(token), "a string stands in double quotes: write \"text\"");
        }
        if (token.getType() == FrugalLexer.STRAY || token.getType() == FrugalLexer.SHEBANG) {
            return source.unexpectedCharacter(token.getStartIndex());
        }
        if (token.getType() == FrugalLexer.OPEN_COMMENT) {
            return source.error(site(token), "this comment never ends");
        }
        if (advice(token) instanceof InputError known) {
            return known;
        }
        String found = token.getType() == Token.EOF ? "the end of the file" : "'" + source.excerpt(site(token)) + "'";
        List<String> expected = !listExpected
                ? List.of()
                : getExpectedTokens().toList().stream()
                        .map(type -> type == FrugalLexer.IDENTIFIER
                                ? "a name"
                                : getVocabulary().getLiteralName(type))
                        .filter(name -> name != null
                                && !(CONTEXTUAL.contains(name)
                                        && getExpectedTokens().contains(FrugalLexer.IDENTIFIER)))
                        .toList();
        return source.error(
                site(token),
                expected.isEmpty() || expected.size() > 3
                        ? "did not expect " + found + " here"
                        : "expected " + String.join(" or ", expected) + ", but found " + found);
    }

    /** The error for one of the mistakes that come from other languages, or null. */
    private @Nullable InputError advice(Token token) {
        ParserRuleContext statement = getContext();
        while (statement.getRuleIndex() != FrugalParser.RULE_statement && statement.getParent() != null) {
            statement = statement.getParent();
        }
        Token first = statement.start;
        if (simple
                && (FG_STATEMENTS.contains(first.getText()) || first.getText().equals("class"))) {
            return source.error(
                    site(first),
                    "SimpleLanguage does not have " + first.getText() + "; "
                            + (first.getText().equals("for")
                                    ? "write a while loop, or use a .fg file"
                                    : "a .fg file does"));
        }
        if (first == token && statement.getRuleIndex() == FrugalParser.RULE_declaration) {
            return token.getText().equals("}")
                    ? null
                    : source.error(
                            site(token),
                            "a file holds only functions and classes; put statements inside function main() { ... }");
        }
        if (token.getType() == FrugalLexer.IDENTIFIER && token.getTokenIndex() == first.getTokenIndex() + 1) {
            if (DECLARATIONS.contains(first.getText())) {
                return source.error(
                        site(first),
                        "variables are not declared; leave out " + first.getText() + ", and write " + token.getText()
                                + " = ...;");
            }
            if (first.getText().equals("function")) {
                return source.error(
                        site(token),
                        "a function within a function has no name; write " + token.getText()
                                + " = function (...) { ... };");
            }
        }
        if (statement instanceof FrugalParser.TryContext
                && getContext() == statement
                && statement.getChildCount() == 2) {
            return source.error(site(first), "this try needs a catch (e) { ... } or a finally { ... } after its block");
        }
        Token before = consumed;
        if (before == null || before.getStartIndex() < first.getStartIndex() || token != getCurrentToken()) {
            return null;
        }
        if (token.getType() == FrugalLexer.INCREMENT) {
            return source.error(site(token), stepsAlone("++"));
        }
        if (site(before).line() < site(token).line() && getExpectedTokens().contains(getTokenType("';'"))) {
            return source.error(source.site(before.getStopIndex() + 1, 0), "expected ';' at the end of this line");
        }
        return null;
    }

    static String stepsAlone(String operator) {
        return operator + " works on a variable, a field or an element, and only as a statement of its own";
    }

    /** Rejects, in a .sl file, the construct that starts at the current token. */
    final void extension(String construct) {
        if (simple) {
            throw source.error(
                    site(getCurrentToken()), "SimpleLanguage does not have " + construct + "; a .fg file does");
        }
    }

    @Override
    public Token consume() {
        Token token = getCurrentToken();
        if (token.getType() == FrugalLexer.EXTENDED_OPERATOR || token.getType() == FrugalLexer.DECIMAL) {
            extension(token.getType() == FrugalLexer.DECIMAL ? "doubles" : "the operator " + token.getText());
        }
        consumed = token;
        return super.consume();
    }

    @Override
    public void enterRule(ParserRuleContext context, int state, int rule) {
        super.enterRule(context, state, rule);
        // A function's own block and a statement's own operand are not nested in anything.
        if ((rule == FrugalParser.RULE_block && blocks++ > DEEPEST_NESTING)
                || (rule == FrugalParser.RULE_operand && operands++ > DEEPEST_NESTING)) {
            throw tooDeep(source, site(getCurrentToken()));
        }
    }

    @Override
    public void exitRule() {
        blocks -= getContext().getRuleIndex() == FrugalParser.RULE_block ? 1 : 0;
        operands -= getContext().getRuleIndex() == FrugalParser.RULE_operand ? 1 : 0;
        super.exitRule();
    }

    static InputError tooDeep(SourceText source, Site site) {
        return source.error(site, "this is nested more than " + DEEPEST_NESTING + " deep, which is the limit");
    }
}
