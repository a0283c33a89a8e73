package dev.frugal.truffle.compile;

import dev.frugal.ir.Site;
import dev.frugal.pass.Pipeline;
import dev.frugal.pass.Remark;
import dev.frugal.report.Finding;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.Settings;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the log and the observer what became of the jobs. Only the program's own threads do that. */
public final class Reporter {
    /** What stands in place of a pass's name in a remark about the tier's own decision. */
    public static final String TIER = "tier";

    private final boolean remarks;
    private final Consumer<String> log;
    private final @Nullable Observer observer;
    private final Set<String> logged = new HashSet<>();

    Reporter(Settings settings, Consumer<String> log, @Nullable Observer observer) {
        remarks = settings.remarks();
        this.log = log;
        this.observer = observer != null && observer.wantsDetail() ? observer : null;
    }

    public boolean wantsRecords() {
        return remarks || observer != null;
    }

    synchronized void report(Observer.TierUp event, List<Finding> findings) {
        if (observer != null) {
            observer.optimized(event);
        }
        for (Finding finding : findings) {
            // The job has told of its decision itself.
            if (finding.remark().subject() != Remark.Subject.REGION) {
                remark(event.script(), finding.remark());
            }
        }
    }

    /** A remark about the tier's own decision. */
    public static Remark decision(Remark.Kind kind, Site site, String message) {
        return new Remark(TIER, kind, Remark.Subject.REGION, site, message);
    }

    public synchronized void remark(Script script, Remark remark) {
        Site site = remark.site();
        if (observer != null && site.isKnown()) {
            observer.remarked(script, remark);
        }
        if (remarks && site.isKnown()) {
            String line = script.text().name() + ":" + site.line() + ":" + site.column() + ": " + remark.pass() + ": "
                    + remark.message();
            if (logged.add(line)) {
                log.accept(line);
            }
        }
    }

    /**
     * Warns of a failure, or throws it if {@link Pipeline#STRICT} is set.
     *
     * @param onGuestStack whether the passes ran on the program's thread, where a stack overflow is the program's doing
     */
    public void failed(String function, Throwable failure, boolean onGuestStack) {
        if (Pipeline.STRICT) {
            throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
        }
        if (onGuestStack
                && (failure instanceof StackOverflowError || failure.getCause() instanceof StackOverflowError)) {
            return;
        }
        String cause = failure instanceof Pipeline.PassFailure
                ? failure.getMessage()
                : "the optimizer failed on " + function + " (" + failure + ")";
        log.accept("frugal: warning: " + cause + "; the function runs unoptimized");
    }
}
