package dev.frugal.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import java.util.List;
import org.junit.jupiter.api.Test;

class LookupsTest {
    private static final int SEEDS = Integer.getInteger("frugal.lookups", 150);

    @Test
    void searchesAndHelpersGetTablesAndSeeEveryWrite() {
        int indexed = 0;
        int recalled = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            String text = Lookups.program(seed).code().text();
            String passes = List.of("default", "max", "memo,index").get((int) (seed % 3));
            Guest.Run run = Guest.run(text, "Passes=" + passes, "Threshold=16");
            assertThat(run.behaviour())
                    .as("%s on %s", passes, text)
                    .isEqualTo(Guest.run(text, "Passes=none").behaviour());
            indexed += run.count("keys") > 0 ? 1 : 0;
            recalled += run.count("recall") > 2 * run.count("retain") ? 1 : 0;
        }
        assertThat(List.of(indexed, recalled)).allMatch(count -> count > SEEDS / 6);
    }
}
