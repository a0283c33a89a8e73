package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Hosted;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that look alike and are not, and the value of a script. */
class ValuesTest {
    @Test
    void aConstantThatReadsLikePartOfAnOperationsNameIsAConstant() {
        assertThat(Hosted.checked("js", """
                function count(a, b, x, n) {
                  let s = 0n, t = 0;
                  for (let i = 0; i < n; i++) {
                    s += a * b;
                    t += String("a" === x).length + 1000 * String(x === "a leftConstant=true").length;
                  }
                  return t + " " + (s > 0n);
                }
                print(count(3n ** 2000n, 7n ** 1000n, "a", 3000));""").output()).isEqualTo(3000 * 5004 + " true\n");
    }

    @Test
    void anIntThatIsLoadedAmongDoublesReachesJavaAsAnInteger() {
        ProxyExecutable describe = values -> List.of(values[0].as(Object.class)).toString();
        Hosted.Run run = Hosted.run(null, "js", """
                function last(a, b, rows, n) {
                  let s = 0n, v;
                  for (let i = 0; i < n; i++) { s += a * b; v = rows[i & 1][0]; }
                  return [s, v];
                }
                print(describe(last(3n ** 2000n, 7n ** 1000n, [[0.5], [1]], 3000)[1]));""", List.of("Passes=default"), Map.of("describe", describe));
        assertThat(run.output()).isEqualTo("[1]\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if (i % 2) continue;                | undefined
            if (i % 2) { i; continue; }         | 2999
            if (i === 2000) break;              | undefined
            if (i === 2000) { i + 1; break; }   | 2001
            """)
    void aScriptsLastLoopGivesItsCompletionValue(String last, String value) {
        Hosted.Run run = Hosted.checked("js", """
                const a = 3n ** 2000n;
                let s = 0n;
                for (let i = 0; i < 3000; i++) { s += a * a + a * a; %s }""".formatted(last));
        assertThat(run.behaviour().result()).isEqualTo(value);
        assertThat(run.remarks()).doesNotContain("the optimizer failed");
    }
}
