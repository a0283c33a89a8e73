package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Hosted;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the adapter saves, and all that JavaScript could observe, each first appearing once the code has been replaced. */
class JavaScriptTest {
    private static final String PROGRAM = """
            var calls = 0, at = -1, strike;
            let xs = [3, 1, 4, 1, 5], out = [0, 0, 0], a = 7n ** 90n, b = 11n ** 40n, scale = 2, word = "plain", box = { weight: 3 };
            function total(v) { let s = 0; for (let i = 0; i < v.length; i++) { s += Math.min(v[i], 9) * box.weight; } return s; }
            function each(v) { let s = 0; for (const e of v) { if (e > 50) break; s += e; } return s; }
            function tick(i) { if (i === at) { strike(); } }
            function f(v, w, p, q, z) {
              let sum = 0, big = 0n, text = "";
              for (let i = 0; i < 20; i++) {
                %s
                w[i %% 3] = total(v) + each(v) + i;
                big += p * q;
                text = word.toUpperCase() + z * 0;
                sum += 1 / (z * 0);
                tick(i);
              }
              return [sum, big, text, w[0], w[2], calls].join();
            }
            function show() { try { print(f(xs, out, a, b, scale)); } catch (e) { print(e.stack); } }
            for (let k = 0; k < 12; k++) { f(xs, out, a, b, scale); }
            print("hot");
            """;

    private static final String LOUD = "{ valueOf() { calls++; return %s; } }";

    static Stream<String> oddities() {
        return Stream.of(
                "xs[2] = " + LOUD.formatted("calls"),
                "a = " + LOUD.formatted("BigInt(calls)"),
                "Object.defineProperty(xs, 1, { get() { return calls++; } })",
                "Object.defineProperty(box, 'weight', { get() { return calls++; } })",
                "Object.defineProperty(out, 0, { get() { return 1; }, set(v) { xs[0]++; } })",
                "xs = new Proxy([1, 2], { get(v, key) { calls++; return v[key]; } })",
                "delete xs[1]",
                "delete xs[1]; Object.defineProperty(Array.prototype, 1, { get() { return calls++; }, set(v) {} })",
                "delete xs[1]; Object.setPrototypeOf(xs, out)",
                "delete box.weight; Object.prototype.weight = 5",
                "Object.freeze(out)",
                "out = xs",
                "Math.min = v => calls++",
                "String.prototype.toUpperCase = () => 'patched' + calls++",
                "Array.prototype[Symbol.iterator] = function* () { yield calls++; }",
                "xs[4] = 60; Object.getPrototypeOf([].values()).return = () => (calls++, {})",
                "total = v => calls++",
                "total = 5",
                "scale = -2",
                "b = 3",
                "xs = null");
    }

    private static void check(String program) {
        Hosted.Run run = Hosted.checked("js", program);
        assertThat(run.behaviour().error()).isEmpty();
        assertThat(run.remarks()).contains("f is replaced");
    }

    @ParameterizedTest
    @MethodSource("oddities")
    void anOddityMayComeBetweenCallsOrInTheMiddleOfALoop(String oddity) {
        check(PROGRAM.formatted("") + oddity + "; show(); show();");
        check(PROGRAM.formatted("").replace("tick(i);", "tick(i); Math.random();") + "strike = () => { " + oddity
                + "; }; at = 7; show(); show();");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Object.defineProperty(named, 'n', { get() { throw new Error('get ' + calls++); } })",
                "Object.defineProperty(named, 'n', { get() { return calls++; }, set(v) { throw new Error('set'); } })",
                "named = new Proxy(named, { get(o, k) { return calls++; }, set(o, k, v) { calls += v; return true; } })",
                "Object.freeze(named)",
                "named = xs; key = '1'",
                "named = xs; key = 'length'",
                "key = Symbol()",
                "key = { toString() { calls++; return 'n'; } }",
                "named = 'text'",
                "named = null"
            })
    void anOddityMayLieBehindAComputedKey(String oddity) {
        for (String mode : new String[] {"", "'use strict';"}) {
            check(mode + "let named = { n: 0 }, key = 'n';"
                    + PROGRAM.formatted("named[key] = named[key] & 3; named[key] += 1; calls += named[key];")
                    + oddity + "; show(); show();");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if (z === 5) { sum = late; } let late = i;",
                "if (z === 5) { late = 1; } let late = i;",
                "if (z === 5) { try { continue; } finally { p++; } }",
                "if (z === 5 && i === 3) { throw new RangeError('at ' + big); }"
            })
    void aPathMayFirstBeTakenOnceTheCodeIsHot(String statement) {
        check(PROGRAM.formatted(statement) + "scale = 5; show(); show();");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aParameterChangesThroughArgumentsUnlessTheCodeIsStrict(boolean strict) {
        String program = (strict ? "'use strict';" : "")
                + PROGRAM.formatted("if (z === 5 && i === 4) { arguments[2] = 1n; }") + "scale = 5; show(); show();";
        assertThat(Hosted.checked("js", program, "Tier=static").remarks()).contains("f is replaced");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pair = null",
                "pair = 'text'",
                "named = undefined",
                "key = { toString() { calls++; return 'n'; } }",
                "key = -1"
            })
    void anOddityMayMeetAPatternOrALogicalAssignment(String oddity) {
        check("let pair = { left: 1 }, named = { n: 0 }, key = 'n';"
                + PROGRAM.formatted("const { left } = pair; named[key] ||= left; w[i % 3] &&= named[key]; sum += w[0];")
                + oddity + "; show(); show();");
    }

    @Test
    void aFunctionWithADirectEvalIsLeftAlone() {
        Hosted.Run run = Hosted.checked(
                "js", PROGRAM.formatted("if (z === 5) { eval('p++; var total = v => 7'); }") + "scale = 5; show();");
        assertThat(run.remarks()).contains("f stays the host's: it calls eval").doesNotContain("f is replaced");
    }

    @Test
    void aCalleeMayFirstMeetASharedVariableThatIsNotYetDeclared() {
        check("""
                function make(early) { const scaled = v => v * factor; if (early) { return scaled; } let factor = 3n ** 99n; return scaled; }
                function f(g, v) { let s = 0n; for (let i = 0; i < 20; i++) { s += g(v); } return s; }
                for (let k = 0; k < 12; k++) { print(f(make(false), 5n ** 80n)); }
                try { f(make(true), 5n); } catch (e) { print(e.stack); }""");
    }

    static Stream<Arguments> savings() {
        return Stream.of(
                Arguments.of("mul", "big += a * b;"),
                Arguments.of("mul", "if (i % 3 === 0) { big += a * b; }"),
                Arguments.of("mul", "if (i % 20 === 19) { big += a * b; }"),
                Arguments.of("mul", "big += a * b; Math.random();"),
                Arguments.of("concat", "sum += (word + a).length;"),
                Arguments.of("builtin", "sum += Math.sin(z) + word.toUpperCase().length;"),
                Arguments.of("call", "out[i % 3] = least(xs);"),
                Arguments.of("call", "kept.push(each(xs));"),
                Arguments.of("call", "big += gcd(a, b); Math.random();"),
                Arguments.of(
                        "element",
                        "let top = 0; for (let j = 0; j < xs.length; j++) { if (xs[j] > top) top = xs[j]; } out[i % 3] = top;"));
    }

    /** The loop makes 20,000 trips in all. Those that are counted ran in the replaced code. */
    @ParameterizedTest
    @MethodSource("savings")
    void costlyWorkIsNotRepeated(String operation, String statement) {
        Hosted.Run run = Hosted.checked("js", """
                function least(v) { let m = v[0]; for (let i = 1; i < v.length; i++) { m = Math.min(m, v[i]); } return m; }
                function each(v) { let s = 0; for (const e of v) { s += e; } return s; }
                function gcd(u, v) { while (v !== 0n) { const r = u %% v; u = v; v = r; } return u; }
                function f(xs, out, a, b, z, word, gcd) {
                  let sum = 0, big = 0n;
                  const kept = [];
                  for (let i = 0; i < 1000; i++) { %s }
                  return [sum, big, kept.length, out].join();
                }
                for (let k = 1; k <= 20; k++) { print(f([3, k, 4], [0, 0, 0], 7n ** 90n + BigInt(k), 2n ** 70n, k / 3, "w", gcd)); }""".formatted(statement));
        assertThat(run.count("lessthan")).isGreaterThan(15_000);
        assertThat(run.count(operation)).isBetween(1L, 300L);
    }

    @ParameterizedTest
    @CsvSource({"1000003n, 97n, false", "3n ** 99n, 10n, false", "3n ** 99n, 7n ** 30n, true", "3n ** 999n, 10n, true"})
    void aRemainderComesFromItsQuotientOnlyWhereThatIsCheaper(String dividend, String divisor, boolean isDerived) {
        Hosted.Run run = Hosted.checked("js", """
                function f(a, b) { let s = 0n; for (let i = 0; i < 200; i++) { a += 1n; s += a / b + a %% b; } return s; }
                print(f(%s, %s));""".formatted(dividend, divisor));
        assertThat(run.count("rest") > 0).isEqualTo(isDerived);
    }

    @Test
    void aSmallSavingAmongManyUnknownCallsIsLeft() {
        Hosted.Run run = Hosted.checked("js", """
                let count = 0;
                function tick() { count++; }
                function f(z) { for (let i = 0; i < 200; i++) { count += Math.sin(z); %s } }
                f(2); print(count);""".formatted("tick();".repeat(3)));
        assertThat(run.remarks()).contains("this loop stays the host's").doesNotContain("is replaced");
    }

    /** The innermost call is the first to end, when the operations around it have no results yet. */
    @Test
    void functionsThatCallEachOtherAreNotJudgedByHalfAProfile() {
        check("""
                function even(n) { return n === 0 ? 0 : 1 + odd(n - 1); }
                function odd(n) { return n === 0 ? 1 : 2 + even(n - 1); }
                function f(n) { let s = 0; for (let i = 0; i < 100; i++) { s += even(n); } return s; }
                for (let k = 0; k < 9; k++) { print(f(12 + k)); }""");
    }

    @Test
    void aPathThatNeverRunsDoesNotKeepAFunctionBeingProfiled() {
        Hosted.Run run = Hosted.checked("js", "function f(a) { return a < 0 ? a * a : a + 1; }" + " f(1);".repeat(70));
        assertThat(run.remarks()).contains("f stays the host's");
    }

    @Test
    void codeThatBecomesHotAtTheEndOfTheStackIsProfiledLater() {
        check("""
                function f(a, n) { let s = 0n; for (let i = 0; i < n; i++) { s += a * a; } return s; }
                const a = 3n ** 99n;
                function* dive(n) { try { return dive(n).next().value; } catch (e) { return n ? f(a, n) : 0n; } }
                try { null.x; } catch (e) { f(a, 2); }
                dive(0).next();
                print(dive(200).next().value);
                for (let k = 0; k < 9; k++) { print(f(a, 200)); }""");
    }

    @Test
    void aRemarkSaysWhyCodeStaysTheHosts() {
        Hosted.Run run = Hosted.checked("js", """
                function cheap(n) { let s = 0; for (let i = 0; i < n; i++) { s += n * n; } return s; }
                function tangled(n) { for (let i = 0; i < n; i++) { try { if (i > 5) continue; } finally { n--; } } }
                function* lazy(n) { for (let i = 0; i < n; i++) { yield i; } }
                for (let k = 0; k < 9; k++) { cheap(99); tangled(99); [...lazy(99)]; }""");
        assertThat(run.statistics().tierUps()).isZero();
        assertThat(run.remarks())
                .contains("test.js:1:1: tier: cheap stays the host's: nothing costly repeats in it\n")
                .contains(
                        "tangled stays the host's: the optimizer cannot see into try { if (i > 5) continue; } finally { n--; } (line 2), and a jump leaves that");
    }
}
