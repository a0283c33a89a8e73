package dev.frugal.bril;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frugal.analysis.Semantics;
import dev.frugal.catalog.Catalog;
import dev.frugal.ir.Program;
import dev.frugal.pass.Pipeline;
import dev.frugal.text.InputError;
import dev.frugal.text.IrParser;
import dev.frugal.text.IrPrinter;
import dev.frugal.text.SourceText;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrilTest {
    private static final String LOOP = """
            @main(n: int) {
              i: int = const 0;
              sum: float = const 0;
              one: int = const 1;
              cell: ptr<float> = alloc one;
              half: float = const .5;
              store cell half;
            .test:
              more: bool = lt i n;
              br more .body .done;
            .body:
              step: float = load cell;
              sum: float = fadd sum step;
              i: int = add i one;
              jmp .test;
            .done:
              free cell;
              mark: char = const '\\t';
              print sum mark more;
            }
            """;

    private static Bril read(String text) {
        return Bril.read(new SourceText("a.bril", text));
    }

    private static String optimize(String text) {
        Program program = read(text).lower();
        Pipeline max = Catalog.load().pipeline("max");
        return read(text)
                .withBodies(new Program(
                        program.dialect(),
                        program.functions().stream()
                                .map(graph -> max.run(graph, Semantics.of(program)))
                                .toList()))
                .toText();
    }

    private static String run(Context.Builder builder, String text, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Context context =
                builder.out(out).err(out).arguments(Bril.ID, args).build()) {
            context.eval(Source.create(Bril.ID, text));
            return out.toString(StandardCharsets.UTF_8);
        } catch (PolyglotException e) {
            assertThat(e.isInternalError()).as(e.toString()).isFalse();
            return out.toString(StandardCharsets.UTF_8) + e.getMessage();
        }
    }

    @Test
    void textJsonAndIrAllReadBack() {
        assertThat(read(read(read(LOOP).toJson()).toText()).toJson())
                .isEqualTo(read(LOOP).toJson());
        String ir = IrPrinter.print(read(LOOP).lower());
        assertThat(IrPrinter.print(IrParser.parse(new SourceText("a.fir", ir), List.of(Bril.dialect()))))
                .isEqualTo(ir);
    }

    @Test
    void countsWhatTheReferenceCounts() {
        assertThat(run(Context.newBuilder().option("bril.Stats", "true").option("bril.Passes", "none"), LOOP, "3"))
                .startsWith("1.50000000000000000 \t false\n")
                .endsWith("total_dyn_inst: 29\n");
    }

    @Test
    void aStaticRunCountsWhatTheWrittenProgramExecutes() {
        String direct = run(
                Context.newBuilder().options(Map.of("bril.Stats", "true", "bril.Passes", "max", "bril.Tier", "static")),
                LOOP,
                "100");
        String written = run(
                Context.newBuilder().options(Map.of("bril.Stats", "true", "bril.Passes", "none")),
                optimize(LOOP),
                "100");
        assertThat(direct.lines().toList().getLast())
                .isEqualTo(written.lines().toList().getLast());
        assertThat(written).doesNotContain("load:");
    }

    @ParameterizedTest
    @CsvSource({
        "1e10, 1.00000000000000000e+10",
        "-1e-11, -9.99999999999999939e-12",
        "-0.0, -0.00000000000000000",
        "0.000003814697265625, 0.00000381469726563"
    })
    void printsFloatsAsTheReferenceDoes(String value, String printed) {
        assertThat(run(Context.newBuilder(), "@main(x: float) { print x; }", value))
                .isEqualTo(printed + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @main { a: int = const 1; print a; z: int = const 0; b: int = div a z; }       | division by zero
            @main { a: int = const 1; print a; b: int = id missing; }                      | has not been assigned
            @main { a: int = const 1; print a; br a .x .x; .x: }                           | expected bool, but got int
            @main { a: int = const 1; print a; p: ptr<int> = alloc a; }                    | never freed
            @main { a: int = const 1; print a; p: ptr<int> = alloc a; b: int = load p; }   | has not been written
            @main { a: int = const 1; print a; b: int = call @f; } @f: int { }             | without returning a value
            @main { a: int = const 1; print a; jmp .nowhere; }                             | no label .nowhere
            """)
    void aFaultyProgramFailsAlikeWhenOptimized(String text, String error) {
        assertThat(run(Context.newBuilder(), text)).startsWith("1\n").contains(error);
        assertThat(run(Context.newBuilder(), optimize(text))).startsWith("1\n").contains(error);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @main { x: int = phi a .l; }   | SSA
            @main { speculate; }           | speculative execution
            from lib import @f;            | import
            @main(x: any) { }              | dynamic
            """)
    void otherExtensionsAreRefusedByName(String text, String extension) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputError.class)
                .hasMessageContaining("Bril's " + extension, "is not supported");
    }

    @Test
    void aFunctionThatAnUncalledOneCallsIsKept() {
        assertThat(
                        optimize(
                                "@main { call @f; } @unused { call @g; } @f { call @g; } @g { a: int = const 1; print a; call @g; }"))
                .contains("@unused", "@g {")
                .doesNotContain("@f");
    }

    @Test
    void contextsShareCodeAcrossThreads() {
        try (Engine engine = Engine.create()) {
            assertThat(IntStream.range(0, 32)
                            .parallel()
                            .mapToObj(n -> run(Context.newBuilder().engine(engine), LOOP, "" + 200 * n)))
                    .containsExactlyElementsOf(IntStream.range(0, 32)
                            .mapToObj(n -> 100 * n + ".00000000000000000 \t false\n")
                            .toList());
        }
    }
}
