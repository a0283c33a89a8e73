package dev.frugal.tests;

import static dev.frugal.tests.support.Configurations.always;
import static dev.frugal.tests.support.Configurations.assertPrints;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the corners of Bril, programs do what they do on its reference interpreter. */
class BrilReferenceTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void charactersAreOrderedByTheirUnits() {
        assertPrints(Places.input("char-order.bril"), "false");
    }

    @Test
    void numbersAreReadByTheirDeclaredType() {
        assertPrints(Places.input("literals.json"), "5 1000 -0.00000000000000000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "int"   | -2.5 | -3
            "int"   | -0   | 0
            "bool"  | 1    | 1
            "int"   | true | true
            "float" | 3    | 3.00000000000000000
            """)
    void aLiteralIsReadAsInTheReference(String type, String value, String printed) throws IOException {
        Path program = file("a.json", """
                {"functions":[{"name":"main","instrs":[{"op":"const","dest":"x","type":%s,"value":%s},{"op":"print","args":["x"]}]}]}""".formatted(type, value));
        assertThat(always(program).out()).isEqualTo(printed + "\n");
    }

    @Test
    void aWideProductIsExact() {
        assertPrints(Places.input("wide-constant.bril"), "1000000014000000049");
    }

    @Test
    void aNanKeepsItsBits() {
        assertThat(always(Places.input("nan-bits.bril"), 1, 2).out()).isEqualTo("false\n" + 0x7FF8000000000001L + "\n");
    }

    @Test
    void mainNeedsItsResultOnlyWhenItIsCalled() {
        assertThat(always(Places.input("no-result.bril"), 0)).isEqualTo(new Shell(0, "", ""));
        Shell called = always(Places.input("no-result.bril"), 1);
        assertThat(called.status()).isEqualTo(2);
        assertThat(called.err()).contains("10:3: error: @main ends without returning a value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @main(n: bool) { br n .r .e; .r: f: bool = not n; call @main f; .e: ret n; }                 | true  | declared without a type
            @main(n: bool) { br n .r .e; .r: f: bool = not n; call @main f; .e: ret n; }                 | false | ''
            @main(n: bool): int { br n .r .e; .r: f: bool = not n; x: int = call @main f; .e: ret n; }   | true  | expected int, but got bool
            @main(n: bool): int { br n .r .e; .r: f: bool = not n; x: int = call @main f; .e: ret n; }   | false | ''
            @main(n: bool) { ret missing; }                                                              | true  | has not been assigned
            @other(n: bool) { }                                                                          | true  | there is no function @main
            """)
    void mainEndsAsInTheReference(String text, String argument, String error) throws IOException {
        Path program = file("a.bril", text);
        for (Path version : List.of(
                program,
                file("b.bril", Shell.frugal("opt", "--passes=max", program).out()))) {
            Shell run = always(version, argument);
            assertThat(run.status()).isEqualTo(error.isEmpty() ? 0 : 2);
            assertThat(run.err()).contains(error);
        }
    }
}
