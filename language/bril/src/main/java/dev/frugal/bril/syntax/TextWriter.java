package dev.frugal.bril.syntax;

import static java.util.stream.Collectors.joining;

import java.util.StringJoiner;

/** Writes Bril's text format. */
public final class TextWriter {
    private TextWriter() {}

    public static String write(Code code) {
        return code.functions().stream().map(TextWriter::function).collect(joining("\n"));
    }

    private static String function(Code.Function function) {
        StringBuilder out = new StringBuilder("@" + function.name());
        if (!function.params().isEmpty()) {
            out.append(function.params().stream()
                    .map(param -> param.name() + ": " + param.type())
                    .collect(joining(", ", "(", ")")));
        }
        out.append(function.type() == null ? "" : ": " + function.type()).append(" {\n");
        for (Code.Item item : function.items()) {
            switch (item) {
                case Code.Label label -> out.append('.').append(label.name()).append(":\n");
                case Code.Instruction instr ->
                    out.append("  ").append(instruction(instr)).append(";\n");
            }
        }
        return out.append("}\n").toString();
    }

    private static String instruction(Code.Instruction instr) {
        StringJoiner words = new StringJoiner(" ");
        if (instr.dest() != null) {
            words.add(instr.dest() + (instr.type() == null ? " =" : ": " + instr.type() + " ="));
        }
        words.add(instr.op());
        if (instr.value() instanceof Char character) {
            int escape = Char.ESCAPED.indexOf(character.codePoint());
            words.add("'" + (escape < 0 ? character : "\\" + Char.ESCAPES.charAt(escape)) + "'");
        } else if (instr.value() != null) {
            words.add(instr.value().toString());
        }
        instr.funcs().forEach(name -> words.add("@" + name));
        instr.args().forEach(words::add);
        instr.labels().forEach(name -> words.add("." + name));
        return words.toString();
    }
}
