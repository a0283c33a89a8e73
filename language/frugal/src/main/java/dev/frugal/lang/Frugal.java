package dev.frugal.lang;

import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Program;
import dev.frugal.ir.Statement;
import dev.frugal.lang.dialect.Builtin;
import dev.frugal.lang.dialect.FrugalDialect;
import dev.frugal.lang.dialect.FunctionName;
import dev.frugal.lang.lowering.ClosureNames;
import dev.frugal.lang.lowering.Lowering;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The Frugal language for tools. To run programs, use the polyglot API with the language id {@link #ID}. */
public final class Frugal {
    public static final String ID = "frugal";

    /** The MIME type that marks a source as SimpleLanguage, as a name that ends in .sl does too. */
    public static final String SIMPLE_MIME_TYPE = "application/x-frugal-sl";

    private Frugal() {}

    public static Dialect dialect() {
        return FrugalDialect.INSTANCE;
    }

    /**
     * Parses and lowers a file, as SimpleLanguage if its name ends in .sl. This needs no Truffle.
     *
     * @throws dev.frugal.text.InputError if the source is faulty
     */
    public static Program parse(SourceText source) {
        Map<String, Graph> functions = new LinkedHashMap<>();
        for (Lowering.Lowered lowered : Lowering.lower(
                source,
                source.name().toLowerCase(Locale.ROOT).endsWith(".sl"),
                new ClosureNames(),
                new ArrayList<>())) {
            functions.put(lowered.graph().name(), Statement.erase(lowered.graph()));
            lowered.closures()
                    .forEach(closure -> functions.put(closure.graph().name(), Statement.erase(closure.graph())));
        }
        return new Program(dialect(), List.copyOf(functions.values()));
    }

    /**
     * The semantics for optimizing a whole program ahead of time. With no baseline to fall back on, calls are
     * summarized only if the program has no way to redefine a function.
     */
    public static Semantics semantics(Program program) {
        Set<Operand> redefining =
                Set.of(new Const(new FunctionName("defineFunction")), new Const(new FunctionName("eval")));
        Map<String, Graph> bodies = new HashMap<>();
        Stream.concat(Builtin.SIMPLE.stream(), Builtin.EXTENDED.stream())
                .forEach(builtin -> bodies.put(builtin.mnemonic(), builtin.body()));
        for (Graph function : program.functions()) {
            bodies.put(function.name(), function);
            for (Block block : function.blocks()) {
                if (Stream.concat(
                                block.instrs().stream().flatMap(instr -> instr.args().stream()),
                                Stream.ofNullable(block.exit().operand()))
                        .anyMatch(redefining::contains)) {
                    return Semantics.withoutCalls(dialect());
                }
            }
        }
        return new Semantics(dialect(), bodies::get);
    }
}
