package dev.frugal.tests.bench;

import dev.frugal.launcher.bench.Table;
import dev.frugal.launcher.io.Failure;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures the published figures, and writes each section into the docs as soon as it is done. */
@Command(name = "tests/run figures", mixinStandardHelpOptions = true)
public final class Figures implements Callable<Integer> {
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Sections.ALL.stream().map(Section::name).iterator();
        }
    }

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "SECTION",
            completionCandidates = Names.class,
            description = "What to measure, by default all: ${COMPLETION-CANDIDATES}.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "The rounds for each program, in place of each section's own.")
    private @Nullable Integer rounds;

    @Option(
            names = "--only",
            paramLabel = "REGEX",
            description = "Measure the programs whose names have a match, print the tables, and write nothing.")
    private @Nullable Pattern only;

    @Option(
            names = "--corpus",
            paramLabel = "FOLDER",
            description = "The outside test suites, without which bril and passes are skipped.")
    private @Nullable Path corpus;

    @Option(names = "--summarize", description = "Measure nothing, and write the docs from the tables that they have.")
    private boolean summarize;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Figures()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        if (rounds != null && rounds < 2) {
            throw new ParameterException(spec.commandLine(), "an interval needs at least 2 rounds");
        }
        List<Section> sections = names.isEmpty()
                ? Sections.ALL
                : names.stream().map(this::section).toList();
        Pages pages = new Pages();
        if (summarize) {
            write(pages);
            return 0;
        }
        Section.Request request = new Section.Request(
                rounds == null ? OptionalInt.empty() : OptionalInt.of(rounds),
                only == null ? _ -> true : only.asPredicate(),
                corpus,
                pages::table);
        int status = 0;
        for (Section section : sections) {
            if (section.kind() == Section.Kind.CORPUS && corpus == null) {
                System.err.println(section.name() + " is skipped without --corpus");
                continue;
            }
            try {
                measure(section, request, pages);
            } catch (Failure failure) {
                System.err.println(section.name() + " stays as it was: " + failure.getMessage());
                status = failure.status;
            }
        }
        return status;
    }

    private Section section(String name) {
        return Sections.ALL.stream()
                .filter(section -> section.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new ParameterException(spec.commandLine(), "there is no section " + name));
    }

    private void measure(Section section, Section.Request request, Pages pages) throws IOException {
        System.err.println("measuring " + section.name());
        long start = System.nanoTime();
        Table table = section.measure().apply(request);
        long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
        System.out.println("\n" + section.name() + ", in " + seconds + " s\n" + table.markdown());
        if (only == null) {
            String commit =
                    Shell.script(Places.ROOT, "git rev-parse --short HEAD").out();
            String processor = Shell.script(Places.ROOT, "sed -n 's/^model name.*: //p' /proc/cpuinfo | head -1")
                    .out();
            pages.put(
                    section.name(),
                    "at commit %s, in %d s on %d cores of %s"
                            .formatted(
                                    commit.strip(),
                                    seconds,
                                    Runtime.getRuntime().availableProcessors(),
                                    processor.strip()),
                    table);
            write(pages);
        }
    }

    private static void write(Pages pages) throws IOException {
        for (Map.Entry<Path, String> file : pages.files().entrySet()) {
            Files.writeString(file.getKey(), file.getValue());
        }
    }
}
