package dev.frugal.truffle.hosting.build;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.truffle.hosting.build.Emitter.Purpose;
import dev.frugal.truffle.hosting.build.Emitter.Reason;
import dev.frugal.truffle.hosting.dialect.Exact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Leaves a lowered graph with the guards that it needs, which mostly stand where values are born. */
final class GuardPruning {
    private GuardPruning() {}

    static Graph of(Graph lowered, Emitter out) {
        Semantics semantics = Semantics.withoutCalls(out.unit.dialect);
        Graph graph = dropIdentities(loosen(lowered, out.reasons), semantics);
        return dropIdentities(map(graph, instr -> narrow(instr, out.reasons)), semantics);
    }

    /** The graph without its polls, and without the values that are only handed over. */
    static Graph withoutStates(Graph graph) {
        return map(graph, instr -> switch (instr.op()) {
            case Guard guard ->
                guard.testsCode() ? null : new Instr(instr.dest(), guard, instr.inputs(), instr.site(), instr.seen());
            case HostOp.Compare _, HostOp.Deoptimize _ -> new Instr(instr.dest(), instr.op(), List.of(), instr.site());
            default -> instr;
        });
    }

    /** The graph without the copies that nothing reads, or that only rename the result before them. */
    static Graph withoutCopies(Graph graph) {
        Liveness liveness = new Liveness(graph);
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            List<Instr> code = new ArrayList<>(graph.block(b).instrs());
            BitSet live = liveness.atExit(b, graph.block(b).exit());
            for (int i = code.size() - 1; i >= 0; i--) {
                Instr instr = code.get(i);
                if (instr.isCopy() && !live.get(liveness.index(requireNonNull(instr.dest())))) {
                    code.remove(i);
                } else if (instr.isCopy()
                        && i > 0
                        && instr.args().getFirst() instanceof Var source
                        && source.equals(code.get(i - 1).dest())
                        && !live.get(liveness.index(source))) {
                    code.set(i - 1, code.get(i - 1).withDest(code.remove(i).dest()));
                } else {
                    liveness.stepBack(instr, live);
                }
            }
            blocks.add(graph.block(b).with(code));
        }
        return graph.with(blocks);
    }

    /** Maps each instruction to another, or to none. */
    static Graph map(Graph graph, Function<Instr, @Nullable Instr> mapping) {
        List<Block> blocks = new ArrayList<>();
        for (Block block : graph.blocks()) {
            List<Instr> code = new ArrayList<>();
            for (Instr instr : block.instrs()) {
                if (mapping.apply(instr) instanceof Instr mapped) {
                    code.add(mapped);
                }
            }
            blocks.add(block.with(code));
        }
        return graph.with(blocks);
    }

    private static @Nullable Reason reason(Instr instr, Map<Integer, Reason> reasons) {
        return instr.op() instanceof Guard guard ? reasons.get(guard.frameState()) : null;
    }

    /** A speculation can only fail where nothing reads its variable, and so can one that an integer is not zero where nothing divides. */
    private static Graph loosen(Graph graph, Map<Integer, Reason> reasons) {
        Graph uses = map(
                withoutStates(graph),
                instr -> instr.op() instanceof HostOp.Spill
                                || (reason(instr, reasons) instanceof Reason reason
                                        && reason.purpose() == Purpose.ENTRY)
                        ? null
                        : instr);
        Liveness liveness = new Liveness(uses);
        Set<Operand> read = new HashSet<>();
        Arrays.stream(liveness.liveIn(0)).forEach(variable -> read.add(liveness.variable(variable)));
        Set<Operand> divisors = divisors(graph);
        return map(graph, instr -> {
            if (!(reason(instr, reasons) instanceof Reason reason && instr.op() instanceof Guard guard)
                    || (reason.purpose() != Purpose.ENTRY && reason.purpose() != Purpose.BIRTH)) {
                return instr;
            }
            if (reason.purpose() == Purpose.ENTRY && !read.contains(instr.dest())) {
                return null;
            }
            return divisors.contains(instr.dest())
                    ? instr
                    : instr.withOp(new Guard(guard.expected().withTag(null), guard.frameState()));
        });
    }

    private static Set<Operand> divisors(Graph graph) {
        List<Instr> code = graph.instrs().toList();
        Set<Operand> divisors = new HashSet<>();
        for (Instr instr : code.reversed()) {
            if (instr.op() instanceof Exact exact && exact.divides()) {
                divisors.add(instr.args().getLast());
            } else if (instr.isCopy() && divisors.contains(instr.dest())) {
                divisors.add(instr.args().getFirst());
            }
        }
        return divisors;
    }

    /** A guard on an operand that has to stay may as well ask for all that the profile promises. */
    private static Instr narrow(Instr instr, Map<Integer, Reason> reasons) {
        if (reason(instr, reasons) instanceof Reason reason
                && reason.purpose() == Purpose.OPERAND
                && instr.op() instanceof Guard guard
                && guard.expected().tag() == null
                && reason.profile().is(guard.expected().kinds())) {
            return instr.withOp(new Guard(reason.profile().withTag(null), guard.frameState()));
        }
        return instr;
    }

    private static Graph dropIdentities(Graph graph, Semantics semantics) {
        Types types = new Types(graph, new Liveness(graph), semantics);
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            List<Instr> code = new ArrayList<>();
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Instr instr = graph.block(b).instrs().get(i);
                if (!(instr.op() instanceof Guard guard)
                        || guard.identity(types.of(b, i).args()) != 0
                        || !instr.args().getFirst().equals(instr.dest())) {
                    code.add(instr);
                }
            }
            blocks.add(graph.block(b).with(code));
        }
        return graph.with(blocks);
    }
}
