package dev.frugal.bril.translation;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.bril.dialect.Basic;
import dev.frugal.bril.dialect.BitExact;
import dev.frugal.bril.dialect.BrilDialect;
import dev.frugal.bril.dialect.Scalar;
import dev.frugal.bril.dialect.Typed;
import dev.frugal.bril.syntax.BrilType;
import dev.frugal.bril.syntax.Code;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.GraphBuilder;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Program;
import dev.frugal.ir.Site;
import dev.frugal.ir.Statement;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lowers Bril to graphs, one instruction for one, so that an unoptimized run counts what the reference counts. */
public final class Lowering {
    private final Map<String, List<Code.Function>> byName = new HashMap<>();
    private final Map<BrilType, Integer> allocations = new HashMap<>();

    private final boolean showsFloatBits;

    private final boolean marks;

    private Lowering(Code code, boolean marks) {
        this.marks = marks;
        showsFloatBits = code.functions().stream()
                .flatMap(function -> function.items().stream())
                .anyMatch(item ->
                        item instanceof Code.Instruction instr && instr.op().equals(Scalar.FLOAT2BITS.mnemonic()));
        code.functions()
                .forEach(function -> byName.computeIfAbsent(function.name(), _ -> new ArrayList<>())
                        .add(function));
    }

    /** A graph for each function, in the same order. */
    public static Program lower(Code code) {
        return lower(code, false);
    }

    /** With {@code marks}, each instruction is a statement to tools. */
    public static Program lower(Code code, boolean marks) {
        return new Program(
                BrilDialect.INSTANCE,
                code.functions().stream()
                        .map(new Lowering(code, marks)::function)
                        .toList());
    }

    private Graph function(Code.Function function) {
        Body body = new Body(function);
        Statement statement = new Statement(new Declared(function), false);
        for (Code.Item item : function.items()) {
            switch (item) {
                case Code.Label label -> body.place(label.name());
                case Code.Instruction instr -> {
                    if (marks) {
                        body.out.add(statement.at(instr.site()));
                    }
                    body.lower(instr);
                }
            }
        }
        body.finish();
        List<Var> params =
                function.params().stream().map(param -> new Var(param.name())).toList();
        return dropNeedlessChecks(new Graph(
                function.name(),
                params,
                function.params().stream()
                        .map(param -> BrilDialect.declared(param.type()))
                        .toList(),
                body.out.blocks()));
    }

    /** A function's parameters and destinations. */
    private record Declared(Code.Function function) implements Supplier<List<Var>> {
        @Override
        public List<Var> get() {
            Set<String> names = new LinkedHashSet<>();
            function.params().forEach(param -> names.add(param.name()));
            for (Code.Item item : function.items()) {
                if (item instanceof Code.Instruction instr && instr.dest() != null) {
                    names.add(instr.dest());
                }
            }
            return names.stream().map(Var::new).toList();
        }
    }

    private static Graph dropNeedlessChecks(Graph graph) {
        Types types = new Types(graph, new Liveness(graph), Semantics.withoutCalls(BrilDialect.INSTANCE));
        List<Block> blocks = new ArrayList<>();
        for (Block block : graph.blocks()) {
            List<Instr> code = new ArrayList<>();
            for (int i = 0; i < block.instrs().size(); i++) {
                Instr instr = block.instrs().get(i);
                boolean passes = (instr.op() == Basic.ID || instr.op() instanceof Typed.Check)
                        && !types.of(blocks.size(), i).effects().mayFail();
                if (!passes || instr.op() == Basic.ID) {
                    code.add(passes ? instr.withOp(Copy.COPY) : instr);
                }
            }
            blocks.add(block.with(code));
        }
        return graph.with(blocks);
    }

    private final class Body {
        final GraphBuilder out = new GraphBuilder();
        private final Code.Function function;
        private final Map<String, Integer> labels = new HashMap<>();
        private final Map<String, Site> wanted = new LinkedHashMap<>();
        private final Set<String> placed = new HashSet<>();

        Body(Code.Function function) {
            this.function = function;
        }

        void place(String label) {
            if (placed.add(label)) {
                out.start(labels.computeIfAbsent(label, _ -> out.newBlock()));
            }
        }

        private int target(Code.Instruction instr, int which) {
            wanted.putIfAbsent(instr.labels().get(which), instr.site());
            return labels.computeIfAbsent(instr.labels().get(which), _ -> out.newBlock());
        }

        void finish() {
            returnNothing(Site.NONE);
            wanted.forEach((label, site) -> {
                if (!placed.contains(label)) {
                    place(label);
                    fail("there is no label ." + label, site);
                }
            });
        }

        /** What main returns is checked by its callers: see {@link Typed.Invoke#checksResult}. */
        private boolean isMain() {
            return function.name().equals("main");
        }

        private void returnNothing(Site site) {
            if (function.type() != null && !isMain()) {
                fail(Typed.Fail.noResult(function.name()).attribute(), site.isKnown() ? site : function.site());
            }
            out.end(new Exit.Return(null, site));
        }

        private void fail(String message, Site site) {
            out.add(new Instr(null, new Typed.Fail(message), List.of(), site));
            out.end(new Exit.Return(null, Site.NONE));
        }

        private Var checked(String name, @Nullable BrilType type, Site site) {
            Var variable = new Var(name);
            out.add(new Instr(variable, new Typed.Check(type), List.of(variable), site));
            return variable;
        }

        void lower(Code.Instruction instr) {
            Site site = instr.site();
            int operands = instr.args().size();
            if (instr.op().equals("jmp") && operands == 0 && !instr.labels().isEmpty()) {
                out.end(new Exit.Jump(target(instr, 0), site));
            } else if (instr.op().equals("br")
                    && operands == 1
                    && instr.labels().size() >= 2) {
                out.end(new Exit.Branch(
                        checked(instr.args().getFirst(), BrilType.BOOL, site),
                        target(instr, 0),
                        target(instr, 1),
                        site));
            } else if (instr.op().equals("ret") && operands <= 1) {
                exit(instr);
            } else if (instr.op().equals("call") && !instr.funcs().isEmpty()) {
                call(instr);
            } else if (instr.value() != null && instr.dest() != null) {
                Var dest = new Var(instr.dest());
                out.add(
                        Typed.Wide.is(instr.value())
                                ? new Instr(dest, new Typed.Wide((Long) instr.value()), List.of(), site)
                                : Instr.copy(dest, new Const(instr.value()), site));
            } else {
                operation(instr);
            }
        }

        private void exit(Code.Instruction instr) {
            if (instr.args().isEmpty()) {
                returnNothing(instr.site());
            } else if (function.type() != null || isMain()) {
                Var result = checked(instr.args().getFirst(), isMain() ? null : function.type(), instr.site());
                out.end(new Exit.Return(result, instr.site()));
            } else {
                fail("@" + function.name() + " returns a value, but is declared without a type", instr.site());
            }
        }

        private void operation(Code.Instruction instr) {
            boolean allocates = instr.op().equals("alloc")
                    && instr.type() != null
                    && instr.type().isPointer();
            Op op = allocates
                    ? new Typed.Alloc(requireNonNull(instr.type()), allocations.merge(instr.type(), 1, Integer::sum))
                    : BrilDialect.INSTANCE.parseOp(instr.op(), null);
            boolean hasResult = !(op instanceof Basic basic) || basic.hasResult();
            if (op == null || !op.accepts(instr.args().size()) || (hasResult && instr.dest() == null)) {
                fail("this " + instr.op() + " has the wrong operands, labels or destination", instr.site());
            } else {
                out.add(new Instr(
                        hasResult ? new Var(requireNonNull(instr.dest())) : null,
                        showsFloatBits && op instanceof Scalar scalar && scalar.isFloatArithmetic()
                                ? new BitExact(scalar)
                                : op,
                        instr.args().stream().<Operand>map(Var::new).toList(),
                        instr.site()));
            }
        }

        private void call(Code.Instruction instr) {
            String name = instr.funcs().getFirst();
            List<Code.Function> found = byName.getOrDefault(name, List.of());
            if (found.size() != 1) {
                fail(
                        found.isEmpty()
                                ? "there is no function @" + name
                                : "there are several functions named @" + name,
                        instr.site());
                return;
            }
            Code.Function callee = found.getFirst();
            if (callee.params().size() != instr.args().size()) {
                fail(
                        "@" + name + " takes " + callee.params().size() + " arguments, but is given "
                                + instr.args().size(),
                        instr.site());
                return;
            }
            List<Operand> args = new ArrayList<>();
            for (Code.Parameter param : callee.params()) {
                args.add(checked(instr.args().get(args.size()), param.type(), instr.site()));
            }
            boolean agrees = instr.dest() == null
                    ? callee.type() == null
                    : callee.type() != null
                            && (instr.type() == null || instr.type().equals(callee.type()));
            out.add(new Instr(
                    agrees && instr.dest() != null ? new Var(instr.dest()) : null,
                    new Typed.Invoke(name, callee.type()),
                    args,
                    instr.site()));
            if (!agrees) {
                fail(
                        "@" + name + " returns " + (callee.type() == null ? "nothing" : callee.type())
                                + ", which is not what this call expects",
                        instr.site());
            }
        }
    }
}
