package dev.frugal.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Closures and exceptions, unoptimized and under the passes. In the tables, a slash in the output ends a line. */
class ControlTest {
    private static final String HELPERS = """
            class Oops { function init(m) { this.message = m; } function later() { return function () { return this.message; }; } }
            function counter() { n = 0; return function () { n++; return n; }; }
            function fail(x) { throw x; }
            function leave(how) { try { if (how == 0) { return "try"; } if (how == 1) { throw "x"; } } finally { print("f"); } return "end"; }
            function override() { try { throw 1; } finally { return 2; } }
            function deep() { return deep() + 1; }
            """;

    private static String run(String text, String passes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        String end = "";
        try (Context context = Context.newBuilder()
                .out(out)
                .option("frugal.Passes", passes)
                .option("frugal.Tier", "static")
                .build()) {
            context.eval(Frugal.ID, text);
        } catch (PolyglotException e) {
            assertThat(e.isInternalError()).as(e.toString()).isFalse();
            end = e.isExit() ? "exit " + e.getExitStatus() : "error: " + e.getMessage();
        }
        return (out.toString(StandardCharsets.UTF_8) + end).strip().replace('\n', '/');
    }

    private static void check(String text, String printed) {
        assertThat(List.of(run(text, "none"), run(text, "max"))).containsOnly(printed);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            c = counter(); d = counter(); c(); println([c(), d(), c == c, c == d, typeOf(c), isExecutable(c)]);   => [2, 1, true, false, Function, true]
            a = 1; f = function () { return a; }; a = 2; println(f());                                            => 2
            a = 1; f = function () { a += 10; return 0; }; println(a + f() + a);                                  => 12
            f = function () { later = 3; }; println(later); f(); println(later); later = 0;                       => NULL/3
            x = 1; f = function (x) { x = 5; y = 6; return x; }; println([f(2), x]);                              => [5, 1]
            a = 1; f = function () { return function () { a *= 7; }; }; f()(); println(a);                        => 7
            fact = function (n) { if (n < 2) { return 1; } return n * fact(n - 1); }; println(fact(5));           => 120
            f = function () { return f; }; g = f; f = 3; println(g());                                            => 3
            even = function (n) { return n == 0 || odd(n - 1); }; odd = function (n) { return n != 0 && even(n - 1); }; println(even(7)); => false
            fs = []; for (i = 0; i < 2; i++) { push(fs, function () { return i; }); } println([fs[0](), fs[0] == fs[1]]); => [2, false]
            o = new(); o.f = function (a, b) { return [a, b]; }; println(o.f(1)); println(new Oops("m").later()()); => [1, NULL]/m
            v = 0.5; f = function () { v = v + 1; }; f(); println(v); v = "s"; f(); println(v);                   => 1.5/s1
            registerShutdownHook(function () { println("bye"); }); println(function (x) { return x; }(4));       => 4/bye
            e = 1; f = function () { try { throw 2; } catch (e) { return e; } }; println([f(), e]);               => [2, 1]
            """)
    void closuresShareVariables(String body, String printed) {
        check(HELPERS + "function main() { " + body + " }", printed);
    }

    @Test
    void aClosureOutlivesTheRedefinitionOfItsFunction() {
        check("""
                function make() { return function () { return function () { return "old"; }; }; }
                function main() {
                  old = make();
                  defineFunction("function make() { return function () { return function () { return \\"new\\"; }; }; }");
                  println(old()() + make()()());
                }""", "oldnew");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            o = new(); try { fail(o); } catch (e) { println(e == o); }                                            => true
            x = 1; a = [0]; try { x = 2; a[0] = 3; x = 1 / 0; a[0] = 4; } catch (e) { println([x, a, e, e.message]); } => [2, [3], Error, division by zero]
            println([leave(0), leave(2)]); leave(1);                                                              => ff[try, end]/ferror: uncaught exception: x
            println(override());                                                                                  => 2
            for (i = 0; i < 3; i++) { try { if (i == 0) { continue; } break; } finally { print(i); } }            => 01
            try { try { goto out; } finally { print(1); } } finally { print(2); } print(3); out: print(4);        => 124
            try { try { throw 1; } catch (e) { throw e + 1; } finally { print("f"); } } catch (e) { print(e); }   => f2
            try { try { throw 1; } finally { throw 2; } } catch (e) { print(e); }                                 => 2
            f = function () { x = 1; try { return x; } finally { x = 2; } }; print(f());                          => 1
            try { throw(1); } catch (e) { print(e); } try { throw (1) + 1; } catch (e) { print(e); } try { throw -3; } catch (e) { print(e); } => 12-3
            try { eval("fg", "function"); } catch (e) { print(e.message); }                                       => expected a name, but found the end of the file
            throw new Oops("bad");                                                                                => error: uncaught Oops: bad
            try { exit(3); } catch (e) { print("c"); } finally { print("f"); }                                    => exit 3
            try { deep(); } catch (e) { print("c"); } finally { print("f"); }                                     => error: stack overflow: calls are nested too deeply
            try { x = 1 << 99999999; } catch (e) { print("c"); }                                                  => error: the number is too big: the limit is 16777216 bits
            """)
    void handlersGetErrorsAndNoLimits(String body, String printed) {
        check(HELPERS + "function main() { " + body + " }", printed);
    }

    @Test
    void theNewWordsAreStillNames() {
        check("""
                function throw(x) { print(x); return [x]; }
                function try(catch) { finally = catch; finally += 1; return finally; }
                function main() { throw(1); throw (2)[0]; o = new(); o.catch = try(2); try: print(o.catch); try { throw 4; } catch (e) { print(e); } }
                """, "1234");
        check("function main() { throw = [1]; throw [0] = 2; print(throw); throw = 3; throw -1; }", "[2]");
        check("function main() { defineFunction(\"function throw(a, b) { print(a + b); }\"); throw(1, 2); }", "3");
    }

    @Test
    void anErrorKeepsItsTraceThroughFinally() {
        try (Context context = Context.create()) {
            PolyglotException error = assertThrows(
                    PolyglotException.class,
                    () -> context.eval(
                            Frugal.ID,
                            "function main() {\nf = function () {\nreturn 1 / 0; };\ntry { f(); }\nfinally { x = 1; } }"));
            assertThat(error.getPolyglotStackTrace())
                    .filteredOn(PolyglotException.StackFrame::isGuestFrame)
                    .map(frame -> frame.getRootName() + ":"
                            + frame.getSourceLocation().getStartLine())
                    .containsExactly("main#1:3", "main:4");
        }
    }
}
