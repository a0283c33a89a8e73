package dev.frugal.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.launcher.bench.Table;
import dev.frugal.tests.support.Shell;
import java.util.stream.DoubleStream;

/** How soon hosting takes effect under the policy of a plain run. The program finds that out from its own trips' times. */
final class ReplacementDelay {
    private static final int RUNS = 7;

    private ReplacementDelay() {}

    static Table table(Section.Request request) {
        double[] seconds = DoubleStream.generate(ReplacementDelay::run)
                .limit(request.rounds().orElse(RUNS))
                .sorted()
                .toArray();
        Table table = new Table("loop", "median", "slowest");
        table.add("entered once | %.2f s | %.2f s", seconds[seconds.length / 2], seconds[seconds.length - 1]);
        return table;
    }

    private static double run() {
        Shell done = Shell.script(Group.PROGRAMS, "frugal run replacement.js");
        assertThat(done.status()).as(done.err()).isZero();
        return Double.parseDouble(done.out()) / 1000;
    }
}
