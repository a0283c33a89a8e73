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

/** What the generated parser builds on: located errors, the nesting limit, and the SimpleLanguage subset. */
abstract class ParserBase extends Parser {
    static final int DEEPEST_NESTING = 1000;
    private static final Set<String> CONTEXTUAL = Set.of("'new'", "'throw'", "'try'", "'catch'", "'finally'");

    private SourceText source = new SourceText("", "");
    private boolean simple;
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
        if (token.getType() == FrugalLexer.STRAY || token.getType() == FrugalLexer.SHEBANG) {
            return source.unexpectedCharacter(token.getStartIndex());
        }
        if (token.getType() == FrugalLexer.OPEN_COMMENT) {
            return source.error(site(token), "this comment never ends");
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
