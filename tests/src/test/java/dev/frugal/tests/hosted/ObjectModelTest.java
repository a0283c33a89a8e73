package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Hosted;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties that are inherited, and stores that are refused, in loops that have a product to save. */
class ObjectModelTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var counter = 0n                | Object.create(globalThis)                | counter
            var counter = 0n                | Object.create(Object.create(globalThis)) | counter
            var counter = 0n                | globalThis                               | counter
            globalThis.counter = 0n         | Object.create(globalThis)                | globalThis.counter
            const base = { counter: 0n }    | Object.create(base)                      | base.counter
            """)
    void aStoreIsSeenThroughAnHeir(String declaration, String heir, String place) {
        assertThat(Hosted.checked("js", """
                %s;
                function total(a, view, n) {
                  let s = 0n;
                  for (let i = 0n; i < n; i++) { s += view.counter * a; %s = i; }
                  return s / a;
                }
                print(total(3n ** 2000n, %s, 3000n));""".formatted(declaration, place, heir)).output())
                .isEqualTo(2998 * 2999 / 2 + "\n");
    }

    /** {@code load} runs another script, in mid-flight or between two calls. Its variable hides the global object's property. */
    @ParameterizedTest
    @CsvSource({"let, 1500, 4500 6000", "const, 1500, 4500 6000", "let, -1, 3000 6000"})
    void aLaterScriptShadowsAGlobal(String keyword, int trip, String totals) {
        Hosted.Run run = Hosted.checked("js", """
                globalThis.rate = 1n;
                function shadow() { load({ name: "later.js", script: "%s rate = 2n;" }); }
                function total(a, n, at) {
                  let s = 0n;
                  for (let i = 0; i < n; i++) { if (i === at) shadow(); s += rate * (a * a); }
                  return s / (a * a);
                }
                const first = total(3n ** 2000n, 3000, %d);
                if (rate === 1n) shadow();
                print(first, total(3n ** 2000n, 3000, -1), globalThis.rate);""".formatted(keyword, trip));
        assertThat(run.output()).isEqualTo(totals + " 1\n");
        assertThat(run.count("mul")).isPositive();
    }

    private static String stores(String mode, String store, String fresh, String lock) {
        return Hosted.checked("js", """
                %s
                let calls = 0;
                function mark(a, b, objects) {
                  let s = 0n;
                  for (let i = 0; i < objects.length; i++) { s += a * b; objects[i]%s = i; }
                  return s;
                }
                const objects = Array.from({ length: 3001 }, () => (%s));
                Object.%s(Object.defineProperty(objects[3000], Symbol.toStringTag, { get() { calls++; return "T"; } }));
                try { mark(3n ** 2000n, 7n ** 1000n, objects); } catch (e) { print(e.name); }
                print(calls);""".formatted(mode, store, fresh, lock)).output();
    }

    @ParameterizedTest
    @ValueSource(strings = {"freeze", "seal", "preventExtensions"})
    void aStoreThatSloppyCodeIgnoresRunsNoGetter(String lock) {
        assertThat(stores("", ".x", "{}", lock)).isEqualTo("0\n");
        assertThat(stores("", "[1]", "[0]", lock)).isEqualTo("0\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"freeze", "seal", "preventExtensions"})
    void strictCodeWordsItsErrorOnce(String lock) {
        assertThat(stores("'use strict';", ".x", "{}", lock)).isEqualTo("TypeError\n1\n");
    }
}
