package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Places;
import dev.frugal.truffle.Observer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;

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
}
