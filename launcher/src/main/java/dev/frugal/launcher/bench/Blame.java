package dev.frugal.launcher.bench;

import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Input;
import dev.frugal.launcher.run.Execution;
import dev.frugal.pass.Pipeline;
import dev.frugal.truffle.Observer;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.graalvm.polyglot.PolyglotException;
import org.jspecify.annotations.Nullable;

/** Finds the pass that changes a program's result, by bisecting its pipeline. The program waits for the passes, so that each try repeats. */
public final class Blame {
    /** Enough for a function without loops to get hot, be profiled and be replaced. */
    private static final int MOST_CALLS = 400;

    private static final int LEAST_CALLS = 4;
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final String FAILS = "fails with ";

    private static final Observer WAITING = new Observer() {
        @Override
        public boolean wantsDetail() {
            return false;
        }
    };

    private final Input input;
    private final List<String> arguments;
    private final boolean cold;

    /** As many as the program had time for without passes. */
    private int calls = MOST_CALLS;

    /** If {@code cold}, the result is that of a whole run, and not of {@code bench}. */
    public Blame(Input input, List<String> arguments, boolean cold) {
        this.input = input;
        this.arguments = arguments;
        this.cold = cold;
    }

    /**
     * Says what is at fault in the first of the pipelines that changes the result. Null if none is seen to, or if the program
     * fails or varies by itself.
     *
     * @param pipelines each as its option spells it
     */
    public @Nullable String find(List<String> pipelines, Function<String, Pipeline> parser) {
        String right = outcome("none", null);
        if (right.startsWith(FAILS) || !outcome("none", right).equals(right)) {
            return null;
        }
        for (String passes : pipelines) {
            String wrong = passes.equals("none") ? right : outcome(passes, right);
            if (!wrong.equals(right)) {
                return bisect(passes, parser.apply(passes), right, wrong);
            }
        }
        return null;
    }

    /** A preset leaves some code alone and a list does not, so the list need not be wrong where the preset is. */
    private String bisect(String passes, Pipeline pipeline, String right, String wrong) {
        int sound = 0;
        int faulty = pipeline.steps().size() + 1;
        String seen = wrong;
        while (faulty - sound > 1) {
            int middle = (sound + faulty) / 2;
            String outcome = outcome(new Pipeline(pipeline.steps().subList(0, middle)).toString(), right);
            if (outcome.equals(right)) {
                sound = middle;
            } else {
                faulty = middle;
                seen = outcome;
            }
        }
        String culprit = faulty > pipeline.steps().size()
                ? "the pipeline " + passes
                : "the pass %s, step %d of %s,"
                        .formatted(pipeline.steps().get(faulty - 1).text(), faulty, passes);
        return "%s changes the result of %s\n  without it, the program %s\n  with it, the program %s"
                .formatted(culprit, input.text().name(), right, seen);
    }

    /** What the program does: the first outcome of a call that is not the expected one, if there is any. */
    private String outcome(String passes, @Nullable String expected) {
        if (cold) {
            return wholeRun(passes);
        }
        try (LoadedProgram program = new LoadedProgram(Subject.of(passes, input, arguments, passes), true)) {
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            String outcome = "";
            for (int done = 1; done <= calls; done++) {
                outcome = "gives " + program.observe();
                if (expected != null && !outcome.equals(expected)) {
                    break;
                }
                if (expected == null && done >= LEAST_CALLS && System.nanoTime() > deadline) {
                    calls = done;
                }
            }
            return outcome;
        } catch (PolyglotException e) {
            return FAILS + e.getMessage();
        }
    }

    private String wholeRun(String passes) {
        Digest output = new Digest();
        Console console = new Console(InputStream.nullInputStream(), output, OutputStream.nullOutputStream());
        int status = ScopedValue.where(Observer.CURRENT, WAITING)
                .call(() -> new Execution(input, arguments, Map.of("Passes", passes)).run(console));
        return status == 0 ? "gives output " + output.take() : FAILS + "status " + status;
    }
}
