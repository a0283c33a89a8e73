package dev.frugal.lang.syntax;

import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.HashSet;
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
            FrugalLexer.SUPER,
            FrugalLexer.CATCH,
            FrugalLexer.FINALLY,
            FrugalLexer.THROW,
            FrugalLexer.TRY);

    private Syntax() {}

    /** Parses SimpleLanguage if {@code simple}, and otherwise the whole language. A fault is an {@link InputError}. */
    public static Ast.Unit parse(SourceText source, boolean simple, List<Ast.Warning> warnings) {
        Set<Integer> names = simple || !source.text().contains("throw") ? Set.of() : throwsThatAreNames(source);
        FrugalLexer lexer = new FrugalLexer(characters(source)) {
            @Override
            public Token emit() {
                if (simple
                        ? EXTENDED_KEYWORDS.contains(getType())
                        : getType() == THROW && names.contains(_tokenStartCharIndex)) {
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
        AstBuilder builder = new AstBuilder(source, simple, warnings);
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

    /**
     * In {@code throw (a).b;}, {@code throw [i];} and {@code throw -1;} the word could be either. It is a name in a file that
     * uses it as one anywhere else. Returns the offsets of such words.
     */
    private static Set<Integer> throwsThatAreNames(SourceText source) {
        FrugalLexer lexer = new FrugalLexer(characters(source));
        lexer.escapes = true;
        Set<Integer> doubtful = new HashSet<>();
        boolean isName = false;
        String before = "";
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; ) {
            Token next = lexer.nextToken();
            if (token.getType() == FrugalLexer.THROW && !before.equals(".")) {
                isName |= !List.of(";", "{", "}", ":").contains(before)
                        || next.getText().equals("=");
                if (List.of("(", "[", "-").contains(next.getText())) {
                    doubtful.add(token.getStartIndex());
                }
            }
            before = token.getText();
            token = next;
        }
        return isName ? doubtful : Set.of();
    }

    @SuppressWarnings("deprecation") // Its successor counts code points, and sites count UTF-16 units.
    private static CharStream characters(SourceText source) {
        return new org.antlr.v4.runtime.ANTLRInputStream(source.text());
    }
}
