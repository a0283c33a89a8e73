package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.ir.Site;
import dev.frugal.truffle.Script;
import org.jspecify.annotations.Nullable;

/** The places in one function's source. */
final class Sites {
    private final HostedFunction function;
    private final @Nullable Source source;

    /** Whether offsets have to be those of the script, which has no byte-order mark and no CRLF. */
    private final boolean isExact;

    private @Nullable Script script;

    Sites(HostedFunction function, boolean isExact) {
        this.function = function;
        this.isExact = isExact;
        source = function.root.getSourceSection() instanceof SourceSection section ? section.getSource() : null;
    }

    Script script() {
        if (script == null) {
            script = function.hosting.script(
                    source != null && source.hasCharacters()
                            ? source
                            : Source.newBuilder(function.hosting.values.id(), "", function.name())
                                    .build());
        }
        return script;
    }

    /** {@link Site#NONE} for a place in another source. */
    Site of(@Nullable SourceSection section) {
        if (section == null || !section.isAvailable() || !section.getSource().equals(source)) {
            return Site.NONE;
        }
        if (!isExact) {
            return new Site(1, 1 + section.getCharIndex(), section.getCharIndex(), section.getCharLength());
        }
        int start = offset(section.getSource(), section.getCharIndex());
        return script().text().site(start, offset(section.getSource(), section.getCharEndIndex()) - start);
    }

    private int offset(Source in, int index) {
        if (script().text().text().length() == in.getLength()) {
            return index;
        }
        CharSequence text = in.getCharacters();
        int dropped = index > 0 && text.charAt(0) == '\uFEFF' ? 1 : 0;
        for (int at = 1; at < index; at++) {
            dropped += text.charAt(at) == '\n' && text.charAt(at - 1) == '\r' ? 1 : 0;
        }
        return index - dropped;
    }
}
