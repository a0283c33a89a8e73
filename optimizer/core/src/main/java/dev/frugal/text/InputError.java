package dev.frugal.text;

import dev.frugal.ir.Site;

/** A fault in what a user supplied, with the place where it is. */
public final class InputError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient SourceText source;
    private final transient Site site;

    public InputError(SourceText source, Site site, String message) {
        super(message, null, false, false);
        this.source = source;
        this.site = site;
    }

    public Site site() {
        return site;
    }

    /** The file, line, column and message, then the source line with a caret. */
    public String report() {
        return source.report(site, "error: " + getMessage());
    }
}
