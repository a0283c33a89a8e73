package dev.frugal.truffle.keep;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Semantics;
import dev.frugal.cost.LiveRanges;
import dev.frugal.cost.Nodes;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Fits;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Inlined;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the results that the passes keep for longer than the source does, and that may be over {@link Fits#BUDGET}. Such a
 * result is held softly, with the operands that can make it again. The source holds those anyway, since it has yet to
 * compute the result from them. The two graphs are compared by their sites.
 */
public final class KeptResults {
    /** What may yield an object for no more than this is a load, whose result is in memory anyway. */
    private static final int DEAREST_LOAD = 24;

    private record Term(Site site, Op op) {}

    private final Nodes source;
    private final Nodes optimized;
    private final LiveRanges inSource;
    private final LiveRanges inOptimized;
    private final Dialect dialect;
    private final Map<Term, List<Integer>> originals = new HashMap<>();
    private final BitSet soft = new BitSet();

    private KeptResults(Graph input, Graph output, Semantics semantics) {
        source = new Nodes(input, new PassContext(semantics));
        optimized = new Nodes(output, new PassContext(semantics));
        inSource = new LiveRanges(source);
        inOptimized = new LiveRanges(optimized);
        dialect = semantics.dialect();
        for (int n = 0; n < source.size(); n++) {
            if (source.instr(n) instanceof Instr instr && instr.dest() != null) {
                originals.computeIfAbsent(term(instr), _ -> new ArrayList<>()).add(n);
            }
        }
    }

    /** The graph that the passes have made of {@code input}, with {@link Keep}s. Only a body can be made of it. */
    public static Graph soften(Graph input, Graph output, Semantics semantics) {
        KeptResults results = new KeptResults(input, output, semantics);
        for (int n = 0; n < results.optimized.size(); n++) {
            if (results.mayMakeLargeValue(n) && results.outlivesSource(n)) {
                results.soften(n, new LiveRanges.Range(new BitSet(), 0));
            }
        }
        results.hardenStaleOperands();
        return results.soft.isEmpty() ? output : results.rewrite();
    }

    private static Term term(Instr instr) {
        return new Term(instr.site(), Attempt.bare(instr.op()).generic());
    }

    private List<Integer> originalsOf(int node) {
        return originals.getOrDefault(term(requireNonNull(optimized.instr(node))), List.of());
    }

    private boolean mayBeLarge(int node) {
        return optimized.instr(node) instanceof Instr instr
                && instr.dest() != null
                && Fits.mayExceed(optimized.meaning(node).result(), dialect);
    }

    private boolean mayMakeLargeValue(int node) {
        if (!mayBeLarge(node) || !inOptimized.repeatsAfter(node, 0)) {
            return false;
        }
        Semantics.Meaning meaning = optimized.meaning(node);
        return meaning.cost() > DEAREST_LOAD || !meaning.result().may(dialect.collected());
    }

    private boolean outlivesSource(int node) {
        BitSet across = inOptimized.ofResult(node).across();
        Set<Site> longer = sites(optimized, across);
        boolean loops = closesLoop(optimized, across);
        for (int original : originalsOf(node)) {
            longer.removeAll(sites(source, inSource.ofResult(original).across()));
            loops &= !closesLoop(source, inSource.ofResult(original).across());
        }
        return loops || !longer.isEmpty();
    }

    private static boolean closesLoop(Nodes nodes, BitSet across) {
        return across.stream().anyMatch(n -> isLatch(nodes, n));
    }

    private static boolean isLatch(Nodes nodes, int node) {
        for (int next : nodes.successors(node)) {
            if (next <= node) {
                return true;
            }
        }
        return false;
    }

    /** @param asOperand the range over which the value is needed to make another again */
    private void soften(int node, LiveRanges.Range asOperand) {
        LiveRanges.Range range = inOptimized.ofResult(node).and(asOperand);
        Instr instr = requireNonNull(optimized.instr(node));
        // A running value would hold all its earlier values.
        if (instr.args().contains(instr.dest())
                || !inOptimized.repeatsAfter(node, range.writes())
                || !areOperandsHeld(node, range)) {
            return;
        }
        soft.set(node);
        for (Operand operand : instr.args()) {
            int origin = maker(node, operand);
            if (origin >= 0 && origin < node && !soft.get(origin) && mayMakeLargeValue(origin)) {
                soften(origin, range);
            }
        }
    }

    /** A soft result holds its operands as they are kept, so it must be possible to make those again for as long as it lives. */
    private void hardenStaleOperands() {
        Map<Operand, Long> writes = new HashMap<>();
        for (boolean grows = !soft.isEmpty(); grows; ) {
            grows = false;
            for (int n = optimized.size() - 1; n >= 0; n--) {
                if (optimized.instr(n) instanceof Instr instr && (soft.get(n) || LiveRanges.passesOn(instr))) {
                    long meanwhile = writes.getOrDefault(instr.dest(), 0L)
                            | (soft.get(n) ? inOptimized.ofResult(n).writes() : 0);
                    for (Operand operand : instr.inputs()) {
                        long known = writes.getOrDefault(operand, 0L);
                        writes.put(operand, known | meanwhile);
                        grows |= (meanwhile & ~known) != 0;
                    }
                }
            }
        }
        for (int n = soft.nextSetBit(0); n >= 0; n = soft.nextSetBit(n + 1)) {
            Var result = requireNonNull(optimized.instr(n)).dest();
            soft.set(n, inOptimized.repeatsAfter(n, writes.getOrDefault(result, 0L)));
        }
    }

    /** The node that has computed an operand, or -1. */
    private int maker(int node, Operand operand) {
        int origin = operand instanceof Var variable ? inOptimized.origin(node, variable) : -1;
        return origin >= 0
                        && origin < node
                        && optimized.instr(origin) instanceof Instr instr
                        && LiveRanges.passesOn(instr)
                ? maker(origin, instr.args().getFirst())
                : origin;
    }

    private boolean areOperandsHeld(int node, LiveRanges.Range range) {
        BitSet exposed = inOptimized.lasting(range.across());
        exposed.andNot(inOptimized.operandsHeld(node, range.writes(), inOptimized::isHeavy));
        Set<Site> left = new HashSet<>();
        exposed.stream().forEach(n -> left.addAll(isLatch(optimized, n) ? sitesOfLoop(n) : sites(optimized, n, n)));
        for (int original : left.isEmpty() ? List.<Integer>of() : originalsOf(node)) {
            left.removeAll(sites(source, inSource.operandsHeld(original, range.writes(), inSource::isHeavy)));
        }
        return left.isEmpty();
    }

    /** A jump has no site, so the branches of its loop stand for it. */
    private Set<Site> sitesOfLoop(int latch) {
        Set<Site> found = new HashSet<>();
        for (int next : optimized.successors(latch)) {
            for (int b = optimized.block(next); b <= optimized.block(latch); b++) {
                found.addAll(sites(optimized, optimized.exit(b), optimized.exit(b)));
            }
        }
        return found;
    }

    private static Set<Site> sites(Nodes nodes, int first, int last) {
        BitSet some = new BitSet();
        some.set(first, last + 1);
        return sites(nodes, some);
    }

    /** An inlined instruction has the site of its call. */
    private static Set<Site> sites(Nodes nodes, BitSet some) {
        Set<Site> found = new HashSet<>();
        for (int n = some.nextSetBit(0); n >= 0; n = some.nextSetBit(n + 1)) {
            Instr instr = nodes.instr(n);
            Site site =
                    instr == null ? nodes.graph().block(nodes.block(n)).exit().site() : instr.site();
            while (site.inlined() instanceof Inlined entry) {
                site = entry.call();
            }
            if (site.isKnown() && !(instr != null && (instr.isCopy() || instr.op() instanceof Guard))) {
                found.add(site);
            }
        }
        return found;
    }

    private Graph rewrite() {
        Names names = new Names(optimized.graph());
        Set<Operand> holders = holders();
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < optimized.graph().blockCount(); b++) {
            List<Instr> code = new ArrayList<>();
            for (int n = optimized.entry(b); optimized.instr(n) instanceof Instr instr; n++) {
                if (soft.get(n)) {
                    Var result = names.temporary();
                    List<Operand> args = new ArrayList<>(instr.args());
                    args.addFirst(result);
                    code.add(instr.withDest(result));
                    code.add(new Instr(instr.dest(), new Keep.Softly(Attempt.bare(instr.op())), args, instr.site()));
                } else if (!instr.isCopy() && passesOnOneOf(holders, n)) {
                    code.add(instr.withDest(null));
                    code.add(new Instr(instr.dest(), new Keep.Still(), instr.inputs(), instr.site()));
                } else {
                    code.add(instr);
                }
            }
            blocks.add(optimized.graph().block(b).with(code));
        }
        return optimized.graph().with(blocks);
    }

    /** The variables that a soft result reaches, through copies and guards. */
    private Set<Operand> holders() {
        Set<Operand> holders = new HashSet<>();
        for (int known = -1; known < holders.size(); ) {
            known = holders.size();
            for (int n = 0; n < optimized.size(); n++) {
                if (soft.get(n) || passesOnOneOf(holders, n)) {
                    holders.add(
                            requireNonNull(requireNonNull(optimized.instr(n)).dest()));
                }
            }
        }
        return holders;
    }

    private boolean passesOnOneOf(Set<Operand> holders, int node) {
        return optimized.instr(node) instanceof Instr instr
                && LiveRanges.passesOn(instr)
                && holders.contains(instr.args().getFirst())
                && mayBeLarge(node);
    }
}
