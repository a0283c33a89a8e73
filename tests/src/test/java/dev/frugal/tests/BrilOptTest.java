package dev.frugal.tests;

import static dev.frugal.tests.support.Configurations.always;
import static dev.frugal.tests.support.Configurations.interpreted;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code opt} writes for Bril's other tools to read. */
class BrilOptTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void floatsKeepTheirLawsWhereNothingSeesTheirBits() throws IOException {
        Path program =
                file("a.bril", "@main(a: float, b: float) { x: float = fadd a b; y: float = fadd b a; print x y; }");
        assertThat(Shell.frugal("opt", "--passes=max", program).out()).containsOnlyOnce("fadd");
    }

    @Test
    void optWritesNoNewIntThatADoubleCannotHold() throws IOException {
        String written = Shell.frugal("opt", "--emit=json", Places.input("wide-constant.bril"))
                .out();
        assertThat(new ObjectMapper().readTree(written).findValues("value"))
                .isNotEmpty()
                .allMatch(value ->
                        new BigDecimal(value.doubleValue()).toBigInteger().equals(value.bigIntegerValue()));
        assertThat(interpreted(file("a.json", written)).out()).isEqualTo("1000000014000000049\n");
    }

    @Test
    void optLeavesSuchAnIntOfTheSourceAsItIs() throws IOException {
        Path program = file(
                "a.bril", "@main { a: int = const 9007199254740993; b: int = const 1; c: int = sub a b; print c; }");
        assertThat(Shell.frugal("opt", "--passes=max", program).out()).contains("const 9007199254740993", "sub");
    }

    @Test
    void positionsAreNamedInErrorsAndSurviveOpt() throws IOException {
        String text = """
                {"functions":[
                {"name":"quot","pos":{"row":1,"col":1},"type":"int","args":[{"name":"n","type":"int"}],"instrs":[
                  {"label":"top","pos":{"row":2,"col":1}},
                  {"op":"div","dest":"q","type":"int","args":["n","n"],"pos":{"row":31,"col":7},"pos_end":{"row":31,"col":12},"src":"lib.ts"},
                  {"op":"ret","args":["q"]}]},
                {"name":"main","pos":{"row":40,"col":1},"args":[{"name":"n","type":"int"}],"instrs":[
                  {"op":"call","dest":"q","type":"int","funcs":["quot"],"args":["n"],"pos":{"row":41,"col":3}},
                  {"op":"print","args":["q"],"pos":{"row":42,"col":3}}]}]}""";
        Path program = file("a.json", text);
        ObjectMapper json = new ObjectMapper();
        assertThat(json.readTree(Shell.frugal("opt", "--passes=none", program).out()))
                .isEqualTo(json.readTree(text));
        Path written =
                file("b.json", Shell.frugal("opt", "--passes=max", program).out());
        assertThat(json.readTree(written.toFile()).findValuesAsText("row")).containsExactly("40", "31", "31", "42");
        for (Path version : List.of(program, written)) {
            assertThat(always(version, 0).err()).contains("error: division by zero (from lib.ts:31:7)");
        }
        assertThat(interpreted(file("c.json", text.replace("print", "prant"))).err())
                .contains("unknown operation 'prant' (from source:42:3)");
    }
}
