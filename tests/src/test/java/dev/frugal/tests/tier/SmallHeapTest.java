package dev.frugal.tests.tier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that make far more than the heap holds, and let go of it as they go. */
class SmallHeapTest {
    @TempDir
    Path folder;

    private void prints(String expected, String options, String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
        Shell run = Shell.script(folder, "FRUGAL_OPTS=-Xmx256m frugal run " + options + " " + name);
        assertThat(run).isEqualTo(new Shell(0, expected + "\n", ""));
    }

    @Test
    void aLoopThatIsEnteredInMidFlightLetsGoOfItsInputs() throws IOException {
        prints("1000005", "", "a.fg", """
                function serve(a, n) {
                  head = new(); head.id = 0; s = 0; tail = head;
                  for (i = 1; i <= n; i++) {
                    m = new(); m.id = i; m.body = array(200, 0);
                    tail.next = m; tail = m;
                    head = head.next; s = a * a + i;
                  }
                  return head.id + s % 7;
                }
                function main() { println(serve(pow(3, 200), 1000000)); }
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "default"})
    void aDeadTemporaryHoldsNothing(String passes) throws IOException {
        prints("done", "--passes=" + passes, "a.fg", """
                class Node { next; function init() { this.body = array(2000, 0); } }
                function main() {
                  head = new Node();
                  for (i = 0; i < 200000; i++) { head.next = new Node(); head = head.next; }
                  println("done");
                }
                """);
    }

    @Test
    void anInterpretedCallerDoesNotHoldWhatACompiledCalleeHasLetGoOf() throws IOException {
        prints("1060000", "--engine.BackgroundCompilation=false", "a.fg", """
                function walk(head, n) {
                  for (i = 0; i < n; i++) { m = new(); m.body = array(200, 0); head.next = m; head = m; }
                  return n;
                }
                function main() {
                  s = 0;
                  for (k = 0; k < 30; k++) { s += walk(new(), 2000); }
                  println(s + walk(new(), 1000000));
                }
                """);
    }

    /** The heap holds one of the two arrays. The variable's next value does not stop the test from sinking, since it gets another name. */
    @Test
    void aTestThatIsSeldomNeededDoesNotTakeItsOperandAlong() throws IOException {
        prints("36000000", "--stats 2>stats", "a.fg", """
                function large(n) { o = new(); o.body = array(n, 0); return o; }
                function work(n, others, a) {
                  for (i = 0; i < 6; i++) { s = a * a + i; }
                  o = large(n);
                  known = has(o, "id");
                  o = others[0];
                  total = length(array(n, 0));
                  if (s % 2 == 0) { if (known) { total++; } }
                  return total + o;
                }
                function main() {
                  for (k = 0; k < 60; k++) { work(k, [1], pow(3, 200) + k); }
                  println(work(18000000, [18000000], pow(3, 200)));
                }
                """);
    }

    /** The field's array and the new list do not fit together. The store to it could go, sink, or be made once after the loop. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "o.body = null; for (i = 0; i < n; i++) { x = LINK; } o.body = x;",
                "o.body = null; for (i = 0; i < n; i++) { x = LINK; } if (n % 2 == 1) { o.body = x; }",
                "for (i = 0; i < n; i++) { o.body = i; x = LINK; }"
            })
    void aStoreLetsGoOfTheOldValueAheadOfAnAllocation(String code) throws IOException {
        prints("12", "--passes=max --stats 2>stats", "a.fg", """
                function work(o, n, a) { for (i = 0; i < 6; i++) { s = a * a + i; } %s return s %% 2 + length(x); }
                function main() {
                  o = new();
                  for (k = 1; k < 60; k++) { work(o, k, pow(3, 200) + k); }
                  o.body = array(18000000, 0);
                  println(work(o, 500000, pow(3, 200) + 1));
                }
                """.formatted(
                        code.replace("LINK", "[x, i, i, i, i, i, i, i, i, i, i]")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"walk", "o.walk"})
    void theCallOfAClosureDoesNotHoldItsArguments(String callee) throws IOException {
        prints("300000", "", "a.fg", """
                function main() {
                  walk = function (head, n) {
                    for (i = 0; i < n; i++) { m = new(); m.body = array(200, 0); head.next = m; head = m; }
                    return n;
                  };
                  o = new(); o.walk = walk;
                  println(%s(new(), 300000));
                }
                """.formatted(callee));
    }

    @Test
    void hoistedStringsGiveWay() throws IOException {
        String terms = "t += (doc + '#').toUpperCase().indexOf('Z', i);\n";
        StringBuilder body = new StringBuilder();
        for (int k = 0; k < 8; k++) {
            body.append(terms.replace("#", "" + k));
        }
        prints("64", "--tier=static", "a.js", """
                function f(doc, n) { let t = 0; for (let i = 0; i < n; i++) { %s } return t; }
                for (let k = 0; k < 200; k++) f('abc z '.repeat(100), 20);
                for (let k = 0; k < 4; k++) f('abc z '.repeat(5e6), 1);
                console.log(f('abc z '.repeat(5e6), 2));
                """.formatted(body));
    }
}
