package dev.frugal.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frugal.launcher.bench.Speedup;
import dev.frugal.launcher.bench.Table;
import dev.frugal.tests.support.Places;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** How measured tables become the docs. Nothing is timed here. */
class FiguresTest {
    private static Table table() {
        Table table = new Table("program", "stock", "against stock", "shared");
        table.add("a.js | 1.50 ms † | 4.00x (3.00 to 5.33) | 0.90x (0.50 to 1.62)");
        table.add("b.js | 20.0 us | 0.98x (0.97 to 0.99) |");
        table.add("c.js | 300 ns | 0.96x (0.90 to 1.02) | 1.00x");
        table.add(Table.MEAN + " | | 1.56x | 0.95x (0.80 to 1.13)");
        return table;
    }

    @Test
    void theDocsAreAsTheCommandWouldWriteThem() {
        new Pages()
                .files()
                .forEach((file, text) -> assertThat(Places.read(file))
                        .as("%s, after tests/run figures --summarize", file)
                        .isEqualTo(text));
    }

    @Test
    void aSectionThatIsMeasuredChangesNoOther() {
        Pages pages = new Pages();
        Table other = pages.table("js-everyday");
        pages.put("js-redundant", "here", table());
        assertThat(pages.files().get(Places.ROOT.resolve("docs/figures.md")))
                .contains("Measured here.\n\n" + table().markdown(), other.markdown());
        assertThat(pages.files().get(Places.ROOT.resolve("docs/performance.md")))
                .contains("b.js 0.98x");
    }

    @Test
    void aTableReadsBackAsItWasWritten() {
        Table read = Table.parse("Some words.\n\n" + table().markdown());
        assertThat(read).isEqualTo(table());
        assertThat(read.nanos("a.js")).isEqualTo(1.5e6);
    }

    @Test
    void aLossIsListedIfItIsLargeOrCertain() {
        Section section = new Section("s", Section.Kind.SPEEDUPS, "Scripts", _ -> table());
        Summary summary = new Summary(new LinkedHashMap<>(Map.of(section, table())));
        assertThat(summary.losses()).isEqualTo("- [s](figures.md#s), against stock: b.js 0.98x; shared: a.js 0.90x.\n");
        assertThat(summary.means()).endsWith("| [Scripts](figures.md#s) | 1.56x | 0.96x | 4.00x | 0.95x shared |\n");
    }

    @Test
    void theIntervalOfAMeanPoolsTheProgramsRounds() {
        // Student's quantiles are 12.706 for one degree of freedom, and 2.262 for nine.
        double spread = Math.exp(12.706 * 0.03);
        Speedup mean =
                Speedup.mean(Collections.nCopies(9, new Speedup.Sample(new Speedup(2, 2 / spread, 2 * spread), 2, 2)));
        assertThat(mean.ratio()).isCloseTo(2, within(1e-9));
        assertThat(mean.high()).isCloseTo(2 * Math.exp(2.262 * 0.01), within(1e-4));
    }
}
