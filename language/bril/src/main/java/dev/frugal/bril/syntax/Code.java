package dev.frugal.bril.syntax;

import dev.frugal.ir.Site;
import dev.frugal.text.SourceText;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Bril program as its two file formats describe it.
 *
 * @param positions for the sites of those parts that have one
 */
public record Code(List<Function> functions, Map<Site, Position> positions) {
    public record Function(
            String name, List<Parameter> params, @Nullable BrilType type, List<Item> items, Site site) {}

    public record Parameter(String name, BrilType type) {}

    public sealed interface Item {
        Site site();
    }

    public record Label(String name, Site site) implements Item {}

    /** An instruction. {@code value} is given for {@code const} alone. */
    public record Instruction(
            String op,
            @Nullable String dest,
            @Nullable BrilType type,
            List<String> args,
            List<String> funcs,
            List<String> labels,
            @Nullable Object value,
            Site site)
            implements Item {}

    /** Reads either format: JSON starts with a brace, and text never does. A fault is an {@link InputError}. */
    public static Code read(SourceText source) {
        boolean json = source.name().toLowerCase(Locale.ROOT).endsWith(".json")
                || source.text().stripLeading().startsWith("{");
        try {
            return json ? JsonReader.read(source) : new TextReader(source).program();
        } catch (OutOfMemoryError e) {
            throw source.error(Site.NONE, "the program is too large for the Java heap; raise -Xmx");
        }
    }
}
