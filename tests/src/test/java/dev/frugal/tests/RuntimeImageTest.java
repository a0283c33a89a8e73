package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the launcher makes, uses and does without its runtime image. */
class RuntimeImageTest {
    private static final String FROM_CACHE = "dev.frugal.launcher.Main source: shared objects file";
    private static final String LOGGING = "FRUGAL_OPTS=-Xlog:class+load:file=classes ";

    @TempDir
    Path folder;

    @BeforeEach
    void writeProgram() throws IOException {
        Files.writeString(folder.resolve("a.fg"), "function main() { println(\"got \" + readln()); }");
    }

    private String[] entries() {
        return folder.resolve("my cache").toFile().list();
    }

    @Test
    void aReadOnlyArchiveGetsOneImageUnderConcurrentStartsAndANewOneForNewJars() {
        String frugal = "FRUGAL_CACHE='my cache' 'my tools/frugal/bin/frugal' run ";
        Shell first = Shell.script(
                folder,
                "mkdir 'my tools' && tar -xzf '" + Places.ROOT.resolve("launcher/target/frugal.tar.gz")
                        + "' -C 'my tools' && chmod -R a-w 'my tools' && touch before"
                        + "; for i in 1 2 3; do echo it | " + frugal + "a.fg & done; wait"
                        + "; find 'my tools' -newer before; chmod -R u+w 'my tools'");
        assertThat(first).isEqualTo(new Shell(0, "got it\n".repeat(3), ""));
        String[] old = entries();
        assertThat(old).hasSize(1);

        assertThat(Shell.script(folder, "TZ=EST5 " + LOGGING + frugal + "a.fg")).isEqualTo(new Shell(0, "got \n", ""));
        assertThat(folder.resolve("classes")).content().contains(FROM_CACHE);
        assertThat(entries()).isEqualTo(old);

        Shell renewed =
                Shell.script(folder, "touch 'my tools'/frugal/lib/frugal-core*.jar; " + LOGGING + frugal + "a.fg");
        assertThat(renewed).isEqualTo(new Shell(0, "got \n", ""));
        assertThat(folder.resolve("classes")).content().contains(FROM_CACHE);
        assertThat(entries()).hasSize(1).isNotEqualTo(old);
    }

    /** From the jars, that takes tens of milliseconds. The unused results make the analysis infer what the call does. */
    @Test
    void theCacheHoldsWhatTheAnalysisOfCallsAndInnerLoopsLoads() throws IOException {
        Files.writeString(folder.resolve("a.fg"), """
                function row(n) { r = array(3, 0); for (i = 0; i < 3; i += 1) { r[i] = n + i; } return r; }
                function tried(n) { k = 0; f = function () { k++; return 1 / n; }; try { f(); } catch (e) { k--; } return k; }
                function main() {
                  for (n = 0; n < 100; n += 1) { for (k = 0; k < 2; k += 1) { last = row(n + n + k); } }
                  for (n = 0; n < 100; n += 1) { last[1] = tried(n & 1); }
                  println(last[0]);
                }""");
        Shell run = Shell.script(folder, LOGGING + "frugal run --remarks a.fg");
        assertThat(run.out()).isEqualTo("199\n");
        assertThat(run.err()).contains("no pass runs");
        assertThat(folder.resolve("classes"))
                .content()
                .contains("dev.frugal.analysis.Summaries$Summary source: shared objects file")
                .contains("picocli.CommandLine source: shared objects file")
                .doesNotContainPattern("dev\\.frugal\\.\\S+ source: file:");
    }

    @Test
    void theCacheForJavaScriptHoldsTheTimerAndWhatAReplacementLoads() throws IOException {
        Files.writeString(folder.resolve("a.js"), """
                function f(a, b) { let s = 0n; for (let i = 0; i < 500; i++) { s += a * b; } return s; }
                print(f(3n ** 900n, 7n ** 500n) > 0n);""");
        assertThat(Shell.script(folder, LOGGING + "frugal run --remarks a.js").err())
                .contains("is replaced");
        assertThat(folder.resolve("classes"))
                .content()
                .contains(".Timer source: shared objects file", ".BodyBuilder source: shared objects file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'x --dap'", "--dap", "--inspect=1", "data.js"})
    void aProgramsOwnArgumentsDoNotChooseTheRuntime(String argument) throws IOException {
        Files.writeString(folder.resolve("a.fg"), "function main(word) { println(word); }");
        assertThat(Shell.script(folder, LOGGING + "frugal run --tier adaptive a.fg " + argument))
                .isEqualTo(new Shell(0, argument.replace("'", "") + "\n", ""));
        assertThat(folder.resolve("classes")).content().contains(FROM_CACHE).doesNotContain("truffle.js");
    }

    /** Graal has to be there in each case: its absence would be reported on stderr. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "FRUGAL_CACHE=/dev/null/none",
                "env -u HOME -u XDG_CACHE_HOME -u FRUGAL_CACHE",
                "FRUGAL_OPTS=-Xshare:off",
                "FRUGAL_OPTS=-XX:+UseZGC"
            })
    void whereTheCacheCannotBeMadeOrUsedTheProgramRunsAllTheSame(String setting) {
        assertThat(Shell.script(folder, "echo it | " + setting + " frugal run a.fg"))
                .isEqualTo(new Shell(0, "got it\n", ""));
    }
}
