package dev.frugal.tests.support;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Runs what a page of Markdown shows. A {@code console} block is commands and their output, where a line of three dots stands
 * for any text. An {@code fg} block is a program, with its output in the {@code text} block after it.
 */
public final class Examples {
    private static final Pattern BLOCK =
            Pattern.compile("```(console|fg)\n(.*?)```\n(?:\n```text\n(.*?)```)?", Pattern.DOTALL);

    private final Path folder;
    private final Predicate<String> mayVary;

    /**
     * @param folder an empty one for the commands to run in
     * @param programs what they know as {@code examples}
     * @param mayVary the lines of output of which only the first word must agree
     */
    public Examples(Path folder, Path programs, Predicate<String> mayVary) throws IOException {
        this.folder = folder;
        this.mayVary = mayVary;
        Files.createSymbolicLink(folder.resolve("examples"), programs);
        Files.createSymbolicLink(folder.resolve("frugal"), Places.LAUNCHER);
    }

    public Stream<DynamicTest> of(Path page) {
        return BLOCK.matcher(Places.read(page))
                .results()
                .map(block -> DynamicTest.dynamicTest(
                        page.getFileName() + ": "
                                + block.group(2).lines().findFirst().orElseThrow(),
                        () -> check(block)));
    }

    private void check(MatchResult block) {
        if (block.group(1).equals("fg")) {
            assertThat(Guest.run(block.group(2)).output()).isEqualTo(block.group(3));
            return;
        }
        for (String step : block.group(2).substring(2).split("\n\\$ ", -1)) {
            String command = step.lines().findFirst().orElseThrow();
            boolean timed = command.contains("frugal bench ");
            Shell run = Shell.script(
                    folder, "exec 2>&1; " + (timed ? command + " --forks=1 --iterations=2 --millis=20" : command));
            assertThat(run.out())
                    .as(step)
                    .matches(step.lines()
                            .skip(1)
                            .map(line -> pattern(line, timed))
                            .collect(joining()));
        }
    }

    /** A test checks no timing, so a benchmark's lines with figures may always vary. */
    private String pattern(String line, boolean timed) {
        if (line.equals("...")) {
            return "(?s:.*)";
        }
        return mayVary.test(line) || (timed && line.matches(".*\\d.*"))
                ? Pattern.quote(line.substring(0, line.indexOf(' '))) + ".*\n"
                : Pattern.quote(line + "\n");
    }
}
