package dev.frugal.truffle;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.ir.Site;
import dev.frugal.text.SourceText;
import org.jspecify.annotations.Nullable;

/** A source as Truffle sees it and as the optimizer does. Both have the same characters. */
public record Script(Source source, SourceText text) {
    public static Script of(Source source) {
        String characters = source.getCharacters().toString();
        SourceText text = new SourceText(source.getName(), characters);
        return new Script(
                text.text().equals(characters)
                        ? source
                        : Source.newBuilder(source).content(text.text()).build(),
                text);
    }

    /** The section for a site, or null if the site is unknown. */
    public @Nullable SourceSection section(Site site) {
        return site.isKnown() && site.inlined() == null && site.offset() + site.length() <= source.getLength()
                ? source.createSection(site.offset(), site.length())
                : null;
    }

    /** The site for a section of the source that this script was made of, which may have a byte-order mark and CRLF. */
    public Site site(SourceSection section) {
        int start = offset(section.getSource(), section.getCharIndex());
        return text.site(start, offset(section.getSource(), section.getCharEndIndex()) - start);
    }

    private int offset(Source in, int index) {
        if (text.text().length() == in.getLength()) {
            return index;
        }
        CharSequence original = in.getCharacters();
        int dropped = index > 0 && original.charAt(0) == '\uFEFF' ? 1 : 0;
        for (int at = 1; at < index; at++) {
            dropped += original.charAt(at) == '\n' && original.charAt(at - 1) == '\r' ? 1 : 0;
        }
        return index - dropped;
    }
}
