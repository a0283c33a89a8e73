package dev.frugal.analysis;

import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Estimates whether inlining a call would lay bare work that can be removed. It may err either way. */
public final class Exposure {
    /** No larger callee is looked into. */
    private static final int LARGEST_CALLEE = 80;

    private static final int DEEPEST_CALL = 2;

    private final Graph callee;
    private final Semantics semantics;
    private final Loops loops;
    private final Set<Operand> varying = new HashSet<>();
    private final Map<Operand, Type> types = new HashMap<>();

    private Exposure(Graph callee, Semantics semantics) {
        this.callee = callee;
        this.semantics = semantics;
        loops = new Loops(callee);
    }

    /**
     * Whether the callee has a costly term or a loop that repeats from call to call.
     *
     * @param steady the positions of the operands that are the same each time
     */
    public static boolean ofRepeats(Op op, List<Type> operands, BitSet steady, Semantics semantics, int leastCost) {
        return search(op, operands, steady, semantics, leastCost, DEEPEST_CALL);
    }

    /** Whether the callee is a costly polynomial, of at least the second degree in the operands that are not {@code steady}. */
    public static boolean ofPolynomial(Op op, List<Type> operands, BitSet steady, Semantics semantics, int leastCost) {
        List<Integer> degrees = new ArrayList<>();
        for (int a = 0; a < operands.size(); a++) {
            degrees.add(steady.get(a) ? 0 : 1);
        }
        return op.call(operands) instanceof Op.Call call && Degrees.costOfCurve(call, degrees, semantics) >= leastCost;
    }

    /** Whether the callee can return without having read an operand of the call. */
    public static boolean ofUnread(Op op, List<Type> operands, int operand, Semantics semantics) {
        Op.Call call = op.call(operands);
        Graph callee = call == null ? null : candidate(call, semantics);
        if (call == null
                || callee == null
                || operand < operands.size() - call.args().size()) {
            return false;
        }
        Var parameter =
                callee.params().get(operand - operands.size() + call.args().size());
        BitSet unread = new BitSet();
        unread.set(0);
        for (int b = 0; b >= 0; b = unread.nextSetBit(b + 1)) {
            Block block = callee.block(b);
            if (!block.cold() && !reads(block, parameter)) {
                if (block.exit() instanceof Exit.Return) {
                    return true;
                }
                for (int next : callee.successors(b)) {
                    unread.set(next);
                }
            }
        }
        return false;
    }

    /** The callee, unless it is plain that it will not be inlined. */
    private static @Nullable Graph candidate(Op.Call call, Semantics semantics) {
        Graph callee = semantics.inlinable(call.callee());
        return callee != null
                        && Handlers.plainSize(callee) <= LARGEST_CALLEE
                        && callee.params().size() == call.args().size()
                        && !callsItself(callee, semantics)
                ? callee
                : null;
    }

    private static boolean callsItself(Graph callee, Semantics semantics) {
        for (Block block : callee.blocks()) {
            for (Instr instr : block.instrs()) {
                if (instr.op().call(typesOf(instr, Map.of(), semantics)) instanceof Op.Call call
                        && call.callee().equals(callee.name())) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean reads(Block block, Operand operand) {
        for (Instr instr : block.instrs()) {
            if (instr.args().contains(operand)) {
                return true;
            }
        }
        return operand.equals(block.exit().operand());
    }

    private static boolean search(
            Op op, List<Type> operands, BitSet steady, Semantics semantics, int least, int depth) {
        Op.Call call = depth == 0 ? null : op.call(operands);
        Graph callee = call == null ? null : candidate(call, semantics);
        if (call == null || callee == null) {
            return false;
        }
        Exposure exposure = new Exposure(callee, semantics);
        for (int p = 0; p < callee.params().size(); p++) {
            exposure.types.put(callee.params().get(p), call.args().get(p));
            if (!steady.get(Math.max(0, p + operands.size() - call.args().size()))) {
                exposure.varying.add(callee.params().get(p));
            }
        }
        exposure.spreadVarying();
        List<Effects> repeats = exposure.findRepeats(least, depth);
        long written = repeats.isEmpty()
                ? 0
                : semantics.meaning(op, operands).effects().writes();
        for (Effects repeat : repeats) {
            if (((repeat.reads() | Effects.CODE) & written) == 0) {
                return true;
            }
        }
        return false;
    }

    /** What a loop carries round varies too, if anything in that loop does. */
    private void spreadVarying() {
        for (int known = -1; known != varying.size(); ) {
            known = varying.size();
            Set<Operand> assigned = new HashSet<>(callee.params());
            for (int b = 0; b < callee.blockCount(); b++) {
                boolean inVaryingLoop = loops.around(b) instanceof Loops.Loop loop && varies(loop);
                for (Instr instr : callee.block(b).instrs()) {
                    if (instr.dest() instanceof Var dest && ((!assigned.add(dest) && inVaryingLoop) || varies(instr))) {
                        varying.add(dest);
                    }
                }
            }
        }
    }

    private boolean varies(Instr instr) {
        for (Operand arg : instr.args()) {
            if (varying.contains(arg)) {
                return true;
            }
        }
        return false;
    }

    private boolean varies(Loops.Loop loop) {
        for (int b = loop.body().nextSetBit(0); b >= 0; b = loop.body().nextSetBit(b + 1)) {
            for (Instr instr : callee.block(b).instrs()) {
                if (varies(instr)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The effects of each piece of work that does not vary. */
    private List<Effects> findRepeats(int least, int depth) {
        List<Effects> repeats = new ArrayList<>();
        Map<Integer, Effects> steadyLoops = new HashMap<>();
        for (int b = 0; b < callee.blockCount(); b++) {
            for (Instr instr :
                    callee.block(b).cold() ? List.<Instr>of() : callee.block(b).instrs()) {
                List<Type> args = typesOf(instr, types, semantics);
                if (varies(instr)) {
                    if (search(instr.op(), args, steadyOperands(instr), semantics, least, depth - 1)) {
                        repeats.add(Effects.PURE);
                    }
                    continue;
                }
                Semantics.Meaning meaning = evaluate(instr, args);
                if (meaning.effects().isTerm() && meaning.cost() >= least && !args.contains(Type.ANY)) {
                    repeats.add(meaning.effects());
                }
                if (loops.around(b) instanceof Loops.Loop loop && !varies(loop)) {
                    steadyLoops.put(
                            loop.header(),
                            steadyLoops
                                    .getOrDefault(loop.header(), Effects.PURE)
                                    .and(meaning.effects()));
                }
            }
        }
        for (Effects loop : steadyLoops.values()) {
            if (loop.isTerm()) {
                repeats.add(loop);
            }
        }
        return repeats;
    }

    private Semantics.Meaning evaluate(Instr instr, List<Type> args) {
        Semantics.Meaning meaning = semantics.meaning(instr.op(), args);
        if (instr.dest() instanceof Var dest) {
            types.put(
                    dest,
                    instr.seen() == Instr.UNPROFILED
                            ? meaning.result()
                            : semantics.dialect().expecting(meaning.result(), instr.seen()));
            if (!meaning.effects().isTerm()) {
                varying.add(dest);
                spreadVarying();
            }
        }
        return meaning;
    }

    private static List<Type> typesOf(Instr instr, Map<Operand, Type> types, Semantics semantics) {
        List<Type> found = new ArrayList<>();
        for (Operand arg : instr.args()) {
            found.add(
                    arg instanceof Const constant
                            ? semantics.dialect().typeOf(constant.value())
                            : types.getOrDefault(arg, Type.ANY));
        }
        return found;
    }

    private BitSet steadyOperands(Instr instr) {
        BitSet steady = new BitSet();
        for (int a = 0; a < instr.args().size(); a++) {
            steady.set(a, !varying.contains(instr.args().get(a)));
        }
        return steady;
    }
}
