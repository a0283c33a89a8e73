package dev.frugal.truffle.hosting.check;

import dev.frugal.ir.Effects;
import dev.frugal.truffle.hosting.dialect.FastPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The results that the claims allow one run of a replacement to reuse, whether or not a pass has done so. */
final class Results {
    private static final int MOST_KEPT = 4096;

    private record Key(FastPath op, List<Object> operands) {}

    private record Result(Object value, long time) {}

    private final Map<Key, Result> known = new HashMap<>();

    /** For each heap, the time of its latest store. */
    private final long[] stores = new long[Long.SIZE];

    private long now;

    void noteStore(long heaps) {
        now++;
        for (long rest = heaps; rest != 0; rest &= rest - 1) {
            stores[Long.numberOfTrailingZeros(rest)] = now;
        }
    }

    /** Notes that an operator has run, and returns the earlier result that it claims to have repeated, if any. */
    @Nullable
    Object note(FastPath op, Object[] operands, Object result) {
        Effects effects = op.operator().effects();
        noteStore(effects.writes());
        if (known.size() == MOST_KEPT) {
            known.clear();
        }
        Result earlier = effects.isTerm() ? known.put(new Key(op, List.of(operands)), new Result(result, now)) : null;
        for (long rest = effects.reads(); rest != 0 && earlier != null; rest &= rest - 1) {
            earlier = stores[Long.numberOfTrailingZeros(rest)] > earlier.time ? null : earlier;
        }
        return earlier == null ? null : earlier.value;
    }
}
