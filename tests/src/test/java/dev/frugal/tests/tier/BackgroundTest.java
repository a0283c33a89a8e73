package dev.frugal.tests.tier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frugal.lang.Frugal;
import dev.frugal.tests.support.Guest;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The passes run beside the program. A fault here shows as a test that never ends. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BackgroundTest {
    private static final String COUNTING = "function main() { for (i = 0; i < 5000; i += 1) { } return i; }";

    private static Context.Builder context(String passes) {
        return Context.newBuilder(Frugal.ID)
                .err(OutputStream.nullOutputStream())
                .option("frugal.Passes", passes);
    }

    @Test
    void theProgramGoesOnWhileAPassRuns() {
        try (HeldPass.Hold hold = HeldPass.hold();
                Context context = context("held").build()) {
            assertThat(context.eval(Frugal.ID, COUNTING).asInt()).isEqualTo(5000);
            assertThat(hold.started).succeedsWithin(Duration.ofMinutes(1));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "function main() { do { state = \"plain\"; } while (length(state) == 5); return state; }",
                "function f() { state = \"plain\"; return state; } function main() { while (length(f()) == 5) { } return f(); }"
            })
    void codeThatGraalHasCompiledMovesOnWhenThePassesAreDone(String program) {
        try (HeldPass.Hold hold = HeldPass.hold();
                Engine engine = Guest.compiler(1000)
                        .option("engine.TraceCompilation", "true")
                        .logHandler(onCompiled("main<OSR", hold::release))
                        .build();
                Context context = context("held").engine(engine).build()) {
            assertThat(context.eval(Frugal.ID, program).asString()).isEqualTo("optimized");
        }
    }

    private static Handler onCompiled(String name, Runnable action) {
        return new Handler() {
            @Override
            public void publish(LogRecord event) {
                if (event.getMessage().contains("opt done")
                        && event.getMessage().contains(name)) {
                    action.run();
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aProgramThatWaitsForAPassCanBeStopped(boolean cancel) throws TimeoutException {
        try (HeldPass.Hold hold = HeldPass.hold()) {
            Context context = context("held").option("frugal.Stats", "true").build();
            CompletableFuture<Value> result = CompletableFuture.supplyAsync(() -> context.eval(Frugal.ID, COUNTING));
            hold.started.join();
            if (cancel) {
                context.close(true);
            } else {
                context.interrupt(Duration.ZERO);
            }
            assertThatThrownBy(result::join)
                    .cause()
                    .isInstanceOfSatisfying(
                            PolyglotException.class,
                            stop -> assertThat(cancel ? stop.isCancelled() : stop.isInterrupted())
                                    .isTrue());
            hold.release();
            if (!cancel) {
                assertThat(context.eval(Frugal.ID, COUNTING).asInt()).isEqualTo(5000);
                context.close();
            }
        }
    }

    /** The redefinitions and the changes of type fall before, into and after the jobs, as the threads happen to run. */
    @ParameterizedTest
    @ValueSource(strings = {"default", "max"})
    void whatChangesWhileThePassesRunIsNotMissed(String passes) {
        String program = """
                function leaf(x) { return x * x; }
                function middle(x) { return leaf(x) + 1; }
                function work(a, n) { s = 0; for (i = 0; i < n; i += 1) { s += middle(a); } return s; }
                function main() {
                  for (round = 0; round < 150; round += 1) {
                    for (call = 0; call < 10; call += 1) { println(work([(1 << 70) + call, 0.5][round % 40 / 39], round * 37 % 300)); }
                    defineFunction("function leaf(x) { return x * x + " + round + "; }");
                  }
                }""";
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Context context =
                context(passes).option("frugal.Threshold", "3").out(out).build()) {
            context.eval(Frugal.ID, program);
        }
        assertThat(out.toString(StandardCharsets.UTF_8))
                .isEqualTo(Guest.interpret("a.fg", program, "Passes=none").output());
    }
}
