package dev.frugal.text;

import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Copy;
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
import dev.frugal.text.IrScanner.Kind;
import dev.frugal.text.IrScanner.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Reads the IR's text form. Every fault is an {@link InputError}. */
public final class IrParser {
    private final SourceText source;
    private final IrScanner scanner;
    private Token token;

    private IrParser(SourceText source) {
        this.source = source;
        scanner = new IrScanner(source);
        token = scanner.next();
    }

    /** Parses a {@code .fir} file that is written in one of the given dialects. */
    public static Program parse(SourceText source, List<Dialect> dialects) {
        return new IrParser(source).program(dialects);
    }

    private Program program(List<Dialect> dialects) {
        skipLineEnds();
        keyword("fir");
        Token version = name("a format version");
        if (!version.text().equals(String.valueOf(IrPrinter.VERSION))) {
            throw source.error(
                    version.site(),
                    "format version " + version.text() + " is unknown; this release reads version "
                            + IrPrinter.VERSION);
        }
        Token named = name("a dialect");
        Dialect dialect = dialects.stream()
                .filter(known -> known.id().equals(named.text()))
                .findFirst()
                .orElseThrow(() -> source.error(named.site(), "unknown dialect " + named.text()));
        List<Graph> functions = new ArrayList<>();
        for (skipLineEnds(); token.kind() != Kind.END; skipLineEnds()) {
            functions.add(function(dialect));
        }
        return new Program(dialect, functions);
    }

    private Graph function(Dialect dialect) {
        keyword("function");
        String name = name("a function name").text();
        List<Var> params = new ArrayList<>();
        List<Type> types = new ArrayList<>();
        expect("(");
        while (!accept(")")) {
            if (!params.isEmpty()) {
                expect(",");
            }
            Token param = name("a parameter");
            if (params.contains(new Var(param.text()))) {
                throw source.error(param.site(), "parameter " + param.text() + " is given twice");
            }
            params.add(new Var(param.text()));
            types.add(accept(":") ? type(dialect, token.text(), advance()) : Type.ANY);
        }
        expect("{");
        List<Block> blocks = new ArrayList<>();
        Map<String, Integer> labels = new HashMap<>();
        List<Token> references = new ArrayList<>();
        skipLineEnds();
        do {
            Token label = name("a label");
            if (labels.put(label.text(), blocks.size()) != null) {
                throw source.error(label.site(), "label " + label.text() + " is defined twice");
            }
            expect(":");
            blocks.add(block(dialect, references));
            skipLineEnds();
        } while (!accept("}"));
        blocks.replaceAll(block -> block.mapTargets(reference -> {
            Token label = references.get(reference);
            Integer target = labels.get(label.text());
            if (target == null) {
                throw source.error(label.site(), "there is no label " + label.text());
            }
            return target;
        }));
        return new Graph(name, params, types, blocks);
    }

    private Block block(Dialect dialect, List<Token> references) {
        IntSupplier target = () -> {
            references.add(name("a label"));
            return references.size() - 1;
        };
        List<Instr> instrs = new ArrayList<>();
        while (true) {
            skipLineEnds();
            Token first = name("an instruction, or the jump, branch or return that ends the block");
            if (accept("=")) {
                instrs.add(instr(dialect, new Var(first.text()), name("an operation")));
                continue;
            }
            switch (first.text()) {
                case "jump" -> {
                    return new Block(instrs, new Exit.Jump(target.getAsInt(), site()));
                }
                case "return" -> {
                    return new Block(
                            instrs, new Exit.Return(token.kind() == Kind.MARK ? null : operand(dialect), site()));
                }
                case "branch" -> {
                    Operand condition = operand(dialect);
                    expect(",");
                    int ifTrue = target.getAsInt();
                    expect(",");
                    return new Block(instrs, new Exit.Branch(condition, ifTrue, target.getAsInt(), site()));
                }
                default -> instrs.add(instr(dialect, null, first));
            }
        }
    }

    private Instr instr(Dialect dialect, @Nullable Var dest, Token mnemonic) {
        String attribute = null;
        if (accept("[")) {
            attribute = name("an attribute").text();
            expect("]");
        }
        Op op = switch (mnemonic.text()) {
            case "copy" -> Copy.COPY;
            case "guard" -> guard(dialect, attribute, mnemonic);
            default -> SharedOps.parse(dialect, mnemonic.text(), attribute);
        };
        if (op == null) {
            throw source.error(
                    mnemonic.site(),
                    "unknown operation " + mnemonic.text() + (attribute == null ? "" : "[" + attribute + "]"));
        }
        List<Operand> args = new ArrayList<>();
        if (token.kind() != Kind.MARK) {
            do {
                args.add(operand(dialect));
            } while (accept(","));
        }
        if (!op.accepts(args.size())) {
            throw source.error(mnemonic.site(), mnemonic.text() + " does not take " + args.size() + " operands");
        }
        if (dest == null && (op == Copy.COPY || op instanceof Guard || op instanceof Attempt)) {
            throw source.error(mnemonic.site(), mnemonic.text() + " needs a destination");
        }
        return new Instr(dest, op, args, site());
    }

    private Guard guard(Dialect dialect, @Nullable String attribute, Token at) {
        if (attribute == null || !attribute.matches("\\d{1,9} .+")) {
            throw source.error(at.site(), "a guard needs a frame state and a type, as in guard[`3 int`]");
        }
        String[] parts = attribute.split(" ", 2);
        Type expected = type(dialect, parts[1], at);
        if (accept("[")) {
            if (!(operand(dialect) instanceof Const constant)) {
                throw source.error(at.site(), "this guard needs a constant");
            }
            expected = dialect.typeOf(constant.value());
            expect("]");
        }
        return new Guard(expected, Integer.parseInt(parts[0]));
    }

    private Type type(Dialect dialect, String text, Token at) {
        Type type = dialect.parseType(text);
        if (type == null) {
            throw source.error(at.site(), "unknown type " + text);
        }
        return type;
    }

    private Operand operand(Dialect dialect) {
        if (token.kind() == Kind.STRING) {
            return new Const(advance().text());
        }
        Token word = name("an operand");
        Object constant = word.kind() == Kind.WORD ? dialect.parseConstant(word.text()) : null;
        return constant != null ? new Const(constant) : new Var(word.text());
    }

    private Site site() {
        Site site = Site.NONE;
        if (accept("!")) {
            int line = number();
            expect(":");
            site = new Site(line, number(), 0, 0);
        }
        expect("\n");
        return site;
    }

    private int number() {
        if (!token.text().matches("\\d{1,9}")) {
            throw unexpected("a number");
        }
        return Integer.parseInt(advance().text());
    }

    private Token advance() {
        Token taken = token;
        token = scanner.next();
        return taken;
    }

    private Token name(String expected) {
        if (token.kind() != Kind.WORD && token.kind() != Kind.NAME) {
            throw unexpected(expected);
        }
        return advance();
    }

    private void keyword(String word) {
        if (!token.text().equals(word)) {
            throw unexpected("'" + word + "'");
        }
        advance();
    }

    private boolean accept(String mark) {
        boolean found = token.kind() == Kind.MARK && token.text().equals(mark);
        if (found) {
            advance();
        }
        return found;
    }

    private void expect(String mark) {
        if (!accept(mark)) {
            throw unexpected(mark.equals("\n") ? "the end of the line" : "'" + mark + "'");
        }
    }

    private void skipLineEnds() {
        while (token.kind() == Kind.MARK && token.text().equals("\n")) {
            advance();
        }
    }

    private InputError unexpected(String expected) {
        return source.error(token.site(), "expected " + expected);
    }
}
