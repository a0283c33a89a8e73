package dev.frugal.truffle.hosting.build;

import dev.frugal.ir.Site;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.profile.Outline;
import dev.frugal.truffle.hosting.profile.Part;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A part of a term that becomes a copy of its own: so that its result can be kept apart from the rest, or so that a builtin can
 * call it. Its parameters are what it takes from around it, and then the values that a callback is given.
 */
record Excerpt(
        Outline outline,
        Part part,
        Site site,
        List<Integer> slots,
        List<Integer> arguments,
        List<Object> names,
        List<Object> given) {
    static Excerpt of(Outline outline, Part part, Site site, List<Object> given) {
        Set<Object> names = new LinkedHashSet<>();
        for (Part inner : part.all().reversed()) {
            if (inner.shape instanceof Shape.Bound value) {
                names.add(value.name());
            } else if (inner.shape instanceof Shape.With with) {
                names.remove(with.name());
            } else if (inner.shape instanceof Shape.Callback callback) {
                callback.names().forEach(names::remove);
            }
        }
        given.forEach(names::remove);
        return new Excerpt(
                outline,
                part,
                site,
                part.mentioned().stream().boxed().toList(),
                part.arguments(),
                List.copyOf(names),
                given);
    }

    /** Whether nothing leaves a part but its value. */
    static boolean isClosed(Part part) {
        return part.assigned().isEmpty()
                && part.all().stream()
                        .noneMatch(inner ->
                                inner.shape instanceof Shape.Jump jump && inner.target(jump.label(), part) == null);
    }
}
