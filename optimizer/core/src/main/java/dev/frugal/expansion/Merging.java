package dev.frugal.expansion;

import dev.frugal.ir.Block;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Merges the copies that gain nothing: those with the same code whose successors can be merged too. */
final class Merging {
    private Merging() {}

    static List<Block> merge(List<Explorer.BlockCopy> copies) {
        NavigableMap<Integer, List<Integer>> byOriginal = new TreeMap<>();
        // Each class is named by its first member. They start as coarse as can be, and only split.
        int[] classOf = new int[copies.size()];
        for (int c = 0; c < copies.size(); c++) {
            List<Integer> siblings = byOriginal.computeIfAbsent(copies.get(c).original(), _ -> new ArrayList<>());
            siblings.add(c);
            classOf[c] = siblings.getFirst();
        }
        record Signature(int oldClass, Block block) {}
        for (boolean changed = true; changed; ) {
            changed = false;
            for (List<Integer> siblings : byOriginal.descendingMap().values()) {
                Map<Signature, Integer> classes = new HashMap<>();
                int[] refined = siblings.size() == 1
                        ? new int[] {siblings.getFirst()}
                        : siblings.stream()
                                .mapToInt(c -> classes.computeIfAbsent(
                                        new Signature(
                                                classOf[c],
                                                copies.get(c).block().mapTargets(target -> classOf[target])),
                                        _ -> c))
                                .toArray();
                for (int s = 0; s < refined.length; s++) {
                    changed |= classOf[siblings.get(s)] != refined[s];
                    classOf[siblings.get(s)] = refined[s];
                }
            }
        }
        return copies.stream()
                .map(copy -> copy.block().mapTargets(target -> classOf[target]))
                .toList();
    }
}
