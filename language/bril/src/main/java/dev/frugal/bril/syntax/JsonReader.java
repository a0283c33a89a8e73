package dev.frugal.bril.syntax;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.frugal.ir.Site;
import dev.frugal.text.InputError;
import dev.frugal.text.SourceText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads Bril's JSON format. It streams down to the instructions, so that each one knows its place in the file. */
final class JsonReader {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final SourceText source;
    private final Vocabulary vocabulary;
    private final JsonParser json;
    private final Map<Site, Position> positions = new HashMap<>();

    private JsonReader(SourceText source, JsonParser json) {
        this.source = source;
        this.json = json;
        vocabulary = new Vocabulary(source);
    }

    static Code read(SourceText source) {
        try (JsonParser json = MAPPER.createParser(source.text().toCharArray())) {
            try {
                return new JsonReader(source, json).program();
            } catch (JsonProcessingException e) {
                int offset = (int) (e.getLocation() != null ? e.getLocation() : json.currentLocation()).getCharOffset();
                for (int near = Math.max(0, offset - 1);
                        near <= offset && near < source.text().length();
                        near++) {
                    if (source.text().charAt(near) > '~') {
                        throw source.unexpectedCharacter(near);
                    }
                }
                throw source.error(
                        source.site(offset, 1),
                        "this is not valid JSON: "
                                + e.getOriginalMessage()
                                        .replaceAll(
                                                "(?s)\\s*\\((start marker|for \\w+ starting|not recognized|from `).*|, from `.*|: enable `.*",
                                                ""));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Site here() {
        return source.site((int) json.currentTokenLocation().getCharOffset(), 0);
    }

    private void expect(JsonToken token, String what) {
        if (json.currentToken() != token) {
            throw source.error(here(), "expected " + what);
        }
    }

    private Code program() throws IOException {
        json.nextToken();
        expect(JsonToken.START_OBJECT, "a Bril program, as a JSON object");
        List<Code.Function> functions = null;
        while (json.nextFieldName() instanceof String field) {
            json.nextToken();
            if (field.equals("functions")) {
                expect(JsonToken.START_ARRAY, "a list of functions");
                functions = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    functions.add(function());
                }
            } else if (!tree().isEmpty() && (field.equals("imports") || field.equals("structs"))) {
                throw vocabulary.unsupported(field.substring(0, field.length() - 1), here());
            }
        }
        if (functions == null) {
            throw source.error(source.site(0, 0), "a Bril program needs a list named \"functions\"");
        }
        if (json.nextToken() != null) {
            throw source.error(here(), "there is more after the end of the program");
        }
        return new Code(functions, positions);
    }

    private JsonNode tree() throws IOException {
        return MAPPER.readTree(json);
    }

    /** An object's fields. Jackson reads -0 as the integer 0, where JavaScript keeps the sign. */
    private JsonNode fields() throws IOException {
        ObjectNode fields = MAPPER.createObjectNode();
        while (json.nextFieldName() instanceof String field) {
            boolean negativeZero = json.nextToken() == JsonToken.VALUE_NUMBER_INT
                    && json.getText().equals("-0");
            fields.set(field, negativeZero ? fields.numberNode(-0.0) : tree());
        }
        return fields;
    }

    private Code.Function function() throws IOException {
        expect(JsonToken.START_OBJECT, "a function");
        Site site = here();
        ObjectNode fields = MAPPER.createObjectNode();
        List<Code.Item> items = new ArrayList<>();
        while (json.nextFieldName() instanceof String field) {
            json.nextToken();
            if (!field.equals("instrs")) {
                fields.set(field, tree());
                continue;
            }
            expect(JsonToken.START_ARRAY, "a list of instructions");
            while (json.nextToken() != JsonToken.END_ARRAY) {
                expect(JsonToken.START_OBJECT, "an instruction or a label");
                Site place = here();
                JsonNode item = fields();
                items.add(positioned(item, place, () -> item(item, place)));
            }
        }
        return positioned(fields, site, () -> function(fields, items, site));
    }

    /** Reads a part of the program. Its position is kept, and named in any error. */
    private <T> T positioned(JsonNode fields, Site site, Supplier<T> reader) {
        Position position = Position.of(fields);
        if (position == null) {
            return reader.get();
        }
        positions.put(site, position);
        try {
            return reader.get();
        } catch (InputError error) {
            throw source.error(error.site(), error.getMessage() + position.note());
        }
    }

    private Code.Function function(JsonNode fields, List<Code.Item> items, Site site) {
        List<Code.Parameter> params = new ArrayList<>();
        for (JsonNode param : list(fields, "args", site)) {
            params.add(new Code.Parameter(text(param.path("name"), "name", site), type(param.path("type"), site)));
        }
        return vocabulary.function(
                text(fields.path("name"), "name", site),
                params,
                fields.hasNonNull("type") ? type(fields.path("type"), site) : null,
                items,
                site);
    }

    private Code.Item item(JsonNode node, Site site) {
        if (node.has("label")) {
            return new Code.Label(text(node.path("label"), "label", site), site);
        }
        String op = vocabulary.operation(text(node.path("op"), "op", site), site);
        BrilType type = node.hasNonNull("type") ? type(node.path("type"), site) : null;
        Object value = op.equals("const") ? vocabulary.constant(literal(node.path("value"), site), type, site) : null;
        return new Code.Instruction(
                op,
                node.hasNonNull("dest") ? text(node.path("dest"), "dest", site) : null,
                type,
                names(node, "args", site),
                names(node, "funcs", site),
                names(node, "labels", site),
                value,
                site);
    }

    private Object literal(JsonNode node, Site site) {
        if (node.isNumber()) {
            return node.isIntegralNumber() ? node.bigIntegerValue() : (Object) node.doubleValue();
        }
        if (node.isBoolean()) {
            return node.booleanValue();
        }
        if (node.isTextual() && Char.of(node.textValue()) instanceof Char character) {
            return character;
        }
        throw source.error(site, "\"value\" must be a number, true, false or one character");
    }

    private BrilType type(JsonNode node, Site site) {
        JsonNode base = node;
        int indirections = 0;
        for (; base.has("ptr"); indirections++) {
            base = base.path("ptr");
        }
        return vocabulary.type(text(base, "type", site), indirections, site);
    }

    private JsonNode list(JsonNode node, String field, Site site) {
        if (node.hasNonNull(field) && !node.path(field).isArray()) {
            throw source.error(site, "\"" + field + "\" must be a list");
        }
        return node.path(field);
    }

    private List<String> names(JsonNode node, String field, Site site) {
        return list(node, field, site)
                .valueStream()
                .map(name -> text(name, field, site))
                .toList();
    }

    private String text(JsonNode node, String field, Site site) {
        if (!node.isTextual()) {
            throw source.error(site, "expected a string for \"" + field + "\"");
        }
        return node.textValue();
    }
}
