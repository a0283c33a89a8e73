package dev.frugal.tests.bench;

import dev.frugal.launcher.bench.Table;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One table of docs/figures.md.
 *
 * @param about what it measures, without the last full stop; for speedups, in a few words
 */
record Section(String name, Kind kind, String about, Function<Section.Request, Table> measure) {
    enum Kind {
        /** Programs' speedups, which go into the summary and the list of losses. */
        SPEEDUPS,
        OTHER,
        /** Counts that need the outside corpus. */
        CORPUS
    }

    /**
     * What the command line has asked for.
     *
     * @param only which programs to measure, by name
     * @param published the table of another section
     */
    record Request(
            OptionalInt rounds,
            Predicate<String> only,
            @Nullable Path corpus,
            Function<String, Table> published) {}
}
