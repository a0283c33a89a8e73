package dev.frugal.truffle.tier;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.dsl.Introspection;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ValueNode;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the baseline has learned: which blocks ran, which values were born where, and what its nodes specialized to. */
final class Profile {
    private final Backend backend;
    private final boolean[] entered;
    private final ValueNode[][] nodes;
    private final ValueProfile[][] results;
    private final Map<Integer, Map<Var, ValueProfile>> entries = new HashMap<>();

    Profile(Baseline baseline, Backend backend) {

        this.backend = backend;
        int count = baseline.graph.blockCount();
        entered = new boolean[count];
        entered[0] = true;
        nodes = new ValueNode[count][];
        results = new ValueProfile[count][];
        for (int b = 0; b < count; b++) {
            nodes[b] = new ValueNode[baseline.graph.block(b).instrs().size()];
            results[b] = new ValueProfile[nodes[b].length];
        }
    }

    /** Takes note of an instruction's node, and wraps it if the instruction may yield anything at all. */
    ValueNode watch(int block, int index, Instr instr, ValueNode node) {
        nodes[block][index] = node;
        if (instr.dest() == null
                || instr.op()
                                .result(Collections.nCopies(instr.args().size(), Type.ANY))
                                .kinds()
                        != Type.ANY.kinds()) {
            return node;
        }
        results[block][index] = new ValueProfile();
        return new ProfilingNode(node, results[block][index], backend);
    }

    void enter(int block) {
        entered[block] = true;
    }

    boolean wasEntered(int block) {
        return entered[block];
    }

    /** Records the values with which a function or a loop is entered. */
    void recordEntry(int block, List<Var> variables, Object[] values) {
        for (int i = 0; i < variables.size(); i++) {
            atEntry(block, variables.get(i))
                    .record(backend.typeOf(i < values.length ? values[i] : backend.unassignedValue()));
        }
    }

    void recordFailure(Point point, Object[] values) {
        ValueProfile profile = point.index == 0
                ? atEntry(point.block, point.live.get(point.subject))
                : results[point.block][point.index - 1];
        profile.recordFailure(backend.typeOf(values[point.subject]));
        if (point.index == 0) {
            recordEntry(point.block, point.live, values);
        }
    }

    synchronized ValueProfile atEntry(int block, Var variable) {
        Map<Var, ValueProfile> ofBlock = entries.get(block);
        if (ofBlock == null) {
            ofBlock = new HashMap<>();
            entries.put(block, ofBlock);
        }
        ofBlock.putIfAbsent(variable, new ValueProfile());
        return requireNonNull(ofBlock.get(variable));
    }

    @Nullable
    ValueProfile result(int block, int index) {
        return results[block][index];
    }

    /** The names of the specializations that an instruction's DSL node has activated. */
    List<String> specializations(int block, int index) {
        ValueNode node = nodes[block][index];
        return node == null || !Introspection.isIntrospectable(node)
                ? List.of()
                : Introspection.getSpecializations(node).stream()
                        .filter(Introspection.SpecializationInfo::isActive)
                        .map(Introspection.SpecializationInfo::getMethodName)
                        .toList();
    }
}
