package dev.frugal.tests.prove;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;

/**
 * A fault that is planted in the source of a pass, to show that the prover finds it from generated programs alone. The
 * edited files are compiled on the side, and go ahead of the real ones on the class path of another JVM.
 *
 * @param passes the passes that the fault may show in
 * @param edits for each file, pairs of a text that it has once and what takes its place
 */
public record PlantedFault(String name, String passes, Map<String, List<String>> edits) {
    private static final int MOST_FUNCTIONS = 20_000;

    PlantedFault(String name, String passes, String file, List<String> edits) {
        this(name, passes, Map.of(file, edits));
    }

    static final List<PlantedFault> ALL = List.of(
            new PlantedFault(
                    "a polynomial has the type of the product that it is split from",
                    "ssr",
                    // Two rules keep this division in its place, and either is enough for early-division.fg.
                    Map.of(
                            "valueflow/Equations",
                            List.of(" && failsAlike(node, next)", ""),
                            "partition/PartitionDag",
                            List.of(
                                    "Value valueOf(Polynomial polynomial) {",
                                    "Value valueOf(Polynomial polynomial) { return valueOf(polynomial, null); } public Value valueOf(Polynomial polynomial, Type type) {",
                                    "polynomial.type(semantics.dialect())",
                                    "type == null ? polynomial.type(semantics.dialect()) : type.withoutConstant()"),
                            "strength/Distribution",
                            List.of(
                                    "valueOf(rise)",
                                    "valueOf(rise, product.type())",
                                    "valueOf(from.plus(whole, true))",
                                    "valueOf(from.plus(whole, true), product.type())"))),
            new PlantedFault(
                    "a failure moves above output",
                    "bcm|lcm|tcm",
                    "motion/Predicates",
                    List.of("nodes.meaning(n).effects().isBarrier()", "!nodes.meaning(n).effects().isTotal()")),
            new PlantedFault(
                    "an unused division is dead",
                    "dce",
                    "tidy/DeadCode",
                    List.of(
                            "!instrs.get(i).isCopy()",
                            "!instrs.get(i).isCopy() && !instrs.get(i).op().mnemonic().equals(\"div\")")),
            new PlantedFault(
                    "a merged variable forgets its conflicts",
                    "coalesce",
                    "tidy/Coalescing",
                    List.of("larger.addAll(smaller);", "")),
            new PlantedFault(
                    "a sign is lost",
                    "reassociate",
                    "strength/Reassociation",
                    List.of("outerSubtracts && side == 0", "false")),
            new PlantedFault(
                    "an update goes the wrong way",
                    "tcm",
                    "strength/Products",
                    List.of("delta.signum() > 0 ? ring.add() : ring.subtract()", "ring.add()")),
            new PlantedFault(
                    "a kept result outlives a store",
                    "reuse|once",
                    "reuse/Writing",
                    List.of("shared != 0 &&", "heaps == -1 &&")),
            new PlantedFault(
                    "an object that was given away is still private",
                    "reuse|once",
                    "places/Places",
                    List.of("escapedBefore | heap.sitesFrom(stored)", "escapedBefore")),
            new PlantedFault(
                    "a store that meets what was read leaves the mark on",
                    "reuse|once",
                    "reuse/Watch",
                    List.of("Piece(meets, true, unmarking)", "Piece(meets, true, List.of())")),
            new PlantedFault(
                    "a store is dead although it is read",
                    "pdce",
                    "sinking/DeadStores",
                    List.of("observes.set(node, column);", "")),
            new PlantedFault(
                    "a loop is skipped although it accumulates",
                    "once",
                    "reuse/LoopReuse",
                    List.of("loop.assigned()", "Set.of()")),
            new PlantedFault(
                    "an assignment sinks past a change to its operand",
                    "pdce",
                    "sinking/Footprint",
                    List.of("assigned.contains(arg)", "assigned.contains(arg) && read.isEmpty()")),
            new PlantedFault(
                    "a failure is used twice",
                    "lcm|bcm|tcm|spre|ssr|expand|reuse|once",
                    "analysis/Semantics",
                    List.of(".reading(Attempt.FAILURES)", "")),
            new PlantedFault(
                    "what was thrown leads to nothing",
                    "reuse|once",
                    "places/Places",
                    List.of("followErrors(b, i, escaped);", "")),
            new PlantedFault(
                    "a closure is shared although it is kept",
                    "fold|lcm|bcm|tcm|spre|ssr|expand|reuse",
                    "analysis/Sharing",
                    List.of("inputs.get(a).equals(closure) &&", "a < 2 && inputs.get(a).equals(closure) &&")),
            new PlantedFault(
                    "an inlined frame is lost",
                    "inline",
                    "inlining/Inlining",
                    List.of("instr.site().inlinedAt(call.site(), callee.name())", "instr.site()")));

    /** The faulty source of one of the files. */
    String source(String file) {
        List<String> pairs = edits.get(file);
        String source = Places.read(Places.ROOT.resolve("optimizer/core/src/main/java/dev/frugal/" + file + ".java"));
        for (int e = 0; e < pairs.size(); e += 2) {
            assertThat(source).as(name).containsOnlyOnce(pairs.get(e));
            source = source.replace(pairs.get(e), pairs.get(e + 1));
        }
        return source;
    }

    /** Runs the prover with this fault, and returns its report. */
    String hunt(Path folder) throws IOException {
        String classPath = Places.ROOT.resolve("tests/target/test-classes")
                + File.pathSeparator
                + Places.read(Places.ROOT.resolve("tests/target/classpath"));
        List<String> javac = new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", folder.toString()));
        for (String file : edits.keySet()) {
            javac.add(Files.writeString(folder.resolve(Path.of(file + ".java").getFileName()), source(file))
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(new String[0])))
                .isZero();
        Shell run = Shell.script(
                folder,
                "FRUGAL_OPTS='-XX:TieredStopAtLevel=1 -XX:+UseParallelGC --enable-native-access=ALL-UNNAMED' FRUGAL_LIBRARIES=. FRUGAL_CLASSPATH='%s' FRUGAL_MAIN=%s frugal %d"
                        .formatted(classPath, Proving.class.getName(), MOST_FUNCTIONS));
        return run.out().isEmpty() ? run.err() : run.out();
    }

    boolean isFoundIn(String report) {
        return report.matches("(?s)seed \\d+: (" + passes + ")\\S* turns\n.*");
    }

    public static void main(String[] args) throws IOException {
        List<PlantedFault> chosen = ALL.stream()
                .filter(fault -> args.length == 0 || fault.passes.contains(args[0]) || fault.name.contains(args[0]))
                .toList();
        int found = 0;
        for (PlantedFault fault : chosen) {
            Path folder = Files.createTempDirectory(Places.ROOT.resolve("tests/target"), "planted");
            String report = fault.hunt(folder);
            Files.writeString(folder.resolve("report"), report);
            found += fault.isFoundIn(report) ? 1 : 0;
            System.out.printf(
                    "%s, %s: %s after %s (%s)%n",
                    fault.passes,
                    fault.name,
                    fault.isFoundIn(report) ? "found" : "NOT FOUND",
                    report.lines().toList().getLast().replaceAll(",.*", ""),
                    folder.resolve("report"));
        }
        System.out.println(found + " passed, " + (chosen.size() - found) + " failed");
        System.exit(found == chosen.size() ? 0 : 1);
    }
}
