package dev.frugal.text;

import dev.frugal.ir.Site;
import java.util.HexFormat;

/** Splits the IR's text form into tokens. A line end is a token, and {@code #} starts a comment. */
final class IrScanner {
    enum Kind {
        WORD,
        NAME,
        STRING,
        MARK,
        END
    }

    record Token(Kind kind, String text, Site site) {}

    private static final String MARKS = "\n=,:!()[]{}";

    private final SourceText source;
    private final String text;
    private int at;

    IrScanner(SourceText source) {
        this.source = source;
        text = source.text();
    }

    Token next() {
        while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
            at++;
        }
        if (text.startsWith("#", at)) {
            at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
        }
        int start = at;
        if (at == text.length()) {
            return token(Kind.END, "", start);
        }
        char c = text.charAt(at++);
        if (MARKS.indexOf(c) >= 0) {
            return token(Kind.MARK, String.valueOf(c), start);
        }
        if (c == '"' || c == '`') {
            return token(c == '"' ? Kind.STRING : Kind.NAME, quoted(c, start), start);
        }
        if (!isWordPart(c)) {
            throw source.unexpectedCharacter(start);
        }
        while (at < text.length() && isWordPart(text.charAt(at))) {
            at++;
        }
        return token(Kind.WORD, text.substring(start, at), start);
    }

    private static boolean isWordPart(char c) {
        return c > ' ' && c < 127 && MARKS.indexOf(c) < 0 && "\"`#".indexOf(c) < 0;
    }

    private Token token(Kind kind, String content, int start) {
        return new Token(kind, content, source.site(start, at - start));
    }

    private String quoted(char mark, int start) {
        StringBuilder out = new StringBuilder();
        while (at < text.length() && text.charAt(at) != '\n') {
            char c = text.charAt(at++);
            if (c == mark) {
                return out.toString();
            }
            if (c != '\\') {
                out.append(c);
            } else if (at + 5 <= text.length() && text.substring(at, at + 5).matches("u\\p{XDigit}{4}")) {
                out.append((char) HexFormat.fromHexDigits(text, at + 1, at + 5));
                at += 5;
            } else if (at < text.length() && (text.charAt(at) == mark || text.charAt(at) == '\\')) {
                out.append(text.charAt(at++));
            } else {
                throw source.error(source.site(at - 1, 1), "unknown escape");
            }
        }
        throw source.error(source.site(start, 1), "this quotation does not end on its line");
    }
}
