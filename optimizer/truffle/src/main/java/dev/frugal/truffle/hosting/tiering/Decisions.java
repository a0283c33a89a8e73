package dev.frugal.truffle.hosting.tiering;

import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.pass.Remark;
import dev.frugal.truffle.compile.Outcome;
import dev.frugal.truffle.compile.Reporter;
import dev.frugal.truffle.hosting.build.Sites;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import dev.frugal.truffle.hosting.profile.Obstacle;
import dev.frugal.truffle.hosting.profile.Outline;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Snapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the remarks that tell what has become of a region. */
record Decisions(HostedRegion region) {
    Remark replaced(@Nullable EntryProfile entries) {
        return report(
                Remark.Kind.REPLACED, " is replaced" + (unseen(entries) instanceof String unseen ? "; " + unseen : ""));
    }

    /** To have found nothing says little of code that could not be seen, so that comes first. */
    Remark stays(String reason, @Nullable EntryProfile entries) {
        boolean foundNothing =
                reason.equals(Outcome.NoGain.NOTHING_COSTLY) || reason.equals(Outcome.NoGain.PASSES_IN_VAIN);
        if (foundNothing && unseen(entries) instanceof String unseen) {
            return report(Remark.Kind.BLOCKED, " stays the host's: " + unseen + ", and finds no gain in the rest");
        }
        if (foundNothing
                && !region.isTerm()
                && entries != null
                && new Snapshot().firstTerm(entries.root) instanceof Part term) {
            return report(
                    Remark.Kind.NOTE,
                    " stays the host's: " + Obstacle.spell(term.section())
                            + " is looked at by itself, and there is no gain in the rest");
        }
        return report(foundNothing ? Remark.Kind.NOTE : Remark.Kind.BLOCKED, " stays the host's: " + reason);
    }

    private @Nullable String unseen(@Nullable EntryProfile entries) {
        List<Part> opaque =
                entries == null || region.isTerm() ? List.of() : new Snapshot().opaqueOperations(entries.root);
        return opaque.isEmpty()
                ? null
                : Obstacle.cannotSee(opaque.getFirst(), region.function.adapter())
                        + (opaque.size() == 1 ? "" : " and " + (opaque.size() - 1) + " more");
    }

    private Remark report(Remark.Kind kind, String predicate) {
        Sites sites = new Sites(region.function.root(), region.function.attachment::script, true);
        SourceSection section = region.node().getEncapsulatingSourceSection();
        Remark remark = Reporter.decision(kind, sites.of(section), subject(sites, section) + predicate);
        region.function.attachment.compiler().reporter.remark(sites.script(), remark);
        return remark;
    }

    private String subject(Sites sites, @Nullable SourceSection section) {
        if (region.isWhole()) {
            return sites.functionName().equals(Outline.ANONYMOUS) ? "this function" : sites.functionName();
        }
        return !region.isTerm()
                ? "this loop"
                : Obstacle.text(section) instanceof String text ? "the expression " + text : "the expression";
    }
}
