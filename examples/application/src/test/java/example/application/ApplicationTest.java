package example.application;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** It counts operations, and so needs no compiler. */
class ApplicationTest {
    private static final String VERSION = System.getProperty("expected.version");
    private static final String PATH = System.getProperty("expected.path");
    private static final boolean HAS_NODES = VERSION.matches("25\\.[05]\\..*");
    private static final boolean IS_SERVED = HAS_NODES && !PATH.equals("closed-modules");
    private static final Map<String, String> ON = Map.of("frugal-js.Passes", "default");
    private static final Map<String, String> COUNTING =
            Map.of("frugal-js.Passes", "default", "frugal-js.Stats", "true");

    private static final int TRIPS = 2000;
    private static final String SCRIPT = """
            const rows = Array.from({ length: 200 }, (_, i) => ({ id: i, size: 2 * i })), sizes = new Map(rows.map(r => [r.id, r.size]));
            const box = { rows, total() { let s = 0; for (const { size } of this.rows) { if (size < 0) continue; s = (s + size - 1) | 0; } return s; } };
            function summary() { const all = new Map(); for (const r of rows) { all.set(r.id, sizes.get(r.id) + 1); } return { all, n: rows.length }; }
            function f(a, n) { let s = 0, big = 0n; for (let i = 0; i < n; i++) { %s } return s + ' ' + big %% 1000003n; }
            f(3n ** 2000n, %d);""";

    /** Runs a statement in a loop, checks the result against stock GraalJS, and returns what went to the error stream. */
    private static String run(String statement, Map<String, String> options) {
        String script = SCRIPT.formatted(statement, TRIPS);
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        assertThat(Application.evaluate(script, options, log)).isEqualTo(Application.evaluate(script, Map.of(), log));
        return log.toString(StandardCharsets.UTF_8);
    }

    private static long count(String statistics, String operation) {
        return Pattern.compile("(?m)^" + operation + ": (\\d+)$")
                .matcher(statistics)
                .results()
                .mapToLong(line -> Long.parseLong(line.group(1)))
                .sum();
    }

    @Test
    void theDependencyAloneChangesNothing() {
        assertThat(Context.class.getModule().isNamed()).isEqualTo(PATH.endsWith("modules"));
        assertThat(run("big += a * a;", Map.of())).isEmpty();
    }

    @Test
    void theAdapterIsSilentOrSaysWhyItCannotServe() {
        String said = run("big += a * a;", ON);
        if (IS_SERVED) {
            assertThat(said).isEmpty();
        } else {
            assertThat(said)
                    .hasLineCount(1)
                    .contains("runs unoptimized", HAS_NODES ? "--add-opens org.graalvm.js/" : VERSION);
        }
    }

    /** Only replaced code is counted. The first operation shows that it ran, and the source does the second {@code perTrip} times in a trip. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            big += a * a;                                             # lessthan # mul       # 1
            s += box.total();                                         # lessthan # element   # 200
            s += rows.find(r => r.id === 100 + i % 100).size;         # seek     # dense     # 150
            Math.random(); s += summary().all.get(i % 200);           # memo     # element   # 200
            s += new Date(864e5 * i).toLocaleDateString('de').length; # formatted # formatter # 1
            """)
    void workIsSaved(String statement, String ran, String saved, long perTrip) {
        assumeTrue(IS_SERVED);
        String statistics = run(statement, COUNTING);
        assertThat(count(statistics, ran)).as(statistics).isGreaterThan(TRIPS / 2);
        assertThat(count(statistics, saved)).as(statistics).isBetween(1L, TRIPS * perTrip / 10);
    }
}
