package dev.frugal.text;

import dev.frugal.ir.Site;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A source file's text, decoded and with every line ending in LF. */
public final class SourceText {
    private static final int EXCERPT_RADIUS = 100;

    private final String name;
    private final String text;
    private final int[] lineStarts;

    /** Takes text that is already decoded. A byte-order mark goes, and CRLF and CR become LF. */
    public SourceText(String name, String text) {
        this.name = name;
        this.text = (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        int lines = 1;
        for (int at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
            lines++;
        }
        lineStarts = new int[lines];
        for (int line = 1; line < lines; line++) {
            lineStarts[line] = this.text.indexOf('\n', lineStarts[line - 1]) + 1;
        }
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public Site site(int offset, int length) {
        int start = Math.clamp(offset, 0, text.length());
        int found = Arrays.binarySearch(lineStarts, start);
        int line = found >= 0 ? found : -found - 2;
        return new Site(line + 1, start - lineStarts[line] + 1, start, Math.clamp(length, 0, text.length() - start));
    }

    /** The site's text on one line, or null if the site is not in this file. */
    public @Nullable String excerpt(Site site) {
        if (!site.isKnown() || site.length() == 0 || site.offset() + site.length() > text.length()) {
            return null;
        }
        int shown = Math.min(site.length(), 60);
        return text.substring(site.offset(), site.offset() + shown).replaceAll("\\s+", " ")
                + (shown < site.length() ? "..." : "");
    }

    public InputError error(Site site, String message) {
        return new InputError(this, site, message);
    }

    /** An error about a character that no token starts with. It names those that word processors put in. */
    public InputError unexpectedCharacter(int offset) {
        int c = text.codePointAt(offset);
        String code = String.format("U+%04X", c);
        String message = switch (c) {
            case 0x2018, 0x2019, 0x201C, 0x201D, 0x201E -> "curly quote (" + code + "); use a straight quote";
            case 0xA0, 0x2007, 0x202F -> "no-break space (" + code + "); use a plain space";
            case 0x200B, 0x2060, 0xFEFF -> "invisible zero-width space (" + code + "); delete it";
            case 0x2013, 0x2014, 0x2212 -> "typographic dash (" + code + "); use a plain minus sign";
            case '"' -> "this string does not end on its line";
            default ->
                Character.isISOControl(c)
                        ? "unexpected control character " + code
                        : "unexpected character '" + Character.toString(c) + "' (" + code + ")";
        };
        return error(site(offset, 1), message);
    }

    /** A message under its {@code file:line:column}, with the source line and a caret. */
    public String report(Site site, String message) {
        if (!site.isKnown() || site.line() > lineStarts.length) {
            return name + ": " + message;
        }
        int start = lineStarts[site.line() - 1];
        int end = site.line() < lineStarts.length ? lineStarts[site.line()] - 1 : text.length();
        int caret = Math.min(start + site.column() - 1, end);
        int from = Math.max(start, caret - EXCERPT_RADIUS);
        String line =
                text.substring(from, Math.min(end, caret + EXCERPT_RADIUS)).replaceAll("[\\p{Cntrl}&&[^\t]]", "?");
        String indent = text.substring(from, caret).replaceAll("[^\t]", " ");
        return name + ":" + site.line() + ":" + site.column() + ": " + message + "\n" + line + "\n" + indent + "^";
    }
}
