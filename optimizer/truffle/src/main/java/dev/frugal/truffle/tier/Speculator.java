package dev.frugal.truffle.tier;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Handlers;
import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Sharing;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Block;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.text.IrPrinter;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.closure.Closures;
import dev.frugal.truffle.deopt.FrameState;
import dev.frugal.truffle.profile.Profile;
import dev.frugal.truffle.profile.ValueProfile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a profile into a graph that the passes can work on. Guards stand where values are born, so that one forward
 * analysis yields all types; the nodes' specializations become hints about cost; and a checkpoint follows whatever could
 * redefine a function.
 */
final class Speculator {
    /** The graph for the passes, and what it assumes. */
    record Result(Graph graph, List<Observer.Speculation> speculations) {}

    private final Baseline baseline;
    private final @Nullable Profile profile;
    private final Backend backend;
    private final Closures closures;
    private final Semantics semantics;
    private final int head;
    private final boolean polls;
    private final BitSet barren;
    private final Graph source;
    private final Checkpoints checkpoints;
    private final Map<Integer, String> evidence = new HashMap<>();
    private final List<Observer.Speculation> speculations = new ArrayList<>();
    private final Names names;

    /**
     * Works on the loop at {@code head}, or on the whole function if that is 0. With no profile it speculates on nothing.
     *
     * @param barren the heads of the loops that are to keep their shape
     */
    Speculator(
            Baseline baseline,
            @Nullable Profile profile,
            Optimizer optimizer,
            Semantics semantics,
            int head,
            BitSet barren) {
        this.barren = barren;
        this.baseline = baseline;
        this.profile = profile;
        backend = optimizer.backend;
        closures = optimizer.closures();
        polls = baseline.isTraceable && optimizer.pollsInLoops();
        this.semantics = semantics;
        this.head = head;
        names = new Names(baseline.graph);
        source = baseline.withOpaqueSites();
        checkpoints = new Checkpoints(baseline, semantics, names);
    }

    Result run() {

        BitSet region = baseline.region(head);
        Set<Operand> read = new HashSet<>();
        List<Block> blocks = new ArrayList<>(List.of(source.block(0)));
        for (int b = 0; b < source.blockCount(); b++) {
            if (region.get(b)) {
                source.block(b).instrs().forEach(instr -> read.addAll(instr.args()));
                read.add(source.block(b).exit().operand());
                blocks.add(annotate(b).mapTargets(target -> target + 1));
            } else {
                boolean isExit = Arrays.stream(source.predecessors(b)).anyMatch(region::get);
                blocks.add(isExit ? baseline.leaveFor(b) : source.block(0));
            }
        }
        blocks.set(0, new Block(entryGuards(read), new Exit.Jump(head + 1)));
        Graph guarded = head == 0
                ? source.with(blocks)
                : new Graph(source.name(), baseline.liveAt(head, 0), entryTypes(), blocks);
        Graph completed = complete(guarded);
        return new Result(completed, speculations);
    }

    /** What holds at the loop's head without any guard. It rests on no summary, since those may be invalidated there. */
    private List<Type> entryTypes() {
        Types types = new Types(source, baseline.liveness, Semantics.withoutCalls(backend.dialect()));
        return Arrays.stream(baseline.liveness.liveIn(head))
                .mapToObj(variable -> types.atEntry(head, variable))
                .toList();
    }

    private List<Instr> entryGuards(Set<Operand> read) {
        List<Instr> guards = new ArrayList<>();
        for (Var variable : baseline.liveAt(head, 0)) {
            ValueProfile values = profile == null ? null : profile.atEntry(head, variable);
            if (values == null || !values.isTrusted() || !read.contains(variable)) {
                continue;
            }
            // The exact kinds: when small integers give way to big ones, the costs must be read again.
            Type seen = head == 0 ? values.stable() : atLoop(variable, values.seen());
            if (seen.constant() != null || closures.kindsToGuard(seen) != 0) {
                FrameState frameState = baseline.frameState(head, 0, variable);
                evidence.put(
                        frameState.id,
                        (head == 0
                                ? "argument " + variable + " in " + values.samples() + " calls"
                                : "variable " + variable + " on entering the loop"));
                guards.add(guard(variable, variable, seen, frameState, Site.NONE));
            }
        }
        return guards;
    }

    /** A loop's entry is profiled once, so a parameter's tag counts only if the calls agree on one. */
    private Type atLoop(Var variable, Type seen) {
        Type passed = requireNonNull(profile).atEntry(0, variable).seen();
        return passed.isNone() || passed.tag() != null
                ? seen.withoutConstant()
                : seen.withoutConstant().withTag(null);
    }

    private Block annotate(int b) {
        Block block = source.block(b);
        List<Instr> code = new ArrayList<>();
        for (int i = 0; i < block.instrs().size(); i++) {
            Instr instr = block.instrs().get(i);
            ValueProfile values = profile == null ? null : profile.result(b, i);
            Var dest = instr.dest();
            // Read once, since the program may be running.
            Type seen = values == null ? Type.NONE : values.seen();
            long kinds = values != null && !seen.isNone() && values.isTrusted() ? closures.kindsToGuard(seen) : 0;
            Instr hinted = instr.withSeen(values != null ? seen.likely() : hint(b, i, instr));
            if (values == null
                    || dest == null
                    || kinds == 0
                    || !baseline.liveAt(b, i + 1).contains(dest)) {
                code.add(hinted);
                checkpoints.remember(hinted, b, i);
                continue;
            }
            Var born = names.temporary();
            FrameState frameState = baseline.frameState(b, i + 1, dest);
            evidence.put(
                    frameState.id,
                    values.samples() + " results of " + instr.op().mnemonic());
            code.add(hinted.withDest(born));
            checkpoints.remember(code.getLast(), b, i);
            code.add(guard(dest, born, new Type(kinds, seen.likely(), null, seen.tag()), frameState, instr.site()));
        }
        if (polls) {
            checkpoints.addPollIfLatch(b, head, code);
        }
        return new Block(code, block.exit(), barren.get(b) || (profile != null && !profile.wasEntered(b)));
    }

    private long hint(int block, int index, Instr instr) {
        if (profile == null) {
            return Instr.UNPROFILED;
        }
        List<String> active = profile.specializations(block, index);
        long kinds = profile.kindsOf(active);
        if (kinds != Instr.UNPROFILED && instr.site().isKnown()) {
            speculations.add(new Observer.Speculation(
                    instr.site(),
                    "cost: " + instr.op().mnemonic() + " is likely to yield "
                            + backend.dialect().printType(Type.of(kinds)),
                    "specialized to " + String.join(", ", active)));
        }
        return kinds;
    }

    private static Instr guard(Var dest, Var subject, Type expected, FrameState frameState, Site site) {
        List<Operand> args = frameState.state();
        args.addFirst(subject);
        return new Instr(dest, new Guard(Closures.checkable(expected), frameState.id), args, site);
    }

    /** With the types known: drops what guards needlessly ask for, and puts in the checkpoints. */
    private Graph complete(Graph graph) {
        Types types = new Types(graph, new Liveness(graph), semantics);
        Set<Operand> detailed = new HashSet<>();

        for (int b = 0; b < graph.blockCount(); b++) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                findUsefulTags(graph.block(b).instrs().get(i), types.of(b, i), detailed);
            }
        }
        Graph trimmed = graph.with(graph.blocks().stream()
                .map(block -> block.with(block.instrs().stream()
                        .map(instr -> trim(instr, detailed))
                        .toList()))
                .toList());
        Graph checked = backend.mayRedefine() ? checkpoints.insert(trimmed, head) : trimmed;
        return Sharing.ofClosures(Handlers.dropNeedless(checked, semantics), semantics);
    }

    /** A tag, such as a class, is worth a guard only if some operation on the variable gains by it. */
    private void findUsefulTags(Instr instr, Semantics.Meaning meaning, Set<Operand> detailed) {
        for (int a = 0; a < meaning.args().size() && !(instr.op() instanceof Guard); a++) {
            if (meaning.args().get(a).tag() != null) {
                List<Type> vaguer = new ArrayList<>(meaning.args());
                vaguer.set(a, vaguer.get(a).withTag(null));
                Semantics.Meaning without = semantics.meaning(instr.op(), vaguer);
                if ((meaning.args().get(a).tag() instanceof Closure.Code && instr.op() instanceof Closure.Make)
                        || !without.effects().equals(meaning.effects())
                        || (without.result().constant() == null
                                && meaning.result().constant() != null)) {
                    detailed.add(instr.args().get(a));
                }
            }
        }
    }

    private Instr trim(Instr instr, Set<Operand> detailed) {
        if (!(instr.op() instanceof Guard guard) || guard.testsCode()) {
            return instr;
        }
        Type expected = guard.expected().constant() != null || detailed.contains(instr.dest())
                ? guard.expected()
                : guard.expected().withTag(null);
        String what = expected.constant() != null
                ? new IrPrinter(backend.dialect(), false).operand(new Const(expected.constant()))
                : backend.dialect().printType(expected);
        speculations.add(new Observer.Speculation(
                instr.site(), "guard: " + instr.dest() + " is " + what, evidence.getOrDefault(guard.frameState(), "")));
        return instr.withOp(new Guard(expected, guard.frameState()));
    }
}
