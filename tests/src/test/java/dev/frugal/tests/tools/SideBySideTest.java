package dev.frugal.tests.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.oracle.truffle.api.debug.Breakpoint;
import com.oracle.truffle.api.debug.DebugScope;
import com.oracle.truffle.api.debug.DebugStackFrame;
import com.oracle.truffle.api.debug.Debugger;
import com.oracle.truffle.api.debug.DebuggerSession;
import com.oracle.truffle.api.debug.SuspendedEvent;
import dev.frugal.lang.Frugal;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.ResourceLimits;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;
import org.graalvm.polyglot.management.ExecutionEvent;
import org.graalvm.polyglot.management.ExecutionListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each tool is run on stock SimpleLanguage and on Frugal, on the same text, and must see the same. */
class SideBySideTest {
    private static final String PROGRAM = """
            function square(x) {
              y = x * x;
              return y;
            }
            function main() {
              sum = 0;
              i = 0;
              while (i < 80 && sum >= 0) {
                i = i + 1;
                if (i == 2) {
                  continue;
                } else {
                  part = square(i);
                  sum = sum + part;
                }
                if (i > 70) { break; }
              }
              debugger;
              println(sum);
              return square(sum);
            }
            """;

    private record Bench(Context context, Source source, List<String> seen) {
        void run() {
            seen.add("result " + context.eval(source));
        }
    }

    private static List<String> observe(
            String language, String text, Consumer<Context.Builder> settings, Consumer<Bench> use) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Context.Builder builder = Context.newBuilder(language)
                .out(out)
                .allowExperimentalOptions(true)
                .option("engine.AssertProbes", "true");
        settings.accept(builder);
        List<String> seen = new ArrayList<>();
        try (Context context = builder.build()) {
            use.accept(new Bench(
                    context, Source.newBuilder(language, text, "test.sl").buildLiteral(), seen));
        } catch (PolyglotException e) {
            assertThat(e.isInternalError()).as(e.toString()).isFalse();
            seen.add(e.isResourceExhausted() ? "exhausted" : "error");
        }
        seen.addAll(out.toString(StandardCharsets.UTF_8).lines().toList());
        return seen;
    }

    private static List<String> agreed(String text, Consumer<Context.Builder> settings, Consumer<Bench> use) {
        List<String> stock = observe("sl", text, settings, use);
        assertThat(observe(Frugal.ID, text, settings, use)).containsExactlyElementsOf(stock);
        return stock;
    }

    private static List<String> debugged(
            Consumer<DebuggerSession> start, Function<SuspendedEvent, String> atStop, int... breakpoints) {
        return agreed(PROGRAM, _ -> {}, bench -> {
            try (DebuggerSession session = Debugger.find(bench.context().getEngine())
                    .startSession(event -> {
                        bench.seen().add(describe(event));
                        bench.seen().add(atStop.apply(event));
                    })) {
                for (int line : breakpoints) {
                    session.install(Breakpoint.newBuilder(bench.source().getURI())
                            .lineIs(line)
                            .build());
                }
                start.accept(session);
                bench.run();
            }
        });
    }

    /** SimpleLanguage has a scope for each block, so each frame's are taken together. */
    private static String describe(SuspendedEvent event) {
        StringBuilder text = new StringBuilder(
                event.getSuspendAnchor() + " " + event.getSourceSection().getCharacters());
        for (DebugStackFrame frame : event.getStackFrames()) {
            if (frame.getSourceSection() != null && frame.getSourceSection().isAvailable()) {
                Map<String, String> values = new TreeMap<>();
                for (DebugScope scope = frame.getScope(); scope != null; scope = scope.getParent()) {
                    scope.getDeclaredValues().forEach(value -> values.put(value.getName(), value.toDisplayString()));
                }
                text.append(" | ")
                        .append(frame.getName())
                        .append(':')
                        .append(frame.getSourceSection().getStartLine())
                        .append(values);
            }
        }
        return text.toString();
    }

    @Test
    void breakpointsStopWithTheSameFramesAndLocals() {
        assertThat(debugged(_ -> {}, _ -> "", 3, 11, 19))
                .contains(
                        "BEFORE return y | square:3{x=71, y=5041} | main:13{i=71, sum=116791}",
                        "BEFORE debugger | main:18{i=71, sum=121832}");
    }

    enum Step {
        INTO,
        OVER,
        OUT
    }

    @ParameterizedTest
    @EnumSource
    void steppingGoesTheSameWay(Step step) {
        List<String> seen = debugged(DebuggerSession::suspendNextExecution, event -> {
            if (step == Step.OUT && event.getTopStackFrame().getName().equals("square")) {
                event.prepareStepOut(1);
            } else if (step == Step.OVER) {
                event.prepareStepOver(1);
            } else {
                event.prepareStepInto(1);
            }
            return "";
        });
        assertThat(seen).hasSizeGreaterThan(800);
    }

    @Test
    void anAssignedLocalChangesTheRun() {
        List<String> seen = debugged(
                _ -> {},
                event -> {
                    List<DebugStackFrame> frames = new ArrayList<>();
                    event.getStackFrames().forEach(frames::add);
                    if (frames.getFirst().getName().equals("square")
                            && frames.getFirst()
                                            .getScope()
                                            .getDeclaredValue("x")
                                            .asInt()
                                    == 1) {
                        assign(event, frames.getFirst(), "y", 1000L);
                        assign(event, frames.get(1), "i", 70L);
                    }
                    return "";
                },
                3);
        assertThat(seen).contains("6041");
    }

    private static void assign(SuspendedEvent event, DebugStackFrame frame, String name, long value) {
        DebugScope scope = frame.getScope();
        while (scope.getDeclaredValue(name) == null) {
            scope = scope.getParent();
        }
        scope.getDeclaredValue(name).set(event.getSession().createPrimitiveValue(value, frame.getLanguage()));
    }

    private static Consumer<ExecutionEvent> noting(String what, List<String> seen) {
        return event -> {
            SourceSection at = event.getLocation();
            seen.add(what + " " + event.getRootName() + " " + at.getStartLine()
                    + (event.isRoot() ? "" : " " + at.getCharacters()));
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sum = sum * square(main);"})
    void aListenerHearsTheSameStatementsAndRoots(String failing) {
        List<String> seen = agreed(PROGRAM.replace("debugger;", failing), _ -> {}, bench -> {
            ExecutionListener.newBuilder()
                    .statements(true)
                    .roots(true)
                    .sourceFilter(source -> source.getName().equals("test.sl"))
                    .onEnter(noting("enter", bench.seen()))
                    .onReturn(noting("leave", bench.seen()))
                    .attach(bench.context().getEngine());
            bench.run();
        });
        assertThat(seen).hasSizeGreaterThan(1000).contains("leave main 5");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000, 100_000})
    void aStatementLimitStopsAtTheSameStatement(int limit) {
        List<String> seen = agreed(
                "function main() { i = 0; while (i < 5000000) { i = i + 1; if (i / 100 * 100 == i) { println(i); } } }",
                builder -> builder.resourceLimits(
                        ResourceLimits.newBuilder().statementLimit(limit, null).build()),
                Bench::run);
        assertThat(seen).startsWith("exhausted").hasSize(1 + (limit - 1) / 301);
    }

    @Test
    void theTracerCountsTheSameCalls() {
        List<List<String>> counts = new ArrayList<>();
        for (String language : List.of("sl", Frugal.ID)) {
            counts.add(observe(language, PROGRAM, builder -> builder.option("cputracer", "true"), Bench::run).stream()
                    .filter(line -> line.matches(" *(main|square) .*"))
                    .map(line -> line.replaceAll(" *(\\w+) *\\| *(\\d+).*", "$1 $2"))
                    .toList());
        }
        assertThat(counts).containsOnly(List.of("square 71", "main 1"));
    }
}
