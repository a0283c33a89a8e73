package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void runGivesTheProgramItsArgumentsAndStdout() throws IOException {
        Path program = file("a.fg", "function main(a, b, c) { println([a + 1, b * 2, c, readln()]); return 7; }");
        assertThat(Shell.withInput("line\n", "run", program, "-5", "1.5", "--stats"))
                .isEqualTo(new Shell(0, "[-4, 3.0, --stats, line]\n", ""));
        assertThat(Shell.frugal("run", "--stats", "--engine.Compilation=false", program, "1", "2", "--help")
                        .err())
                .contains("add: 1\n", "mul: 1\n", "tier-ups: 0\ndeoptimizations: 0\n");
    }

    @ParameterizedTest
    @CsvSource({"a.sl, 6 * 7, 42", "A.SL, new(), Object", "a.sl, nothing(), ''", "a.fg, 6 * 7, ''"})
    void onlySimpleLanguagePrintsTheResultOfMain(String name, String result, String printed) throws IOException {
        assertThat(Shell.frugal("run", file(name, "function nothing() { } function main() { return " + result + "; }")))
                .isEqualTo(new Shell(0, printed.isEmpty() ? "" : printed + "\n", ""));
    }

    @Test
    void anErrorShowsItsPlaceAndTheGuestStack() throws IOException {
        Path program = file(
                "a.fg", "function half(x) {\n  return x / 0;\n}\nfunction main() {\n  println(1);\n  half(1);\n}\n");
        assertThat(Shell.frugal("run", program))
                .isEqualTo(new Shell(1, "1\n", """
                FILE:2:10: error: division by zero
                  return x / 0;
                         ^
                  at half (FILE:2:10)
                  at main (FILE:6:3)
                """.replace("FILE", program.toString())));
    }

    @Test
    void anErrorInACompiledLoopNamesItsFunctionPlainly() throws IOException {
        Path program = file("a.fg", "function main() { for (i = 0; true; i += 1) { x = 1 / (500000 - i); } }");
        assertThat(Shell.frugal("run", "--engine.BackgroundCompilation=false", program)
                        .err())
                .endsWith("  at main (" + program + ":1:51)\n");
    }

    @Test
    void aFileWithoutMainIsAFaultyProgram() throws IOException {
        Path program = file("a.fg", "");
        assertThat(Shell.frugal("run", program))
                .isEqualTo(new Shell(1, "", program + ": error: there is no function main to run\n"));
    }

    @Test
    void anEmptyPipeIsNoProgram() {
        assertThat(Shell.frugal("opt", "-"))
                .isEqualTo(new Shell(1, "", "stdin: error: the input is empty; expected a Bril program as JSON\n"));
    }

    @Test
    void exitRunsTheHooksAndSetsTheStatus() throws IOException {
        assertThat(
                        Shell.frugal(
                                "run",
                                file(
                                        "a.sl",
                                        "function bye() { println(2); } function main() { registerShutdownHook(bye); exit(3); }")))
                .isEqualTo(new Shell(3, "2\n", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            run missing.fg                | cannot read missing.fg: no such file
            run pom.xml                   | cannot tell the language
            run src                       | src is a folder; name the program in it
            opt src                       | src is a folder; name the program in it
            FILE                          | a command is missing; to run the program, type: frugal run
            run --passes=lmc FILE         | did you mean 'lcm'?
            run --tier=fast FILE          | --tier
            run --stat FILE               | unknown option --stat
            run --engine.Nothing=1 FILE   | engine.Nothing
            run --plugin=no.jar FILE      | cannot load the plug-in
            rnu FILE                      | rnu
            opt --emit=pdf FILE           | --emit
            explain FILE -o no/where.html | cannot write
            explain FILE -o FILE          | will not overwrite
            bench --forks=0 FILE          | at least 1
            """)
    void badUsageIsExplained(String words, String message) throws IOException {
        Shell run = Shell.frugal((Object[]) words.replace(
                        "FILE", file("a.fg", "function main() { println(1); }").toString())
                .split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message).doesNotContain("Exception");
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", " -- "})
    void runTakesFlagsUpToTheFile(String end) throws IOException {
        Path program = file("a.fg", "function main(w) { for (i = 0; i < 99; i += 1) { s = w + 1; } println(s); }");
        Shell run = Shell.frugal((Object[])
                ("run --stats --passes rotate,expand(k=2) --frugal.Threshold=5" + end + program + " --remarks")
                        .split(" ", -1));
        assertThat(run.out()).isEqualTo("--remarks1\n");
        assertThat(run.err()).contains("tier-ups: 1");
    }

    @Test
    void anInstrumentsSwitchIsAPolyglotOptionToo() throws IOException {
        Shell run = Shell.frugal("run", "--memtracer", file("a.fg", "function main() { println(1); }"));
        assertThat(run.out()).isEqualTo("1\n");
        assertThat(run.err()).contains("Location Histogram");
    }

    @Test
    void aPropertySetsWhatNoFlagDoes() throws IOException {
        file("a.fg", "function main() { println(1); }");
        assertThat(Shell.script(folder, "FRUGAL_OPTS=-Dpolyglot.frugal.Stats=true frugal run --tier=static a.fg")
                        .err())
                .contains("call: 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rw-rw-rw-"})
    void aFileThatIsWrittenOverKeepsItsMode(String mode) throws IOException {
        Path page = Files.setPosixFilePermissions(file("page.html", "old"), PosixFilePermissions.fromString(mode));
        assertThat(Shell.frugal("explain", file("a.fg", "function main() { }"), "-o", page)
                        .status())
                .isZero();
        assertThat(page).content().contains("<html").doesNotStartWith("old");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(page)))
                .isEqualTo(mode);
    }

    @Test
    void helpVersionPassesAndCompletionWork() {
        assertThat(Shell.frugal("--help").out()).contains("Examples:", "explain");
        assertThat(Shell.frugal("--version").out()).matches("frugal \\d+\\.\\d+\\.\\d+\n");
        assertThat(Shell.frugal("passes").out().lines().map(line -> line.replaceAll(" .*", "")))
                .contains("bcm", "lcm", "tcm", "spre", "ssr", "expand", "none", "default", "max");
        assertThat(Shell.script(folder, "source <(frugal completion); complete -p frugal")
                        .out())
                .contains("_complete_frugal");
    }

    @Test
    void theIrReadsBackAndUsersTextStaysText() throws IOException {
        Path program = file(
                "a.fg",
                "class É { function m() {} } function main() { true1 = \"a\\\"b\\\\ & \\n\"; new É().m(true1, -0.0, 1 << 80, null); }");
        String ir = Shell.frugal("opt", "--passes=fold", program).out();
        assertThat(Shell.frugal("opt", "--passes=none", file("a.fir", ir)).out())
                .isEqualTo(ir);
        assertThat(Shell.frugal("opt", "--passes=fold", "--emit=dot", program).out())
                .contains("\\\"a\\\\\\\"b\\\\\\\\ &amp; \\\\u000a\\\"");
        assertThat(new ObjectMapper()
                        .readTree(Shell.frugal("opt", "--passes=fold", "--emit=json", program)
                                .out())
                        .findValues("args")
                        .toString())
                .contains("1208925819614629174706176");
    }

    @Test
    void optIsAFilterThatLoadsNoTruffle() throws IOException {
        file("a.bril", "@main { a: int = const 6; b: int = mul a a; print b; }");
        Shell run = Shell.script(
                folder,
                "frugal opt --passes=none --emit=json a.bril | FRUGAL_OPTS=-Xlog:class+load:file=loaded frugal opt - | frugal run --stats --passes=none -");
        assertThat(run.out()).isEqualTo("36\n");
        assertThat(run.err()).endsWith("total_dyn_inst: 2\n");
        assertThat(Files.readString(folder.resolve("loaded")))
                .contains("dev.frugal.bril.Bril ")
                .doesNotContain("com.oracle.truffle", "org.graalvm");
    }

    @Test
    void remarksNameTheirLines() throws IOException {
        Path program = file(
                "a.fg",
                "function f(a, b) {\n  for (i = 0; i < 3; i += 1) {\n    println(\"x\");\n    x = a / b;\n  }\n}\nfunction main() { f(1, 2); }");
        assertThat(Shell.frugal("run", "--remarks", "--tier=static", "--passes=rotate,lcm", program)
                        .err())
                .contains(program + ":4:9: lcm: a / b may fail, and line 3 prints first\n");
    }

    @Test
    void theSamplerNamesGuestFunctionsOnStderr() throws IOException {
        Shell run = Shell.frugal(
                "run",
                "--cpusampler",
                file(
                        "a.fg",
                        "function busy() {\n end = nanoTime() + 500000000; while (nanoTime() < end) { }\n}\nfunction main() { busy(); }"));
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).containsPattern("busy .*a\\.fg~1-3");
    }

    @Test
    void withoutTheJitOneLineSaysSo() throws IOException {
        file("a.sl", "function main() { println(1); }");
        assertThat(Shell.script(folder, "FRUGAL_JIT=off frugal run a.sl"))
                .isEqualTo(
                        new Shell(0, "1\n", "frugal: the Graal JIT is not available, so the program is interpreted\n"));
    }

    @Test
    void aPassThatThrowsIsAWarningForUsersAndFatalInTests() throws IOException {
        Path program = file("a.fg", "function main() { println(1 + 2); }");
        Shell run = Shell.script(
                folder,
                "FRUGAL_CLASSPATH='" + Places.ROOT.resolve("tests/target/test-classes")
                        + "' frugal run --tier=static '--passes=lies(about=unknown)' a.fg");
        assertThat(run.out()).isEqualTo("3\n");
        assertThat(run.err())
                .matches("frugal: warning: pass lies.* failed on main .*; the function runs unoptimized\n");
        assertThatThrownBy(() -> Guest.run(Places.read(program), "Tier=static", "Passes=lies(about=unknown)"))
                .hasMessageContaining("failed on main");
    }

    @Test
    void aPassThatOverflowsItsOwnStackIsAWarningToo() throws IOException {
        file("a.fg", "function main() { println(1 + 2); }");
        Shell run = Shell.script(
                folder,
                "FRUGAL_CLASSPATH='" + Places.ROOT.resolve("tests/target/test-classes")
                        + "' frugal run --tier=static --passes=bottomless a.fg");
        assertThat(run.out()).isEqualTo("3\n");
        assertThat(run.err())
                .matches("frugal: warning: pass bottomless failed on main .*; the function runs unoptimized\n");
    }

    @Test
    void theArchiveRunsThroughASymlinkFromAPathWithSpaces() throws IOException {
        file(
                "naïve.FG",
                "#!/usr/bin/env frugal\r\nfunction main(w) { for (i = 0; i < 3000000; i += 1) { } println(w + \"é\"); }");
        Shell run = Shell.script(
                folder,
                "mkdir 'my tools' && tar -xzf '" + Places.ROOT.resolve("launcher/target/frugal.tar.gz")
                        + "' -C 'my tools' && ln -s \"$PWD/my tools/frugal/bin/frugal\" link"
                        + " && LC_ALL=C PATH=/usr/bin:/bin FRUGAL_IMAGE=off ./link run --engine.TraceCompilation --engine.BackgroundCompilation=false na*.FG $(printf '\\303\\274')");
        assertThat(run.out()).as(run.err()).isEqualTo("üé\n");
        assertThat(run.err()).contains("opt done");
    }
}
