package dev.frugal.truffle.hosting.profile;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.text.SourceText;
import dev.frugal.truffle.hosting.Adapter;
import org.jspecify.annotations.Nullable;

/**
 * What has ended the profile of a region early.
 *
 * @param isEffect whether the part is known to change something; otherwise nothing is known of it
 * @param call the outermost call of the source by which it was reached, apart from the term's own
 * @param isInCallback whether a builtin has called the function that it was reached in
 */
public record Obstacle(
        Part part, boolean isEffect, @Nullable Part call, boolean isInCallback) {
    private static final String CANNOT_SEE = "the optimizer cannot see into ";

    public Obstacle(Part part, boolean isEffect) {
        this(part, isEffect, null, false);
    }

    /** The same, as the caller sees it. A call without a node is one that a builtin makes. */
    Obstacle within(Part caller) {
        if (caller.owner().node == null) {
            return new Obstacle(part.section() == null ? caller : part, isEffect, call, true);
        }
        if (part.section() == null) {
            return new Obstacle(caller, isEffect, null, false);
        }
        return caller.owner().parent == null ? this : new Obstacle(part, isEffect, caller, false);
    }

    /** Completes a remark about the region. */
    public String reason(Adapter adapter) {
        String subject = isInCallback ? "its callback" : "it";
        if (call != null) {
            return subject + " calls " + spell(call.section()) + ", where "
                    + (isEffect ? spell(part.section()) + " has an effect" : cannotSee(part, adapter));
        }
        return isEffect
                ? spell(part.section()) + (isInCallback ? " in its callback" : "") + " has an effect"
                : cannotSee(part, adapter) + (isInCallback ? " in its callback" : "");
    }

    public static String cannotSee(Part part, Adapter adapter) {
        Part placed = part;
        while (text(placed.section()) == null && placed.parent != null) {
            placed = placed.parent;
        }
        if (part.origin() instanceof Node node
                && adapter.construct(node) instanceof String construct
                && placed.section() instanceof SourceSection section) {
            return CANNOT_SEE + construct + " (line " + section.getStartLine() + ")";
        }
        return CANNOT_SEE + (placed == part ? "" : "a part of ") + spell(placed.section());
    }

    public static String cannotSee(@Nullable SourceSection section) {
        return CANNOT_SEE + spell(section);
    }

    /** A piece of source, with its line. */
    public static String spell(@Nullable SourceSection section) {
        return section != null && text(section) instanceof String text
                ? text + " (line " + section.getStartLine() + ")"
                : "code without a source";
    }

    public static @Nullable String text(@Nullable SourceSection section) {
        if (section == null || !section.isAvailable()) {
            return null;
        }
        SourceText text = new SourceText("", section.getCharacters().toString());
        return text.excerpt(text.site(0, section.getCharLength()));
    }
}
