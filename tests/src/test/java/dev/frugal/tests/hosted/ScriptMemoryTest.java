package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts that fit a small heap on stock GraalJS fit it under the adapter. */
class ScriptMemoryTest {
    @TempDir
    private Path folder;

    private Shell inSmallHeap(String script, String... flags) throws IOException {
        Files.writeString(folder.resolve("a.js"), script);
        return Shell.script(folder, "FRUGAL_OPTS=-Xmx256m frugal run " + String.join(" ", flags) + " a.js");
    }

    @Test
    void aQueueOfTwoEntriesKeepsNoMore() throws IOException {
        assertThat(inSmallHeap("""
                function serve(prefix, n) {
                  let head = { id: 0, next: null }, tail = head, hits = 0;
                  for (let i = 1; i <= n; i++) {
                    tail.next = { id: i, body: [%s], next: null };
                    tail = tail.next;
                    if (prefix.toUpperCase().startsWith("ORDER")) hits++;
                    head = head.next;
                  }
                  return hits + head.id;
                }
                print(serve("order-events", 3000000));""".formatted("i, ".repeat(40)))).isEqualTo(new Shell(0, "6000000\n", ""));
    }

    /**
     * The last call is one that is profiled, one in which a guard fails ahead of a statement or after one, and the first in which an
     * opaque statement assigns the variable.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            49  | 0  | head = first();                              | %s
            100 | 10 | head = first(); hits += box[0] * 0;          | %s
            100 | 10 | if (head = first(), box[0] === "1") hits--;  | %s
            100 | 0  | head = first();                              | try { %s } finally { box[0] = 1; }
            """)
    void theFirstEntryOfAQueueIsLetGoOf(int calls, int trips, String start, String around) throws IOException {
        String loop = "while (i++ < n) { head = head.next = { id: i, body: [%s] }; }".formatted("i, ".repeat(40));
        String script = """
                function first() { return { id: 0 }; }
                function serve(prefix, n, box) {
                  var hits = 0, i = 0, head;
                  for (let k = 0; k < %d; k++) if (prefix.toUpperCase().startsWith("ORDER")) hits++;
                  %s
                  %s
                  return head.id;
                }
                Array.from({ length: %d }, () => serve("order", %d, [1]));
                print(serve("order", 3000000, ["1"]));""".formatted(calls < 50 ? 0 : 9, start, around.formatted(loop), calls, trips);
        assertThat(inSmallHeap(script, "--remarks").out()).isEqualTo("3000000\n");
    }

    /** The profiler leaves the callee's loop early, and so goes on with a far larger k than the program does. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "#".repeat(k).length                                        | 5
            new Array(k).fill(0.5).length                               | 5
            Number(3n ** BigInt(k))                                     | 243
            Number(1n << BigInt(k))                                     | 32
            { let s = "#"; for (let j = 0; j < 6; j++) for (let m = k; m > 4; m--) s = (s + s).toUpperCase(); return s.length; } | 64
            """)
    void profilingBuildsNothingThatTheProgramDoesNot(String result, int value) throws IOException {
        assertThat(inSmallHeap("""
                function callee(k) { while (k > 9) k -= 2000000; %s }
                function sum(n) { let s = 0; for (let i = 0; i < n; i++) s += callee(1000000005); return s; }
                print(sum(300));""".formatted(result.startsWith("{") ? result : "return " + result + ";"), "--remarks")
                        .out())
                .isEqualTo(300 * value + "\n");
    }

    /** The first row gives `id` a place for objects. In the twin it has one for ints, so `body` moves to another field. */
    @Test
    void aWatchedObjectLetsGoOfAValueThatIsOverwritten() throws IOException {
        Shell run = inSmallHeap("""
                function row(id, body) { const o = {}; o.id = id; o.body = body; return o; }
                row("first", {}).body = {};
                function filled(rows) { Math.random(); return rows.reduce((n, r) => n + (r.body ? 1 : 0), 0); }
                const all = [];
                for (let n = 0; n < 40; n++) {
                  const rows = Array.from({ length: 100 }, (_, i) => row(i, { bytes: new Uint8Array(200000) }));
                  for (let i = 0; i < 100; i++) filled(rows);
                  rows.forEach(r => { r.body = null; });
                  all.push(rows);
                }
                print(all.length);""", "--remarks");
        assertThat(run.out()).isEqualTo("40\n");
        assertThat(run.err()).contains("is kept from one evaluation to the next");
    }

    @Test
    void aHandlerFindsTheVariablesOfALoopThatHasOverflowedTheStack() throws IOException {
        Files.writeString(folder.resolve("a.js"), """
                var lost = false;
                function descend(depth, a, b) {
                  let last = a, s = 0n;
                  try {
                    for (let i = 0; i < 3; i++) { s += a + b; last = b; }
                    if (depth > 0) descend(depth - 1, a, b);
                  } finally { lost = lost || last === undefined; }
                }
                const a = 3n ** 300n, from = n => n == 0 ? descend(1e9, a, a) : from(n - 1) + 1;
                for (let k = 0; k < 100; k++) descend(3, a, a);
                for (let k = 0; k < 10; k++) try { from(k); } catch (e) { }
                print(lost);""");
        Shell run = Shell.script(folder, "frugal run --remarks --engine.Compilation=false a.js");
        assertThat(run.out()).isEqualTo("false\n");
        assertThat(run.err()).contains("a.js:5:5: tier: this loop is replaced");
    }
}
