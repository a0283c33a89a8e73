package dev.frugal.launcher.modules;

import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;

/** Tells the kinds of JavaScript file apart. A search for words comes first, so that a plain script pays for no more. */
final class Syntax {
    private Syntax() {}

    static boolean mayUseCommonJs(String text) {
        return hasAny(text, List.of("require", "module", "exports", "__dirname", "__filename"));
    }

    static boolean mayImport(String text) {
        return hasAny(text, List.of("import", "export"));
    }

    /** Whether a file is an ES module: by its name, or because it has a module's words and does not parse as the given script. */
    static boolean isModule(Context context, Source script) {
        if (hasEnding(script.getName(), ".mjs")) {
            return true;
        }
        String text = script.getCharacters().toString();
        if (hasEnding(script.getName(), ".cjs") || !(mayImport(text) || text.contains("await"))) {
            return false;
        }
        try {
            context.parse(script);
            return false;
        } catch (PolyglotException e) {
            return e.isSyntaxError();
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
