package dev.frugal.launcher.cli;

import dev.frugal.launcher.bench.Ablation;
import dev.frugal.launcher.bench.Subject;
import dev.frugal.launcher.io.Input;
import dev.frugal.pass.Pipeline;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;

/**
 * The pipelines that {@code bench} compares.
 *
 * @param byLabel each as its polyglot option spells it
 */
record Pipelines(SequencedMap<String, String> byLabel, Ablation ablation) {
    /** The tier weighs the profit of a preset and not of a list, so the pipelines without a pass are compared with a list. */
    static Pipelines of(List<String> chosen, boolean ablate, Plugins plugins) {
        SequencedMap<String, String> all = new LinkedHashMap<>();
        chosen.forEach(each -> add(all, each, plugins.option(each)));
        Pipeline last = plugins.pipeline(chosen.getLast());
        if (!ablate || last.isEmpty()) {
            return new Pipelines(all, Ablation.NONE);
        }
        if (!all.lastEntry().getValue().equals(last.toString())) {
            add(all, "all its passes", last.toString());
        }
        Ablation ablation = new Ablation(all.size() - 1);
        last.passNames()
                .forEach(pass -> add(all, "without " + pass, last.without(pass).toString()));
        return new Pipelines(all, ablation);
    }

    /** A pipeline may be named twice, to see the noise. */
    private static void add(SequencedMap<String, String> all, String label, String passes) {
        if (all.putIfAbsent(label, passes) != null) {
            add(all, label + " again", passes);
        }
    }

    List<Subject> subjects(Input input, List<String> arguments) {
        List<Subject> subjects = new ArrayList<>();
        byLabel.forEach((label, passes) -> subjects.add(Subject.of(label, input, arguments, passes)));
        return subjects;
    }
}
