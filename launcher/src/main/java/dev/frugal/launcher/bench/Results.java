package dev.frugal.launcher.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;

/** Presents measurements. The first is the baseline of every speedup. */
public record Results(String program, boolean jit, List<Measurement> measurements) {
    /** The version of the JSON format. */
    public static final int VERSION = 1;

    public String table() {
        int width = Math.max(
                "passes".length(),
                measurements.stream()
                        .mapToInt(each -> each.label().length())
                        .max()
                        .orElse(0));
        String format = "%-" + width + "s  %10s  %11s  %9s  %s\n";
        StringBuilder out = new StringBuilder(
                format.formatted("passes", "time/call", "alloc/call", "optimizer", "speedup (95% interval)"));
        for (Measurement each : measurements) {
            Speedup speedup = Speedup.of(measurements.getFirst(), each);
            String verdict = each == measurements.getFirst()
                    ? "baseline"
                    : speedup
                            + (speedup.isMeasurable()
                                    ? speedup.ratio() < 1 ? ", slower" : ""
                                    : ", no measurable difference");
            out.append(format.formatted(
                    each.label(),
                    time(each.nanos()),
                    scaled(each.bytesPerCall(), "B", "kB", "MB", "GB"),
                    Math.round(each.optimizerMillis()) + " ms",
                    verdict + (each.settled() ? "" : "; Graal was still compiling")));
        }
        return out + "The results agree. " + (jit ? "Compiled by Graal." : "Interpreted.") + "\n";
    }

    public static String time(double nanos) {
        return scaled(nanos, "ns", "us", "ms", "s");
    }

    private static String scaled(double amount, String... units) {
        int unit = Math.clamp((long) Math.floor(Math.log10(Math.max(amount, 1)) / 3), 0, units.length - 1);
        double value = amount / Math.pow(1000, unit);
        return String.format(
                Locale.ROOT, value < 10 ? "%.2f %s" : value < 100 ? "%.1f %s" : "%.0f %s", value, units[unit]);
    }

    public ObjectNode json() {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("format", "frugal-bench")
                .put("version", VERSION)
                .put("program", program)
                .put("jit", jit)
                .put("java", Runtime.version().toString())
                .put("processors", Runtime.getRuntime().availableProcessors())
                .put("result", measurements.getFirst().result());
        for (Measurement each : measurements) {
            Speedup speedup = Speedup.of(measurements.getFirst(), each);
            ObjectNode run = root.withArray("runs")
                    .addObject()
                    .put("passes", each.label())
                    .put("nanosPerCall", each.nanos())
                    .put("bytesPerCall", each.bytesPerCall())
                    .put("optimizerMillis", each.optimizerMillis())
                    .put("settled", each.settled());
            if (each != measurements.getFirst()) {
                run.putObject("speedup")
                        .put("ratio", speedup.ratio())
                        .put("low", speedup.low())
                        .put("high", speedup.high())
                        .put("measurable", speedup.isMeasurable());
            }
            run.putPOJO("forks", each.forks());
        }
        return root;
    }
}
