package example.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.check.DialectChecker;
import dev.frugal.truffle.NodeMachine;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Statistics;
import example.tiny.TinyBackend;
import example.tiny.TinyOp;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;

class KitTest {
    private static final String LOOP =
            "(set n 1000) (while n (set sum (add sum (div (mul n 2) (add k 7)))) (set k 0) (set n (sub n 1))) sum";

    private final List<Statistics> statistics = new ArrayList<>();
    private final ByteArrayOutputStream remarks = new ByteArrayOutputStream();

    private long run(String passes, String program) {
        Observer counting = new Observer() {
            @Override
            public void attached(Statistics live) {
                statistics.add(live);
            }

            @Override
            public boolean wantsCounts() {
                return true;
            }
        };
        return ScopedValue.where(Observer.CURRENT, counting).call(() -> {
            try (Context context = Context.newBuilder()
                    .err(remarks)
                    .options(Map.of("tiny.Passes", passes, "tiny.Tier", "static", "tiny.Remarks", "true"))
                    .build()) {
                return context.eval("tiny", program).asLong();
            }
        });
    }

    private long count(String operation) {
        return statistics.getLast().operations().getOrDefault(operation, 0L);
    }

    @Test
    void tinyGetsTheWholePack() {
        assertThat(run("none", LOOP)).isEqualTo(142_571);
        assertThat(count("mul")).isEqualTo(1000);
        assertThat(run("max", LOOP)).isEqualTo(142_571);
        assertThat(count("mul")).isLessThanOrEqualTo(1);
    }

    @Test
    void theDialectTellsTheTruth() {
        List<Object> samples = List.of(0L, 1L, -1L, 7L, Long.MIN_VALUE);
        assertThat(DialectChecker.check(List.of(TinyOp.values()), samples, new NodeMachine(new TinyBackend())))
                .isEmpty();
    }

    @Test
    void thePassIsFoundByName() {
        assertThat(run("double", LOOP)).isEqualTo(142_571);
        assertThat(count("mul")).isZero();
    }

    @Test
    void theCostModelMovesAProductToWhereItsOperandIsConstant() {
        String program = "(set x 5) (while n (set x n) (set n 0)) (mul x x)";
        assertThat(run("rotate,copyprop,tcm(costs=uniform)", program)).isEqualTo(25);
        assertThat(remarks.toString(StandardCharsets.UTF_8)).doesNotContain("is computed earlier");
        assertThat(run("rotate,copyprop,tcm(costs=constants)", program)).isEqualTo(25);
        assertThat(remarks.toString(StandardCharsets.UTF_8)).contains("is computed earlier");
    }
}
