package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line on JavaScript. */
class ScriptCommandsTest {
    private static final String KERNEL =
            "function f(a) { let s = 0n; for (let i = 0; i < 300; i++) { s += a * a; } return s; }\n";
    private static final String RESULT = (300L * 12345 * 12345) + "\n";
    private static final String INTERPRET = "--engine.Compilation=false";

    @TempDir
    private Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void runTakesArgumentsAndNoPassesIsStock() throws IOException {
        Path script = file("a.js", "\uFEFF// first\r\n" + KERNEL + "console.log(String(f(BigInt(arguments[0]))));");
        Shell run = Shell.frugal("run", INTERPRET, "--remarks", script, "12345");
        assertThat(run.out()).isEqualTo(RESULT);
        assertThat(run.err()).contains("a.js:2:29: tier: this loop is replaced", "a * a");
        assertThat(Shell.frugal("run", INTERPRET, "--remarks", "--passes=none", script, "12345"))
                .isEqualTo(new Shell(0, RESULT, ""));
    }

    @Test
    void checkAndCoverageExamineTheAdapter() throws IOException {
        Path script =
                file("a.js", KERNEL.replace("s += a * a;", "s += a * a; delete Math.none;") + "print(f(12345n));");
        assertThat(Shell.frugal("run", INTERPRET, "--check", script)).isEqualTo(new Shell(0, RESULT, ""));
        Shell covered = Shell.frugal("run", INTERPRET, "--coverage", script);
        assertThat(covered.out()).isEqualTo(RESULT);
        assertThat(covered.err())
                .containsPattern(" ms  DeletePropertyNode \\(no shape\\), \\d+ runs, first at .*a.js:1:73");
        assertThat(Shell.frugal("run", "--check", "--passes=none", script).status())
                .isEqualTo(2);
        assertThat(Shell.frugal("run", "--coverage", file("a.fg", "function main() {}"))
                        .err())
                .contains("need a .js");
    }

    @Test
    void theDistributionRunsAModuleWithItsImports() throws IOException {
        file("lib.mjs", "export " + KERNEL);
        file("main.mjs", "import { f } from './lib.mjs'; print(f(12345n));");
        Shell run = Shell.script(folder, "frugal run --remarks main.mjs");
        assertThat(run.out()).isEqualTo(RESULT);
        assertThat(run.err()).contains("lib.mjs:1:36: tier: this loop is replaced");
        // Another test may be making the cache, which a run does not wait for.
        assertThat(Shell.script(folder, """
                        for attempt in $(seq 30); do
                          FRUGAL_OPTS=-Xlog:class+load frugal run main.mjs | grep 'JsAdapter .*shared' && break
                          sleep 2
                        done""").out()).contains("shared objects file");
    }

    /** Only replaced code calls a copy. */
    @Test
    void codeThatIsCompiledBeforeTheFirstLookIsStillReplaced() throws IOException {
        file("main.js", """
                function total(xs) { let s = 0; for (let j = 0; j < xs.length; j++) { s += xs[j]; } return s; }
                function shares(xs) { let s = 0; for (let i = 0; i < xs.length; i++) { s += xs[i] / total(xs); } return s; }
                const xs = new Array(4096).fill(1);
                let sum = 0;
                for (let k = 0; k < 2000; k++) { xs[k] = 1; sum += shares(xs); }
                print(sum);""");
        Shell run = Shell.script(folder, """
                frugal run --engine.BackgroundCompilation=false --engine.TraceCompilation main.js""");
        assertThat(run.out()).isEqualTo("2000\n");
        assertThat(run.err()).contains("total <copy>");
    }

    /** The new path turns up in compiled code, while the function is still profiled. */
    @Test
    void profilingDoesNotMakeGraalGiveUpOnAFunction() throws IOException {
        file("a.js", """
                function f(a, o) { return o === null ? a * a : a * o.late; }
                let last;
                for (let i = 0; i < 2000; i++) { last = f(12345678901234567890n, i < 1000 ? null : { late: 2n }); }
                print(last);""");
        Shell run = Shell.script(folder, """
                frugal run --frugal-js.Threshold=150 --engine.CompileOnly=f --engine.BackgroundCompilation=false \
                --engine.MultiTier=false --engine.SingleTierCompilationThreshold=200 --engine.TraceCompilation \
                --remarks a.js""");
        assertThat(run.out()).isEqualTo("24691357802469135780\n");
        assertThat(run.err()).contains("opt done").doesNotContain("opt failed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.js|let x = (;|a.js:1:10",
                "a.js|function g() { null.x; } g();|at g (",
                "a.js|async function g() { throw new Error('boom'); } g();|a.js:1:28: error: Error: boom",
                "a.js|async function g() { null.x; } g(); Promise.reject(new Error('two'));|a.js:1:52: error: Error: two",
                "a.js|Promise.reject(5);|Unhandled promise rejection: 5",
                "a.mjs|await 1; throw new Error('late');|a.mjs:1:16: error: Error: late",
                "a.mjs|import './gone.mjs';|gone.mjs"
            })
    void aFaultNamesItsPlace(String name, String text, String expected) throws IOException {
        Shell run = Shell.frugal("run", INTERPRET, file(name, text));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains(expected).doesNotContain("com.oracle", "java.");
    }

    @Test
    void aRejectionThatIsHandledOrWaivedIsNoError() throws IOException {
        Path handled = file("a.js", "const p = Promise.reject(1); Promise.resolve().then(() => p.catch(print));");
        assertThat(Shell.frugal("run", INTERPRET, handled)).isEqualTo(new Shell(0, "1\n", ""));
        assertThat(Shell.frugal("run", INTERPRET, "--js.unhandled-rejections=none", file("b.js", "Promise.reject(1);")))
                .isEqualTo(new Shell(0, "", ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for (let i = 0; ; i++) console.log('line ' + i);",
                "for (let i = 0; ; i++) try { print('line ' + i); } catch (e) { } finally { continue; }",
                "(async () => { for (let i = 0; ; i++) { print('line ' + i); await i; } })();"
            })
    void aScriptEndsWhenItsOutputCannotBeWritten(String text) throws IOException {
        file("a.js", text);
        assertThat(Shell.script(folder, "set -o pipefail; timeout 200 frugal run a.js | head -1"))
                .isEqualTo(new Shell(0, "line 0\n", ""));
        Shell full = Shell.script(folder, "timeout 200 frugal run a.js > /dev/full");
        assertThat(full.status()).isEqualTo(1);
        assertThat(full.err()).matches("frugal: cannot write the output: .*\n");
    }

    @Test
    void explainShowsWhatWasReplacedAndWhatWasNot() throws IOException {
        Path script = file(
                "a.js",
                KERNEL + "function g() { for (let i = 0; i < 300; i++) { /* </script> */ } }\ng(); print(f(12345n));");
        Path page = folder.resolve("page.html");
        assertThat(Shell.frugal("explain", script, "-o", page).out()).isEqualTo(RESULT);
        assertThat(Files.readString(page))
                .contains("f, loop at line 1", "a * a reuses", "nothing costly repeats", "\"operations\":[]")
                .contains("/* \\u003c/script> */")
                .doesNotContain("/* </script>");
    }

    @Test
    void benchTimesAModulesExport() throws IOException {
        Path module = file("a.mjs", KERNEL + "export function bench() { return f(12345n); }");
        Shell run = Shell.frugal("bench", "--interpreter", "--forks=1", "--iterations=2", "--millis=1", module);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("The results agree");
    }
}
