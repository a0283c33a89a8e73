package dev.frugal.tests.bench;

import static dev.frugal.tests.bench.Group.DEFAULT;
import static dev.frugal.tests.bench.Group.NONE;
import static dev.frugal.tests.bench.Section.Kind.CORPUS;
import static dev.frugal.tests.bench.Section.Kind.OTHER;
import static dev.frugal.tests.bench.Section.Kind.SPEEDUPS;
import static java.util.Objects.requireNonNull;

import dev.frugal.launcher.bench.SpeedupTable;
import dev.frugal.launcher.bench.SpeedupTable.Column;
import java.util.List;
import java.util.function.Supplier;

/** Every published figure, in the order of docs/figures.md. */
final class Sections {
    private static final Column AGAINST_NONE = new Column("against `none`", DEFAULT, NONE);
    private static final Column AGAINST_STOCK = new Column("against stock", DEFAULT, NONE);
    private static final Column AGAINST_TWIN = new Column("against the twin", DEFAULT, Group.TWIN);
    private static final Column AGAINST_PEER = new Column("against the peer", DEFAULT, Group.PEERS);
    private static final Column NONE_AGAINST_PEER = new Column("`none` against the peer", NONE, Group.PEERS);
    private static final Column SHARED =
            new Column("on a shared `Engine`", DEFAULT + Group.SHARED, NONE + Group.SHARED);

    private static final SpeedupTable FRUGAL = new SpeedupTable("`default`", DEFAULT, List.of(AGAINST_NONE));
    private static final SpeedupTable WITH_PEERS = FRUGAL.and(AGAINST_PEER).and(NONE_AGAINST_PEER);
    private static final SpeedupTable HOSTED = new SpeedupTable("stock", NONE, List.of(AGAINST_STOCK));
    private static final SpeedupTable ALSO_SHARED = HOSTED.and(SHARED);

    private static final Column BY_HAND = new Column("the fix by hand", Group.TWIN, NONE);
    private static final SpeedupTable CALIBRATION = new SpeedupTable(
            "`default`",
            DEFAULT,
            List.of(
                    new Column("against itself", DEFAULT, Group.TWIN),
                    new Column("ten calls against eleven", Group.repeated(10), Group.repeated(11))));

    static final List<Section> ALL = List.of(
            peak("kernels", "Ten small loops", WITH_PEERS.and(AGAINST_TWIN), () -> Group.kernels("headroom.sl")),
            peak("redundant", "Programs with plain redundancy", WITH_PEERS, () -> Group.programs("redundant")),
            peak(
                    "everyday",
                    "Loops whose repeats are hidden",
                    FRUGAL.and(AGAINST_TWIN),
                    () -> Group.kernels("everyday.fg")),
            peak("ordinary", "Programs with little redundancy", WITH_PEERS, () -> Group.programs("ordinary")),
            peak("interpreted", "The redundant `.sl` programs, with the JIT off", WITH_PEERS, Group::interpreted),
            peak(
                    "handled",
                    "Programs with a `try` around each function's body",
                    FRUGAL.and(AGAINST_TWIN),
                    Group::handled),
            process("5ms", "Whole processes: ordinary, 5 ms of work", FRUGAL, 3, WholeProcess.ordinary("ordinary", 5)),
            process(
                    "300ms",
                    "Whole processes: ordinary, 300 ms of work",
                    FRUGAL,
                    2,
                    WholeProcess.ordinary("ordinary", 300)),
            process(
                    "lukewarm",
                    "Whole process: 1,000 functions that each loop 60 times, once",
                    FRUGAL,
                    7,
                    WholeProcess.lukewarm("fg")),
            peak("sl-kernels", "Stock SimpleLanguage: kernels", ALSO_SHARED, () -> Group.hostedKernels("headroom.sl")),
            peak("js-kernels", "GraalJS: kernels", HOSTED, () -> Group.hostedKernels("headroom.js")),
            peak("js-redundant", "GraalJS: redundant", ALSO_SHARED, () -> Group.scripts("redundant")),
            peak("js-everyday", "GraalJS: everyday", ALSO_SHARED, () -> Group.hostedKernels("everyday.js")),
            peak(
                    "js-slow",
                    "GraalJS: slow code from public performance fixes",
                    ALSO_SHARED.and(BY_HAND),
                    () -> Group.fixes("slow")),
            peak(
                    "js-later",
                    "GraalJS: ten more such cases, which came after the passes",
                    HOSTED.and(BY_HAND),
                    () -> Group.fixes("later")),
            peak("js-unfixed", "GraalJS: npm packages from before such a fix", HOSTED, () -> Group.fixes("packages")),
            peak("js-level", "GraalJS: cases whose fix gains less than 2x", HOSTED, () -> Group.fixes("level")),
            peak("js-changing", "GraalJS: slow cases whose data keeps changing", HOSTED, () -> Group.fixes("changing")),
            peak("js-ordinary", "GraalJS: ordinary", HOSTED, () -> Group.scripts("ordinary")),
            peak("js-packages", "GraalJS: ten well-tuned npm packages", HOSTED, PackageTable::programs),
            process(
                    "js-5ms",
                    "GraalJS, whole processes: ordinary, 5 ms of work",
                    HOSTED,
                    4,
                    WholeProcess.ordinary("js-ordinary", 5)),
            process(
                    "js-300ms",
                    "GraalJS, whole processes: ordinary, 300 ms of work",
                    HOSTED,
                    2,
                    WholeProcess.ordinary("js-ordinary", 300)),
            process(
                    "js-lukewarm",
                    "GraalJS, whole process: the same 1,000 functions",
                    HOSTED,
                    11,
                    WholeProcess.lukewarm("js")),
            new Section(
                    "js-mapped",
                    OTHER,
                    "The packages' hot functions. One is *mapped* if the adapter could make a graph of it, and *wholly* so if no node of that is opaque",
                    PackageTable::mapped),
            new Section(
                    "replacement",
                    OTHER,
                    "How long a JavaScript loop with a costly invariant runs in a plain `frugal run`, until its trips show that it was replaced",
                    ReplacementDelay::table),
            new Section("explain", OTHER, """
                    What `explain` opens on, with each program run ten times over, all in one JVM. The lines of each fix are in `tests/benchmarks/fixes/lines.tsv`, and are
                    model-labelled: those that it changes or deletes, and the calls on the way to them. A miss is given with the line of its first entry""", ExplainTable::table),
            new Section("start-up", OTHER, "Medians for a one-line program, as a whole process", Startup::table),
            new Section("scaling", OTHER, """
                    The `default` pipeline, warm, on generated functions whose every operation is worth moving. The smallest repeat little.
                    In a longer one each repeated term is live across most blocks, and `ssr` and `expand` follow it through all of them until their budgets end""", _ -> Scaling.table()),
            new Section("costs", OTHER, """
                    Each kind of operation in compiled code, with about 2 ns for the loop around it.
                    The prices are 12 to the nanosecond, and lie within a factor of two of these. Arithmetic on longs, loads and
                    monomorphic calls are too short to time singly, and are priced by their instructions. A big integer is priced by the width that the profile saw:
                    up to 448 bits, up to 2,816, or more. Two widths that differ get the geometric mean of their prices for a product or a quotient. A power has one
                    price, since its operands do not show its size""", CostTable::table),
            new Section(
                    "calibration",
                    OTHER,
                    "The harness, on questions whose answers are known: a pipeline against itself, and against a tenth more work",
                    request -> Peak.measure(CALIBRATION, Group.calibration(), request)),
            new Section(
                    "bril",
                    CORPUS,
                    """
                    Executed work on 82 of Bril's benchmarks, as geometric means against the unoptimized programs, and for the worst single program.
                    An independent interpreter counts it on what `frugal opt` writes. Computations are arithmetic, comparisons, logic, conversions, `ptradd` and loads.

                    The peers' rows come from the corpus's `peers.tsv`. LLVM's pipeline is GVN with PRE and its usual preparation, without inlining; `max` does inline.
                    LLVM is ahead of `max` on no program. Perfect PRE, which computes each symbolic value once in each call, is ahead on three: primes-between, adj2csr
                    and lis. It may keep a value for any number of iterations, and no finite graph can""",
                    request -> BrilTable.table(requireNonNull(request.corpus()).resolve("bril"))),
            new Section(
                    "passes",
                    CORPUS,
                    """
                    What each pass achieves. The Bril columns give the computations that are left; "alone" is between `copyprop` and `copyprop,dce`.
                    The last column gives the operation whose count rises most in any redundant program, over three calls of `bench`.
                    A count below 2,000 is taken as 2,000. `steps` and `reassociate` change no count of these programs or of their JavaScript versions,
                    and so are not in `default`""",
                    request -> PassTable.table(requireNonNull(request.corpus()).resolve("bril"))));

    private Sections() {}

    private static Section peak(String name, String about, SpeedupTable table, Supplier<Group> group) {
        return new Section(name, SPEEDUPS, about, request -> Peak.measure(table, group.get(), request));
    }

    private static Section process(String name, String about, SpeedupTable table, int rounds, WholeProcess programs) {
        return new Section(name, SPEEDUPS, about, request -> programs.measure(table, rounds, request));
    }
}
