package dev.frugal.launcher.bench;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Markdown table whose first column names the rows. The published tables are the only record of the figures, so it reads them too. */
public record Table(List<String> header, List<List<String>> rows) {
    public static final String MEAN = "*geometric mean*";

    private static final Pattern SPEEDUP = Pattern.compile("([\\d.]+)x(?: \\(([\\d.]+) to ([\\d.]+)\\))?");
    private static final List<String> UNITS = List.of("ns", "us", "ms", "s");

    public Table(String... header) {
        this(List.of(header), new ArrayList<>());
    }

    /** The table among some lines of text. */
    public static Table parse(String text) {
        List<List<String>> lines = text.lines()
                .filter(line -> line.startsWith("| "))
                .map(line -> Pattern.compile("\\|")
                        .splitAsStream(line.substring(1))
                        .map(String::strip)
                        .toList())
                .toList();
        return new Table(lines.getFirst(), lines.subList(1, lines.size()));
    }

    /** Adds a row, whose cells the format separates by bars. */
    public void add(String format, Object... values) {
        rows.add(Pattern.compile("\\|")
                .splitAsStream(String.format(Locale.ROOT, format, values) + " ")
                .map(String::strip)
                .toList());
    }

    public List<List<String>> programs() {
        return rows.stream().filter(row -> !row.getFirst().equals(MEAN)).toList();
    }

    /** A program's time, which is in the second column. */
    public double nanos(String program) {
        String[] time = rows.stream()
                .filter(row -> row.getFirst().equals(program))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(program + " has to be measured at peak first"))
                .get(1)
                .split(" ", -1);
        return Double.parseDouble(time[0]) * Math.pow(1000, UNITS.indexOf(time[1]));
    }

    /** What a cell says, if it holds a ratio. One without an interval is taken as exact. */
    public static Optional<Speedup> speedup(String cell) {
        Matcher parts = SPEEDUP.matcher(cell);
        if (!parts.lookingAt()) {
            return Optional.empty();
        }
        boolean hasInterval = parts.group(2) != null;
        return Optional.of(new Speedup(
                Double.parseDouble(parts.group(1)),
                Double.parseDouble(parts.group(hasInterval ? 2 : 1)),
                Double.parseDouble(parts.group(hasInterval ? 3 : 1))));
    }

    /** A user's text as a cell shows it. An underscore within a word means nothing, and a bar is left to {@link #markdown}. */
    static String literal(String text) {
        return text.replaceAll("[\\\\`*~<>&\\[\\]]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0")
                .replaceAll("\\p{Cc}", " ");
    }

    public String markdown() {
        return line(header) + "|---" + "|--:".repeat(header.size() - 1) + "|\n"
                + rows.stream().map(Table::line).collect(joining());
    }

    private static String line(List<String> cells) {
        return "| " + cells.stream().map(cell -> cell.replace("|", "\\|")).collect(joining(" | ")) + " |\n";
    }
}
