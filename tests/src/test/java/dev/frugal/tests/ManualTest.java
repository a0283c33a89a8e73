package dev.frugal.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.catalog.Catalog;
import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs what the manual shows. A {@code console} block is commands and their output, where a line of three dots stands
 * for any text. An {@code fg} block is a program, with its output in the {@code text} block after it. A {@code java}
 * block is an excerpt of code that the build compiles and tests.
 */
class ManualTest {
    private static final Pattern BLOCK =
            Pattern.compile("```(console|fg|java)\n(.*?)```\n(?:\n```text\n(.*?)```)?", Pattern.DOTALL);

    private static List<Path> pages() {
        return Stream.concat(
                        Stream.of(Places.ROOT.resolve("README.md")),
                        Places.files(Places.ROOT.resolve("docs"), ".*\\.md").stream())
                .toList();
    }

    @TestFactory
    Stream<DynamicTest> everyBlockHolds(@TempDir Path scratch) throws IOException {
        Files.createSymbolicLink(scratch.resolve("examples"), Places.ROOT.resolve("examples"));
        Files.createSymbolicLink(scratch.resolve("frugal"), Places.LAUNCHER);
        return pages().stream()
                .flatMap(page -> BLOCK.matcher(Places.read(page))
                        .results()
                        .map(block -> DynamicTest.dynamicTest(
                                page.getFileName() + ": "
                                        + block.group(2).lines().findFirst().orElseThrow(),
                                () -> {
                                    switch (block.group(1)) {
                                        case "console" -> checkSession(scratch, block.group(2));
                                        case "fg" ->
                                            assertThat(Guest.run(block.group(2)).output())
                                                    .isEqualTo(block.group(3));
                                        default ->
                                            assertThat(javaSources())
                                                    .anyMatch(source ->
                                                            squeezed(source).contains(squeezed(block.group(2))));
                                    }
                                })));
    }

    private static void checkSession(Path folder, String session) {
        for (String step : session.substring(2).split("\n\\$ ", -1)) {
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

    /** A test checks no timing, so of a line with figures only the first word must agree. */
    private static String pattern(String line, boolean timed) {
        if (line.equals("...")) {
            return "(?s:.*)";
        }
        return timed && line.matches(".*\\d.*")
                ? Pattern.quote(line.substring(0, line.indexOf(' '))) + ".*\n"
                : Pattern.quote(line + "\n");
    }

    private static Stream<String> javaSources() {
        return Stream.of(
                        "examples/kit/src",
                        "examples/simplelanguage/src",
                        "language/frugal/src/test",
                        "tests/src/test/java/dev/frugal/tests/hosted")
                .flatMap(folder -> Places.files(Places.ROOT.resolve(folder), ".*\\.java").stream())
                .map(Places::read);
    }

    private static String squeezed(String code) {
        return code.replaceAll("\\s+", "");
    }

    @Test
    void everyLinkLeadsSomewhere() {
        for (Path page : pages()) {
            Pattern.compile("]\\((?!https:)([^)#]+)")
                    .matcher(Places.read(page))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }

    @Test
    void everyBuiltInPassIsDescribed() {
        assertThat(Places.read(Places.ROOT.resolve("docs/passes.md")))
                .contains(Catalog.load().passes().keySet().stream()
                        .filter(name -> !name.matches("lies|written|held|bottomless"))
                        .map(name -> "`" + name + "`")
                        .toList());
    }
}
