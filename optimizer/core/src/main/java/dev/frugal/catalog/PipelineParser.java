package dev.frugal.catalog;

import dev.frugal.cost.CostModel;
import dev.frugal.pass.Pass;
import dev.frugal.pass.Pipeline;
import dev.frugal.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the text of {@code --passes}. */
final class PipelineParser {
    private static final Pattern STEP = Pattern.compile("\\s*([\\w.-]+)\\s*(?:\\(([^()]*)\\))?\\s*(?:,(?=.)|$)");

    private final Catalog catalog;

    PipelineParser(Catalog catalog) {
        this.catalog = catalog;
    }

    List<Pipeline.Step> parse(String text) {
        List<Pipeline.Step> steps = new ArrayList<>();
        Matcher matcher = STEP.matcher(text);
        int at = 0;
        do {
            if (!matcher.region(at, text.length()).lookingAt()) {
                throw new IllegalArgumentException("cannot read the passes '" + text + "' at character " + (at + 1)
                        + "; write a list such as rotate,expand(k=2),dce");
            }
            String preset = Catalog.presets().get(matcher.group(1));
            if (preset == null) {
                steps.add(step(matcher.group(1), matcher.group(2)));
            } else if (matcher.group(2) != null) {
                throw new IllegalArgumentException("the preset " + matcher.group(1) + " takes no parameters");
            } else if (!preset.isEmpty()) {
                steps.addAll(parse(preset));
            }
            at = matcher.end();
        } while (at < text.length());
        return steps;
    }

    private Pipeline.Step step(String name, @Nullable String settings) {
        Pass pass = catalog.passes().get(name);
        if (pass == null) {
            List<String> known = new ArrayList<>(catalog.passes().keySet());
            known.addAll(Catalog.presets().keySet());
            throw unknown("pass", name, known);
        }
        Map<String, String> values = new TreeMap<>(pass.parameters());
        for (String setting : settings == null || settings.isBlank() ? new String[0] : settings.split(",", -1)) {
            String[] parts = setting.split("=", 2);
            String key = parts[0].strip();
            String standard = pass.parameters().get(key);
            if (standard == null) {
                throw unknown(
                        "parameter of " + name,
                        key,
                        new TreeSet<>(pass.parameters().keySet()));
            }
            String value = parts.length < 2 ? "" : parts[1].strip();
            if (standard.matches("\\d+") && !value.matches("\\d{1,6}")) {
                throw new IllegalArgumentException(
                        key + " of " + name + " must be a whole number from 0 to 999999, not '" + value + "'");
            }
            values.put(key, value);
        }
        String modelName = values.get("costs");
        CostModel model = catalog.costModels().get(modelName);
        if (modelName != null && model == null) {
            throw unknown("cost model", modelName, catalog.costModels().keySet());
        }
        return new Pipeline.Step(
                settings == null ? name : name + "(" + settings + ")",
                pass,
                values,
                model != null && Pipeline.isPlugIn(model));
    }

    private static IllegalArgumentException unknown(String what, String name, Collection<String> known) {
        String hint = Spelling.nearest(name, known, 2) instanceof String nearest
                ? "did you mean '" + nearest + "'?"
                : known.isEmpty() ? "there are none" : "the choices are " + String.join(", ", known);
        return new IllegalArgumentException("unknown " + what + " '" + name + "'; " + hint);
    }
}
