package dev.frugal.launcher.explain;

import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import dev.frugal.launcher.explain.Drawing.Line;
import dev.frugal.pass.Remark;
import dev.frugal.text.IrPrinter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Marks what a pass did to a graph. Instructions keep their source sites, so those relate the two graphs. */
final class Changes {
    private record Origin(Site site, boolean isCopy) {
        static Origin of(Instr instr) {
            return new Origin(instr.site(), instr.isCopy());
        }
    }

    private Changes() {}

    /** The lines of each block of {@code after}, with the ghosts of what the pass removed. */
    static List<List<Line>> lines(IrPrinter printer, Graph input, Graph output, List<Remark> remarks) {
        Graph before = withSourceSites(input);
        Graph after = withSourceSites(output);
        Set<Instr> old = instrs(before).collect(Collectors.toSet());
        Set<Origin> oldOrigins = instrs(before).map(Origin::of).collect(Collectors.toSet());
        Set<Site> inserted = sites(remarks, Remark.Kind.INSERTED);
        Set<Site> replaced = sites(remarks, Remark.Kind.REPLACED);
        Map<Site, Set<Integer>> blocksOf = new HashMap<>();
        List<List<Line>> blocks = new ArrayList<>();
        for (Block block : after.blocks()) {
            List<String> texts = printer.lines(block);
            List<Line> lines = new ArrayList<>();
            for (Instr instr : block.instrs()) {
                boolean isNew =
                        (inserted.contains(instr.site()) && !instr.isCopy()) || !oldOrigins.contains(Origin.of(instr));
                boolean isReplacement =
                        replaced.contains(instr.site()) && (instr.isCopy() || !inserted.contains(instr.site()));
                lines.add(new Line(
                        texts.get(lines.size()),
                        instr.site(),
                        old.contains(instr) ? "" : isReplacement ? "replaced" : isNew ? "inserted" : "changed"));
            }
            lines.add(new Line(texts.getLast(), block.exit().site(), "exit"));
            lines.forEach(line ->
                    blocksOf.computeIfAbsent(line.site(), _ -> new HashSet<>()).add(blocks.size()));
            blocks.add(lines);
        }
        blocksOf.remove(Site.NONE);
        Set<Instr> kept = instrs(after).collect(Collectors.toSet());
        Set<Site> removed = sites(remarks, Remark.Kind.REMOVED);
        for (int b = 0; b < before.blockCount(); b++) {
            Block block = before.block(b);
            int home = heir(block, (double) b * after.blockCount() / before.blockCount(), blocksOf);
            for (Instr instr : block.instrs()) {
                if (instr.site().isKnown()
                        && !kept.contains(instr)
                        && (removed.contains(instr.site())
                                || !blocksOf.containsKey(instr.site())
                                || (replaced.contains(instr.site()) && !instr.isCopy()))) {
                    List<Line> lines = blocks.get(home);
                    int place = IntStream.range(0, lines.size())
                            .filter(at -> lines.get(at).site().equals(instr.site()))
                            .findFirst()
                            .orElse(lines.size() - 1);
                    lines.add(place, new Line(printer.instr(instr), instr.site(), "removed"));
                }
            }
        }
        return blocks;
    }

    /** The block that has most of an earlier block's places. Copies of a block tie, and the one nearest {@code position} wins. */
    private static int heir(Block block, double position, Map<Site, Set<Integer>> blocksOf) {
        Map<Integer, Integer> votes = new TreeMap<>();
        Stream.concat(Stream.of(block.exit().site()), block.instrs().stream().map(Instr::site))
                .distinct()
                .flatMap(site -> blocksOf.getOrDefault(site, Set.of()).stream())
                .forEach(candidate -> votes.merge(candidate, 1, Integer::sum));
        return votes.entrySet().stream()
                .max(Map.Entry.<Integer, Integer>comparingByValue()
                        .thenComparingDouble(vote -> -Math.abs(vote.getKey() - position)))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    /** Remarks name places in the source, for inlined code too. */
    private static Graph withSourceSites(Graph graph) {
        return graph.with(graph.blocks().stream()
                .map(block -> block.with(block.instrs().stream()
                        .map(instr -> new Instr(
                                instr.dest(),
                                instr.op(),
                                instr.args(),
                                instr.site().origin(),
                                instr.seen()))
                        .toList()))
                .toList());
    }

    private static Stream<Instr> instrs(Graph graph) {
        return graph.blocks().stream().flatMap(block -> block.instrs().stream());
    }

    private static Set<Site> sites(List<Remark> remarks, Remark.Kind kind) {
        return remarks.stream()
                .filter(remark -> remark.kind() == kind)
                .map(Remark::site)
                .collect(Collectors.toSet());
    }
}
