package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Statistics;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under the policy of a plain run. Each program goes on until replaced code has run, however long that takes. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TimerTest {
    private static final String NUMBERS = "const A = 3n ** 4000n, B = 7n ** 2000n;";

    private volatile Statistics statistics;

    private final Observer observer = new Observer() {
        @Override
        public void attached(Statistics live) {
            statistics = live;
        }

        @Override
        public boolean wantsDetail() {
            return false;
        }

        @Override
        public boolean wantsCounts() {
            return true;
        }

        @Override
        public boolean wantsRepeatableRuns() {
            return false;
        }
    };

    private static Engine.Builder engine() {
        return Engine.newBuilder().allowExperimentalOptions(true).option("frugal-js.Passes", "default");
    }

    /** The program's {@code hasRun} says whether replaced code has run an operation. */
    private String run(Engine engine, String program) {
        return ScopedValue.where(Observer.CURRENT, observer).call(() -> {
            try (Context context = Context.newBuilder("js").engine(engine).build()) {
                ProxyExecutable hasRun = operands -> statistics.operations().containsKey(operands[0].asString());
                context.getBindings("js").putMember("hasRun", hasRun);
                return context.eval("js", program).toString();
            }
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "while (!hasRun('mul')) { s += a * b; n++; }",
                "do { s += a * b; n++; } while (!hasRun('mul'));",
                "const xs = [0]; for (const x of xs) { s += a * b; n++; if (!hasRun('mul')) xs.push(x); }"
            })
    void aLoopThatIsEnteredOnceIsReplacedInMidFlight(String loop) {
        try (Engine engine = engine().build()) {
            String program = "function f(a, b) { let s = 0n, n = 0n; %s return s === n * a * b; } f(A, B);";
            assertThat(run(engine, NUMBERS + program.formatted(loop))).isEqualTo("true");
        }
    }

    @Test
    void codeThatWasCompiledWithoutAHookIsReplaced() {
        try (Engine engine = engine().option("engine.BackgroundCompilation", "false")
                .option("engine.MultiTier", "false")
                .option("engine.CompileOnly", "twice")
                .option("engine.SingleTierCompilationThreshold", "3")
                .build()) {
            assertThat(run(engine, NUMBERS + """
                    function twice(a, b) { return a * b + a * b; }
                    const functions = [twice, (a, b) => twice(a, b)];
                    let last, n = 0;
                    while (!hasRun('mul')) { last = functions[n++ & 1](A, B); }
                    last === 2n * A * B;""")).isEqualTo("true");
        }
    }

    @Test
    void theOptimizerSettlesOnlyOnceTheHotLoopIsReplaced() {
        try (Engine engine = engine().build();
                Context context = Context.newBuilder("js").engine(engine).build()) {
            Value products =
                    ScopedValue.where(Observer.CURRENT, observer).call(() -> context.eval("js", NUMBERS + """
                            function f(a, b) { let s = 0n; for (let i = 0; i < 50; i++) { s += a * b; } return s; }
                            () => f(A, B) > 0n;"""));
            while (!statistics.isSettled()) {
                assertThat(products.execute().asBoolean()).isTrue();
            }
            assertThat(statistics.operations()).containsKey("mul");
        }
    }

    /** Graal leaves no safepoint in the counted loop, nor in the calls. */
    @Test
    void aFunctionThatGraalHasInlinedIntoItsCallFromJavaIsReplaced() {
        try (Engine engine = Guest.compiler(3)
                        .option("frugal-js.Passes", "default")
                        .option("compiler.TreatPerformanceWarningsAsErrors", "none")
                        .build();
                Context context = Context.newBuilder("js").engine(engine).build()) {
            Value products = ScopedValue.where(Observer.CURRENT, observer).call(() -> context.eval("js", """
                    function f(n, a, b) { let s = 0n; for (let i = 0; i < n; i++) { s += a * b; } return s; }
                    k => f(20, 3n ** 400n + BigInt(k), 7n ** 300n) > 0n;"""));
            for (int k = 0; !statistics.operations().containsKey("mul"); k++) {
                assertThat(products.execute(k).asBoolean()).isTrue();
            }
        }
    }

    @Test
    void theFunctionsOfAnotherEngineOnTheStackAreLeftAlone() {
        try (Engine engine = engine().build();
                Context context = Context.newBuilder("js").engine(engine).build();
                Context stock = Context.create("js")) {
            Value work = stock.eval("js", NUMBERS + """
                    function f(a, b) { let s = 0n; for (let i = 0; i < 50; i++) { s += a * b; } return s; }
                    () => { let n = 0; for (let k = 0; k < 100; k++) { n += f(A, B) > 0n; } return n; };""");
            Value caller = ScopedValue.where(Observer.CURRENT, observer).call(() -> context.eval("js", "g => g()"));
            ProxyExecutable callback = _ -> work.execute().asInt();
            for (int round = 0; round < 10; round++) {
                assertThat(caller.execute(callback).asInt()).isEqualTo(100);
            }
            assertThat(statistics.operations()).isEmpty();
        }
    }

    /** The adapter's entry node does not fit another language's tree. */
    @Test
    void aHotCalleeOfAnotherLanguageIsLeftAlone() {
        try (Engine engine = Guest.compiler(3)
                        .option("frugal-js.Passes", "default")
                        .option("compiler.TreatPerformanceWarningsAsErrors", "none")
                        .build();
                Context context = Context.newBuilder("js", "sl").engine(engine).build()) {
            context.eval("sl", "function sum(n) { s = 0; i = 0; while (i < n) { s = s + i; i = i + 1; } return s; }");
            Value sum = context.getBindings("sl").getMember("sum");
            Value many = ScopedValue.where(Observer.CURRENT, observer).call(() -> context.eval("js", """
                    function many(f) { let s = 0; for (let i = 0; i < 1000; i++) { s += f(10); } return s; }
                    f => { let s = 0; for (let k = 0; k < 100; k++) { s += many(f); } return s; };"""));
            do {
                assertThat(many.execute(sum).asInt()).isEqualTo(4_500_000);
            } while (!statistics.isSettled());
        }
    }

    /** A trial has the host's stores of a double and the replacement's in one graph. */
    @Test
    void graalCompilesAFunctionOnTrial() {
        Engine.Builder compiler = Guest.compiler(200)
                .option("frugal-js.Passes", "default")
                .option("compiler.TreatPerformanceWarningsAsErrors", "none");
        try (Engine engine = compiler.build();
                Context context = Context.newBuilder("js").engine(engine).build()) {
            Value f = ScopedValue.where(Observer.CURRENT, observer).call(() -> context.eval("js", """
                    function gcd(a, b) { while (b !== 0) { const r = a - Math.trunc(a / b) * b; a = b; b = r; } return a; }
                    (n, a, b) => { let s = 0, i = 0; while (i < n) { s = s + gcd(a, b) + i; i = i + 1; } return s; };"""));
            while (!statistics.isSettled() || statistics.operations().isEmpty()) {
                assertThat(f.execute(10_000, 1071, 462).asInt()).isEqualTo(50_205_000);
            }
        }
    }

    @Test
    void contextsOnManyThreadsShareAReplacementWithItsPureCalls() throws Exception {
        String program = """
                function total(xs) { let s = 0; for (let j = 0; j < xs.length; j++) { s += xs[j]; } return s; }
                function shares(xs) { let s = 0; for (let i = 0; i < xs.length; i++) { s += xs[i] / total(xs); } return s; }
                const xs = new Array(256).fill(%d);
                let sum = shares(xs);
                for (let k = 0; k < 50 || !hasRun('call'); k++) { sum = Math.max(sum, shares(xs)); }
                sum + ' ' + total(xs);""";
        try (Engine engine = engine().build();
                ExecutorService threads = Executors.newFixedThreadPool(3)) {
            List<Future<String>> results = IntStream.range(0, 9)
                    .mapToObj(n -> threads.submit(() -> run(engine, program.formatted(1 << n))))
                    .toList();
            for (int n = 0; n < results.size(); n++) {
                assertThat(results.get(n).get()).isEqualTo("1 " + (256 << n));
            }
        }
    }
}
