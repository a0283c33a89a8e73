package dev.frugal.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs a program's file from the command line, in Truffle's interpreter. */
public final class Configurations {
    private static final List<String> PIPELINES =
            List.of("none", "default", "max", "rotate,reassociate,steps,bcm,tcm,ssr");

    private Configurations() {}

    public static Shell interpreted(Object... words) {
        return Shell.frugal(Stream.concat(Stream.of("run", "--engine.Compilation=false"), Stream.of(words))
                .toArray());
    }

    /** Runs a program under each pipeline in both tiers, and returns what they all do. */
    public static Shell always(Path program, Object... arguments) {
        String threshold = program.toString().matches(".*(fg|sl)") ? "--frugal.Threshold=3" : "--bril.Threshold=3";
        List<Shell> runs = new ArrayList<>();
        for (String passes : PIPELINES) {
            for (String tier : List.of("static", "adaptive")) {
                runs.add(interpreted(Stream.concat(
                                Stream.of("--passes=" + passes, "--tier=" + tier, threshold, program),
                                Stream.of(arguments))
                        .toArray()));
            }
        }
        assertThat(runs).containsOnly(runs.getFirst());
        return runs.getFirst();
    }

    /** Checks the one line that a program prints, at the defaults and in all other configurations. */
    public static void assertPrints(Path program, String line) {
        assertThat(List.of(always(program), interpreted(program))).containsOnly(new Shell(0, line + "\n", ""));
    }
}
