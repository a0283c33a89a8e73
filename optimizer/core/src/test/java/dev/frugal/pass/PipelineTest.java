package dev.frugal.pass;

import static dev.frugal.lab.Lab.graph;
import static dev.frugal.lab.Lab.optimize;
import static dev.frugal.lab.Lab.print;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frugal.catalog.Catalog;
import dev.frugal.check.Verifier;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Program;
import dev.frugal.ir.Site;
import dev.frugal.lab.Lab;
import dev.frugal.lab.RandomGraphs;
import dev.frugal.lab.Toy;
import dev.frugal.lab.Trace;
import dev.frugal.text.IrParser;
import dev.frugal.text.IrPrinter;
import dev.frugal.text.SourceText;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineTest {
    private static final List<String> STEPS = Stream.concat(
                    Catalog.load().passes().keySet().stream(),
                    Stream.of("expand(k=1)", "expand(k=2,min=4)", "ssr(min=4)", "tcm(min=4)", "default", "max"))
            .toList();

    @Property(tries = 2500, seed = "9")
    void anyOrderOfPassesKeepsTheBehaviour(@ForAll long seed) {
        Graph graph = RandomGraphs.WITH_FAILURES.graph(seed);
        String passes = new SplittableRandom(seed)
                .ints(4, 0, STEPS.size())
                .mapToObj(STEPS::get)
                .collect(joining(","));
        Graph optimized = optimize(passes, graph);
        for (int path = 0; path < 6; path++) {
            assertThat(Trace.of(optimized, path).behaviour)
                    .as(() -> passes + "\n" + print(graph))
                    .isEqualTo(Trace.of(graph, path).behaviour);
        }
    }

    @Property(tries = 100, seed = "10")
    void resultsRepeatAndTheirTextParsesBack(@ForAll long seed) {
        Graph optimized = optimize("max", RandomGraphs.WITH_FAILURES.graph(seed));
        String text = IrPrinter.print(new Program(Toy.DIALECT, List.of(optimized)));
        assertThat(optimize("max", RandomGraphs.WITH_FAILURES.graph(seed))).isEqualTo(optimized);
        assertThat(IrParser.parse(new SourceText("a.fir", text), List.of(Toy.DIALECT))
                        .functions())
                .containsExactly(optimized);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fold      | top: x = copy 2; y = mul x, 3; z = add a, 0; print y; return z | b0: x = copy 2; y = copy 6; z = copy a; print 6; return z
            fold      | top: x = div a, 0; y = div 1, 0; return y                      | b0: x = div a, 0; y = div 1, 0; return y
            copyprop  | top: x = copy a; y = copy x; a = input; print x; return y      | b0: x = copy a; y = copy a; a = input; print x; return y
            coalesce  | top: x = add a, 1; a = copy x; y = copy a; return y            | b0: y = add a, 1; return y
            dce       | top: x = add a, 1; y = div a, a; z = load a; return a          | b0: y = div a, a; return a
            cleanup   | top: print a; branch true, on, off; off: return; on: return a  | b0: print a; return a
            """)
    void theScalarPassesDoWhatTheySay(String pass, String before, String after) {
        assertThat(print(optimize(pass, graph("a", before))).strip()).isEqualTo(after);
    }

    @Test
    void aVariableThatOnlyFeedsItselfIsDead() {
        Graph loop = graph("a", "top: print a; jump loop; loop: a = add a, 1; either loop end; end: return");
        assertThat(print(optimize("dce", loop))).doesNotContain("add");
    }

    @Test
    void reassociationGroupsWhatALoopDoesNotChange() {
        Graph loop = graph(
                "a, b",
                "loop: x = input; t = sub a, x; y = sub b, t; u = mul 2, y; z = mul a, u; print z; either loop end; end: return");
        assertThat(print(optimize("reassociate", loop)))
                .contains("%h1 = sub b, a; y = add x, %h1; %h2 = mul 2, a; z = mul y, %h2");
    }

    @Test
    void peelingLetsTheRepeatsOfAFailingTermGo() {
        Graph loop = graph("a, b", "loop: print a; x = div a, b; print x; either loop end; end: return");
        assertThat(Trace.along(optimize("lcm", loop), "TTT").count(Toy.Operator.DIV))
                .isEqualTo(4);
        assertThat(Trace.along(optimize("peel,lcm", loop), "TTT").count(Toy.Operator.DIV))
                .isEqualTo(1);
    }

    @Test
    void aRemarkSaysWhatBlockedAMove() {
        Graph loop = graph("a, b", "loop: print a !7:1; x = div a, b !8:1; print x; either loop end; end: return");
        assertThat(Catalog.load()
                        .pipeline("lcm")
                        .record(loop, Lab.SEMANTICS, new SourceText("", ""))
                        .remarks())
                .containsExactly(new Remark(
                        "lcm",
                        Remark.Kind.BLOCKED,
                        Remark.Subject.OPERATION,
                        new Site(8, 1, 0, 0),
                        "div a, b may fail, and line 7 prints first"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            lmc          | unknown pass 'lmc'; did you mean 'lcm'?
            rotate,,lcm  | at character 8
            lcm,         | cannot read the passes
            expand(j=1)  | did you mean 'k'?
            expand(k=-1) | must be a whole number
            tcm(costs=x) | unknown cost model 'x'
            max(k=1)     | takes no parameters
            """)
    void aFaultyListIsExplained(String passes, String message) {
        assertThatThrownBy(() -> Catalog.load().pipeline(passes)).hasMessageContaining(message);
    }

    @Test
    void theVerifierCatchesAPassThatDropsADefinition() {
        Catalog catalog = Catalog.load();
        catalog.add(Lab.pass(
                "drop", (input, _) -> input.with(List.of(input.block(0).with(List.of())))));
        assertThatThrownBy(() -> catalog.pipeline("drop").run(graph("a", "top: x = add a, 1; return x"), Lab.SEMANTICS))
                .isInstanceOf(Pipeline.PassFailure.class)
                .hasMessageContaining("pass drop failed on test", "[x] may be read before any assignment");
    }

    @Test
    void anyErrorOfAPassIsAFailureThatNamesIt() {
        Catalog catalog = Catalog.load();
        catalog.add(Lab.pass("broken", (_, _) -> {
            throw new ServiceConfigurationError("no provider");
        }));
        assertThatThrownBy(() -> catalog.pipeline("broken").run(graph("a", "top: return a"), Lab.SEMANTICS))
                .isInstanceOf(Pipeline.PassFailure.class)
                .hasMessageContaining("pass broken failed", "no provider");
    }

    @Test
    void aVariableThatTheProgramReadsUnassignedExcusesNoTemporary() {
        Graph before = graph("a", "top: either l r; l: x = add a, 1; jump r; r: y = add a, 2; z = add x, y; return z");
        Graph after =
                graph("a", "top: either l r; l: x = add a, 1; %h1 = add a, 2; jump r; r: z = add x, %h1; return z");
        Verifier.verify(before, before);
        assertThatThrownBy(() -> Verifier.verify(before, after))
                .hasMessageContaining("[%h1] may be read before any assignment");
    }
}
