package dev.frugal.tests.bench;

import static java.util.stream.Collectors.joining;

import dev.frugal.lang.Frugal;
import dev.frugal.launcher.bench.Measurement;
import dev.frugal.launcher.bench.PeakTrial;
import dev.frugal.launcher.bench.Round;
import dev.frugal.launcher.bench.Subject;
import dev.frugal.launcher.bench.Table;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Measures what each kind of operation costs in compiled code, with no passes. */
final class CostTable {
    private static final int OPERATIONS = 1024;

    /** In bits: one for each class of size that has prices of its own. */
    private static final List<Integer> SIZES = List.of(200, 1000, 8000);

    private record Kind(String name, String left, String right, String operation) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("long add", "i", "3", "x + y"),
            new Kind("long multiply", "i", "3", "x * y"),
            new Kind("long divide", "i * 99991", "7", "x / y"),
            new Kind("field load", "new A()", "0", "x.f"),
            new Kind("element load", "[i]", "0", "x[y]"),
            new Kind("monomorphic method call", "new A()", "0", "x.m()"),
            new Kind(
                    "megamorphic method call",
                    "[new A(), new B(), new C(), new D(), new E(), new F()][i % 6]",
                    "0",
                    "x.m()"),
            new Kind("allocation", "i", "3", "[x, y]"),
            new Kind("sine", "i * 0.5", "0", "sin(x)"),
            new Kind("concatenation", "\"item-\"", "i", "x + y"));

    private static Stream<Kind> onBigIntegers(int bits) {
        String big = "(1 << " + bits + ") / 7";
        return Stream.of(
                new Kind("add, " + bits + " bits", big + " + i", big, "x + y"),
                new Kind("multiply by a long, " + bits + " bits", big + " + i", "12345", "x * y"),
                new Kind("multiply, " + bits + " bits", big + " + i", big, "x * y"),
                new Kind("divide by a long, " + bits + " bits", big + " + i", "12345", "x / y"),
                new Kind(
                        "divide, " + 2 * bits + " by " + bits + " bits",
                        big + " * (" + big + " / 3) + i",
                        big,
                        "x / y"));
    }

    private CostTable() {}

    /** The kinds are subjects of one JVM, whose results need not agree. */
    static Table table(Section.Request request) {
        List<Subject> subjects = Stream.concat(KINDS.stream(), SIZES.stream().flatMap(CostTable::onBigIntegers))
                .filter(kind -> request.only().test(kind.name()))
                .map(kind ->
                        Subject.of(kind.name(), Frugal.ID, "costs.fg", program(kind), Map.of("frugal.Passes", "none")))
                .toList();
        Table table = new Table("operation", "ns");
        if (!subjects.isEmpty()) {
            List<List<Round>> rounds =
                    new PeakTrial(subjects).fork(Duration.ZERO, request.rounds().orElse(2));
            for (int s = 0; s < subjects.size(); s++) {
                Measurement kind = new Measurement(subjects.get(s).label(), List.of(rounds.get(s)));
                table.add("%s | %,.1f", kind.label(), kind.nanos() / OPERATIONS);
            }
        }
        return table;
    }

    /** The operands come from arrays and the results go to one, so that Graal can neither hoist nor drop the work. */
    private static String program(Kind kind) {
        return "ABCDEF"
                        .chars()
                        .mapToObj(name -> "class %c { f = 1; function m() { return %d; } }\n".formatted(name, name))
                        .collect(joining())
                + """
                function setup() {
                  xs = []; ys = []; results = [];
                  for (i = 0; i < %d; i += 1) { x = %s; y = %s; push(xs, x); push(ys, y); push(results, %s); }
                  return [xs, ys, results];
                }
                function bench(all) {
                  xs = all[0]; ys = all[1]; results = all[2];
                  for (i = 0; i < %1$d; i += 1) { x = xs[i]; y = ys[i]; results[i] = %4$s; }
                  return results[9];
                }
                """.formatted(OPERATIONS, kind.left(), kind.right(), kind.operation());
    }
}
