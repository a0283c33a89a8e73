package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import dev.frugal.truffle.Observer;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the manual tells an embedder of GraalJS to do. */
class EmbeddingTest {
    private static BigInteger total(String script) {
        try (Context context =
                Context.newBuilder("js").option("frugal-js.Passes", "default").build()) {
            return context.eval("js", script).asBigInteger();
        }
    }

    @Test
    void oneOptionTurnsTheAdapterOn() {
        String script = Places.read(Places.ROOT.resolve("examples/total.js")).replaceAll("console.*", "bench();");
        List<Observer.TierUp> events = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void optimized(TierUp event) {
                events.add(event);
            }
        };
        BigInteger product =
                BigInteger.valueOf(3).pow(2000).multiply(BigInteger.valueOf(7).pow(1000));
        assertThat(ScopedValue.where(Observer.CURRENT, observer).call(() -> total(script)))
                .isEqualTo(product.multiply(BigInteger.valueOf(1000))
                        .add(BigInteger.valueOf(999 * 500))
                        .mod(BigInteger.valueOf(1_000_003)));
        assertThat(events).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-cp \"$(echo $lib/frugal-*.jar | tr ' ' :):$frugal\" -p $graal",
                "-p \"$(echo $lib/frugal-{core,truffle}*.jar $lib/jspecify* | tr ' ' :):$frugal:$graal\""
            })
    void onTheModulePathOneLineSaysWhyTheProgramRunsAsOnStock(String paths, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("App.java"), """
                void main() {
                    try (var context = org.graalvm.polyglot.Context.newBuilder("js")
                            .option("engine.WarnInterpreterOnly", "false").option("frugal-js.Passes", "default").build()) {
                        context.eval("js", "let s = 0n, a = 5n; for (let i = 0; i < 9999; i++) s += a * a; print(s);");
                    }
                }""");
        Shell run = Shell.script(
                folder, """
                lib='%s/lib'; frugal=$(echo $lib/js/frugal-js*); graal=$lib/modules$(printf ':%%s' $lib/js/[!f]*)
                '%s/bin/java' -XX:TieredStopAtLevel=1 --enable-native-access=org.graalvm.truffle --sun-misc-unsafe-memory-access=allow \
                %s --add-modules ALL-MODULE-PATH App.java""".formatted(Places.LAUNCHER.getParent().getParent(), System.getProperty("java.home"), paths));
        assertThat(run.out()).as(run.err()).isEqualTo(9999 * 25 + "\n");
        assertThat(run.err()).matches("frugal: warning: JavaScript runs unoptimized, because .* module path.*\n");
    }
}
