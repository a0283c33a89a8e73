package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Hosted;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Method calls in replaced code on an embedder's objects, whose methods GraalJS invokes without reading them first. */
class ForeignReceiverTest {
    private static final int CALLS = 100;
    private static final int TRIPS = 20;

    private static final String PROGRAM = """
            const script = { indexOf(text) { return 1; } };
            function f(o, k) {
              let s = 0n;
              for (let i = 0; i < %d; i++) { s += k * k + BigInt(o.indexOf("l")); }
              return s;
            }
            function heat(o) {
              const k = 7n ** 500n, results = new Set();
              for (let i = 0; i < %d; i++) {
                try { results.add(f(o, k) - %1$dn * k * k); } catch (e) { results.add(e.message); }
              }
              return [...results].join();
            }
            """.formatted(TRIPS, CALLS);

    private final ByteArrayOutputStream remarks = new ByteArrayOutputStream();
    private int proxyCalls;

    private Context open(String tier) {
        Context context = Context.newBuilder("js")
                .allowHostAccess(HostAccess.ALL)
                .allowExperimentalOptions(true)
                .option("engine.Compilation", "false")
                .options(Hosted.options("js", List.of("Passes=default", "Tier=" + tier, "Threshold=5", "Remarks=true")))
                .err(remarks)
                .build();
        ProxyExecutable indexOf = arguments -> {
            proxyCalls++;
            return 7;
        };
        Value globals = context.getBindings("js");
        globals.putMember("list", List.of("j", "k", "l"));
        globals.putMember("proxy", ProxyObject.fromMap(Map.of("indexOf", indexOf)));
        globals.putMember("bare", new Object());
        context.eval("js", PROGRAM);
        return context;
    }

    private static String heat(Context context, String receiver) {
        return context.eval("js", "heat(" + receiver + ")").asString();
    }

    @ParameterizedTest
    @CsvSource({"static, script", "static, list", "adaptive, script", "adaptive, list"})
    void eachReceiverGetsItsCallsAfterAnotherMadeTheCodeHot(String tier, String first) {
        try (Context context = open(tier)) {
            heat(context, first);
            assertThat(remarks.toString(StandardCharsets.UTF_8)).containsPattern("tier: (f|this loop).* is replaced");

            assertThat(heat(context, "proxy")).isEqualTo(String.valueOf(7 * TRIPS));
            assertThat(proxyCalls).isEqualTo(CALLS * TRIPS);
            assertThat(heat(context, "list")).isEqualTo(String.valueOf(2 * TRIPS));
            assertThat(heat(context, "script")).isEqualTo(String.valueOf(TRIPS));
            assertThat(heat(context, "bare"))
                    .matches(
                            "invokeMember \\(indexOf\\) on java.lang.Object\\S* failed due to: Unknown identifier: indexOf");
        }
    }
}
