package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frugal.ir.Access;
import dev.frugal.ir.Role;
import dev.frugal.tests.support.Hosted;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.Watcher;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import java.util.function.UnaryOperator;
import org.assertj.core.api.AbstractThrowableAssert;
import org.graalvm.polyglot.PolyglotException;
import org.junit.jupiter.api.Test;

/** The checking mode, on false claims that are planted in the real adapters. */
class CheckTest {
    private static final String COUNTER = """
            function count(o) { s = 0; i = 0;
              while (i < 300) {
                s = s + o.n;
                o.n = i;
                i = i + 1;
              }
              return s;
            }
            function main() { o = new(); o.n = 0; return count(o); }""";

    private static final String STEPPING = """
            function main() { a = 12345678901234567890123; s = 0; i = 0;
              while (i < 300) {
                s = s + a * i + a * a;
                i = i + 1;
              }
              return s;
            }""";

    private static final String SEARCH = """
            const keys = Array.from({ length: 40 }, (_, i) => i);
            function find(xs, key) {
              for (let i = 0; i < xs.length; i++) {
                if (xs[i] === key) { return i; }
              }
              return -1;
            }
            let sum = 0;
            for (let n = 0; n < 400; n++) { if (n % 40 === 39) { keys[n / 40 | 0] = 30 + n / 40 | 0; } sum += find(keys, 30 + n % 10); }
            sum""";

    private static final String TERM = """
            const prices = Array.from({ length: 40 }, (_, i) => i);
            function total(xs) {
              return xs.reduce((a, b) => a + b, 0);
            }
            let sum = 0;
            for (let n = 0; n < 400; n++) { if (n % 20 === 19) { prices[5]++; } sum += total(prices); }
            sum""";

    /** Has the operator of one name claim no more than it is told. */
    private static UnaryOperator<Operator> claiming(String name, UnaryOperator<Operator> claims) {
        return operator -> {
            if (!operator.name().equals(name)) {
                return operator;
            }
            long[] domain =
                    operator.domain().stream().mapToLong(Long::longValue).toArray();
            return claims.apply(Operator.of(name, operator.node(), operator.results(), domain));
        };
    }

    private static Operator provingNothing(Operator operator) {
        return operator.watcher() == null
                ? operator
                : operator.watchedBy(() -> new Watcher() {
                    @Override
                    public void after(Recording recording, Object[] operands, Object result) {}
                });
    }

    private static AbstractThrowableAssert<?, ?> checking(String language, String text, UnaryOperator<Operator> plant) {
        return assertThatThrownBy(() -> PlantedClaims.run(language, text, plant, "Check=true"))
                .isInstanceOf(PolyglotException.class);
    }

    /** The same, for a claim that does change this program. */
    private static AbstractThrowableAssert<?, ?> checkingWrong(
            String language, String text, UnaryOperator<Operator> plant) {
        assertThat(PlantedClaims.run(language, text, plant, "Tier=static", "Passes=max")
                        .behaviour())
                .isNotEqualTo(Hosted.stock(language, text));
        return checking(language, text, plant);
    }

    @Test
    void theTrueAdaptersPassWithTheirWorkStillSaved() {
        Hosted.checked("sl", COUNTER, "Check=true");
        Hosted.Run stepping = Hosted.checked("sl", STEPPING, "Check=true");
        assertThat(stepping.count("lt")).isGreaterThan(150);
        assertThat(stepping.count("mul")).isBetween(1L, 5L);
        assertThat(Hosted.checked("js", SEARCH, "Check=true").count("lookup")).isPositive();
        assertThat(Hosted.checked("js", TERM, "Check=true").count("memo")).isPositive();
    }

    @Test
    void whatNoProgramCanTellIsNoDifference() {
        Hosted.Run run = Hosted.checked("js", """
                const rows = Array.from({ length: 20 }, (_, i) => ({ id: i * 7 % 20 }));
                const byId = () => rows.reduce((all, row) => ({ ...all, [row.id]: row }), {});
                const find = id => rows.find(row => row.id === id);
                for (let n = 0; n < 30; n++) {
                  if (n === 25) { Object.setPrototypeOf([], Object.create(Array.prototype, { 50: { value: 1 } })); }
                  print(Object.keys(byId()), find(n % 20).id);
                }""", "Check=true", "Threshold=3");
        assertThat(run.count("lookup")).isPositive();
        assertThat(run.count("define")).isPositive();
    }

    @Test
    void aReadThatClaimsNothingDiffersWhereItWasMovedFrom() {
        checkingWrong("sl", COUNTER, claiming("get", get -> get.pure().costing(200)))
                .hasMessageMatching("test.sl:3:13: check: get yields \\d+, but \\d+ where the source has it");
    }

    @Test
    void itIsAlsoFoundIfNoPassHasMovedIt() {
        checking("sl", COUNTER, claiming("get", Operator::pure))
                .hasMessageMatching("test.sl:3:13: check: get has yielded \\d+ and then \\d+ on the same operands, .*");
    }

    @Test
    void andInAFunctionWhoseCallWasMoved() {
        String program = COUNTER.replace("s + o.n", "s + times(o)")
                + "\nfunction times(o) { t = 0; k = 0; while (k < 20) { t = t + o.n; k = k + 1; } return t; }";
        checkingWrong("sl", program, claiming("get", Operator::pure))
                .hasMessageMatching(
                        "test.sl:3:13: check: this call \\(.*get.*\\) yields \\d+, but \\d+ where the source has it");
    }

    @Test
    void aStoreThatClaimsNothing() {
        checkingWrong("sl", COUNTER, claiming("set", Operator::pure))
                .hasMessage("test.sl:4:5: check: set has changed its operand 0, and claims no such store");
    }

    @Test
    void aStoreThatClaimsAnotherHeap() {
        checking("sl", COUNTER, claiming("set", set -> set.writing(Heap.ELEMENTS, Access.operand(0), 0)))
                .hasMessageStartingWith("test.sl:3:13: check: get[fields.n] ");
    }

    @Test
    void aStoreToAGlobalThatClaimsNothing() {
        checking("js", "var last = 0;\nfor (let i = 0; i < 300; i++) { last = i; }", claiming("assign", Operator::pure))
                .hasMessage("test.js:2:33: check: assign has changed a global, and claims no such store");
    }

    @Test
    void aWrongLaw() {
        checking("sl", COUNTER, claiming("lt", less -> less.pure().obeying(new Laws.Playing(Role.GREATER))))
                .hasMessage("test.sl:2:10: check: lt yields true, but false by its law");
        checkingWrong("sl", STEPPING, operator -> operator == Operator.PRODUCT ? Operator.SUM : operator)
                .hasMessageMatching("test.sl:3:13: check: add yields \\d+, but \\d+ on the host's own node");
    }

    @Test
    void aKeptResultThatIsStale() {
        checkingWrong("js", TERM, CheckTest::provingNothing)
                .hasMessageMatching(
                        "test.js:[36]:\\d+: check: this term \\(.+, add\\) yields \\d+, but \\d+ on the host's own node");
    }

    @Test
    void anIndexThatIsStale() {
        checkingWrong("js", SEARCH, CheckTest::provingNothing)
                .hasMessageMatching("test.js:4:9: check: the index of .+ skips position \\d, which may match");
    }
}
