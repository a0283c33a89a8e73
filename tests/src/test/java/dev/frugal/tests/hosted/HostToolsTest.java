package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Hosted;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.management.ExecutionListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tools, the compiler and other threads, on a host whose code has been replaced. */
class HostToolsTest {
    private static final String PROGRAM = """
            function gcd(u, v) { while (v !== 0n) { const r = u % v; u = v; v = r; } return u; }
            function fail(i) { if (i === 2999) { print(new Error("late").stack); } }
            function f(a, b, n) {
              let s = 0n;
              for (let i = 0; i < n; i++) {
                s += a * b + gcd(a, b);
                if (i === 3) { continue; }
                fail(i);
                print(i);
              }
              return s;
            }
            for (let k = 0; k < 10; k++) { f(7n ** 50n, 91n, 30); }
            """;

    /** The lines of the statements and functions that a tool sees entered, which comes at the given write to the output. */
    private static List<Integer> events(int attachAt, List<String> options, List<String> remarks) {
        List<Integer> lines = new ArrayList<>();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (Engine engine = Hosted.interpreter()
                .options(Hosted.options("js", options))
                .err(err)
                .build()) {
            OutputStream out = new ByteArrayOutputStream() {
                private int writes;

                @Override
                public synchronized void write(byte[] bytes, int offset, int length) {
                    if (++writes == attachAt) {
                        remarks.add(err.toString(StandardCharsets.UTF_8));
                        ExecutionListener.newBuilder()
                                .statements(true)
                                .roots(true)
                                .sourceFilter(source -> source.getName().equals("a.js"))
                                .onEnter(event -> lines.add(event.getLocation().getStartLine()))
                                .attach(engine);
                    }
                }
            };
            try (Context context =
                    Context.newBuilder("js").engine(engine).out(out).build()) {
                context.eval(Source.newBuilder("js", PROGRAM, "a.js").buildLiteral());
            }
        }
        return lines;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 60, 229, 239})
    void aToolSeesAllThatItWouldOnTheHost(int attachAt) {
        List<String> remarks = new ArrayList<>();
        List<Integer> seen = events(attachAt, List.of("Remarks=true"), remarks);
        assertThat(remarks.getFirst().contains("f is replaced")).isEqualTo(attachAt >= 229);
        assertThat(seen).hasSizeGreaterThan(200).isEqualTo(events(attachAt, List.of(), remarks));
    }

    @Test
    void replacedCodeCompilesAndAStackTraceFromALoopInFlightIsTheHosts() {
        String program = PROGRAM.replace("print(i);", "")
                .replace("for (let k = 0; k < 10; k++) { f(7n ** 50n, 91n, 30); }", "print(f(7n ** 50n, 91n, 3000));");
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        Engine.Builder compiler = Guest.compiler(1_000_000)
                .option("engine.TraceCompilation", "true")
                .logHandler(log);
        Hosted.Run run =
                Hosted.run(compiler, "js", program.replace("fail(i);", "fail(i); Math.random();"), Hosted.FORCED);
        assertThat(run.behaviour()).isEqualTo(Hosted.stock("js", program));
        assertThat(run.statistics().tierUps()).isPositive();
        assertThat(log.toString(StandardCharsets.UTF_8))
                .containsPattern("opt done .* f<OSR>")
                .doesNotContain("opt fail");
    }

    @Test
    void contextsOnSeveralThreadsShareReplacedCode() {
        Source source = Source.create(
                "js", PROGRAM.replace("print(i);", "") + "(k => String(f(7n ** 50n + BigInt(k), 91n, 2000)))");
        List<List<String>> results = new ArrayList<>();
        for (List<String> options : List.of(List.<String>of(), Hosted.FORCED)) {
            try (Engine engine =
                    Hosted.interpreter().options(Hosted.options("js", options)).build()) {
                results.add(IntStream.range(0, 8)
                        .parallel()
                        .mapToObj(k -> {
                            try (Context context =
                                    Context.newBuilder("js").engine(engine).build()) {
                                return context.eval(source).execute(k).asString();
                            }
                        })
                        .toList());
            }
        }
        assertThat(results.getLast()).doesNotHaveDuplicates().isEqualTo(results.getFirst());
    }
}
