package dev.frugal.truffle.body;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds where each value dies within a block, and has its slot released there. It goes by the order in which the nodes run,
 * since a tree reads its operands in another order than its instructions do.
 */
final class Lifetimes {
    /** @param isCertain false if the read is made only now and then, as for a guard's state */
    record Read(SlotReader node, boolean isCertain) {}

    private record Step(StatementNode statement, @Nullable Slot assigned, List<Read> reads) {}

    private final List<Step> steps = new ArrayList<>();

    void add(StatementNode statement, @Nullable Slot assigned, List<Read> reads) {
        steps.add(new Step(statement, assigned, reads));
    }

    /** Returns the slots that are live at the block's entry. The {@code kept} ones never die. */
    Set<Slot> end(List<Read> ofExit, Set<Slot> liveOut, Set<Slot> kept) {
        Set<Slot> live = new HashSet<>(liveOut);
        live.addAll(kept);
        markLast(ofExit, live);
        for (Step step : steps.reversed()) {
            if (!kept.contains(step.assigned)) {
                live.remove(step.assigned);
            }
            List<Slot> unread = markLast(step.reads, live);
            unread.remove(step.assigned);
            step.statement.unread = unread.isEmpty() ? null : unread.toArray(new Slot[0]);
        }
        return live;
    }

    /** Returns the slots whose last read is not certain. */
    private static List<Slot> markLast(List<Read> reads, Set<Slot> live) {
        List<Slot> unread = new ArrayList<>();
        for (Read read : reads.reversed()) {
            if (live.add(read.node.slot())) {
                read.node.isLast = read.isCertain;
                if (!read.isCertain) {
                    unread.add(read.node.slot());
                }
            }
        }
        return unread;
    }
}
