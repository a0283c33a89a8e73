package dev.frugal.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What programs print, and which errors they get. In the tables, a slash in the output ends a line. */
class LanguageTest {
    private static String run(String name, String text) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Context context = Context.newBuilder().out(out).build()) {
            context.eval(Source.newBuilder(Frugal.ID, text, name).buildLiteral());
        } catch (PolyglotException e) {
            assertThat(e.isInternalError()).as(e.toString()).isFalse();
            return out.toString(StandardCharsets.UTF_8) + e.getSourceLocation().getStartColumn() + ": "
                    + e.getMessage();
        }
        return out.toString(StandardCharsets.UTF_8).strip().replace('\n', '/');
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            9223372036854775807 + 1            => 9223372036854775808
            -9223372036854775808 / -1          => 9223372036854775808
            4294967296 * 4294967296 / 65536    => 281474976710656
            [-7 / 2, -7 % 2, 7.5 % 2, 7 / 2.0] => [-3, -1, 1.5, 3.5]
            [2147483647 / 2, 2147483648 / 2, 5 % 2147483648, 7 / -2, 4294967297 % 2] => [1073741823, 1073741824, 5, -3, 1]
            [1 == 1.0, 0.0 == -0.0, 1 / -0.0]  => [true, true, -Infinity]
            9007199254740993 > 9007199254740992.0 => true
            [1 << 70 >> 69, ~5, 6 & 3 == 2, 1 | 6 ^ 3] => [2, -6, true, 5]
            !(1 < 2) || null == null           => true
            "a\\tb\\u0041\\"" + 1 + true + null => a\tbA"1trueNULL
            [abs(-3), min(2, 1.5), max(2, 3), pow(2, 70), sqrt(16), floor(-1.5), int("42"), double(1)] => [3, 1.5, 3, 1180591620717411303424, 4.0, -2, 42, 1.0]
            [length("abc"), substring("abcd", 1, 3), indexOf("abc", "c"), charCode("A", 0), fromCharCode(98), str(1) + 1] => [3, bc, 2, 65, b, 11]
            [typeOf([]), typeOf(1.5), hasSize([]), getSize([1]), isNull(null)] => [Array, Number, true, 1, true]
            """)
    void evaluatesExpressions(String expression, String printed) {
        assertThat(run("a.fg", "function main() { println(" + expression + "); }"))
                .isEqualTo(printed);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            if (true) { x = 1; } println(x); println(y); y = 2;                                        => 1/NULL
            for (i = 0, j = 9; i < 4; i += 1) { if (i == 1) { continue; } else if (i == 3) { break; } println(i + j); } => 9/11
            i = 5; do { println(i); } while (i < 3);                                                    => 5
            i = 0; goto b; a: println("a"); b: i += 1; if (i < 3) { goto a; }                           => a/a
            a = [1, 2]; a[1] *= 5; push(a, 0.5); println(pop(a)); push(a, a); println(a);               => 0.5/[1, 10, [...]]
            x = 1; x = x + (x = 5) + x; println(x);                                                     => 11
            o = new(); o[1] = 2; o.f = main; println(o["1"]); println(has(o, "f")); println(has(o, 2)); => 2/true/false
            """)
    void runsStatements(String body, String printed) {
        assertThat(run("a.fg", "function main() { " + body + " }")).isEqualTo(printed);
    }

    @Test
    void oneDivisionGoesFromNarrowToWideOperandsAndBack() {
        assertThat(run("a.fg", """
                function divide(a, b) { println([a / b, a % b]); }
                function main() { divide(7, 2); divide(4294967303, 2); divide(-7, 2); divide(7, 4294967298); divide(7, 2); }
                """)).isEqualTo("[3, 1]/[2147483651, 1]/[-3, -1]/[0, 7]/[3, 1]");
    }

    @Test
    void classesInheritFieldsAndMethods() {
        assertThat(run("a.fg", """
                function main() { b = new B(4); b.f = twice; println(b.name()); println(b.f(3)); println(b); }
                function twice(x) { return 2 * x; }
                class B extends A { y = this.x + 1; function name() { return "B" + this.y + super.name(); } }
                class A { x = 1; unset; function init(z) { this.z = z; } function name() { return "A" + this.z + this.unset; } }
                """)).isEqualTo("B2A4NULL/6/B");
    }

    @Test
    void simpleLanguageKeepsItsScopesNamesAndStrings() {
        assertThat(
                        run(
                                "a.sl",
                                "function for(true) { return true; } function main() { if (1 < 2) { y = 1; } println(y); println(for(\"a\\n\")); }"))
                .isEqualTo("y/a\\n");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a.fg => x = 1 / 0;          => 23: division by zero
            a.fg => x = [1][1];         => 23: index 1 is outside an array of length 1
            a.fg => x = new().y;        => 23: undefined property y of Object
            a.fg => if (1) {}           => 23: expected true or false, but got Number 1
            a.fg => x = 1 - "a";        => 23: - is not defined for Number 1 and String "a"
            a.fg => x = 1 << 99999999;  => 23: the number is too big
            a.fg => nothing();          => 19: undefined function: nothing
            a.fg => goto nowhere;       => 24: there is no label nowhere
            a.fg => x = new C();        => 27: there is no class C
            a.fg => x = "\\q";          => 24: unknown escape
            a.fg => x = "open;          => 23: this string does not end on its line
            a.fg => x = 1 /* open       => 25: this comment never ends
            a.fg => x = 1               => 25: expected ';', but found '}'
            a.fg => x = “a”;            => 23: curly quote (U+201C)
            a.fg => 1 = 2;              => 21: only a variable, a field or an element
            a.sl => x = -1;             => 23: SimpleLanguage does not have a prefix operator
            a.sl => x = 5 % 2;          => 25: SimpleLanguage does not have the operator %
            a.sl => x = sqrt(4);        => 23: undefined function: sqrt
            """)
    void locatesErrors(String name, String body, String error) {
        assertThat(run(name, "function main() { " + body + " }")).startsWith(error);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            println([max(1, 2, 9), min(3, 0.5, 2), max(4), max(1, 1 << 70, 2)]);           => [9, 0.5, 4, 1180591620717411303424]
            i = 1; i++; ++i; ++i; --i; i--; println(i);                                     => 2
            a = [1]; a[0]++; o = new(); o.x = 1; --o.x; println([a[0], o.x]);               => [2, 0]
            for (i = 0, j = 5; i < 2; i++, --j) { println(i * j); }                         => 0/4
            i = 3; println(i--1); println(--i); println(i);                                 => 4/3/3
            """)
    void takesWhatOtherLanguagesDo(String body, String printed) {
        assertThat(run("a.fg", "function main() { " + body + " }")).isEqualTo(printed);
    }
}
