package dev.frugal.truffle.hosting.build;

import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.ir.Site;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.hosting.profile.Outline;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The places in one function's source. */
public final class Sites {
    private final RootNode root;
    private final Function<Source, Script> scripts;
    private final @Nullable Source source;

    /** Whether offsets have to be those of the script, which has no byte-order mark and no CRLF. */
    private final boolean isExact;

    private @Nullable Script script;

    public Sites(RootNode root, Function<Source, Script> scripts, boolean isExact) {
        this.root = root;
        this.scripts = scripts;
        this.isExact = isExact;
        source = root.getSourceSection() instanceof SourceSection section ? section.getSource() : null;
    }

    public String functionName() {
        return Outline.nameOf(root);
    }

    public Script script() {
        if (script == null) {
            script = scripts.apply(
                    source != null && source.hasCharacters()
                            ? source
                            : Source.newBuilder("host", "", functionName()).build());
        }
        return script;
    }

    /** {@link Site#NONE} for a place in another source. */
    public Site of(@Nullable SourceSection section) {
        if (section == null || !section.isAvailable() || !section.getSource().equals(source)) {
            return Site.NONE;
        }
        if (!isExact) {
            return new Site(1, 1 + section.getCharIndex(), section.getCharIndex(), section.getCharLength());
        }
        return script().site(section);
    }
}
