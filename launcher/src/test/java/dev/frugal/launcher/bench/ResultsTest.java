package dev.frugal.launcher.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ResultsTest {
    private static Round round(double nanos, Round.Code code) {
        return new Round(List.of(nanos - 1, nanos + 1), 2048, 12, "42", true, code);
    }

    /** One round in each JVM. */
    private static Measurement measured(String label, double... means) {
        return new Measurement(
                label,
                Arrays.stream(means)
                        .mapToObj(mean -> List.of(round(mean, Round.Code.COMPILED)))
                        .toList());
    }

    private static Results results(Measurement... measurements) {
        return new Results(
                "a.fg",
                true,
                false,
                new Comparison(List.of(measurements), Ablation.NONE, Comparison.Stop.BUDGET, Duration.ofSeconds(61)));
    }

    private final Measurement none = measured("none", 990, 1000, 1010);
    private final Results results = results(
            none,
            measured("fast", 500, 500, 500),
            measured("same", 980, 1005, 1020),
            measured("slow", 1990, 2000, 2010));

    @Test
    void theIntervalIsStudentsOnThePairedRatios() {
        // The logarithms deviate by 0.01, and t is 4.303 at two degrees of freedom.
        assertThat(Speedup.of(none, measured("fast", 500, 500, 500))).hasToString("2.00x (1.95 to 2.05)");
    }

    @Test
    void aSlowSpellThatFallsOnBothSidesDoesNotWidenTheInterval() {
        assertThat(Speedup.of(measured("a", 1000, 3000, 9000), measured("b", 500, 1500, 4500)))
                .hasToString("2.00x (2.00 to 2.00)");
    }

    @Test
    void jvmsThatAgreeByChanceDoNotHideTheScatterOfTheirRounds() {
        List<Round> even = List.of(round(1000, Round.Code.COMPILED), round(1000, Round.Code.COMPILED));
        List<Round> scattered = List.of(round(800, Round.Code.COMPILED), round(1200, Round.Code.COMPILED));
        Speedup speedup = Speedup.of(
                new Measurement("a", List.of(even, even)), new Measurement("b", List.of(scattered, scattered)));
        assertThat(speedup).hasToString("1.02x (0.70 to 1.48)");
    }

    @Test
    void theTableShowsWinsTiesAndLossesAndWhyItEnded() {
        assertThat(results.table())
                .contains(
                        "500 ns",
                        "2.05 kB",
                        "12 ms",
                        "2.00x (1.95 to 2.05)\n",
                        "no measurable difference",
                        "0.50x (0.49 to 0.51), slower")
                .endsWith("""
                        3 rounds in 3 JVMs, 61 s: stopped because the time budget ended.
                        The results agree. Compiled by Graal.
                        """);
    }

    @Test
    void oneRoundInTheInterpreterWithdrawsTheClaimOfCompilation() {
        Measurement mixed = measured("mixed", 500, 500).and(List.of(round(500, Round.Code.INTERPRETED)));
        assertThat(results(none, mixed).table())
                .contains("; the hot code was interpreted")
                .doesNotContain("Compiled by Graal");
    }

    @Test
    void oneRoundWithoutSamplesClaimsNeitherCompilerNorInterpreter() {
        Measurement unseen = measured("unseen", 500, 500).and(List.of(round(500, Round.Code.UNKNOWN)));
        assertThat(results(none, unseen).table()).endsWith("The sampler could not tell whether compiled code ran.\n");
    }

    private static Results ablated(Measurement... measurements) {
        return new Results(
                "a.fg",
                true,
                false,
                new Comparison(List.of(measurements), new Ablation(1), Comparison.Stop.FORKS, Duration.ZERO));
    }

    @Test
    void anAblatedRowIsComparedWithTheFullPipeline() {
        Results ablated =
                ablated(measured("none", 800, 800), measured("full", 100, 100), measured("without x", 400, 400));
        assertThat(ablated.table()).containsPattern("full .* 8.00x .*\nagainst full:\nwithout x .* 0.25x .*slower");
        assertThat(ablated.json().at("/runs/2/speedup/ratio").asDouble()).isCloseTo(2, within(1e-9));
        assertThat(ablated.json().at("/runs/2/againstFull/ratio").asDouble()).isCloseTo(0.25, within(1e-9));
    }

    @Test
    void aFolderHasATableAMeanAndAChart() throws Exception {
        Suite suite = new Suite(new TreeMap<>(Map.of(
                "a|<b>&.fg",
                        ablated(
                                measured("none", 800, 800),
                                measured("f(k=1)", 100, 100),
                                measured("without f", 400, 400)),
                "c.fg",
                        ablated(
                                measured("none", 200, 200),
                                measured("f(k=1)", 100, 100),
                                measured("without f", 100, 100)))));
        assertThat(suite.table()).startsWith("""
        | program | none | f(k=1) against none | without f against f(k=1) |
        |---|--:|--:|--:|
        | a\\|\\<b\\>\\&.fg | 800 ns | 8.00x (8.00 to 8.00) | 0.25x (0.25 to 0.25) |
        | c.fg | 200 ns | 2.00x (2.00 to 2.00) | 1.00x (1.00 to 1.00) |
        | *geometric mean* |  | 4.00x (4.00 to 4.00) | 0.50x (0.50 to 0.50) |
        """);
        assertThat(suite.json().at("/means/1/speedup/ratio").asDouble()).isCloseTo(0.5, within(1e-9));
        assertThat(suite.chart())
                .contains(">a|&lt;b&gt;&amp;.fg</text>", ">geometric mean</text>", ">4.00x<", ">0.25x<");
    }

    @Test
    void theJsonKeepsTheFieldsOfItsVersion() throws IOException {
        JsonNode json = new ObjectMapper().readTree(results.json().toPrettyString());
        assertThat(json.get("version").asInt()).isEqualTo(1);
        assertThat(json.fieldNames())
                .toIterable()
                .contains("format", "program", "jit", "java", "processors", "result", "runs");
        assertThat(json.at("/runs/1").fieldNames())
                .toIterable()
                .contains("passes", "nanosPerCall", "bytesPerCall", "optimizerMillis", "settled");
        assertThat(json.at("/runs/1/speedup").fieldNames())
                .toIterable()
                .containsExactly("ratio", "low", "high", "measurable");
        assertThat(json.at("/runs/1/forks")).hasToString("[[499.0,501.0],[499.0,501.0],[499.0,501.0]]");
    }
}
