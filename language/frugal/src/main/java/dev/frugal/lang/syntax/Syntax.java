package dev.frugal.lang.syntax;

import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;

/** Parses a source file into its AST. */
public final class Syntax {
    private static final Set<Integer> EXTENDED_KEYWORDS = Set.of(
            FrugalLexer.CLASS,
            FrugalLexer.CONSTANT,
            FrugalLexer.DO,
            FrugalLexer.EXTENDS,
            FrugalLexer.FOR,
            FrugalLexer.GOTO,
            FrugalLexer.NEW,
            FrugalLexer.SUPER);

    private Syntax() {}

    /** Parses SimpleLanguage if {@code simple}, and otherwise the whole language. A fault is an {@link InputError}. */
    public static Ast.Unit parse(SourceText source, boolean simple) {
        FrugalLexer lexer = new FrugalLexer(characters(source)) {
            @Override
            public Token emit() {
                if (simple && EXTENDED_KEYWORDS.contains(getType())) {
                    setType(IDENTIFIER);
                }
                return super.emit();
            }
        };
        lexer.escapes = !simple;
        TokenStream tokens = new UnbufferedTokenStream<Token>(lexer);
        FrugalParser parser = new FrugalParser(tokens);
        parser.configure(source, simple);
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        if (source.text().startsWith("#!")) {
            tokens.consume();
        }
        // One declaration at a time, so that only one parse tree is in memory.
        AstBuilder builder = new AstBuilder(source, simple);
        List<Ast.Function> functions = new ArrayList<>();
        List<Ast.ClassDeclaration> classes = new ArrayList<>();
        while (tokens.LA(1) != Token.EOF) {
            FrugalParser.DeclarationContext declaration = parser.declaration();
            if (declaration.function() != null) {
                functions.add(builder.function(declaration.function()));
            } else {
                classes.add(builder.classDeclaration(declaration.classDeclaration()));
            }
        }
        return new Ast.Unit(functions, classes);
    }

    @SuppressWarnings("deprecation") // Its successor counts code points, and sites count UTF-16 units.
    private static CharStream characters(SourceText source) {
        return new org.antlr.v4.runtime.ANTLRInputStream(source.text());
    }
}
