package dev.frugal.truffle.compile;

import com.oracle.truffle.api.Assumption;
import org.jspecify.annotations.Nullable;

/**
 * The life cycle of a piece of code that is optimized as one. The methods are all the transitions, and the owner calls them
 * under a lock.
 *
 * <pre>
 * Profiling -> Queued -> Ready -> Optimized -> Profiling   a guard failed, or an assumption was invalidated
 *                     -> Unprofitable       -> Profiling   the profile has changed
 *                     -> Failed                            a pass threw
 * </pre>
 *
 * @param <P> what a job yields
 * @param <C> the nodes that are made of that
 */
public class Region<P, C> {
    public sealed interface State<P, C> {}

    /** The unoptimized code runs, and is counted or profiled. */
    public record Profiling<P, C>() implements State<P, C> {}

    /** The unoptimized code runs at full speed, while the optimizer looks at it. */
    public record Queued<P, C>(Job<P> job) implements State<P, C> {}

    /** The unoptimized code runs at full speed, because there is nothing to gain. */
    public record Unprofitable<P, C>(Assumption assumption, String reason) implements State<P, C> {}

    /** The program's thread has yet to make nodes of the product. */
    public record Ready<P, C>(Job<P> job, P product) implements State<P, C> {}

    public record Optimized<P, C>(Job<P> job, C code) implements State<P, C> {}

    /** The program's thread has yet to report the failure. */
    public record Failed<P, C>(Throwable cause) implements State<P, C> {}

    private volatile State<P, C> state = new Profiling<>();

    public final State<P, C> state() {
        return state;
    }

    public final boolean hasProduct() {
        return state instanceof Ready || state instanceof Optimized;
    }

    public final void submitted(Job<P> job) {
        state = new Queued<>(job);
    }

    /** Takes the outcome of the job, and returns it; null if no job has finished since the last call. */
    public final @Nullable Outcome<P> poll() {
        if (!(state instanceof Queued<P, C> queued && queued.job.outcome() instanceof Outcome<P> outcome)) {
            return null;
        }
        // No pattern switch: a cold JVM takes milliseconds to link one.
        if (outcome instanceof Outcome.Product<P> product) {
            state = new Ready<>(queued.job, product.code());
        } else if (outcome instanceof Outcome.NoGain<P> verdict) {
            rejected(queued.job.assumption, verdict.reason());
        } else if (outcome instanceof Outcome.Failure<P> failure) {
            state = new Failed<>(failure.cause());
        } else {
            profileAgain();
        }
        return outcome;
    }

    public final void rejected(Assumption assumption, String reason) {
        state = new Unprofitable<>(assumption, reason);
    }

    public final void installed(Job<P> job, C code) {
        state = new Optimized<>(job, code);
    }

    public final void profileAgain() {
        state = new Profiling<>();
    }
}
