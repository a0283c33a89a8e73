package dev.frugal.sinking;

import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the code from some point to a block's end assigns, reads and does. */
final class Footprint {
    private final Set<Operand> assigned = new HashSet<>();
    private final Set<Operand> read = new HashSet<>();
    private final Set<Assignment> shielded = new HashSet<>();
    private Effects effects = Effects.PURE;
    private boolean stopsStores;

    Footprint(Exit exit) {
        if (exit.operand() instanceof Operand operand) {
            read.add(operand);
        }
    }

    /** Takes in the instruction before, which may be one of the {@link Shields} of a store. */
    void extend(Instr instr, Effects its, @Nullable Instr store) {
        if (instr.dest() != null) {
            assigned.add(instr.dest());
        }
        read.addAll(instr.args());
        effects = effects.and(its);
        if (store != null) {
            shielded.add(Assignment.of(store));
        } else {
            stopsStores |= its.isBarrier();
        }
    }

    void stopStores() {
        stopsStores = true;
    }

    Set<Operand> assigned() {
        return assigned;
    }

    Set<Operand> read() {
        return read;
    }

    /** Whether only its variables can stand in an assignment's way. Most code is so, and need not be held against each one. */
    boolean isQuiet() {
        return (effects.reads() | effects.writes()) == 0 && !stopsStores && shielded.isEmpty();
    }

    /**
     * Whether an assignment, which reads and writes the given heaps, cannot sink past this code. A store passes no other,
     * since their order may be the order of an object's members.
     */
    boolean blocks(Instr assignment, long reads, long writes) {
        if (assigned.contains(assignment.dest())
                || read.contains(assignment.dest())
                || (reads & effects.writes()) != 0
                || (writes != 0
                        && (stopsStores
                                || (writes & effects.reads()) != 0
                                || !Set.of(Assignment.of(assignment)).containsAll(shielded)))) {
            return true;
        }
        for (Operand arg : assignment.args()) {
            if (assigned.contains(arg)) {
                return true;
            }
        }
        return false;
    }
}
