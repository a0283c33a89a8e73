package dev.frugal.pass;

import dev.frugal.ir.Site;

/** What a pass did at a place in the source, or why it could not. */
public record Remark(String pass, Kind kind, Site site, String message) {
    public enum Kind {
        INSERTED,
        REPLACED,
        REMOVED,
        BLOCKED,
        NOTE
    }
}
