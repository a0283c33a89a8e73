package dev.frugal.pass;

import dev.frugal.ir.Site;

/** What a pass did at a place in the source, or why it could not. */
public record Remark(String pass, Kind kind, Subject subject, Site site, String message) {
    public enum Kind {
        INSERTED,
        REPLACED,
        REMOVED,
        BLOCKED,
        NOTE
    }

    /** What the remark is about, which says how to weigh it. */
    public enum Subject {
        /** The work of the operations at the site. */
        OPERATION,
        /** The work of the whole loop that has a test at the site. */
        LOOP,
        /** A tier's decision about a function, a loop or a term. It is blocked if the tier could not see, and a note if it found nothing. */
        REGION,
        /** A call whose work has only moved to its callee's sites. */
        INLINED_CALL,
        /** Preparation, tidying or a guard: no work of the program's own. */
        HOUSEKEEPING,
        /** What the dialect's prices cannot confirm, such as a saving by a plug-in's own measure. */
        UNPRICED
    }

    public Remark(String pass, Kind kind, Site site, String message) {
        this(pass, kind, Subject.UNPRICED, site, message);
    }
}
