package example.application;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;

class ApplicationTest {
    private static final String VERSION = System.getProperty("expected.version");
    private static final String SCRIPT = """
            function total(a, n) { let s = 0n; for (let i = 0; i < n; i++) { s += a * a; } return s / a / a; }
            Number(total(3n ** 2000n, 5000));""";

    /** Runs the script, and returns what went to the error stream. */
    private static String run(Map<String, String> options) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (Context context =
                Context.newBuilder("js").err(err).options(options).build()) {
            assertThat(context.eval("js", SCRIPT).asInt()).isEqualTo(5000);
        }
        return err.toString(StandardCharsets.UTF_8);
    }

    @Test
    void theDependencyAloneChangesNothing() {
        assertThat(run(Map.of())).isEmpty();
    }

    @Test
    void theAdapterOptimizesOrSaysWhyNot() {
        String said = run(Map.of("frugal-js.Passes", "default", "frugal-js.Remarks", "true"));
        if (VERSION.startsWith("25.0.")) {
            assertThat(said).contains("a * a").doesNotContain("warning");
        } else {
            assertThat(said).hasLineCount(1).contains("runs unoptimized", VERSION);
        }
    }
}
