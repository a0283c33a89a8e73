package dev.frugal.tests.released;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What worked with a release still works. The resources here were written by that release, and are never edited. */
class ReleasedTest {
    private static final Path RELEASED = Places.ROOT.resolve("tests/src/test/resources/released");

    public interface Before {
        record Point(int x) {}

        sealed interface Shape {}

        record Dot() implements Before.Shape {}

        interface Task {
            void run();
        }
    }

    public interface After {
        record Point(int x, int y) {
            public Point(int x) {
                this(x, 0);
            }
        }

        sealed interface Shape {}

        record Dot() implements After.Shape {}

        record Line() implements After.Shape {}

        interface Task {
            void run();

            void stop();

            default void harmless() {}
        }
    }

    @Test
    void theApiFlagsAndOptionsAreKept() throws Exception {
        for (Path release : Places.files(RELEASED, "surface.*\\.txt")) {
            assertThat(Surface.breaks(Places.read(release).lines().toList(), Surface.current()))
                    .as(release.toString())
                    .isEmpty();
        }
        assertThat(RELEASED.resolve("surface-8b4977c.txt"))
                .content()
                .contains("dev.frugal.ir.Exit permits", "flag run --tier", "option bril.Passes");
    }

    private static List<String> facts(Class<?> version) throws IllegalAccessException {
        List<String> facts = new ArrayList<>();
        for (Class<?> type : version.getDeclaredClasses()) {
            Surface.of(type).forEach(fact -> facts.add(fact.replaceAll("[\\w.]+\\$(Before|After)\\$", "")));
        }
        return facts;
    }

    @Test
    void aNewComponentCaseOrAbstractMethodIsABreak() throws IllegalAccessException {
        assertThat(Surface.breaks(facts(Before.class), facts(After.class)))
                .containsExactlyInAnyOrder(
                        "no longer: Point has the components int x",
                        "no longer: Shape permits Dot",
                        "new: Task must implement stop()");
        assertThat(Surface.breaks(facts(After.class), facts(Before.class)))
                .contains("no longer: Task public void stop()");
    }

    static List<Path> firFiles() {
        return Places.files(RELEASED, ".*\\.fir");
    }

    @ParameterizedTest
    @MethodSource("firFiles")
    void aStoredFileOpensWhole(Path file) {
        assertThat(Shell.frugal("opt", "--passes=none", file)).isEqualTo(new Shell(0, Places.read(file), ""));
        Shell optimized = Shell.frugal("opt", "--passes=max", file);
        assertThat(optimized.err()).isEmpty();
        assertThat(optimized.out()).contains("function main(");
    }
}
