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
}
