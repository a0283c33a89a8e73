package dev.frugal.launcher.modules;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code exports} or the {@code imports} of a package.json.
 *
 * @param condition {@code import} or {@code require}. The condition {@code node} is never met, since it is there to use built-ins.
 */
record PackageMap(JsonNode entries, String condition) {
    /** What a key such as {@code ./a} or {@code #a} stands for. Null if the package does not offer it. */
    @Nullable
    String target(String key) {
        if (!hasKeys()) {
            return key.equals(".") ? choose(entries) : null;
        }
        if (entries.has(key)) {
            return choose(entries.get(key));
        }
        String best = "";
        for (Map.Entry<String, JsonNode> entry : entries.properties()) {
            if (matches(entry.getKey(), key) && isMoreSpecific(entry.getKey(), best)) {
                best = entry.getKey();
            }
        }
        int star = best.indexOf('*');
        return star >= 0 && choose(entries.get(best)) instanceof String target
                ? target.replace("*", key.substring(star, key.length() - (best.length() - star - 1)))
                : null;
    }

    /** Without keys, the whole stands for the package's main entry. */
    private boolean hasKeys() {
        return entries.propertyStream().anyMatch(entry -> entry.getKey().matches("[.#].*"));
    }

    private static boolean matches(String pattern, String key) {
        int star = pattern.indexOf('*');
        return star >= 0
                && key.length() >= pattern.length()
                && key.startsWith(pattern.substring(0, star))
                && key.endsWith(pattern.substring(star + 1));
    }

    private static boolean isMoreSpecific(String pattern, String other) {
        int further = pattern.indexOf('*') - other.indexOf('*');
        return further > 0 || (further == 0 && pattern.length() > other.length());
    }

    private @Nullable String choose(JsonNode choice) {
        Iterable<JsonNode> options = choice.isArray()
                ? choice
                : choice.propertyStream()
                        .filter(entry -> entry.getKey().equals(condition)
                                || entry.getKey().equals("default"))
                        .map(Map.Entry::getValue)
                        .toList();
        for (JsonNode option : options) {
            if (choose(option) instanceof String target) {
                return target;
            }
        }
        return choice.textValue();
    }
}
