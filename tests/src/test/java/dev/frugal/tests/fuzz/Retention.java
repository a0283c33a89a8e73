package dev.frugal.tests.fuzz;

import dev.frugal.lang.Frugal;
import dev.frugal.tests.support.Collector;
import dev.frugal.tests.support.Guest;
import dev.frugal.tests.support.Hosted;
import dev.frugal.truffle.Observer;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/**
 * Checks what the collector can take while a {@link Dropping} program prints. Under {@code none} that is every object that no
 * variable leads to, and under passes all that it is under {@code none}. A bulky program must also take no more heap under passes.
 * It measures the whole heap, so nothing else may run meanwhile.
 */
final class Retention {
    private static final int TRACERS = 48;

    /** Each takes a full collection. */
    private static final int PROBES = 2;

    /** Enough trips for Truffle to compile a loop in flight. */
    private static final int COMPILED_RUN = 2400;

    private static final int INTERPRETED_RUN = 30;
    private static final int LONG_TEXT = 2 << 20;

    /** Well above what the optimizer's own data take, and half of what a bulky program makes on one trip. */
    private static final long SLACK = 4L * LONG_TEXT;

    /** What a run holds at a line of its output. */
    private record Sample(BitSet alive, long bytes) {}

    private record Run(List<String> lines, List<Sample> samples) {}

    private final Engine engine;
    private final Dropping.Program program;
    private final int warmUps;
    private final boolean shares;
    private final BitSet probed = new BitSet();

    private final boolean isCompiled;

    private Retention(Engine engine, boolean isCompiled, Dropping.Program program, SplittableRandom random) {
        this.engine = engine;
        this.isCompiled = isCompiled;
        this.program = program;
        warmUps = random.nextInt(3) == 0 ? 0 : 9;
        shares = random.nextBoolean();
    }

    /** A report of what the program of a seed keeps and should not; empty if there is nothing. */
    static List<String> check(long seed, boolean isCompiled) {
        try (Engine engine = (isCompiled
                        ? Differential.compiler().option("engine.CompileOnly", "work,walk")
                        : Hosted.interpreter())
                .build()) {
            return check(seed, engine, isCompiled);
        }
    }

    private static List<String> check(long seed, Engine engine, boolean isCompiled) {
        SplittableRandom random = new SplittableRandom(~seed);
        Retention retention = new Retention(
                engine, isCompiled, Dropping.program(seed, isCompiled ? COMPILED_RUN : INTERPRETED_RUN), random);
        Map<String, String> options = Map.of(
                "Passes",
                List.of("default", "default", Guest.DEFAULT_EVERYWHERE, "max").get(random.nextInt(4)),
                "Threshold",
                "" + random.nextInt(2, 7),
                "FailGuardsAt",
                "" + Math.max(0, random.nextInt(-12, 4)));
        return retention.compare(options, random).stream()
                .map(fault -> "seed " + seed + ", " + options + ": " + fault + "\n" + retention.program.text())
                .toList();
    }

    private List<String> compare(Map<String, String> options, SplittableRandom random) {
        Map<String, String> none = Map.of("Passes", "none");
        List<String> told = run(program.telling(), none, 0).lines;
        random.ints(PROBES, 0, told.size() - 1).forEach(probed::set);
        Run plain = run(program.text(), none, warmUps);
        Run optimized = run(program.text(), options, warmUps);
        if (!optimized.lines.equals(plain.lines)) {
            return List.of("it prints " + optimized.lines + " for " + plain.lines);
        }
        int[] lines = probed.stream().toArray();
        for (int p = 0; p < lines.length; p++) {
            Sample before = plain.samples.get(p);
            Sample after = optimized.samples.get(p);
            BitSet held = held(told.get(lines[p]));
            BitSet dropped = without(before.alive, held);
            // A compiled function's caller may hold an argument whose parameter is dead but still has it.
            BitSet added = without(after.alive, isCompiled ? held : before.alive);
            String fault = !dropped.isEmpty()
                    ? "none keeps " + dropped
                    : !added.isEmpty()
                            ? "the passes keep " + added
                            : after.bytes > before.bytes + SLACK
                                    ? "the passes keep " + (after.bytes - before.bytes) + " bytes"
                                    : null;
            if (fault != null) {
                return List.of("at line " + (lines[p] + 1) + " of the output, " + fault);
            }
        }
        return List.of();
    }

    private static BitSet without(BitSet all, BitSet some) {
        BitSet rest = (BitSet) all.clone();
        rest.andNot(some);
        return rest;
    }

    private static BitSet held(String line) {
        BitSet held = new BitSet();
        Arrays.stream(line.substring(0, line.indexOf(':')).split(" "))
                .filter(word -> !word.isEmpty())
                .forEach(word -> held.set(Integer.parseInt(word)));
        return held;
    }

    /** The lines are those of the last round, and then its result. An observer makes each tier take over at a fixed point. */
    private Run run(String text, Map<String, String> options, int rounds) {
        return ScopedValue.where(Observer.CURRENT, new Observer() {}).call(() -> {
            Lines out = new Lines();
            Context.Builder builder = Context.newBuilder().engine(engine).out(out);
            options.forEach((name, value) -> builder.option(Frugal.ID + "." + name, value));
            try (Context context = builder.build()) {
                context.eval(Source.newBuilder(Frugal.ID, text, "fuzz.fg")
                        .cached(false)
                        .buildLiteral());
                return lastRound(context.getBindings(Frugal.ID), out, rounds);
            }
        });
    }

    private Run lastRound(Value functions, Lines out, int rounds) {
        Value round = functions.getMember("round");
        Value fill = functions.getMember("fill");
        BigInteger big = BigInteger.valueOf(3).pow(200);
        for (int r = 0; r < rounds; r++) {
            round.execute(fill.execute(0), big.add(BigInteger.valueOf(r)), r % 2 == 0, "abcd".repeat(300 + r));
        }
        Value pool = fill.execute(TRACERS);
        List<WeakReference<BigInteger>> tracers = new ArrayList<>();
        for (int t = 0; t < TRACERS; t++) {
            // This is the very number that the guest's value holds.
            tracers.add(new WeakReference<>(pool.getArrayElement(t).asBigInteger()));
        }
        Run run = new Run(new ArrayList<>(), new ArrayList<>());
        out.listener = line -> {
            if (probed.get(run.lines.size())) {
                run.samples.add(sample(tracers, (int) pool.getArraySize()));
            }
            run.lines.add(line);
        };
        String doc = "abcd".repeat(program.isBulky() ? LONG_TEXT / 4 : 300);
        run.lines.add(round.execute(pool, big, shares, doc).toString());
        return run;
    }

    private Sample sample(List<WeakReference<BigInteger>> tracers, int unused) {
        long bytes = 0;
        if (program.isBulky()) {
            bytes = Collector.squeeze();
        } else {
            System.gc();
        }
        BitSet alive = new BitSet();
        for (int t = unused; t < tracers.size(); t++) {
            alive.set(t, !tracers.get(t).refersTo(null));
        }
        return new Sample(alive, bytes);
    }

    /** Reports each line while the program is still printing it. */
    private static final class Lines extends OutputStream {
        private final StringBuilder line = new StringBuilder();
        Consumer<String> listener = _ -> {};

        @Override
        public void write(int unit) {
            if (unit == '\n') {
                listener.accept(line.toString());
                line.setLength(0);
            } else {
                line.append((char) unit);
            }
        }
    }
}
