package dev.frugal.launcher.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Takes rounds in this JVM. Whatever is done to each subject is done in random order, so that none is favoured. */
final class Rounds {
    private static final int MOST_ROUNDS = 12;
    private static final int LEAST_ITERATIONS = 2;
    private static final int MOST_RESTARTS = 3;

    private static final long WINDOW_NANOS = 200_000_000L;

    /** The time that the JVM's own JIT may spend in a window which still counts as quiet. */
    private static final int QUIET_HOST_MILLIS = 10;

    private static final int MOST_WINDOWS = 15;

    private final Fork.Job job;

    Rounds(Fork.Job job) {
        this.job = job;
    }

    /** For each subject, its rounds. */
    List<List<Round>> take() {
        long deadline = System.nanoTime()
                + (job.allowedMillis() - ManagementFactory.getRuntimeMXBean().getUptime()) * 1_000_000;
        List<List<Round>> rounds = new ArrayList<>();
        long last = 0;
        while (rounds.size() < job.leastRounds()
                || (rounds.size() < MOST_ROUNDS && System.nanoTime() + last / 2 < deadline)) {
            long start = System.nanoTime();
            rounds.add(round(rounds.isEmpty(), deadline));
            // The first round also warms up Graal and the JVM, and says little about the next.
            last = (System.nanoTime() - start) / (rounds.size() == 1 ? 2 : 1);
        }
        return IntStream.range(0, job.subjects().size())
                .mapToObj(s -> rounds.stream().map(round -> round.get(s)).toList())
                .toList();
    }

    private List<Round> round(boolean first, long deadline) {
        Map<Integer, Runner> runners = new TreeMap<>();
        try {
            for (int s :
                    shuffled(IntStream.range(0, job.subjects().size()).boxed().toList())) {
                Runner runner = new Runner(job.subjects().get(s), job.millis() * 1_000_000L);
                runners.put(s, runner);
                runner.warmUp();
            }
            List<Runner> all = List.copyOf(runners.values());
            if (first) {
                awaitHostCompiler(all);
            }
            for (int restarts = 0; !time(all, deadline, restarts < MOST_RESTARTS); restarts++) {
                all.stream().filter(runner -> !runner.isSettled()).forEach(Runner::warmUp);
            }
            return all.stream().map(Runner::finish).toList();
        } finally {
            runners.values().forEach(Runner::close);
        }
    }

    /** The JVM's own JIT compiles the interpreter, and the library code that compiled guest code calls. */
    private static void awaitHostCompiler(List<Runner> runners) {
        CompilationMXBean host = ManagementFactory.getCompilationMXBean();
        for (int window = 0; host != null && window < MOST_WINDOWS; window++) {
            long start = System.nanoTime();
            long busy = host.getTotalCompilationTime();
            while (System.nanoTime() - start < WINDOW_NANOS) {
                shuffled(runners).forEach(Runner::takeTurn);
            }
            if (host.getTotalCompilationTime() - busy <= QUIET_HOST_MILLIS) {
                return;
            }
            window += (int) ((System.nanoTime() - start) / WINDOW_NANOS) - 1;
        }
    }

    /** Times the runners turn about. If it may, it gives up as soon as Graal stirs, and returns false. */
    private boolean time(List<Runner> runners, long deadline, boolean mayGiveUp) {
        // What Graal and earlier rounds left behind would be collected in somebody's turn.
        System.gc();
        long start = System.nanoTime();
        long planned = job.millis() * 1_000_000L * job.iterations() * runners.size();
        runners.forEach(Runner::restart);
        for (int i = 0; i < job.iterations(); i++) {
            // A call may last far longer than a turn.
            long now = System.nanoTime();
            if (i >= LEAST_ITERATIONS && now > deadline && now - start > 2 * planned) {
                break;
            }
            shuffled(runners).forEach(Runner::takeTurn);
            if (mayGiveUp && !runners.stream().allMatch(Runner::isSettled)) {
                return false;
            }
        }
        return true;
    }

    static <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy);
        return copy;
    }
}
