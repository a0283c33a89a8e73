package dev.frugal.launcher.bench;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.SequencedMap;

/** Draws speedups as bars, on a logarithmic axis. */
public final class Chart {
    private static final int ROW = 18;
    private static final int OCTAVE = 62;
    private static final int LETTER = 7;
    private static final int LEAST_MARGIN = 148;
    private static final int RIGHT_OF_ONE = 550;
    private static final int MOST_OCTAVES_OF_LOSS = 6;

    public record Bar(String name, Speedup speedup) {}

    private final double least;
    private final int one;

    /** There is room for the longest name, and for the worst loss. */
    private Chart(List<Bar> bars) {
        double worst =
                bars.stream().mapToDouble(bar -> bar.speedup.ratio()).min().orElse(1);
        int octaves = Math.clamp((long) Math.ceil(-Math.log(worst) / Math.log(2)), 1, MOST_OCTAVES_OF_LOSS);
        int letters = bars.stream().mapToInt(bar -> bar.name.length()).max().orElse(0);
        least = Math.scalb(1.0, -octaves);
        one = Math.max(LEAST_MARGIN, 20 + LETTER * letters) + OCTAVE * octaves;
    }

    /** Draws each group of bars under its heading. */
    public static String svg(String title, SequencedMap<String, List<Bar>> groups) {
        return new Chart(groups.values().stream().flatMap(Collection::stream).toList()).draw(title, groups);
    }

    private long x(double ratio) {
        return Math.round(one + OCTAVE * Math.log(Math.clamp(ratio, least, 200)) / Math.log(2));
    }

    private String draw(String title, SequencedMap<String, List<Bar>> groups) {
        StringBuilder bars = new StringBuilder();
        int y = 40;
        for (String heading : groups.keySet()) {
            y += ROW + 6;
            bars.append(format("<text x='10' y='%d' font-weight='bold'>%s</text>\n", y, escape(heading)));
            for (Bar bar : groups.getOrDefault(heading, List.of())) {
                y += ROW;
                bars.append(draw(bar, y));
            }
        }
        StringBuilder axis = new StringBuilder();
        for (int ratio = 1; ratio <= 128; ratio *= 2) {
            axis.append(format(
                    "<path d='M%d 48V%d' stroke='#d5dae3'/><text x='%d' y='44' text-anchor='middle'>%dx</text>\n",
                    x(ratio), y + 8, x(ratio), ratio));
        }
        return format(
                        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>\n<rect width='100%%' height='100%%' fill='#fff'/>\n",
                        one + RIGHT_OF_ONE, y + ROW)
                + format(
                        "<text x='10' y='20' font-size='14'>%s. Grey: the 95%% interval includes 1.</text>\n",
                        escape(title))
                + axis + bars + "</svg>\n";
    }

    private String draw(Bar bar, int y) {
        Speedup speedup = bar.speedup;
        long end = x(speedup.ratio());
        String colour = !speedup.isMeasurable() ? "#9aa3b2" : speedup.ratio() > 1 ? "#24467f" : "#b3372b";
        return format(
                        "<text x='20' y='%d'>%s</text><rect x='%d' y='%d' width='%d' height='12' fill='%s'/>",
                        y, escape(bar.name), Math.min(end, one), y - 10, Math.abs(end - one) + 1, colour)
                + format("<text x='%d' y='%d'>%.2fx</text>\n", Math.max(end, one) + 6, y, speedup.ratio());
    }

    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cntrl}", " ");
    }
}
