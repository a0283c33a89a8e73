package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import com.oracle.truffle.api.debug.Breakpoint;
import com.oracle.truffle.api.debug.DebugStackFrame;
import com.oracle.truffle.api.debug.Debugger;
import com.oracle.truffle.api.debug.DebuggerSession;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.sl.SLLanguage;
import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Hosted;
import dev.frugal.tests.support.Places;
import dev.frugal.truffle.hosting.Seat;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotAccess;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;

/** The example adapter, on stock SimpleLanguage. */
class SimpleLanguageTest {
    @Test
    void itPassesSimpleLanguagesOwnTests() {
        List<Path> programs = Places.files(Places.corpus("sl"), ".*\\.sl");
        assertThat(programs).isNotEmpty();
        for (Path program : programs) {
            String text = Places.read(program);
            Guest.Behaviour stock = Hosted.stock("sl", text);
            for (List<String> options :
                    List.of(List.of("Passes=default"), List.of("Passes=max", "Tier=static", "Threshold=1"))) {
                assertThat(Hosted.run("sl", text, options).behaviour())
                        .as("%s %s", program, options)
                        .isEqualTo(stock);
            }
        }
    }

    @Test
    void aFunctionIsLookedAtAgainWhenItsNumbersTurnBig() {
        Hosted.Run run = Hosted.checked("sl", """
                function f(n, a, b) { s = 0; i = 0; while (i < n) { s = s + a * b; i = i + 1; } return s; }
                function main() { println(f(500, 7, 9)); println(f(500, 7, 9)); println(f(5000, 12345678901234567890123, 98765432109876543210)); }""");
        assertThat(run.remarks()).containsSubsequence("this loop stays the host's", "this loop is replaced");
        assertThat(run.count("lt")).isGreaterThan(4000);
        assertThat(run.count("mul")).isBetween(1L, 3L);
    }

    @Test
    void onASharedEngineTheLookupOfAFunctionLeavesTheLoopToo() {
        Hosted.Run run = Hosted.run(Hosted.interpreter(), "sl", """
                function gcd(a, b) { while (b != 0) { r = a - a / b * b; a = b; b = r; } return a; }
                function f(n, a, b) { s = 0; i = 0; while (i < n) { s = s + gcd(a, b); i = i + 1; } return s; }
                function main() { println(f(5000, 1071, 462)); }""", List.of("Passes=default", "Stats=true"));
        assertThat(run.output()).isEqualTo("105000\n");
        assertThat(run.count("lt")).isGreaterThan(4000);
        assertThat(run.count("function")).isBetween(1L, 3L);
    }

    @Test
    void aLoopThatHasLongBeenIdleIsStillLookedAtSoon() {
        Hosted.Run run = Hosted.checked("sl", """
                function f(n, a, b) { s = 0; i = 0; while (i < n) { s = s + a * b; i = i + 1; } return s; }
                function main() { println(f(500000, 7, 9)); println(f(5000, 12345678901234567890123, 98765432109876543210)); }""");
        assertThat(run.count("lt")).isGreaterThan(3800);
    }

    @Test
    void builtinsSeeAndChangeTheVariablesOfReplacedCode() {
        Hosted.Run run = Hosted.checked("sl", """
                function peek(i) { if (i == 300) { println(stacktrace()); defineFunction("function twice(x) { return 0; }"); } }
                function twice(x) { return x + x; }
                function f(a) { hello = 1; s = 0; i = 0; while (i < 400) { dead = i * 3; s = s + twice(a) * a; peek(i); hello = i; helloEqualsWorld(); i = i + 1; } return hello + s; }
                function main() { return f(12345678901234567890123); }""", "Tier=static");
        assertThat(run.output()).contains("Frame: root f", "i=300", "dead=900");
        assertThat(run.behaviour().result()).startsWith("world");
        assertThat(run.statistics().deoptimizations()).isPositive();
    }

    @Test
    void aFieldOutlivesAStoreToAnotherButNotOneUnderAComputedKey() {
        String program = """
                function f(o, key) { s = 0; i = 0; while (i < 2000) { s = s + o.a * o.b; %s = i; i = i + 1; } return s; }
                function main() { o = new(); o.a = 12345678901234567890123; o.b = 7; o.c = 0; return f(o, "b"); }""";
        assertThat(Hosted.checked("sl", program.formatted("o.c"), "Passes=default")
                        .count("mul"))
                .isBetween(1L, 3L);
        assertThat(Hosted.checked("sl", program.formatted("o[key]"), "Tier=static")
                        .count("mul"))
                .isGreaterThan(1900);
    }

    @Test
    void aGlobalLeavesTheLoopUntilItsBuiltinIsRedefined() {
        String program = """
                function f() { s = 0; i = 0; while (i < 2000) { s = s + import("rate"); i = i + 1; } return s; }
                function redefined() { defineFunction("function import(name) { return 1; }"); return f(); }""";
        ByteArrayOutputStream statistics = new ByteArrayOutputStream();
        try (Context context = Context.newBuilder("sl")
                .allowPolyglotAccess(PolyglotAccess.ALL)
                .options(Hosted.options("sl", List.of("Stats=true")))
                .err(statistics)
                .build()) {
            context.eval("sl", program);
            for (long rate : new long[] {3, 5}) {
                context.getPolyglotBindings().putMember("rate", rate);
                assertThat(context.getBindings("sl").getMember("f").execute().asLong())
                        .isEqualTo(2000 * rate);
            }
            assertThat(context.getBindings("sl")
                            .getMember("redefined")
                            .execute()
                            .asLong())
                    .isEqualTo(2000);
        }
        assertThat(statistics.toString(StandardCharsets.UTF_8)).containsPattern("(?m)^import: [1-9]$");
    }

    /** What a debugger sees as it steps on from a breakpoint in hot code. At each stop it calls a copy of the function's tree. */
    private static List<String> debugged(List<String> options) {
        Source source = Source.newBuilder("sl", """
                function f(n, a) {
                  s = 0;
                  while (n > 0) { s = s + a * a; n = n - 1; }
                  return s;
                }""", "f.sl").cached(false).buildLiteral();
        List<String> seen = new ArrayList<>();
        try (Context context =
                Context.newBuilder("sl").options(Hosted.options("sl", options)).build()) {
            context.eval(source);
            Value function = context.getBindings("sl").getMember("f");
            IntStream.range(0, 20).forEach(n -> function.execute(n, 7));
            try (DebuggerSession session = Debugger.find(context.getEngine()).startSession(stop -> {
                DebugStackFrame frame = stop.getTopStackFrame();
                RootNode copy =
                        NodeUtil.cloneNode(frame.getRawNode(SLLanguage.class).getRootNode());
                assertThat(NodeUtil.findAllNodeInstances(copy, Seat.class)).hasSize(options.isEmpty() ? 0 : 2);
                seen.add(stop.getSourceSection().getCharacters() + " gives "
                        + copy.getCallTarget().call(60L, 2L));
                frame.getScope()
                        .getDeclaredValues()
                        .forEach(value -> seen.add(value.getName() + " " + value.toDisplayString()));
                stop.prepareStepInto(1);
            })) {
                session.install(Breakpoint.newBuilder(source.getURI()).lineIs(2).build());
                seen.add("result " + function.execute(2, 7));
            }
        }
        return seen;
    }

    @Test
    void itsEntryNodeIsHiddenFromADebuggerAndSurvivesACopy() {
        assertThat(debugged(Hosted.FORCED))
                .contains("s = 0 gives 240", "result 98")
                .isEqualTo(debugged(List.of()));
    }

    @Test
    void itIsShort() {
        assertThat(Places.files(Places.ROOT.resolve("examples/simplelanguage/src"), ".*\\.java").stream()
                        .mapToLong(file -> Places.read(file).lines().count())
                        .sum())
                .isBetween(1L, 399L);
    }
}
