package dev.frugal.tests.bench;

import dev.frugal.launcher.bench.Speedup;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Draws each program's speedup over {@code none} as a bar, on a logarithmic axis. */
final class Chart {
    private static final int ROW = 18;
    private static final int WIDTH = 760;

    private Chart() {}

    private static long x(double ratio) {
        return Math.round(210 + 62 * Math.log(Math.clamp(ratio, 0.5, 200)) / Math.log(2));
    }

    static String svg(List<String> sections, Function<String, Table> tables) {
        StringBuilder bars = new StringBuilder();
        int y = 40;
        for (String section : sections) {
            y += ROW + 6;
            bars.append("<text x='10' y='%d' font-weight='bold'>%s</text>\n".formatted(y, section));
            for (List<String> row : tables.apply(section).programs()) {
                y += ROW;
                Speedup speedup = Table.speedup(row.get(Summary.FIRST_RATIO)).orElseThrow();
                long end = x(speedup.ratio());
                String colour = !speedup.isMeasurable() ? "#9aa3b2" : speedup.ratio() > 1 ? "#24467f" : "#b3372b";
                bars.append("<text x='20' y='%d'>%s</text><rect x='%d' y='%d' width='%d' height='12' fill='%s'/>"
                        .formatted(y, row.getFirst(), Math.min(end, x(1)), y - 10, Math.abs(end - x(1)) + 1, colour));
                bars.append(String.format(
                        Locale.ROOT,
                        "<text x='%d' y='%d'>%.2fx</text>\n",
                        Math.max(end, x(1)) + 6,
                        y,
                        speedup.ratio()));
            }
        }
        StringBuilder axis = new StringBuilder();
        for (int ratio = 1; ratio <= 128; ratio *= 2) {
            axis.append("<path d='M%d 48V%d' stroke='#d5dae3'/><text x='%d' y='44' text-anchor='middle'>%dx</text>\n"
                    .formatted(x(ratio), y + 8, x(ratio), ratio));
        }
        return "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>\n<rect width='100%%' height='100%%' fill='#fff'/>\n"
                        .formatted(WIDTH, y + ROW)
                + "<text x='10' y='20' font-size='14'>Speedup of default over none on Graal. Grey: the 95% interval includes 1.</text>\n"
                + axis + bars + "</svg>\n";
    }
}
