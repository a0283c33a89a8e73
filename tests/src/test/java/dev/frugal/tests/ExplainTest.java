package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code explain} tells of programs that spend nearly all their time in one place. */
class ExplainTest {
    static final String LOGGED_SEARCH = """
            const lines = [], rows = Array.from({ length: 300 }, (_, i) => ({ id: i }));
            function log(row) { lines.push(row); lines.pop(); }
            let sum = 0;
            for (let i = 0; i < 900; i++) {
              sum += rows.find(row => { log(row); return row.id === (i < 300 ? i : -i); })?.id ?? 0;
            }
            print(sum);""";

    @TempDir
    Path folder;

    private JsonNode explain(String name, String program, String output) throws IOException {
        Path json = folder.resolve("summary.json");
        Shell run = Shell.frugal("explain", Files.writeString(folder.resolve(name), program), "-o", json);
        assertThat(run.out()).as(run.err()).isEqualTo(output);
        return new ObjectMapper().readTree(json.toFile());
    }

    private static void assertFirst(JsonNode summary, int line, String text, String waste) {
        JsonNode first = summary.at("/entries/0");
        assertThat(first.at("/line").asInt()).as("%s", summary).isEqualTo(line);
        assertThat(first.at("/text").asText()).startsWith(text);
        assertThat(first.at("/waste/kind").asText()).as("%s", summary).isEqualTo(waste);
    }

    @Test
    void aSearchWithAnEffectIsFoundAndTheEffectIsNamed() throws IOException {
        Shell run = Shell.frugal("explain", Files.writeString(folder.resolve("a.js"), LOGGED_SEARCH));
        assertThat(run.out()).isEqualTo("44850\n");
        assertThat(run.err())
                .containsSubsequence(
                        "a.js:5:10  rows.find(",
                        "It scans the same 300 elements again and again.",
                        "It ran 900 times.",
                        "its callback calls log(row) (line 5), where",
                        "lines.push(row) (line 2)",
                        "build an index");
    }

    @Test
    void theJsonTellsWhatWasSaved() throws IOException {
        JsonNode summary = explain("a.js", """
                function total(xs) { let s = 0; for (const x of xs) { s += x; } return s; }
                const xs = Array.from({ length: 900 }, (_, i) => i);
                print(xs.filter(x => x * 1000 > total(xs)).length);""", "495\n");
        assertThat(summary.at("/format").asText()).isEqualTo("frugal-explain");
        assertFirst(summary, 3, "total(xs)", "repeat");
        JsonNode first = summary.at("/entries/0");
        assertThat(first.at("/evaluations").asInt()).isEqualTo(900);
        assertThat(first.at("/sameOperands").asInt())
                .isEqualTo(first.at("/observed").asInt() - 1);
        assertThat(first.at("/optimizer/status").asText()).isEqualTo("saved");
        assertThat(first.at("/within/0/text").asText()).startsWith("xs.filter(");
    }

    @Test
    void aCopyThatGrowsIsFoundWithinOneRound() throws IOException {
        JsonNode summary = explain("a.js", """
                function work(n) { let all = {}; for (let i = 0; i < n; i++) all = { ...all, ["k" + i]: i }; return all.k7; }
                let sum = 0;
                for (let round = 0; round < 8; round++) sum += work(200);
                print(sum);""", "56\n");
        assertFirst(summary, 1, "{ ...all", "copy");
        assertThat(summary.at("/rounds/text").asText()).isEqualTo("work(200)");
    }

    @Test
    void aResultThatIsThrownAwayIsToldFromOneThatIsUsed() throws IOException {
        String program = """
                const rows = Array.from({ length: 100 }, (_, i) => ({ i }));
                let isOn = %s, size = 0;
                function log(message) { if (isOn) size += message.length; }
                for (let i = 0; i < 2000; i++) log("sent " + JSON.stringify([i, rows]));""";
        assertFirst(explain("a.js", program.formatted(false), ""), 4, "JSON.stringify", "unused");
        assertThat(explain("a.js", program.formatted(true), "").findValuesAsText("kind"))
                .doesNotContain("unused");
    }

    @Test
    void aScanByHandIsFoundInFrugalsOwnLanguage() throws IOException {
        JsonNode summary = explain("a.fg", """
                function note(seen) { seen.count += 1; }
                function find(xs, key, seen) {
                  for (i = 0; i < length(xs); i += 1) { note(seen); if (xs[i] == key) { return i; } }
                  return -1;
                }
                function main() { xs = []; seen = new(); seen.count = 0; s = 0;
                  for (i = 0; i < 1500; i += 1) { push(xs, i * 7); }
                  for (i = 0; i < 1500; i += 1) { s += find(xs, i * 7, seen); }
                  println(s);
                }""", "1124250\n");
        assertFirst(summary, 8, "find(xs, i * 7, seen)", "rescan");
        assertThat(summary.at("/entries/0/sentences/waste").asText())
                .startsWith("Its loop at line 3 scans the same 1,500 elements");
        assertThat(summary.at("/entries/0/sentences/optimizer").asText()).contains("note(seen) (line 3) has an effect");
    }

    @Test
    void workThatOnlyLooksAlikeIsNoWaste() throws IOException {
        JsonNode summary = explain("a.js", """
                const n = 60, grid = f => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => f(i, j)));
                const a = grid((i, j) => i * 67 + j), b = grid((i, j) => i - j * 71);
                function dot(i, j) { let s = 0; for (let k = 0; k < n; k++) s += a[i][k] * b[k][j]; return s; }
                let seed = 1, odd = 0;
                function roll() { for (let k = 0; k < 60; k++) seed = (seed * 75 + 74) % 65537; return seed % 2; }
                grid(dot);
                for (let k = 0; k < 3000; k++) odd += roll();""", "");
        assertThat(summary.at("/entries"))
                .isNotEmpty()
                .allMatch(entry -> entry.get("waste").isNull());
        assertThat(summary.at("/notes").toString()).contains("No waste was seen.");
    }

    /** A getter or a trap that ran would end the loop, and so leave one observation. */
    @Test
    void watchingRunsNoGuestCode() throws IOException {
        JsonNode summary = explain("a.js", """
                let touched = 0;
                const trap = () => { touched++; }, list = [1, 2, 3];
                Object.defineProperty(list, 1, { get: trap });
                const proxy = new Proxy({}, new Proxy({}, { get: trap }));
                const sly = { get x() { trap(); }, toString: trap, valueOf: trap, proxy, list };
                function work(o, p) { let s = 0; for (let k = 0; k < 400; k++) s += k; return [o, p, s]; }
                for (let i = 0; i < 2000 && !touched; i++) if (work(sly, proxy)[2] < i - 9999) break;
                print(touched);""", "0\n");
        assertFirst(summary, 7, "work(sly, proxy)", "repeat");
        assertThat(summary.at("/entries/0/observed").asInt()).isGreaterThan(100);
    }

    @Test
    void aProgramThatFailsIsExplainedOnceWithItsInput() throws IOException {
        Path program = Files.writeString(folder.resolve("a.fg"), """
                function main() { n = int(readln()); s = 0;
                  for (i = 0; i < n; i += 1) { s += i; }
                  println(s); println(1 / 0); }""");
        Shell run = Shell.withInput("3000000\n", "explain", program);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEqualTo("4499998500000\n");
        assertThat(run.err()).containsOnlyOnce("error:").contains("a.fg:2:15  the loop on i < n");
    }
}
