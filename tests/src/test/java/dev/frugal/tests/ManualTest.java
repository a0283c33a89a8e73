package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.catalog.Catalog;
import dev.frugal.tests.support.Examples;
import dev.frugal.tests.support.Places;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What the manual shows is so. A {@code java} block is an excerpt of code that the build compiles and tests. */
class ManualTest {
    private static final Pattern JAVA = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

    private static List<Path> pages() {
        return Stream.concat(
                        Stream.of(Places.ROOT.resolve("README.md")),
                        Places.files(Places.ROOT.resolve("docs"), ".*\\.md").stream())
                .toList();
    }

    @TestFactory
    Stream<DynamicTest> everyBlockHolds(@TempDir Path scratch) throws IOException {
        return pages().stream().flatMap(new Examples(scratch, Places.ROOT.resolve("examples"), _ -> false)::of);
    }

    @Test
    void everyExcerptIsOfRealCode() {
        List<String> sources = javaSources().map(ManualTest::squeezed).toList();
        assertThat(pages().stream()
                        .flatMap(page ->
                                JAVA.matcher(Places.read(page)).results().map(block -> squeezed(block.group(1)))))
                .isNotEmpty()
                .allMatch(excerpt -> sources.stream().anyMatch(source -> source.contains(excerpt)));
    }

    private static Stream<String> javaSources() {
        return Stream.of(
                        "examples/kit/src",
                        "examples/simplelanguage/src",
                        "language/frugal/src/test",
                        "language/js/src/main",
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
