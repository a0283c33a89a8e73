package dev.frugal.tests.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.oracle.truffle.api.debug.Breakpoint;
import com.oracle.truffle.api.debug.DebugException;
import com.oracle.truffle.api.debug.DebugStackFrame;
import com.oracle.truffle.api.debug.Debugger;
import com.oracle.truffle.api.debug.DebuggerSession;
import com.oracle.truffle.api.debug.SuspendedEvent;
import dev.frugal.bril.Bril;
import dev.frugal.lang.Frugal;
import dev.frugal.tests.support.Guest;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Statistics;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.ResourceLimits;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.management.ExecutionListener;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tools that come and go while code runs, and tools on what SimpleLanguage lacks. */
class AttachingTest {
    private static final String ENDLESS_BRIL = """
            @main {
              i: int = const 0;
              one: int = const 1;
              s: int = const 0;
              cell: ptr<int> = alloc one;
              store cell one;
              k: int = load cell;
              free cell;
              go: bool = lt i k;
            .loop:
              t: int = div one k;
              s: int = add s t;
              i: int = add i one;
              br go .loop .end;
            .end:
              p: int = mul i k;
              same: bool = eq s p;
              print same;
            }""";
    private static final String ENDLESS_FRUGAL = """
            function main() {
              go = nanoTime() != 0;
              k = pow(10, 30);
              s = 0;
              for (i = 0; go; i++) {
                s += k * k;
              }
              println(s == i * k * k);
            }
            function idle() { return 1; }""";

    private final List<Statistics> statistics = new CopyOnWriteArrayList<>();
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private void observed(Context.Builder builder, Consumer<Context> use) {
        Observer observer = new Observer() {
            @Override
            public void attached(Statistics live) {
                statistics.add(live);
            }
        };
        ScopedValue.where(Observer.CURRENT, observer).run(() -> {
            try (Context context = builder.out(out).build()) {
                use.accept(context);
            }
        });
    }

    private String output() {
        return out.toString(StandardCharsets.UTF_8).strip();
    }

    private static void assign(SuspendedEvent event, String name, Object value) {
        DebugStackFrame frame = event.getTopStackFrame();
        frame.getScope()
                .getDeclaredValue(name)
                .set(event.getSession().createPrimitiveValue(value, frame.getLanguage()));
    }

    private static String locals(DebugStackFrame frame) {
        StringJoiner text = new StringJoiner(" ");
        frame.getScope()
                .getDeclaredValues()
                .forEach(value -> text.add(value.getName() + "=" + value.toDisplayString()));
        return text.toString();
    }

    /** The loop calls nothing, and ends only if the debugger gets into it. */
    @ParameterizedTest
    @CsvSource({
        "frugal, default, true",
        "frugal, default, false",
        "frugal, none, true",
        "bril, max, true",
        "bril, none, false"
    })
    void aDebuggerFromAnotherThreadGetsIntoARunningLoop(String language, String passes, boolean compiled) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        Engine.Builder compiler = Guest.compiler(100)
                .option("engine.Compilation", "" + compiled)
                .option("engine.TraceCompilation", "true");
        try (Engine engine = compiler.logHandler(log).build()) {
            CompletableFuture<DebuggerSession> attached = CompletableFuture.supplyAsync(
                    () -> {
                        while (statistics.isEmpty()
                                || (!passes.equals("none")
                                        && statistics.getFirst().tierUps() == 0)
                                || (compiled
                                        && !log.toString(StandardCharsets.UTF_8).contains("opt done"))) {
                            LockSupport.parkNanos(1_000_000);
                        }
                        LockSupport.parkNanos(50_000_000);
                        DebuggerSession session =
                                Debugger.find(engine).startSession(event -> assign(event, "go", false));
                        session.suspendNextExecution();
                        return session;
                    },
                    task -> Thread.ofPlatform().daemon().start(task));
            observed(Context.newBuilder().engine(engine).option(language + ".Passes", passes), context -> {
                CompletableFuture<Void> watchdog = CompletableFuture.runAsync(
                        () -> context.close(true), CompletableFuture.delayedExecutor(15, TimeUnit.SECONDS));
                Throwable failure = catchThrowable(
                        () -> context.eval(language, language.equals(Bril.ID) ? ENDLESS_BRIL : ENDLESS_FRUGAL));
                watchdog.cancel(false);
                assertThat(attached).isCompleted();
                assertThat(failure).isNull();
            });
            attached.join().close();
        }
        assertThat(output()).isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "default"})
    void aListenerHearsTheVeryNextStatementAndLeavesNoCostBehind(String passes) {
        observed(Context.newBuilder().option("frugal.Passes", passes), context -> {
            context.eval(Frugal.ID, """
                    function cube(k) { return k * k * k; }
                    function f(k, at, attach) {
                      s = 0;
                      for (i = 0; i < 200; i++) {
                        s += k * k;
                        if (i == at) { attach();
                          s += cube(k); }
                      }
                      return s;
                    }""");
            Value f = context.getBindings(Frugal.ID).getMember("f");
            BigInteger k = BigInteger.TEN.pow(30);
            List<Integer> lines = new ArrayList<>();
            List<ExecutionListener> listeners = new ArrayList<>();
            ProxyExecutable attach = _ -> listeners.add(ExecutionListener.newBuilder()
                    .statements(true)
                    .onEnter(event -> lines.add(event.getLocation().getStartLine()))
                    .attach(context.getEngine()));
            for (int round = 0; round < 2; round++) {
                long tierUps = statistics.getFirst().tierUps();
                for (int call = 0; call < 40; call++) {
                    f.execute(k, -1, attach);
                }
                assertThat(statistics.getFirst().tierUps() > tierUps).isEqualTo(passes.equals("default"));
                assertThat(lines).isEmpty();
                assertThat(f.execute(k, 198, attach).asBigInteger())
                        .isEqualTo(k.pow(2).multiply(k.add(BigInteger.valueOf(200))));
                assertThat(lines).containsExactly(7, 1, 4, 4, 5, 6, 4, 4, 9);
                listeners.removeLast().close();
                lines.clear();
            }
        });
    }

    @Test
    void aLimitIsNotCaughtAndHoldsInCompiledCode() {
        for (Source source : List.of(
                Source.create(
                        Frugal.ID,
                        "function main() { for (;;) { try { for (;;) { try { throw 1; } catch (e) {} } } catch (e) { println(e); } finally { println(1); } } }"),
                Source.create(Bril.ID, ENDLESS_BRIL))) {
            List<String> log = Guest.traced(
                    Guest.compiler(100),
                    engine -> assertThatThrownBy(() -> observed(
                                    Context.newBuilder()
                                            .engine(engine)
                                            .resourceLimits(ResourceLimits.newBuilder()
                                                    .statementLimit(1_000_000, null)
                                                    .build()),
                                    context -> context.eval(source)))
                            .isInstanceOfSatisfying(
                                    PolyglotException.class,
                                    e -> assertThat(e.isResourceExhausted()).isTrue()));
            assertThat(log).anyMatch(line -> line.contains("opt done"));
        }
        assertThat(output()).isEmpty();
    }

    private List<String> stops(String language, String text, Consumer<SuspendedEvent> atStop, int... lines) {
        List<String> seen = new ArrayList<>();
        Source source = Source.create(language, text);
        try (Engine engine = Guest.compiler(10)
                        .option("compiler.TreatPerformanceWarningsAsErrors", "none")
                        .build();
                DebuggerSession session = Debugger.find(engine).startSession(event -> {
                    event.getStackFrames()
                            .forEach(frame -> seen.add(frame.getName() + ":"
                                    + frame.getSourceSection().getStartLine() + " " + locals(frame)));
                    atStop.accept(event);
                })) {
            for (int line : lines) {
                session.install(
                        Breakpoint.newBuilder(source.getURI()).lineIs(line).build());
            }
            observed(Context.newBuilder().engine(engine), context -> context.eval(source));
        }
        return seen;
    }

    @Test
    void aClosureShowsAndAssignsWhatItShares() {
        List<String> seen = stops(Frugal.ID, """
                function main() {
                  n = 1; step = 2; unused = 3;
                  f = function (x) {
                    n += x * step; };
                  try { f(5); throw "up"; } catch (e) {
                    println(n); }
                }""", event -> assign(event, "n", 100), 4, 6);
        assertThat(seen)
                .containsExactly(
                        "main#1:4 n=1 step=2 x=5",
                        "main:5 n=1 step=2 unused=3 f=main#1",
                        "main:6 e=up n=110 step=2 unused=3 f=main#1");
        assertThat(output()).isEqualTo("100");
    }

    @Test
    void theLocalsOfCompiledCallersCanBeRead() {
        List<String> seen = stops(Frugal.ID, """
                function leaf(i) { if (i == 49999) {
                  return 1; }
                  return 0; }
                function middle(i) { twice = 2 * i; return leaf(i); }
                function main() { dead = "kept"; for (i = 0; i < 50000; i++) { middle(i); } }""", _ -> {}, 2);
        assertThat(seen).containsExactly("leaf:2 i=49999", "middle:4 i=49999 twice=99998", "main:5 dead=kept i=49999");
    }

    @Test
    void brilHasStatementsAndLocalsThatKeepTheirTypes() {
        List<String> seen = stops(
                Bril.ID,
                """
                @twice(n: int): int {
                  r: int = add n n;
                  ret r;
                }
                @main {
                  c: char = const 'x';
                  two: int = const 2;
                  p: ptr<int> = alloc two;
                  r: int = call @twice two;
                  print r;
                  free p;
                }""",
                event -> {
                    assertThatThrownBy(() -> assign(event, "r", true)).isInstanceOf(DebugException.class);
                    assign(event, "r", 9);
                },
                3);
        assertThat(seen).containsExactly("twice:3 n=2 r=4", "main:9 c=x two=2 p=ptr<int> at 0 of 2");
        assertThat(output()).isEqualTo("9");
    }
}
