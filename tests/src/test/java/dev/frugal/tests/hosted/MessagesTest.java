package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frugal.tests.support.Hosted;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A replaced loop that ends badly does so in GraalJS's words. */
class MessagesTest {
    @ParameterizedTest
    @ValueSource(strings = {"t += CELL", "CELL = i"})
    void keysThatComeOnlyAfterTheReplacement(String access) {
        assertThat(Hosted.checked("js", """
                function sum(a, b, tables, keys) {
                  let s = 0n, t = 0;
                  for (let i = 0; i < keys.length; i++) { s += a * b; %s; }
                  return s + BigInt(t);
                }
                const table = { x: 1, y: 2, z: 3 }, keys = new Array(3000).fill("x").concat("y", "z", "x");
                try {
                  sum(3n ** 2000n, 7n ** 1000n, keys.slice(1).map(() => table), keys);
                } catch (e) {
                  print(e.message);
                }""".formatted(access.replace("CELL", "tables[i][keys[i]]")))
                        .output())
                .contains("undefined");
    }

    /** GraalJS's wording depends on the keys that the node has seen. */
    @ParameterizedTest
    @ValueSource(strings = {"t += CELL", "CELL = i", "CELL += 1", "CELL++"})
    void aMissingRowUnderAComputedKey(String access) {
        assertThat(Hosted.checked("js", """
                function sum(a, b, table, rows, keys) {
                  let s = 0n, t = 0;
                  for (let i = 0; i < rows.length; i++) { s += a * b; %s; }
                  return s + BigInt(t);
                }
                const rows = new Array(3000).fill("r");
                rows.push("missing");
                try {
                  sum(3n ** 2000n, 7n ** 1000n, { r: { x: 1, y: 2, z: 3 } }, rows, ["x", "y", "z"]);
                } catch (e) {
                  print(e.message);
                }""".formatted(access.replace("CELL", "table[rows[i]][keys[i % 3]]")))
                        .output())
                .contains("undefined");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLoopThatIsCancelledOrInterrupted(boolean cancels) {
        assertThat(stopped(cancels, Hosted.options("js", Hosted.FORCED))).isEqualTo(stopped(cancels, Map.of()));
    }

    /** The first loop is mostly interrupted in a push, the second in a callee, and the third between two trips. */
    @ParameterizedTest
    @ValueSource(strings = {"n++; xs.push(n);", "s = BigInt(total(n, 200) && 9); xs[0] = ++n;", "xs[0] = ++n;"})
    void aFinallyBlockFindsAnInterruptedLoopAsItWasLeft(String step) {
        Context.Builder builder = Context.newBuilder("js")
                .allowExperimentalOptions(true)
                .option("engine.Compilation", "false")
                .options(Hosted.options("js", Hosted.FORCED));
        for (int round = 0; round < 6; round++) {
            try (Context context = builder.build()) {
                CompletableFuture<Boolean> hot = new CompletableFuture<>();
                context.getBindings("js").putMember("hot", (ProxyExecutable) _ -> hot.complete(true));
                CompletableFuture<Void> stop = stopSoon(context, hot, false);
                assertThatThrownBy(() -> context.eval("js", """
                        var xs, count, last;
                        function total(k, n) { let s = k; for (let i = 0; i < n; i++) s += i; return s; }
                        function spin(xs, a, limit) {
                          let n = 0, s = 1n;
                          try { while (n !== limit) { s = a * a; %s } } finally { count = n; last = s; }
                        }
                        for (let k = 0; k < 9; k++) spin([0], 3n, 20);
                        hot();
                        spin(xs = [0], 3n, -1);""".formatted(step)))
                        .matches(error -> ((PolyglotException) error).isInterrupted());
                stop.join();
                assertThat(context.eval(
                                        "js",
                                        "[count - xs.at(-1), xs.length > 1 && xs.length - 1 - count || 0, last].join()")
                                .asString())
                        .isEqualTo("0,0,9");
            }
        }
    }

    private static CompletableFuture<Void> stopSoon(Context context, CompletableFuture<?> hot, boolean cancels) {
        return hot.thenRunAsync(() -> {
            try {
                Thread.sleep(300);
                if (cancels) {
                    context.close(true);
                } else {
                    context.interrupt(Duration.ZERO);
                }
            } catch (InterruptedException | TimeoutException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    /** The request comes in the middle of a long trip: between two trips, stock GraalJS may word it otherwise. */
    private static List<Object> stopped(boolean cancels, Map<String, String> options) {
        Context context = Context.newBuilder("js")
                .allowExperimentalOptions(true)
                .option("engine.Compilation", "false")
                .options(options)
                .build();
        CompletableFuture<Boolean> hot = new CompletableFuture<>();
        context.getBindings("js").putMember("hot", (ProxyExecutable) _ -> hot.complete(true));
        CompletableFuture<Void> stop = stopSoon(context, hot, cancels);
        try {
            throw new AssertionError(context.eval("js", """
                    function spin(a, n) { let s = 2n; for (let i = 0; i !== n; i++) { s = (s * s + a * a + 3n) % a; } }
                    for (let k = 0; k < 9; k++) { spin(3n ** 20000n, 20); }
                    hot();
                    spin(3n ** 20000n, -1);"""));
        } catch (PolyglotException e) {
            return List.of(e.getMessage(), e.isCancelled(), e.isInterrupted());
        } finally {
            stop.join();
            context.close(true);
        }
    }
}
