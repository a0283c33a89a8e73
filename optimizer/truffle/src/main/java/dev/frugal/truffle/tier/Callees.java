package dev.frugal.truffle.tier;

import dev.frugal.analysis.Loops;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.profile.Profile;
import dev.frugal.truffle.profile.ValueProfile;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The profiles of the functions that have run, by name. It keeps none of them alive. */
final class Callees {
    /** A function, and what it has been seen to do. */
    record Callee(Script script, Baseline baseline, Profile profile, DoubleSupplier tripsPerRun) {
        /** A loop is watched only until it is hot. The trips that were missed so go to the outermost loops. */
        int trips(int header) {
            Loops loops = baseline.loops();
            double seen = 0;
            for (Loops.Loop loop : loops.depth(header) == 1 ? loops.all() : List.<Loops.Loop>of()) {
                double all = 1;
                for (Loops.Loop outer : loops.all()) {
                    all *= outer.contains(loop.header()) ? profile.trips(outer.header()) : 1;
                }
                seen += all;
            }
            return (int) (profile.trips(header) * (seen == 0 ? 1 : Math.max(1, tripsPerRun.getAsDouble() / seen)));
        }

        /** The body with its likely kinds and its cold blocks, and with no guard. */
        Graph profiled() {
            List<Block> blocks = new ArrayList<>();
            for (int b = 0; b < baseline.graph.blockCount(); b++) {
                List<Instr> code = new ArrayList<>(baseline.graph.block(b).instrs());
                for (int i = 0; i < code.size(); i++) {
                    long seen = profile.result(b, i) instanceof ValueProfile values
                            ? values.seen().likely()
                            : profile.kindsOf(profile.specializations(b, i));
                    code.set(i, code.get(i).withSeen(seen == 0 ? Instr.UNPROFILED : seen));
                }
                blocks.add(new Block(code, baseline.graph.block(b).exit(), !profile.wasEntered(b)));
            }
            return baseline.graph.with(blocks);
        }
    }

    private final Map<String, WeakReference<Callee>> byName = new ConcurrentHashMap<>();

    /** The function itself has to hold on to the entry. */
    void add(Callee callee) {
        byName.put(callee.baseline().graph.name(), new WeakReference<>(callee));
    }

    /** Null unless that very body has run. */
    @Nullable
    Callee find(Graph body) {
        WeakReference<Callee> entry = byName.get(body.name());
        Callee callee = entry == null ? null : entry.get();
        return callee != null && callee.baseline().lowered == body ? callee : null;
    }
}
