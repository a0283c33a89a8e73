package dev.frugal.lang.dialect;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A class, as a tag of its instances' type.
 *
 * @param methods the function behind each method, inherited ones included
 */
public record ClassInfo(String name, Map<String, String> methods) {
    public @Nullable FunctionName method(String method) {
        String function = methods.get(method);
        return function == null ? null : new FunctionName(function);
    }

    /** The inverse of {@link #toString}, or null if the text is no class. */
    static @Nullable ClassInfo parse(String text) {
        String[] words = text.split(" ", -1);
        Map<String, String> methods = new TreeMap<>();
        for (int w = 1; w < words.length; w++) {
            int dot = words[w].indexOf('.');
            if (dot < 0) {
                return null;
            }
            methods.put(words[w].substring(dot + 1), words[w]);
        }
        return new ClassInfo(words[0], methods);
    }

    @Override
    public String toString() {
        return methods.isEmpty() ? name : name + " " + String.join(" ", methods.values());
    }
}
