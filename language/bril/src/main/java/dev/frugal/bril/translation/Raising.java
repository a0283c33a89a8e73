package dev.frugal.bril.translation;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.analysis.Webs;
import dev.frugal.bril.dialect.BrilDialect;
import dev.frugal.bril.dialect.Typed;
import dev.frugal.bril.syntax.BrilType;
import dev.frugal.bril.syntax.Code;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an optimized graph back into typed Bril. */
public final class Raising {
    private static final Site GENERATED = new Site(1, 1, 0, 0);

    private Raising() {}

    /** The graph in the form that Bril can write. An exit has a site exactly if it takes an instruction. */
    public static Graph legalize(Graph optimized) {
        Graph graph = Layout.copyTails(Constants.materialize(optimized));
        Layout layout = new Layout(graph);
        List<Block> blocks = new ArrayList<>();
        for (Block block : graph.blocks()) {
            Site own = block.exit().site();
            Site site = layout.fallsThrough(blocks.size()) ? Site.NONE : own.isKnown() ? own : GENERATED;
            blocks.add(block.with(
                    switch (block.exit()) {
                        case Exit.Jump jump -> new Exit.Jump(jump.target(), site);
                        case Exit.Return exit -> new Exit.Return(exit.value(), site);
                        case Exit.Branch branch -> branch;
                    }));
        }
        return graph.with(blocks);
    }

    /** The function with the graph as its body. If that cannot be typed, because the original is ill-typed, the original. */
    public static Code.Function raise(Code.Function original, Graph optimized) {
        Graph graph = Webs.split(legalize(optimized));
        Types types = new Types(graph, new Liveness(graph), Semantics.withoutCalls(BrilDialect.INSTANCE));
        Layout layout = new Layout(graph);
        List<Code.Item> items = new ArrayList<>();
        for (int b : layout.order) {
            if (Arrays.stream(graph.predecessors(b)).anyMatch(p -> !layout.fallsThrough(p))) {
                items.add(new Code.Label("b" + b, Site.NONE));
            }
            Block block = graph.block(b);
            for (int i = 0; i < block.instrs().size(); i++) {
                // A bare return makes this failure by itself.
                if (block.instrs().get(i).op().equals(Typed.Fail.noResult(original.name()))) {
                    continue;
                }
                Code.Instruction instr = instruction(
                        block.instrs().get(i),
                        types.of(b, i),
                        block.instrs().get(i).site().origin());
                if (instr == null) {
                    return original;
                }
                items.add(instr);
            }
            if (!layout.fallsThrough(b)) {
                List<String> labels = Arrays.stream(graph.successors(b))
                        .mapToObj(target -> "b" + target)
                        .toList();
                String op = labels.isEmpty() ? "ret" : labels.size() == 1 ? "jmp" : "br";
                items.add(new Code.Instruction(
                        op,
                        null,
                        null,
                        Stream.ofNullable(block.exit().operand())
                                .map(Operand::toString)
                                .toList(),
                        List.of(),
                        labels,
                        null,
                        block.exit().site()));
            }
        }
        return new Code.Function(original.name(), original.params(), original.type(), items, original.site());
    }

    private static Code.@Nullable Instruction instruction(Instr instr, Semantics.Meaning meaning, Site site) {
        BrilType type = instr.dest() == null ? null : BrilDialect.declarationOf(meaning.result());
        // The IR's copy passes an unassigned variable on, where Bril's id would fail.
        boolean expressible = switch (instr.op()) {
            case Typed.Fail _ -> false;
            case Typed.Check check ->
                meaning.args().getFirst().is(check.admitted().kinds() | BrilDialect.UNDEFINED)
                        && (check.type() == null || !check.type().isPointer());
            case Copy _ -> !meaning.args().getFirst().may(BrilDialect.UNDEFINED);
            default -> true;
        };
        if (!expressible || (instr.dest() != null && type == null)) {
            return null;
        }
        String dest = instr.dest() == null ? null : instr.dest().name();
        Object value = instr.op() instanceof Typed.Wide wide
                ? (Object) wide.value()
                : instr.isCopy() && instr.args().getFirst() instanceof Const constant ? constant.value() : null;
        if (value != null) {
            return new Code.Instruction("const", dest, type, List.of(), List.of(), List.of(), value, site);
        }
        String op = instr.isCopy() || instr.op() instanceof Typed.Check
                ? "id"
                : instr.op().mnemonic();
        List<String> funcs = instr.op() instanceof Typed.Invoke call ? List.of(call.callee()) : List.of();
        return new Code.Instruction(
                op, dest, type, instr.args().stream().map(Operand::toString).toList(), funcs, List.of(), null, site);
    }
}
