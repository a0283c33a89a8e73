package dev.frugal.bril.syntax;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/** Writes Bril's JSON format. */
public final class JsonWriter {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private JsonWriter() {}

    public static String write(Code code) {
        ObjectNode root = JSON.objectNode();
        ArrayNode functions = root.putArray("functions");
        for (Code.Function function : code.functions()) {
            ObjectNode node = functions.addObject().put("name", function.name());
            function.params()
                    .forEach(param -> node.withArray("args")
                            .addObject()
                            .put("name", param.name())
                            .set("type", type(param.type())));
            if (function.type() != null) {
                node.set("type", type(function.type()));
            }
            place(node, code.positions().get(function.site()));
            ArrayNode items = node.putArray("instrs");
            for (Code.Item item : function.items()) {
                ObjectNode written = items.addObject();
                switch (item) {
                    case Code.Label label -> written.put("label", label.name());
                    case Code.Instruction instr -> fill(written, instr);
                }
                place(written, code.positions().get(item.site()));
            }
        }
        return root.toPrettyString() + "\n";
    }

    private static void place(ObjectNode node, @Nullable Position position) {
        if (position != null) {
            node.setAll(position.fields());
        }
    }

    private static void fill(ObjectNode node, Code.Instruction instr) {
        node.put("op", instr.op());
        if (instr.dest() != null) {
            node.put("dest", instr.dest());
        }
        if (instr.type() != null) {
            node.set("type", type(instr.type()));
        }
        instr.args().forEach(name -> node.withArray("args").add(name));
        instr.funcs().forEach(name -> node.withArray("funcs").add(name));
        instr.labels().forEach(name -> node.withArray("labels").add(name));
        if (instr.value() != null) {
            node.putPOJO("value", instr.value() instanceof Char character ? character.toString() : instr.value());
        }
    }

    private static JsonNode type(BrilType type) {
        return type.isPointer() ? JSON.objectNode().set("ptr", type(type.pointee())) : JSON.textNode(type.base());
    }
}
