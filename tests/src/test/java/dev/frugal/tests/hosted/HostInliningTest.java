package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Graal inlines by how often a call is made, and how large the callee is. Samples must not mislead it about either. */
class HostInliningTest {
    /** Three long calls get {@code spread} compiled. The later ones are short, so it would take many as samples. */
    private static final String COMPILED_EARLY = """
            function total(xs) { let s = 0; for (let j = 0; j < xs.length; j++) { s += xs[j]; } return s; }
            function spread(xs, n) {
              const t = total(xs);
              for (let i = 0; i < n; i++) { xs[i] = t & i; }
              return Math.sin(t);
            }
            function outer(xs, n) { spread(xs, n); }
            const xs = new Array(300).fill(1);
            for (let k = 0; k < 250; k++) { outer(xs, k < 3 ? 300 : 1); }""";

    @TempDir
    private Path folder;

    private String inliningTrace(String program, String options) throws IOException {
        Files.writeString(folder.resolve("a.js"), program);
        Shell run = Shell.script(folder, """
                frugal run --engine.BackgroundCompilation=false --engine.MultiTier=false \
                --engine.SingleTierCompilationThreshold=200 --compiler.TraceInlining --remarks %s a.js""".formatted(options));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("is replaced");
        return run.err().substring(run.err().lastIndexOf("Inline start"));
    }

    private static double frequency(String trace, String callee) {
        return column(trace, callee, "Frequency");
    }

    private static double column(String trace, String callee, String heading) {
        Matcher line = Pattern.compile(" " + Pattern.quote(callee) + " .*\\|" + heading + " +([0-9.]+)")
                .matcher(trace);
        assertThat(line.find()).as(trace).isTrue();
        return Double.parseDouble(line.group(1));
    }

    @Test
    void theHostCountsTheCallsOfASample() throws IOException {
        String trace = inliningTrace("""
                let seen = 0;
                function note(x) { seen += x; }
                function Box(x) { this.x = x; }
                function f(a, x) { note(Math.abs(x)); return new Box(a * a); }
                for (let i = 0; i < 300; i++) { f(12345678901234567890n, i); }""", "--frugal-js.Threshold=40 --engine.CompileOnly=f");
        assertThat(frequency(trace, "note")).isGreaterThan(0.98);
        assertThat(frequency(trace, "Math.abs")).isGreaterThan(0.98);
        assertThat(frequency(trace, "Box")).isGreaterThan(0.98);
    }

    /** GraalJS inlines an accessor only under a key that it has cached, and it first counts a hundred accesses. */
    @Test
    void theHostCountsTheComputedKeysOfASample() throws IOException {
        String trace = inliningTrace("""
                let seen = 0;
                function load() { return seen; }
                function store(x) { seen = x; }
                const keys = ["a", "b", Symbol()], o = {};
                for (const key of keys) { Object.defineProperty(o, key, { get: load, set: store }); }
                function f(a, key, x) { if (x % 8 < 5) { o[key] = o[key] + 1; } return a * a; }
                for (let i = 0; i < 300; i++) { f(12345678901234567890n, keys[i % 3], i); }""", "--frugal-js.Threshold=60 --engine.CompileOnly=f");
        assertThat(frequency(trace, "load")).isPositive();
        assertThat(frequency(trace, "store")).isPositive();
    }

    @Test
    void aCompiledFunctionComesBackForOneSample() throws IOException {
        String trace = inliningTrace(COMPILED_EARLY, "--engine.CompileOnly=spread,outer");
        assertThat(frequency(trace, "total")).isLessThanOrEqualTo(1.0);
    }

    @Test
    void aFunctionThatHasBeenSampledIsCompiledWithoutATestForMore() throws IOException {
        String stock = inliningTrace(COMPILED_EARLY, "--engine.CompileOnly=outer --passes=none");
        String hosted = inliningTrace(COMPILED_EARLY, "--engine.CompileOnly=outer");
        assertThat(column(hosted, "total", "IR Nodes")).isLessThanOrEqualTo(column(stock, "total", "IR Nodes") + 2);
    }
}
