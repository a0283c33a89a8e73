package dev.frugal.reuse;

import dev.frugal.cost.Nodes;
import dev.frugal.ir.Access;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.motion.NodePlaces;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The memory that one instruction reads.
 *
 * @param objects as a set of its function's
 * @param key its last operand, if that is a known integer
 * @param tests for each operand through which it reads, the test that tells a store to other memory; empty if one has none
 * @param subjects those operands' origins with their tests, once all are known
 */
record Reading(Op op, long heaps, long objects, @Nullable Long key, Map<Integer, Op> tests, List<Subject> subjects) {
    record Subject(Origin origin, Op test) {}

    static Reading of(Instr instr, int node, Nodes nodes, NodePlaces places) {
        List<Type> args = nodes.meaning(node).args();
        return new Reading(
                instr.op().generic(),
                nodes.meaning(node).effects().reads(),
                places.touch(node).reads(),
                !args.isEmpty() && args.getLast().constant() instanceof Long key ? key : null,
                tests(
                        places.access(node).reads(),
                        args,
                        nodes.context().semantics().dialect()),
                List.of());
    }

    private static Map<Integer, Op> tests(long through, List<Type> args, Dialect dialect) {
        Map<Integer, Op> tests = new TreeMap<>();
        for (int a = 0; a < args.size(); a++) {
            boolean deep = (through & (Access.heldBy(a) | Access.within(a))) != 0;
            if (deep || (through & Access.operand(a)) != 0) {
                Op test = dialect.aliasTest(args.get(a), deep);
                if (test == null) {
                    return Map.of();
                }
                tests.put(a, test);
            }
        }
        return (through & ~Access.REACHABLE) == 0 ? tests : Map.of();
    }

    /** With its subjects, given the origin of each operand that has one. */
    Reading watching(IntFunction<@Nullable Origin> origins) {
        List<Subject> found = new ArrayList<>();
        for (Map.Entry<Integer, Op> test : tests.entrySet()) {
            Origin origin = origins.apply(test.getKey());
            if (origin == null) {
                return this;
            }
            found.add(new Subject(origin, test.getValue()));
        }
        return new Reading(op, heaps, objects, key, tests, found);
    }
}
