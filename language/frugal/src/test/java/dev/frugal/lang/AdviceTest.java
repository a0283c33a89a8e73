package dev.frugal.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mistakes of a newcomer get their place, their cause and a remedy. In the tables, a tilde ends a line. */
class AdviceTest {
    /** The warnings without their source lines, and then the error. */
    private static String complaints(String name, String text) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String error = "";
        try (Context context = Context.newBuilder()
                .out(OutputStream.nullOutputStream())
                .err(err)
                .option("engine.WarnInterpreterOnly", "false")
                .build()) {
            context.eval(
                    Source.newBuilder(Frugal.ID, text.replace('~', '\n'), name).buildLiteral());
        } catch (PolyglotException e) {
            error = e.getSourceLocation().getStartLine() + ":"
                    + e.getSourceLocation().getStartColumn() + ": " + e.getMessage();
        }
        return String.join(
                        "",
                        err.toString(StandardCharsets.UTF_8)
                                .lines()
                                .filter(line -> line.startsWith(name))
                                .toList())
                + error;
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a.fg => var x = 1;                 => 2:1: variables are not declared; leave out var, and write x = ...;
            a.sl => let y = 1;                 => 2:1: variables are not declared; leave out let, and write y = ...;
            a.fg => println('text');           => 2:9: a string stands in double quotes: write "text"
            a.fg => a = [1]; n = a.length;     => 2:14: an array has no member length; write length(a)
            a.fg => s = "a"; n = s.length;     => 2:14: a string has no member length; write length(s)
            a.fg => a = []; a.push(1);         => 2:9: an array has no member push; write push(a, ...)
            a.sl => total = 1; x = totl * 2;   => 2:16: * is not defined for the unknown name totl and Number 2; did you mean total?
            a.fg => x = absent - 1;            => 2:5: - is not defined for the unknown name absent and Number 1; assign absent before it is used
            a.fg => pritnln(1);                => 2:1: undefined function: pritnln; did you mean println?
            a.sl => while (true) {}            => 2:8: expected true or false, but got the unknown name true; SimpleLanguage does not have true, so write 1 == 1 or use a .fg file
            a.sl => for (i = 0; i < 3; i = i + 1) {} => 2:1: SimpleLanguage does not have for; write a while loop, or use a .fg file
            a.sl => i++;                       => 2:1: SimpleLanguage does not have ++ or --; write i = i + 1, or use a .fg file
            a.fg => x = 1~~y = 2;              => 2:6: expected ';' at the end of this line
            a.fg => println(1) // done~        => 2:11: expected ';' at the end of this line
            a.sl => return 1~                  => 2:9: expected ';' at the end of this line
            a.fg => x = i++;                   => 2:1: ++ works on a variable, a field or an element, and only as a statement of its own
            a.fg => f(i++);                    => 2:4: ++ works on a variable, a field or an element, and only as a statement of its own
            a.fg => try {} x = 1;              => 2:1: this try needs a catch (e) { ... } or a finally { ... } after its block
            a.fg => function g() {}            => 2:10: a function within a function has no name; write g = function (...) { ... };
            a.fg => goto in; try { in: } finally {} => 2:6: goto cannot enter a try, catch or finally block, where the label in is
            a.fg => println("sum", 3);         => a.fg:2:16: warning: println takes 1 argument and ignores this one; join the parts with +
            a.fg => x = nanoTime(1);           => a.fg:2:14: warning: nanoTime takes no argument and ignores this one
            a.fg => total = 1; println(totl);  => a.fg:2:20: warning: there is no variable or function totl; did you mean total?
            a.fg => i = 1; x = --i;            => a.fg:2:12: warning: within an expression, -- negates twice and assigns nothing; make it a statement of its own
            """)
    void namesTheCauseAndTheRemedy(String name, String body, String complaint) {
        assertThat(complaints(name, "function main() {~" + body + "~}")).isEqualTo(complaint);
    }

    @Test
    void aStatementAtTheTopLevelIsSentToMain() {
        assertThat(complaints("a.fg", "function f() {}~println(1);"))
                .isEqualTo(
                        "2:1: a file holds only functions and classes; put statements inside function main() { ... }");
    }

    @Test
    void nothingIsSaidOfWhatTheProgramMeans() {
        assertThat(
                        complaints(
                                "a.fg",
                                "function abs(a, b) {} function item() {} function main() { items = item; abs(1, 2); print = abs; print(1, 2); max(1, 2, 3); }"))
                .isEmpty();
        assertThat(complaints("a.sl", "function main() { println(1, 2); }")).isEmpty();
    }

    @Test
    void finallyBlocksWithinEachOtherHaveALimit() {
        assertThat(complaints("a.fg", "function main() { " + "try {} finally {".repeat(6) + "in: }" + "}".repeat(6)))
                .isEmpty();
        assertThat(complaints("a.fg", "function main() {" + "~try {} finally {".repeat(100) + "}".repeat(101)))
                .startsWith("8:1: this lies within 6 finally blocks");
    }
}
