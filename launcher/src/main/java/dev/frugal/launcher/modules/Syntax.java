package dev.frugal.launcher.modules;

import dev.frugal.launcher.io.JavaScript;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;

/** Tells the kinds of JavaScript file apart. A search for words comes first, so that a plain script pays for no more. */
final class Syntax {
    private static final List<String> COMMON_JS = List.of("require", "module", "exports", "__dirname", "__filename");
    private static final int PARSES = Integer.MAX_VALUE;

    private Syntax() {}

    static boolean mayUseCommonJs(String text) {
        return hasAny(text, COMMON_JS);
    }

    static boolean mayImport(String text) {
        return hasAny(text, List.of("import", "export"));
    }

    /** Whether a file has a variable of CommonJS. A reserved word can take such a name's place anywhere else, as in a comment. */
    static boolean usesCommonJs(Context context, String text) {
        if (!mayUseCommonJs(text)) {
            return false;
        }
        String masked = text.replaceAll("(?<![\\w$])(" + String.join("|", COMMON_JS) + ")(?![\\w$])", "enum");
        return reach(context, JavaScript.literal("masked", JavaScript.asFunction(masked), false)) != PARSES;
    }

    /** Whether a main program is worth the parse that {@link #isModule} takes. */
    static boolean mayBeModule(String name, String text) {
        return hasEnding(name, ".mjs") || mayImport(text) || text.contains("await");
    }

    /**
     * Whether a file is an ES module: by its name, or because it does not parse as the given script. One that parses neither way is
     * taken as that which gets further, so that the error is the one that its author has made.
     */
    static boolean isModule(Context context, Source script, String text) {
        if (hasEnding(script.getName(), ".mjs") || hasEnding(script.getName(), ".cjs")) {
            return hasEnding(script.getName(), ".mjs");
        }
        int reach = reach(context, script);
        return reach != PARSES
                && (text.startsWith("import", reach)
                        || text.startsWith("export", reach)
                        || reach(context, JavaScript.literal(script.getName(), text, true)) > reach);
    }

    /** The offset in the file of its first syntax error. */
    private static int reach(Context context, Source source) {
        try {
            context.parse(source);
            return PARSES;
        } catch (PolyglotException e) {
            if (!e.isSyntaxError()) {
                return PARSES;
            }
            return e.getSourceLocation() instanceof SourceSection place
                    ? place.getCharIndex()
                            - JavaScript.lead(source.getCharacters().toString())
                    : 0;
        }
    }

    static boolean hasEnding(String name, String ending) {
        return name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length());
    }

    private static boolean hasAny(String text, List<String> words) {
        for (String word : words) {
            for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
                if (!isInName(text, at - 1) && !isInName(text, at + word.length())) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isInName(String text, int at) {
        return at >= 0 && at < text.length() && Character.isJavaIdentifierPart(text.charAt(at));
    }
}
