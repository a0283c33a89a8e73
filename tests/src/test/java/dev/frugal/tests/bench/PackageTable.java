package dev.frugal.tests.bench;

import dev.frugal.launcher.bench.Table;
import dev.frugal.tests.support.Hosted;
import dev.frugal.tests.support.Packages;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Published packages on stock GraalJS and under the adapter, and how much of their hot code that maps. */
final class PackageTable {
    /** After these calls, Graal has compiled even the functions that run only once in a call. */
    private static final int WARM_UP = 300;

    private static final Pattern VERDICT = Pattern.compile(
            "(?m)^(\\S+) tier: (?!this loop|the expression)\\S.*? ((?:is replaced|stays the host's).*)$");

    private PackageTable() {}

    static Group programs() {
        String warmUp = "\nfor (let i = 0; i < " + WARM_UP + "; i++) { bench.call(undefined); }\n";
        return new Group(Packages.all().stream()
                .map(program -> new Group.Entry(
                        name(program), Group.hosted(name(program) + ".js", Packages.text(program) + warmUp))));
    }

    static Table mapped(Section.Request request) {
        Table table = new Table("package", "hot functions", "mapped", "of those, wholly", "replaced");
        for (Path program : Packages.all()) {
            if (request.only().test(name(program))) {
                table.add("%s | %s", name(program), shares(Packages.text(program)));
            }
        }
        return table;
    }

    private static String name(Path program) {
        return program.getFileName().toString().replaceAll("\\.js$", "");
    }

    /** From the last remark on each function, after some calls of {@code bench}. */
    private static String shares(String text) {
        Map<String, String> verdicts = new HashMap<>();
        VERDICT.matcher(Hosted.run("js", text + "\n" + "bench();".repeat(20), List.of("Remarks=true"))
                        .remarks())
                .results()
                .forEach(remark -> verdicts.put(remark.group(1), remark.group(2)));
        List<String> mapped = verdicts.values().stream()
                .filter(verdict -> verdict.matches("is replaced.*|.*(nothing costly|no costly|no gain in the rest).*"))
                .toList();
        return Stream.of(
                        verdicts.size(),
                        mapped.size(),
                        mapped.stream()
                                .filter(verdict -> !verdict.matches(".*(cannot see into|looked at by itself).*"))
                                .count(),
                        mapped.stream()
                                .filter(verdict -> verdict.startsWith("is replaced"))
                                .count())
                .map(String::valueOf)
                .collect(Collectors.joining(" | "));
    }
}
