package dev.frugal.tests.prove;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;

/** The long run of the prover. It stops at the first difference, and fails if a tenth of the verdicts are unknown. */
public final class Proving {
    private int equal;
    private int unknown;
    private int changes;
    private final Map<String, Integer> reasons = new TreeMap<>();
    private final List<String> differences = new ArrayList<>();

    /** Checks so many generated functions. One that no pass changes proves nothing, and is not counted. */
    static Proving of(int functions, long firstSeed) throws InterruptedException {
        Proving run = new Proving();
        AtomicLong seeds = new AtomicLong(firstSeed);
        AtomicLong left = new AtomicLong(functions);
        Callable<Void> worker = () -> {
            while (run.isClean() && left.getAndDecrement() > 0) {
                run.checkNext(seeds);
            }
            return null;
        };
        int workers = Runtime.getRuntime().availableProcessors();
        try (ExecutorService threads = Executors.newFixedThreadPool(workers)) {
            for (Future<Void> done : threads.invokeAll(Collections.nCopies(workers, worker))) {
                if (done.state() == Future.State.FAILED) {
                    throw new IllegalStateException(done.exceptionNow());
                }
            }
        }
        return run;
    }

    private void checkNext(AtomicLong seeds) {
        while (true) {
            long seed = seeds.getAndIncrement();
            Subject subject = Subject.generate(seed);
            Finding finding = subject == null ? null : Finding.of(subject);
            if (finding != null && finding.changes() > 0) {
                count(seed, finding);
                return;
            }
        }
    }

    private synchronized void count(long seed, Finding finding) {
        changes += finding.changes();
        switch (finding.verdict()) {
            case Verdict.Equal _ -> equal++;
            case Verdict.Different _ -> differences.add("seed " + seed + ": " + finding.report());
            case Verdict.Unknown(String reason) -> {
                unknown++;
                reasons.merge(reason, 1, Integer::sum);
            }
        }
        if (functions() % 1000 == 0) {
            System.err.println(functions() + " functions");
        }
    }

    private int functions() {
        return equal + unknown + differences.size();
    }

    private synchronized boolean isClean() {
        return differences.isEmpty();
    }

    boolean hasPassed() {
        return isClean() && 10 * unknown < functions();
    }

    @Override
    public String toString() {
        return differences.stream().map(report -> report + "\n").collect(joining())
                + "%d functions, changed %d times: %d equal, %d different, %d unknown %s"
                        .formatted(functions(), changes, equal, differences.size(), unknown, reasons);
    }

    public static void main(String[] args) throws InterruptedException {
        Proving run =
                of(args.length > 0 ? Integer.parseInt(args[0]) : 20_000, args.length > 1 ? Long.parseLong(args[1]) : 0);
        System.out.println(run);
        System.exit(run.hasPassed() ? 0 : 1);
    }
}
