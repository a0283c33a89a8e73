package dev.frugal.tests.fuzz;

import static java.util.stream.Collectors.joining;

import dev.frugal.catalog.Catalog;
import dev.frugal.pass.Pass;
import dev.frugal.tests.support.Guest;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Random pipelines. The passes and their parameters come from the catalog, so a new pass is drawn from its first day. */
public final class Pipelines {
    private static final Catalog CATALOG = Catalog.load();
    private static final List<String> NUMBERS = List.of("0", "1", "2", "8", "24");

    /** The built-in passes. */
    static final List<Pass> PASSES = CATALOG.passes().values().stream()
            .filter(pass -> !pass.getClass().getName().startsWith("dev.frugal.tests."))
            .toList();

    private Pipelines() {}

    /** A preset, or a list of passes. */
    public static String draw(SplittableRandom random) {
        return switch (random.nextInt(8)) {
            case 0 -> random.nextBoolean() ? "default" : Guest.DEFAULT_EVERYWHERE;
            case 1 -> "max";
            // A threshold of 0 gives the passes for costly work something to do in programs of small numbers.
            case 2 -> Catalog.presets().get("default").replaceAll("min=\\d+", "min=" + random.nextInt(2));
            default ->
                random.ints(random.nextInt(2, 8), 0, PASSES.size()).boxed().toList().stream()
                        .map(index -> step(PASSES.get(index), random))
                        .collect(joining(","));
        };
    }

    private static String step(Pass pass, SplittableRandom random) {
        StringJoiner settings = new StringJoiner(",", "(", ")").setEmptyValue("");
        for (String name : new TreeSet<>(pass.parameters().keySet())) {
            List<String> choices =
                    name.equals("costs") ? List.copyOf(CATALOG.costModels().keySet()) : NUMBERS;
            String value = choices.get(random.nextInt(choices.size()));
            // A growth of 0 is no limit at all, and takes exponential time.
            if (random.nextInt(3) == 0 && !(name.equals("growth") && value.equals("0"))) {
                settings.add(name + "=" + value);
            }
        }
        return pass.name() + settings;
    }
}
