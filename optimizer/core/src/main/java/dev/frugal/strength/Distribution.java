package dev.frugal.strength;

import dev.frugal.ir.Op;
import dev.frugal.ir.Ring;
import dev.frugal.partition.PartitionDag;
import dev.frugal.partition.Polynomial;
import dev.frugal.partition.Value;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The forms that semantic strength reduction chooses from: the closure operator of the 1991 paper's section 10. */
public final class Distribution {
    /** Two values whose sum or difference is a third. */
    public record Split(Op op, Value left, Value right) {
        public int cost() {
            return op.cost(List.of(left.type(), right.type()));
        }
    }

    private Distribution() {}

    /**
     * The sums and differences that equal a product by distributing over one of its factors, or by starting from one of
     * the given nearby values.
     */
    public static List<Split> splits(PartitionDag dag, Op op, List<Value> factors, Value product, List<Value> nearby) {
        Ring ring = dag.hasLaws() ? op.ring(PartitionDag.typesOf(factors)) : null;
        if (ring == null || !op.generic().equals(ring.multiply()) || !product.isCompound()) {
            return List.of();
        }
        Set<Value> starts = new LinkedHashSet<>(nearby);
        for (int side = 0; side < 2; side++) {
            Polynomial factor = Polynomial.of(ring, factors.get(side));
            Polynomial other = Polynomial.of(ring, factors.get(1 - side));
            for (int term = 0; factor.size() > 1 && term < factor.size(); term++) {
                if (dag.valueOf(factor.without(term).times(other)) instanceof Value part) {
                    starts.add(part);
                }
            }
        }
        List<Split> splits = new ArrayList<>();
        Polynomial whole = Polynomial.of(ring, product);
        for (Value start : starts) {
            Polynomial from = Polynomial.of(ring, start);
            Polynomial rise = whole.plus(from, true);
            // A remainder larger than both parts shares nothing with them, and will not be available.
            if (start != product
                    && ring.add().ring(List.of(start.type(), product.type())) == ring
                    && rise.size() < whole.size() + from.size()) {
                Value up = dag.valueOf(rise);
                Value down = dag.valueOf(from.plus(whole, true));
                if (up != null && down != null) {
                    splits.add(new Split(ring.add(), start, up));
                    splits.add(new Split(ring.subtract(), start, down));
                }
            }
        }
        return splits;
    }
}
