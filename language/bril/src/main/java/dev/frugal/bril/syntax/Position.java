package dev.frugal.bril.syntax;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a front end says that a function, label or instruction of a JSON program came from.
 *
 * @param fields its {@code pos}, and its {@code pos_end} and {@code src} if it has them, as they were written
 */
public record Position(ObjectNode fields) {
    private static final List<String> NAMES = List.of("pos", "pos_end", "src");

    /** The position that a JSON object gives, or null. Like the reference, this refuses nothing. */
    static @Nullable Position of(JsonNode item) {
        if (!item.has("pos")) {
            return null;
        }
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        NAMES.stream().filter(item::has).forEach(name -> fields.set(name, item.get(name)));
        return new Position(fields);
    }

    /** What follows an error's message; nothing if the position has no row. */
    public String note() {
        JsonNode row = fields.at("/pos/row");
        JsonNode column = fields.at("/pos/col");
        String file = fields.path("src").isTextual()
                ? fields.path("src").textValue().replaceAll("\\p{Cntrl}", "?")
                : "source";
        return row.isNumber() ? " (from " + file + ":" + row + (column.isNumber() ? ":" + column : "") + ")" : "";
    }
}
