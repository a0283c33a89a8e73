package dev.frugal.tests.prove;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.bril.Bril;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.lang.Frugal;
import dev.frugal.text.IrParser;
import dev.frugal.text.SourceText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProverTest {
    private static Graph function(Dialect dialect, String params, String body) {
        String text =
                "fir 1 " + dialect.id() + "\nfunction f(" + params + ") {\nb0:\n" + body.replace(';', '\n') + "\n}";
        return IrParser.parse(new SourceText("a.fir", text), List.of(dialect))
                .functions()
                .getFirst();
    }

    private static Verdict compare(String language, String before, String after) {
        Dialect dialect = language.equals("bril") ? Bril.dialect() : Frugal.dialect();
        String params = language.equals("bril")
                ? "a: \"int\", b: \"int\", v: \"ptr<int>\", u: \"ptr<int>\""
                : "a: \"small|big\", b: \"small|big\", v, u";
        try (Prover prover = new Prover(new Subject(dialect, _ -> null, null))) {
            return prover.compare(function(dialect, params, before), function(dialect, params, after));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            frugal | x = add a, 1; y = mul x, b; return y                          | x = mul b, a; y = add x, b; return y
            bril   | x = add a, 1; y = mul x, b; return y                          | x = mul b, a; y = add x, b; return y
            frugal | x = add a, 1; y = gt x, a; return y                           | return true
            bril   | x = mul a, 4611686018427387904; y = mul x, 4; return y        | return 0
            frugal | x = mul a, 2; y = div x, 2; return y                          | return a
            frugal | q = div a, b !1:1; p = mul q, b; x = sub a, p; return x       | x = mod a, b !1:1; return x
            frugal | store v, a, b; x = load v, a; return x                        | store v, a, b; return b
            bril   | store v, a; p = ptradd v, 1; store p, b; x = load v; return x | store v, a; p = ptradd v, 1; store p, b; return a
            frugal | x = guard[`1 small`] v, a; y = guard[`2 small`] x, b; return y | x = guard[`1 small`] v, a; return x
            frugal | x = mul a, b; call v; return x                                | call v; x = mul a, b; return x
            """)
    void provesWhatHolds(String language, String before, String after) {
        assertThat(compare(language, before, after)).isEqualTo(new Verdict.Equal());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bril   | x = add a, 1; y = gt x, a; return y                 | return true                                    | [9223372036854775807,
            frugal | x = eq a, 123456789012345678901234567890; return x  | return false                                   | [123456789012345678901234567890,
            frugal | call v; x = div a, b !1:1; return x                 | x = div a, b !1:1; call v; return x            | div fails at f:1:1: division by zero
            bril   | x = div a, b !1:1; return x                         | x = div a, b !2:1; return x                    | div fails at f:2:1
            frugal | x = div v, b !1:1; return a                         | x = mod v, b !1:1; return a                    | mod fails at f:1:1
            bril   | print a; print b; return                            | print b; print a; return                       | print
            bril   | store v, a; store u, b; x = load v; return x        | store v, a; store u, b; return a               | returns
            frugal | put[f] v, a; put[f] u, b; x = get[f] v; return x    | put[f] v, a; put[f] u, b; return a             | object#
            frugal | x = load v, 0; call u; y = load v, 0; return y      | x = load v, 0; call u; return x                | calls=1
            bril   | x = load v; call[`void g`]; y = load v; return y    | x = load v; call[`void g`]; return x           | calls=1
            bril   | store v, a; store v, b; return                      | store v, b; store v, a; return                 | store
            frugal | x = guard[`1 small`] v, a; return x                 | x = guard[`1 small`] v, b; return x            | deoptimizes at frame state 1
            frugal | x = guard[`1 small`] a; return x                    | return a                                       | deoptimizes at frame state 1
            frugal | return a                                            | c = eq a, 7; jump l; l: branch c, l, e; e: return a | does not end
            """)
    void findsArgumentsThatShowADifference(String language, String before, String after, String evidence) {
        assertThat(compare(language, before, after))
                .isInstanceOf(Verdict.Different.class)
                .asString()
                .contains(evidence);
    }

    @Test
    void saysSoWhereItHasNoModel() {
        assertThat(compare("frugal", "x = mul a, 0.5; return x", "return a"))
                .isEqualTo(new Verdict.Unknown("no model of a constant of Double"));
    }

    @Test
    void aDifferenceThatRealNodesDoNotShowIsNone() {
        assertThat(compare("frugal", "x = and a, a; return x", "return a"))
                .isEqualTo(new Verdict.Unknown("a difference was not confirmed"));
    }

    @Test
    void thePassesKeepWhatGeneratedFunctionsDo() throws InterruptedException {
        Proving run = Proving.of(200, 0);
        assertThat(run.hasPassed()).as(run.toString()).isTrue();
    }

    @Test
    void everyFaultCanStillBePlanted() {
        for (PlantedFault fault : PlantedFault.ALL) {
            fault.edits()
                    .forEach((file, pairs) -> assertThat(fault.source(file)).contains(pairs.getLast()));
        }
    }

    @Test
    void aPlantedFaultIsFound(@TempDir Path folder) throws IOException {
        PlantedFault fault = PlantedFault.ALL.get(1);
        assertThat(fault.hunt(folder)).matches(fault::isFoundIn, "is a difference in " + fault.passes());
    }
}
