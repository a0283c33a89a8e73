package dev.frugal.reuse;

import dev.frugal.cost.Nodes;
import dev.frugal.ir.Access;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.motion.NodePlaces;
import dev.frugal.places.Touch;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The memory that one instruction writes.
 *
 * @param load for a store, the operation that reads it back
 * @param key the last operand of a store's address, if that is a known integer
 * @param targets the operands whose own objects are all that it writes; empty if there are none such
 */
record Writing(
        long heaps,
        Touch touch,
        @Nullable Op load,
        @Nullable Long key,
        List<Operand> targets) {
    static Writing of(Instr instr, int node, Nodes nodes, NodePlaces places) {
        List<Type> args = nodes.meaning(node).args();
        Op load = Attempt.bare(instr.op()).loadsBack();
        long through = places.access(node).writes();
        return new Writing(
                nodes.meaning(node).effects().writes(),
                places.touch(node),
                load,
                load != null && args.size() > 1 && args.get(args.size() - 2).constant() instanceof Long key
                        ? key
                        : null,
                IntStream.range(0, (through & ~Access.OPERANDS) == 0 ? args.size() : 0)
                        .filter(a -> (through & Access.operand(a)) != 0)
                        .mapToObj(instr.args()::get)
                        .toList());
    }

    boolean mayChange(Reading reading) {
        long shared = heaps & reading.heaps();
        boolean otherKey = key != null
                && reading.key() != null
                && !key.equals(reading.key())
                && Attempt.bare(reading.op()).equals(load);
        return isOfNoObject(shared) || (shared != 0 && touch.mayWrite(reading.objects()) && !otherKey);
    }

    /** Whether a comparison of values at run time could show that nothing changes after all. */
    boolean canBeToldFrom(Reading reading) {
        return !isOfNoObject(heaps & reading.heaps())
                && !targets.isEmpty()
                && !reading.subjects().isEmpty()
                && reading.subjects().stream()
                        .noneMatch(subject ->
                                subject.origin() instanceof Origin.Given(Operand same) && targets.contains(same));
    }

    private static boolean isOfNoObject(long heaps) {
        return (heaps & (Effects.CODE | Attempt.FAILURES)) != 0;
    }
}
