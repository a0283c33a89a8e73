package dev.frugal.launcher.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * Presents a comparison.
 *
 * @param jit whether Graal was there to compile
 * @param cold whether whole processes were timed
 */
public record Results(String program, boolean jit, boolean cold, Comparison comparison) {
    /** The version of the JSON format. */
    public static final int VERSION = 1;

    public String table() {
        List<Measurement> measurements = comparison.measurements();
        int width = Math.max(
                "passes".length(),
                measurements.stream()
                        .mapToInt(each -> each.label().length())
                        .max()
                        .orElse(0));
        String format = "%-" + width + (cold ? "s  %10s  %5$s\n" : "s  %10s  %11s  %9s  %s\n");
        StringBuilder out = new StringBuilder(format.formatted(
                "passes", cold ? "time/run" : "time/call", "alloc/call", "optimizer", "speedup (95% interval)"));
        for (int i = 0; i < measurements.size(); i++) {
            Measurement each = measurements.get(i);
            int reference = comparison.ablation().reference(i);
            if (i - 1 == comparison.ablation().full()) {
                out.append("against ")
                        .append(measurements.get(reference).label())
                        .append(":\n");
            }
            out.append(format.formatted(
                    each.label(),
                    time(each.nanos()),
                    scaled(each.bytesPerCall(), "B", "kB", "MB", "GB"),
                    Math.round(each.optimizerMillis()) + " ms",
                    (i == 0 ? "baseline" : verdict(Speedup.of(measurements.get(reference), each))) + caveats(each)));
        }
        return out + ending() + "\nThe results agree. " + whatRan() + "\n";
    }

    private static String verdict(Speedup speedup) {
        if (!speedup.isMeasurable()) {
            return speedup + ", no measurable difference";
        }
        return speedup + (speedup.ratio() < 1 ? ", slower" : "");
    }

    private String caveats(Measurement measurement) {
        String code = switch (measurement.code()) {
            case COMPILED, UNKNOWN -> "";
            case INTERPRETED -> jit ? "; the hot code was interpreted" : "";
            case FAILED_TO_COMPILE -> "; a compilation failed";
        };
        return code + (measurement.settled() ? "" : "; Graal or the optimizer was still at work");
    }

    private String ending() {
        int forks = comparison.baseline().forks().size();
        String taken = "%d rounds%s, %d s"
                .formatted(
                        comparison.baseline().rounds().count(),
                        cold ? "" : " in " + forks + (forks == 1 ? " JVM" : " JVMs"),
                        comparison.elapsed().toSeconds());
        return taken
                + switch (comparison.stop()) {
                    case TIGHT -> ": stopped with every interval within " + Math.round(100 * Harness.TIGHT) + "%.";
                    case BUDGET -> ": stopped because the time budget ended.";
                    case FORKS -> ", as --forks asked.";
                };
    }

    private String whatRan() {
        if (cold) {
            return jit ? "Whole processes." : "Whole processes, interpreted.";
        }
        if (!jit) {
            return "Interpreted.";
        }
        return switch (Collections.max(
                comparison.measurements().stream().map(Measurement::code).toList())) {
            case COMPILED -> "Compiled by Graal.";
            case UNKNOWN -> "The sampler could not tell whether compiled code ran.";
            case INTERPRETED, FAILED_TO_COMPILE -> "Some of what was timed ran in the interpreter.";
        };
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
                .put("result", comparison.baseline().result())
                .put("cold", cold)
                .put("stop", comparison.stop().name().toLowerCase(Locale.ROOT))
                .put("rounds", comparison.baseline().rounds().count());
        for (int i = 0; i < comparison.measurements().size(); i++) {
            Measurement each = comparison.measurements().get(i);
            ObjectNode run = root.withArray("runs")
                    .addObject()
                    .put("passes", each.label())
                    .put("nanosPerCall", each.nanos())
                    .put("bytesPerCall", each.bytesPerCall())
                    .put("optimizerMillis", each.optimizerMillis())
                    .put("settled", each.settled())
                    .put("code", each.code().name().toLowerCase(Locale.ROOT));
            if (i > 0) {
                run.set("speedup", json(Speedup.of(comparison.baseline(), each)));
            }
            if (comparison.ablation().isAblated(i)) {
                run.set(
                        "againstFull",
                        json(Speedup.of(
                                comparison
                                        .measurements()
                                        .get(comparison.ablation().full()),
                                each)));
            }
            run.putPOJO(
                    "forks",
                    each.forks().stream()
                            .map(fork -> fork.stream()
                                    .flatMap(round -> round.iterations().stream())
                                    .toList())
                            .toList());
        }
        return root;
    }

    static ObjectNode json(Speedup speedup) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("ratio", speedup.ratio())
                .put("low", speedup.low())
                .put("high", speedup.high())
                .put("measurable", speedup.isMeasurable());
    }
}
