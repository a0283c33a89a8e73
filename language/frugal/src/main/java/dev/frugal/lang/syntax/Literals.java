package dev.frugal.lang.syntax;

import dev.frugal.ir.Site;
import dev.frugal.lang.dialect.Nil;
import dev.frugal.lang.dialect.Numbers;
import dev.frugal.text.SourceText;
import java.math.BigInteger;
import java.util.HexFormat;
import org.antlr.v4.runtime.Token;

/** Gives literal tokens their values. */
record Literals(SourceText source, boolean simple) {
    private static final int MOST_DIGITS = 100_000;
    private static final String ESCAPES = "ntr0\"'\\";
    private static final String ESCAPED = "\n\t\r\0\"'\\";

    Object value(Token token, Site site) {
        String text = token.getText();
        return switch (token.getType()) {
            case FrugalLexer.INTEGER -> integer(text, site);
            case FrugalLexer.DECIMAL -> Double.valueOf(text);
            case FrugalLexer.STRING -> simple ? text.substring(1, text.length() - 1) : unescape(text, site);
            default -> text.equals("null") ? Nil.NULL : Boolean.valueOf(text);
        };
    }

    private Object integer(String digits, Site site) {
        if (digits.length() > MOST_DIGITS) {
            throw source.error(
                    site, "this number has more than " + MOST_DIGITS + " digits, which is the limit for a literal");
        }
        return Numbers.narrow(new BigInteger(digits));
    }

    private String unescape(String text, Site site) {
        StringBuilder out = new StringBuilder();
        int at = 1;
        while (at < text.length() - 1) {
            char c = text.charAt(at++);
            if (c != '\\') {
                out.append(c);
            } else if (ESCAPES.indexOf(text.charAt(at)) >= 0) {
                out.append(ESCAPED.charAt(ESCAPES.indexOf(text.charAt(at++))));
            } else if (at + 5 < text.length() && text.substring(at, at + 5).matches("u\\p{XDigit}{4}")) {
                out.append((char) HexFormat.fromHexDigits(text, at + 1, at + 5));
                at += 5;
            } else {
                throw source.error(
                        source.site(site.offset() + at - 1, 2),
                        "unknown escape; the escapes are \\n \\t \\r \\0 \\\" \\' \\\\ and \\uXXXX");
            }
        }
        return out.toString();
    }
}
