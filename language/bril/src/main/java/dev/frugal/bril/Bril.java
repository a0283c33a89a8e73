package dev.frugal.bril;

import dev.frugal.bril.dialect.BrilDialect;
import dev.frugal.bril.syntax.Code;
import dev.frugal.bril.syntax.JsonWriter;
import dev.frugal.bril.syntax.TextWriter;
import dev.frugal.bril.translation.Lowering;
import dev.frugal.bril.translation.Raising;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Program;
import dev.frugal.text.SourceText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A Bril program, for tools. To run one, use the polyglot API with the language id {@link #ID}. */
public final class Bril {
    public static final String ID = "bril";

    private final Code code;

    private Bril(Code code) {
        this.code = code;
    }

    public static Dialect dialect() {
        return BrilDialect.INSTANCE;
    }

    /**
     * Reads Bril's text or JSON. This needs no Truffle.
     *
     * @throws InputError if the source is faulty
     */
    public static Bril read(SourceText source) {
        return new Bril(Code.read(source));
    }

    /** The program as graphs. */
    public Program lower() {
        return Lowering.lower(code);
    }

    /**
     * The program with optimized bodies, given in the order of {@link #lower}. Functions that {@code main} no longer
     * reaches are left out.
     */
    public Bril withBodies(Program optimized) {
        List<Code.Function> functions = new ArrayList<>();
        for (Code.Function function : code.functions()) {
            functions.add(Raising.raise(function, optimized.functions().get(functions.size())));
        }
        Set<String> before = reachable(code.functions());
        Set<String> after = reachable(functions);
        functions.removeIf(function -> before.contains(function.name()) && !after.contains(function.name()));
        return new Bril(new Code(functions));
    }

    private static Set<String> reachable(List<Code.Function> functions) {
        Map<String, List<Code.Function>> byName =
                functions.stream().collect(Collectors.groupingBy(Code.Function::name));
        Set<String> reached = new HashSet<>();
        Deque<String> work = new ArrayDeque<>(List.of("main"));
        while (!work.isEmpty()) {
            String name = work.pop();
            for (Code.Function function :
                    reached.add(name) ? byName.getOrDefault(name, List.of()) : List.<Code.Function>of()) {
                function.items()
                        .forEach(item ->
                                work.addAll(item instanceof Code.Instruction instr ? instr.funcs() : List.of()));
            }
        }
        return reached;
    }

    public String toText() {
        return TextWriter.write(code);
    }

    public String toJson() {
        return JsonWriter.write(code);
    }
}
