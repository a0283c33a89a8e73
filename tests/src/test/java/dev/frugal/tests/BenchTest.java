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

/** What {@code frugal bench} says about its runs. No test here depends on a time. */
class BenchTest {
    private static final String QUICK = "frugal bench --forks=1 --budget=1 --iterations=2 --millis=2 ";
    private static final String LOOP =
            "function bench() { s = 0; for (i = 0; i < 50000; i += 1) { s += i % 7; } return s; }";

    @TempDir
    Path folder;

    private Shell bench(String program, String script) throws IOException {
        Files.writeString(folder.resolve("a.fg"), program);
        return Shell.script(folder, script + " a.fg");
    }

    private JsonNode json() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("out.json").toFile());
    }

    @Test
    void resultsAreCheckedAndWrittenAsJson() throws IOException {
        Shell run = bench(
                "function bench() { return 6 * 7; }", QUICK + "--interpreter --passes=fold --ablate --json=out.json");
        assertThat(run.out()).as(run.err()).contains("against fold:\nwithout fold", "The results agree. Interpreted.");
        assertThat(run.err()).contains("[1/1]");
        assertThat(json().get("result").asText()).startsWith("42 ");
        assertThat(json().findValuesAsText("passes")).containsExactly("fold", "without fold");
    }

    @Test
    void resultsThatDifferInsideAnObjectAreRefused() throws IOException {
        Shell run = bench("function bench() { o = new(); o.at = [nanoTime()]; return o; }", QUICK + "--interpreter");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("a.fg gives different results");
    }

    @Test
    void aFailingProgramIsReportedWithItsLine() throws IOException {
        Shell run = bench("function bench() {\n  return 1 / 0;\n}", QUICK + "--interpreter --passes=none");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("a.fg failed under none: ", "(line 2)").doesNotContain("Exception");
    }

    @Test
    void aFailedCompilationIsNotCalledCompiled() throws IOException {
        Shell run = bench(LOOP, "FRUGAL_OPTS=-Dpolyglot.compiler.MaximumGraalGraphSize=1 " + QUICK + "--passes=none");
        assertThat(run.out()).as(run.err()).contains("a compilation failed").doesNotContain("Compiled by Graal");
    }

    @Test
    void hotCodeInTheInterpreterIsNotCalledCompiled() throws IOException {
        Shell run = bench(
                LOOP.replace("return s;", "return same(s);")
                        + " function same(x) { return x; }"
                        + " function setup() { for (i = 0; i < 2000; i += 1) { same(i); } }",
                "FRUGAL_OPTS=-Dpolyglot.engine.CompileOnly=same " + QUICK + "--passes=none");
        assertThat(run.out())
                .as(run.err())
                .contains("the hot code was interpreted")
                .doesNotContain("Compiled by Graal");
    }

    @Test
    void coldTimesWholeProcessesWithTheirArguments() throws IOException {
        Files.writeString(folder.resolve("a.fg"), "function main(word) { println(length(word)); }");
        Shell run = Shell.script(folder, "frugal bench --cold --forks=2 --json=out.json a.fg word");
        assertThat(run.out()).as(run.err()).contains("time/run", "2 rounds", "The results agree. Whole processes.");
        assertThat(json().get("cold").asBoolean()).isTrue();
        assertThat(json().at("/runs/1/forks")).hasSize(2);
    }

    @Test
    void coldNeedsAMain() throws IOException {
        Shell run = bench(LOOP, "frugal bench --cold");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("there is no function main to run");
    }
}
