package dev.frugal.truffle.memo;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Role;
import dev.frugal.ir.Seek;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.truffle.Keeper;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The indexes of one search. An index is built once the scans of its data have cost as much as that will. Costs are counted in
 * trips of the loop, and threads may race on the counts.
 */
final class IndexSite {
    private static final int NO_INDEX = -1;

    /** The price of a lookup, on the scale of a trip's. A trip is overpriced, since Graal unrolls its loop. */
    private static final int PRICE_OF_A_LOOKUP = 1100;

    /** However dear its trips are, a lookup costs so many. A scan mostly ends a third before its bound. */
    private static final int LEAST_COST_OF_A_LOOKUP = Seek.LEAST_TRIPS * 2 / 3;

    private static final int LONGEST_SCAN = 1 << 26;
    private static final int COST_OF_AN_ENTRY = 4;

    /** The site takes itself out when it has lost the cost of so many indexes, and it saves up for no more than eight times that. */
    private static final int INDEXES_AT_RISK = 8;

    private static final int LEAST_RISK = 1 << 15;

    /** The data that the site has scanned lately, of which the oldest makes room for the next. */
    private static final class Recent {
        final @Nullable Index[] indexes = new Index[4];
        int oldest;
    }

    @CompilationFinal(dimensions = 1)
    private final Seek.Bound[] bounds;

    private final Seek.Lookup lookup;
    private final int step;
    private final int firstInput;

    /** That of a lookup for any needle but a text, which takes longer to compare. */
    private final int lookupCost;

    /** For each input of the probe, whether any object with the same contents would do. */
    private final boolean[] isOnlyRead;

    private final CallTarget probe;

    private final Keeper keeper;
    private final Stash<Recent> stash;

    private final Accounts.Account account;

    IndexSite(Seek.Lookup lookup, CallTarget probe, Tables.Client client, Accounts accounts) {
        account = accounts.open(LEAST_RISK, INDEXES_AT_RISK);
        this.lookup = lookup;
        this.probe = probe;

        bounds = lookup.bounds().toArray(new Seek.Bound[0]);
        step = lookup.step();
        int tripsPerLookup = client.isForced() ? 0 : PRICE_OF_A_LOOKUP / (lookup.probeCost() + Prices.SIMPLE);
        lookupCost = Math.max(LEAST_COST_OF_A_LOOKUP, tripsPerLookup);
        firstInput = 1 + bounds.length + lookup.tests().size();
        List<Var> inputs = lookup.probe().params().stream().skip(1).toList();
        isOnlyRead = new boolean[inputs.size()];
        for (int i = 0; i < isOnlyRead.length; i++) {
            Var input = inputs.get(i);
            isOnlyRead[i] =
                    lookup.probe().instrs().allMatch(instr -> !instr.args().contains(input) || isLoad(instr, input));
        }
        keeper = client.keeper();
        stash = new Stash<>(client, Recent::new);
    }

    private static boolean isLoad(Instr instr, Var holder) {
        return instr.args().lastIndexOf(holder) == 0
                && instr.op().access(Collections.nCopies(instr.args().size(), Type.ANY)) instanceof Access access
                && access.reads() == Access.operand(0)
                && access.yields() == Access.heldBy(0);
    }

    /** How many trips can be skipped, or a negative number if there is no index. */
    @ExplodeLoop
    int idleTrips(Object[] operands, Node location) {
        long from = integer(operands[0]);
        if (account.isClosed() || from < 0 || from > LONGEST_SCAN) {
            return NO_INDEX;
        }
        long trips = step < 0 ? from + 1 : LONGEST_SCAN;
        for (int b = 0; b < bounds.length; b++) {
            long bound = integer(operands[1 + b]);
            trips = bound == Long.MIN_VALUE
                    ? 0
                    : Math.min(trips, tripsWithin(bounds[b].relation(), bound - from - bounds[b].offset()));
        }
        int cost = operands[1 + bounds.length] instanceof TruffleString ? LEAST_COST_OF_A_LOOKUP : lookupCost;
        if (2 * trips < 3L * cost || trips == LONGEST_SCAN) {
            account.earn(-1);
            return NO_INDEX;
        }
        return look(operands, (int) from, (int) trips, cost, keeper.owner(location));
    }

    /** {@link Long#MIN_VALUE} for anything but a small integer. */
    private static long integer(Object value) {
        if (value instanceof Integer small) {
            return small;
        }
        return value instanceof Long wide && wide == wide.intValue() ? wide : Long.MIN_VALUE;
    }

    /** For how many trips the counter's progress from now on has a relation to the distance of a bound. */
    private long tripsWithin(Role relation, long distance) {
        long ahead = step * distance;
        Role forwards = step > 0 ? relation : relation.swapped();
        if (forwards == Role.LESS || forwards == Role.LESS_OR_EQUAL) {
            return forwards == Role.LESS ? ahead : ahead + 1;
        }
        if (forwards == Role.UNEQUAL) {
            return ahead >= 0 ? ahead : LONGEST_SCAN;
        }
        return (forwards == Role.GREATER ? ahead < 0 : ahead <= 0) ? LONGEST_SCAN : 0;
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private int look(Object[] operands, int from, int trips, int ownCost, Object owner) {
        account.earn(-ownCost);
        for (int i = 0; i < isOnlyRead.length; i++) {
            operands[firstInput + i] =
                    isOnlyRead[i] ? keeper.original(operands[firstInput + i]) : operands[firstInput + i];
        }
        Index index = indexFor(operands, stash.of(owner));
        int size = step > 0 ? from + trips : from + 1;
        if (!index.holds(account)) {
            index.clear();
        }
        if (index.size() < size) {
            long cost = (long) COST_OF_AN_ENTRY * (size - index.size());
            // A site whose indexes have paid builds the next one at the second scan.
            if (!index.hasEarned(trips, account.hasPaid() ? Math.min(trips + 1, cost) : cost)) {
                return NO_INDEX;
            }
            account.raiseStakeTo(INDEXES_AT_RISK * cost);
            account.earn(-cost);
            if (account.isClosed()) {
                return NO_INDEX;
            }
            account.note(index.grow(size, account.isWary()), owner);
            Runnable restore = keeper.checkpoint();
            try {
                probe.call(index, size, operands[0] instanceof Long);
            } finally {
                restore.run();
            }
        }
        int idle = index.idleTrips(from, trips, operands, 1 + bounds.length);
        if (idle < 0 || !index.holdsStill()) {
            return NO_INDEX;
        }
        account.earn(idle - index.takeWork());
        return lookup.landsEarly() ? Math.max(0, idle - 1) : idle;
    }

    private Index indexFor(Object[] operands, Recent recent) {
        for (Index index : recent.indexes) {
            if (index != null && index.isOf(operands, firstInput)) {
                return index;
            }
        }
        Index made = new Index(Arrays.copyOfRange(operands, firstInput, operands.length), lookup, keeper);
        recent.indexes[recent.oldest++ & (recent.indexes.length - 1)] = made;
        return made;
    }
}
