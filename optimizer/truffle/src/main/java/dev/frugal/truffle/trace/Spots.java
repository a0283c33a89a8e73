package dev.frugal.truffle.trace;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.nodes.Node;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A function's spots, in the order of the text. Truffle puts a tool's wrappers in their places. */
final class Spots extends Node {
    @Children
    private final Spot[] spots;

    @CompilationFinal(dimensions = 1)
    private final int[] positions;

    Spots(TracedFunction function, List<Outline.Entry> entries) {
        spots = new Spot[entries.size()];
        positions = new int[entries.size()];
        List<Integer> numbers = IntStream.range(0, spots.length)
                .boxed()
                .sorted(Comparator.comparingInt(
                        number -> entries.get(number).site().offset()))
                .toList();
        for (int position = 0; position < spots.length; position++) {
            Outline.Entry entry = entries.get(numbers.get(position));
            spots[position] = new Spot(function, entry.site(), entry.statement(), entry.isCall());
            positions[numbers.get(position)] = position;
        }
    }

    /** By its number in the outline. */
    Spot get(int number) {
        return spots[positions[number]];
    }
}
