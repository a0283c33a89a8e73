package dev.frugal.tests.fuzz;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.graalvm.polyglot.Engine;

/** The long run of the differential test. One program in {@value #COMPILE_EVERY} is compiled by Graal. */
public final class Campaign {
    private static final int COMPILE_EVERY = 997;
    private static final int RETENTION_EVERY = 100;
    private static final int RETENTIONS_PER_COMPILED = 20;
    private static final int MOST_REPORTS = 5;

    private Campaign() {}

    public static void main(String[] args) {
        System.setProperty("frugal.strict", "true");
        long first = args.length > 1 ? Long.parseLong(args[1]) : 0;
        long count = Long.parseLong(args[0]);
        AtomicLong done = new AtomicLong();
        AtomicLong failed = new AtomicLong();
        try (Engine compiler = Differential.compiler().build()) {
            LongStream.range(first, first + count)
                    .parallel()
                    .filter(_ -> failed.get() < MOST_REPORTS)
                    .forEach(seed -> {
                        List<String> reports = Differential.check(seed, seed % COMPILE_EVERY == 1 ? compiler : null);

                        reports.forEach(System.out::println);
                        failed.addAndGet(reports.isEmpty() ? 0 : 1);
                        if (done.incrementAndGet() % 5000 == 0) {
                            System.err.println(done + " programs");
                        }
                    });
        }
        // One at a time, since each looks at the whole heap.
        for (long seed = first; seed < first + count / RETENTION_EVERY && failed.get() < MOST_REPORTS; seed++) {
            List<String> reports = Retention.check(seed, seed % RETENTIONS_PER_COMPILED == 1);
            reports.forEach(System.out::println);
            failed.addAndGet(reports.size());
            done.incrementAndGet();
        }
        System.out.println(done.get() - failed.get() + " passed, " + failed + " failed");
        System.exit(failed.get() == 0 ? 0 : 1);
    }
}
