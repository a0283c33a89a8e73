package dev.frugal.truffle.hosting.check;

import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.ir.Site;
import org.jspecify.annotations.Nullable;

/** Words a place in a function. The function's name stands for one that is unknown. */
public final class Places {
    private Places() {}

    static String name(RootNode root) {
        return root.getName() instanceof String name && !name.isEmpty()
                ? name
                : "a " + root.getClass().getSimpleName();
    }

    public static String of(@Nullable SourceSection section, RootNode root) {
        return section == null || !section.isAvailable()
                ? name(root)
                : section.getSource().getName() + ":" + section.getStartLine() + ":" + section.getStartColumn();
    }

    public static String of(Site site, RootNode root) {
        SourceSection whole = root.getSourceSection();
        return site.isKnown() && whole != null
                ? whole.getSource().getName() + ":" + site.line() + ":" + site.column()
                : of(whole, root);
    }
}
