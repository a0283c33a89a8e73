package dev.frugal.launcher.bench;

import dev.frugal.launcher.io.Input;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One thing to measure: a program in a language, under polyglot options.
 *
 * @param explicitEngine whether its context is made on an {@code Engine}, whose code must then suit any number of contexts
 * @param freshInputs whether each call gets a new result of {@code setup}, which is not timed
 */
public record Subject(
        String label,
        String language,
        String name,
        String text,
        List<String> arguments,
        Map<String, String> options,
        boolean explicitEngine,
        boolean freshInputs) {
    /** A program without arguments, in a plain context. */
    public static Subject of(String label, String language, String name, String text, Map<String, String> options) {
        return new Subject(label, language, name, text, List.of(), options, false, false);
    }

    /** A program that the command line has named, under the given passes. */
    public static Subject of(String label, Input input, List<String> arguments, String passes) {
        return new Subject(
                label,
                input.language(),
                input.text().name(),
                input.text().text(),
                arguments,
                Map.of(input.optionPrefix() + "Passes", passes),
                false,
                false);
    }

    public Subject withOption(String option, String value) {
        Map<String, String> all = new HashMap<>(options);
        all.put(option, value);
        return new Subject(label, language, name, text, arguments, all, explicitEngine, freshInputs);
    }

    public Subject onExplicitEngine(String newLabel) {
        return new Subject(newLabel, language, name, text, arguments, options, true, freshInputs);
    }

    public Subject withFreshInputs() {
        return new Subject(label, language, name, text, arguments, options, explicitEngine, true);
    }
}
