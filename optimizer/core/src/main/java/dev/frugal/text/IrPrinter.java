package dev.frugal.text;

import static java.util.stream.Collectors.joining;

import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Program;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Writes the IR's text form, which {@link IrParser} reads back. */
public final class IrPrinter {
    /** The version of the text form that is written. */
    public static final int VERSION = 1;

    private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_%$][\\w.%$]*");

    private final Dialect dialect;
    private final boolean withSites;

    public IrPrinter(Dialect dialect, boolean withSites) {
        this.dialect = dialect;
        this.withSites = withSites;
    }

    /** A whole {@code .fir} file. */
    public static String print(Program program) {
        IrPrinter printer = new IrPrinter(program.dialect(), true);
        StringBuilder out =
                new StringBuilder("fir " + VERSION + " " + program.dialect().id() + "\n");
        program.functions().forEach(function -> out.append('\n').append(printer.graph(function)));
        return out.toString();
    }

    public String graph(Graph graph) {
        StringJoiner params = new StringJoiner(", ", "(", ")");
        for (int p = 0; p < graph.params().size(); p++) {
            Type type = graph.paramTypes().get(p);
            params.add(operand(graph.params().get(p))
                    + (type.equals(Type.ANY) ? "" : ": " + quote(dialect.printType(type), '"')));
        }
        StringBuilder out = new StringBuilder("function " + name(graph.name()) + params + " {\n");
        for (int b = 0; b < graph.blockCount(); b++) {
            out.append('b').append(b).append(":\n");
            lines(graph.block(b)).forEach(line -> out.append("  ").append(line).append('\n'));
        }
        return out.append("}\n").toString();
    }

    /** A block's instructions and then its exit, a line each. */
    public List<String> lines(Block block) {
        List<String> lines = new ArrayList<>();
        block.instrs().forEach(instr -> lines.add(instr(instr)));
        lines.add(exit(block.exit()));
        return lines;
    }

    public String instr(Instr instr) {
        return (instr.dest() == null ? "" : operand(instr.dest()) + " = ")
                + operation(instr.op(), instr.args())
                + site(instr.site());
    }

    public String operation(Op op, List<Operand> args) {
        String attribute = op instanceof Guard guard
                ? guard.frameState() + " " + dialect.printType(guard.expected())
                : op.attribute();
        String head = op.mnemonic() + (attribute == null ? "" : "[" + name(attribute) + "]");
        if (op instanceof Guard guard && guard.expected().constant() != null) {
            head += "[" + operand(new Const(guard.expected().constant())) + "]";
        }
        return args.isEmpty() ? head : args.stream().map(this::operand).collect(joining(", ", head + " ", ""));
    }

    private String exit(Exit exit) {
        String text = switch (exit) {
            case Exit.Jump jump -> "jump b" + jump.target();
            case Exit.Branch branch ->
                "branch " + operand(branch.condition()) + ", b" + branch.ifTrue() + ", b" + branch.ifFalse();
            case Exit.Return end -> end.value() == null ? "return" : "return " + operand(end.value());
        };
        return text + site(exit.site());
    }

    public String operand(Operand operand) {
        return switch (operand) {
            case Var variable ->
                dialect.parseConstant(variable.name()) == null ? name(variable.name()) : quote(variable.name(), '`');
            case Const constant ->
                constant.value() instanceof String text ? quote(text, '"') : dialect.printConstant(constant.value());
        };
    }

    private String site(Site site) {
        return withSites && site.isKnown() ? " !" + site.line() + ":" + site.column() : "";
    }

    private static String name(String name) {
        return PLAIN_NAME.matcher(name).matches() ? name : quote(name, '`');
    }

    /** Text between two marks, on one line. */
    public static String quote(String text, char mark) {
        StringBuilder out = new StringBuilder().append(mark);
        text.codePoints().forEach(c -> {
            if (c == mark || c == '\\') {
                out.append('\\').appendCodePoint(c);
            } else if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                out.append(String.format("\\u%04x", c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.append(mark).toString();
    }
}
