package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Footprint;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Const;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Estimates whether a function's results are worth a table. It goes by the shapes of the callees, and needs no summary. */
public final class Effort {
    /** About ten lookups. */
    private static final int WORTH_A_TABLE = 4000;

    private static final int DEEPEST_CALL = 3;
    private static final int UNKNOWN_TRIPS = 4;

    private final Evidence evidence;
    private final Semantics.Library library;
    private final Dialect dialect;
    private final List<String> callers = new ArrayList<>();
    private final double price;
    private Effects effects = Effects.PURE;

    /** How many calls of itself one call may make. With two, the calls grow exponentially. */
    private double recursiveCalls;

    /** @param body the function as the library has it */
    public Effort(Evidence evidence, Graph body, Semantics.Library library, Dialect dialect) {
        this.evidence = evidence;
        this.library = library;
        this.dialect = dialect;
        price = priceOf(body, LikelyTypes.of(evidence, dialect, false), 1);
    }

    /** The cost of one call, without the calls that the function makes of itself. */
    public int price() {
        return (int) price;
    }

    public boolean mayPay() {
        return (recursiveCalls >= 2 || price >= WORTH_A_TABLE) && !isPlainlyImpure() && hasResult();
    }

    /** A call that returns nothing keeps nothing. */
    private boolean hasResult() {
        for (int b = 0; b < evidence.graph().blockCount(); b++) {
            if (evidence.wasEntered(b)
                    && evidence.graph().block(b).exit() instanceof Exit.Return exit
                    && exit.value() == null) {
                return false;
            }
        }
        return true;
    }

    private boolean isPlainlyImpure() {
        return effects.observable() || (effects.writes() != 0 && !effects.allocates());
    }

    /** This takes the summaries of all that the function calls. */
    public boolean isLikelyPure(Semantics semantics) {
        return Footprint.of(LikelyTypes.graph(evidence, true), semantics).isPure();
    }

    /** Only the function itself has types. A callee is taken to work on small values. */
    private double priceOf(Graph body, @Nullable Types types, double calls) {
        evidence.poll();
        callers.add(body.name());
        Graph graph = types != null ? evidence.graph() : library.profiled(body);
        double[] runs = runs(body, types != null ? evidence.loops() : new Loops(graph), graph.blockCount());
        boolean isBuiltIn = types == null
                && graph.size() == 2
                && !graph.block(0).exit().site().isKnown();
        double sum = 0;
        for (int b = 0; b < runs.length && !effects.observable(); b++) {
            List<Instr> code = graph.block(b).instrs();
            boolean hasRun =
                    types != null ? evidence.wasEntered(b) : !graph.block(b).cold();
            for (int i = 0; hasRun && i < code.size(); i++) {
                List<Type> args = types != null ? types.of(b, i).args() : typesOfConstants(code.get(i));
                if (!args.contains(Type.NONE)) {
                    sum += priceOf(code.get(i).op(), args, types != null || isBuiltIn, calls * runs[b]);
                }
            }
        }
        callers.removeLast();
        return sum;
    }

    private double[] runs(Graph body, Loops loops, int count) {
        double[] runs = new double[count];
        Arrays.fill(runs, 1);
        for (Loops.Loop loop : loops.all()) {
            int trips = library.trips(body, loop.header());
            for (int b = loop.header(); b >= 0; b = loop.body().nextSetBit(b + 1)) {
                runs[b] *= trips > 0 ? trips : UNKNOWN_TRIPS;
            }
        }
        return runs;
    }

    private double priceOf(Op op, List<Type> args, boolean isExact, double runs) {
        if (!(op.call(args) instanceof Op.Call call)) {
            Effects own = op.effects(args);
            effects = own.equals(Effects.UNKNOWN) ? effects : effects.and(own);
            return runs * (isExact ? op.cost(args) : Math.min(op.cost(args), Prices.MULTIPLY));
        }
        recursiveCalls += call.callee().equals(callers.getFirst()) ? runs : 0;
        return !callers.contains(call.callee())
                        && callers.size() <= DEEPEST_CALL
                        && library.body(call.callee(), null) instanceof Graph callee
                ? runs * Prices.CALL + priceOf(callee, null, runs)
                : runs * Prices.CALL;
    }

    private List<Type> typesOfConstants(Instr instr) {
        List<Type> types = new ArrayList<>();
        for (Operand arg : instr.args()) {
            types.add(arg instanceof Const constant ? dialect.typeOf(constant.value()) : Type.ANY);
        }
        return types;
    }
}
