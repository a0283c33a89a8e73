package dev.frugal.lang.lowering;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.GraphBuilder;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.lang.dialect.Comparison;
import dev.frugal.lang.syntax.Ast;
import dev.frugal.text.SourceText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lowers the ways out of a statement: {@code break}, {@code continue}, {@code goto} and {@code return}. */
final class Jumps {
    /** A function's body, or one of the blocks of a {@code try}. No jump leads into one. */
    private static final class Zone {
        final @Nullable Zone outer;

        /** What runs on every way out, if anything does. */
        final @Nullable Cleanup cleanup;

        final Map<String, Integer> labels = new HashMap<>();

        Zone(@Nullable Zone outer, @Nullable Cleanup cleanup) {
            this.outer = outer;
            this.cleanup = cleanup;
        }
    }

    /** A {@code finally} block as jumps and returns pass it. A variable tells where to go after it. */
    final class Cleanup {

        private final Var way = out.temporary();
        private final Var result = out.temporary();

        private final List<Departure> departures = new ArrayList<>();
    }

    /** A way out that waits at a block, until the code that it has to pass is known. With no target, it returns. */
    private record Departure(
            int from, @Nullable Target target, @Nullable Operand value, Site site) {}

    /** A block in a zone. */
    private record Target(int block, Zone zone) {}

    private record Loop(Target onBreak, Target onContinue) {}

    /** Most results are small integers, and a variable that holds only those is not boxed. */
    private static final Const NO_RESULT = new Const(0L);

    private final SourceText source;
    private final GraphBuilder out;
    private final Deque<Loop> loops = new ArrayDeque<>();
    private final Map<String, Site> allLabels = new HashMap<>();
    private final List<Ast.Name> unreachable = new ArrayList<>();
    private Zone zone = new Zone(null, null);

    Jumps(SourceText source, GraphBuilder out, List<Ast.Statement> body) {
        this.source = source;
        this.out = out;
        declareLabels(body);
    }

    private void declareLabels(List<Ast.Statement> statements) {
        for (Ast.Statement statement : statements) {
            if (statement instanceof Ast.Label(Ast.Name name)) {
                // A finally block is lowered twice.
                if (!allLabels.computeIfAbsent(name.text(), _ -> name.site()).equals(name.site())) {
                    throw source.error(name.site(), "the label " + name.text() + " is defined twice");
                }
                zone.labels.put(name.text(), out.newBlock());
            } else if (!(statement instanceof Ast.Try)) {
                for (List<Ast.Statement> inner : Parts.blocks(statement)) {
                    declareLabels(inner);
                }
            }
        }
    }

    void enterZone(List<Ast.Statement> statements, @Nullable Cleanup cleanup) {
        zone = new Zone(zone, cleanup);
        declareLabels(statements);
    }

    /** Ends a zone's code with a jump to a block of the zone around it. */
    void leaveZone(int next) {
        Zone outer = requireNonNull(zone.outer);
        depart(new Target(next, outer), null, Site.NONE);
        zone = outer;
    }

    void enterLoop(int onBreak, int onContinue) {
        loops.push(new Loop(new Target(onBreak, zone), new Target(onContinue, zone)));
    }

    void leaveLoop() {
        loops.pop();
    }

    void breakLoop(Site site) {
        depart(innermost("break", site).onBreak(), null, site);
    }

    void continueLoop(Site site) {
        depart(innermost("continue", site).onContinue(), null, site);
    }

    private Loop innermost(String keyword, Site site) {
        if (loops.isEmpty()) {
            throw source.error(site, keyword + " is not inside a loop");
        }
        return loops.getFirst();
    }

    void place(Ast.Name label) {
        out.start(requireNonNull(zone.labels.get(label.text())));
    }

    void goTo(Ast.Name label) {
        for (Zone around = zone; around != null; around = around.outer) {
            if (around.labels.get(label.text()) instanceof Integer block) {
                depart(new Target(block, around), null, label.site());
                return;
            }
        }
        unreachable.add(label);
    }

    void returning(@Nullable Operand value, Site site) {
        depart(null, value, site);
    }

    /** Only at the function's end is it known why a label was not found. */
    void finish() {
        if (!unreachable.isEmpty()) {
            Ast.Name label = unreachable.getFirst();
            throw source.error(
                    label.site(),
                    allLabels.containsKey(label.text())
                            ? "goto cannot enter a try, catch or finally block, where the label " + label.text() + " is"
                            : "there is no label " + label.text() + " in this function");
        }
    }

    private void depart(@Nullable Target target, @Nullable Operand value, Site site) {
        for (Zone left = zone; left != null && (target == null || left != target.zone()); left = left.outer) {
            if (left.cleanup instanceof Cleanup cleanup) {
                cleanup.departures.add(new Departure(out.newBlock(), target, value, site));
                out.end(new Exit.Jump(cleanup.departures.getLast().from()));
                return;
            }
        }
        out.end(target == null ? new Exit.Return(value, site) : new Exit.Jump(target.block()));
    }

    /** Leads the ways out of a {@code try} to its {@code finally} block, and starts that. */
    void startCleanup(Cleanup cleanup) {
        int block = out.newBlock();
        boolean carriesResult = cleanup.departures.stream().anyMatch(departure -> departure.value() != null);
        for (int d = 0; d < cleanup.departures.size(); d++) {
            Departure departure = cleanup.departures.get(d);
            out.start(departure.from());
            if (cleanup.departures.size() > 1) {
                out.add(Instr.copy(cleanup.way, new Const((long) d), Site.NONE));
            }
            if (carriesResult) {
                out.add(Instr.copy(
                        cleanup.result, departure.value() != null ? departure.value() : NO_RESULT, Site.NONE));
            }
            out.end(new Exit.Jump(block));
        }
        out.start(block);
    }

    /** Goes on from the end of a {@code finally} block on the way by which it was entered. */
    void endCleanup(Cleanup cleanup) {
        for (int d = 0; d < cleanup.departures.size(); d++) {
            Departure departure = cleanup.departures.get(d);
            int other = out.newBlock();
            if (d + 1 < cleanup.departures.size()) {
                int taken = out.newBlock();
                Var isThisWay = out.compute(Comparison.EQ, Site.NONE, cleanup.way, new Const((long) d));
                out.end(new Exit.Branch(isThisWay, taken, other, Site.NONE));
                out.start(taken);
            }
            depart(departure.target(), departure.value() == null ? null : cleanup.result, departure.site());
            out.start(other);
        }
    }
}
