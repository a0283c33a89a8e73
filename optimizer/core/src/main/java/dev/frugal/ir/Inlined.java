package dev.frugal.ir;

/**
 * Where an inlined instruction came from, which is what a stack trace needs. Passes carry it along without knowing:
 * such an instruction's site has its line and column, no text, and the negative offset that {@link Graph#inlined(Site)}
 * looks up.
 *
 * @param site its place in {@code function}
 * @param call the site of the call that it replaces, which may be inlined too
 */
public record Inlined(String function, Site site, Site call) {
    /** The site that stands for this entry, given its position in {@link Graph#inlined()}. */
    public Site siteAt(int position) {
        return new Site(site.line(), site.column(), -1 - position, 0);
    }
}
