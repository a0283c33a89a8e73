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
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Bril program, for tools. To run one, use the polyglot API with the language id {@link #ID}. */
public final class Bril {
    public static final String ID = "bril";

    private static final int MOST_GROWTH = 4;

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
     * @throws dev.frugal.text.InputError if the source is faulty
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
     * reaches are left out. The result is at most four times the size of this program: if need be, the functions that
     * have grown most keep their original bodies.
     */
    public Bril withBodies(Program optimized) {
        List<Code.Function> functions = new ArrayList<>();
        for (Code.Function function : code.functions()) {
            functions.add(Raising.raise(function, optimized.functions().get(functions.size())));
        }
        while (size(stillNeeded(functions)) > MOST_GROWTH * size(code.functions())) {
            int largest = IntStream.range(0, functions.size())
                    .boxed()
                    .max(Comparator.comparingLong(f -> size(List.of(functions.get(f)))
                            - size(List.of(code.functions().get(f)))))
                    .orElseThrow();
            functions.set(largest, code.functions().get(largest));
        }
        return new Bril(new Code(stillNeeded(functions), code.positions()));
    }

    private List<Code.Function> stillNeeded(List<Code.Function> functions) {
        // What was never called stays, and so does all that it calls.
        Set<String> called = reachable(code.functions(), List.of("main"));
        Set<String> needed = reachable(
                functions,
                functions.stream()
                        .map(Code.Function::name)
                        .filter(name -> name.equals("main") || !called.contains(name))
                        .toList());
        return functions.stream()
                .filter(function -> needed.contains(function.name()))
                .toList();
    }

    private static long size(List<Code.Function> functions) {
        return functions.stream()
                .flatMap(function -> function.items().stream())
                .filter(Code.Instruction.class::isInstance)
                .count();
    }

    private static Set<String> reachable(List<Code.Function> functions, List<String> roots) {
        Map<String, List<Code.Function>> byName =
                functions.stream().collect(Collectors.groupingBy(Code.Function::name));
        Set<String> reached = new HashSet<>();
        Deque<String> work = new ArrayDeque<>(roots);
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
