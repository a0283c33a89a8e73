package dev.frugal.truffle.hosting.profile;

import static java.util.Objects.requireNonNull;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.ir.Role;
import dev.frugal.ir.Seek;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fingerprints the costly work of a term's evaluations, and of each expression within it, to see whether that repeats. It holds
 * no value.
 */
public final class Recurrence {
    /** Less work is over before a table of results would have answered. */
    private static final int WORTH_KEEPING = 9 * Prices.COSTLY;

    /** A loop over so many elements is worth an index, and a source of so many is worth sharing. */
    private static final int LARGE = Seek.LEAST_TRIPS;

    private static final int LONGEST_TEXT_HASHED = 1 << 12;
    private static final int MOST_FINGERPRINTS = 1024;

    /** The fingerprints of the costly runs of one part. */
    private static final class Tally {
        final Set<Long> seen = new HashSet<>();
        int runs;
        int repeats;

        /** Whether only this term could keep the part: it is the term's own, or a recursion. */
        boolean isOwn;

        boolean isRecursion;

        /** The callee would have to copy a result that it kept, where this term may see that it is only read. */
        boolean allocatesInCallee;

        void add(long fingerprint) {
            runs++;
            repeats += (seen.size() < MOST_FINGERPRINTS ? !seen.add(fingerprint) : seen.contains(fingerprint)) ? 1 : 0;
        }

        /** Each repeat of a recursion saves all the calls below it, so it counts twice. */
        int percent() {
            return Math.min(100, (isRecursion ? 200 : 100) * repeats / Math.max(1, runs - 1));
        }
    }

    /** Where the counts stood when a part began. */
    record Start(long operations, long work, long cost, int allocations, int oldestUsed) {}

    private final HostDialect dialect;
    private final Keeper keeper;
    private final IdentityHashMap<Part, Tally> tallies = new IdentityHashMap<>();
    private final Tally arrays = new Tally();

    /** Fingerprints add up, so that of a part is a difference. */
    private long work;

    /** That of the cheap operations since the last costly one. A result depends on their operands too, where earlier ones only lead to it. */
    private long tail;

    private long cost;
    private long operations;
    private long lastAllocation;
    private long firstArray;
    private int longestScanned;
    private int lastGrowth;

    /** The number of the earliest allocation that the present part has worked on. */
    private int oldestUsed;

    private int evaluations;
    private boolean hasShortcut;

    /** The functions that are running, other than callbacks and those that are given one. What repeats within one is left to the terms there. */
    int depth;

    /** The last costly operator of this evaluation, if it has had a large operand. */
    private @Nullable Operator previous;

    public Recurrence(HostDialect dialect) {
        this.dialect = dialect;
        keeper = requireNonNull(dialect.adapter.terms()).keeper();
    }

    /** @param allocations how many objects the evaluation has made so far */
    Start begin(int allocations) {
        Start start = new Start(operations, work, cost, allocations, oldestUsed);
        oldestUsed = Integer.MAX_VALUE;
        return start;
    }

    /** Work on an object that the evaluation has made earlier never repeats. */
    synchronized void end(Part part, Start start) {
        if (cost - start.cost >= WORTH_KEEPING) {
            tally(part).isOwn |= depth == 0;
            tally(part).allocatesInCallee |= depth == 1 && lastAllocation > start.operations;
            tally(part).add(oldestUsed < start.allocations ? operations : work - start.work + tail);
        }
        oldestUsed = Math.min(oldestUsed, start.oldestUsed);
    }

    private Tally tally(Part part) {
        if (!tallies.containsKey(part)) {
            tallies.put(part, new Tally());
        }
        return requireNonNull(tallies.get(part));
    }

    /** @param allocated the number of each object that the evaluation has made */
    void note(Operator operator, Object[] operands, boolean isInLoop, IdentityHashMap<Object, Integer> allocated) {
        boolean isCostly = operator.cost() >= Prices.COSTLY;
        boolean onlyLeadsOn =
                operator.laws().role() == Role.VARIABLE || (operator.effects().allocates() && !isCostly);
        int largest = 0;
        operations++;
        lastAllocation = operator.effects().allocates() ? operations : lastAllocation;
        cost += copiesShortArray(operator, operands) ? Math.min(Prices.COSTLY, operator.cost()) : operator.cost();
        tail = isInLoop || isCostly ? 0 : tail + tailOf(operator, operands, allocated);
        for (int a = 0; a < operands.length && !onlyLeadsOn; a++) {
            long kind = dialect.kindOf(operands[a]);
            int size = (kind & (Kinds.ARRAY | Kinds.OBJECT | Kinds.STRING | Kinds.DECLARED)) == 0
                    ? 0
                    : dialect.adapter.sizeOf(operands[a]);
            cost += isCostly ? size : 0;
            hasShortcut |= depth == 0
                    && ((size >= LARGE && operator.laws().extension() != null)
                            || (previous != null && operator.laws().fused(a, previous) != null));
            if (allocated.get(operands[a]) instanceof Integer number) {
                oldestUsed = isInLoop || isCostly || operator.effects().writes() != 0
                        ? Math.min(oldestUsed, number)
                        : oldestUsed;
            } else if ((isInLoop || isCostly) && isData(kind)) {
                work += fingerprint(operands[a], a);
                if (depth <= 1 && isInLoop && kind == Kinds.ARRAY) {
                    noteScan(operands[a], size);
                }
            }
            largest = Math.max(largest, size);
        }
        hasShortcut |= depth == 0 && operator.laws().unused() != null;
        if (isCostly) {
            previous = largest >= LARGE ? operator : null;
        }
    }

    /** The price of a traversal is that of a large operand. A copy takes no longer than its source is long. */
    private boolean copiesShortArray(Operator operator, Object[] operands) {
        for (int a = 0; a < operands.length && operator.results() == Kinds.ARRAY; a++) {
            if (operator.access().holds() == Access.heldBy(a) && dialect.kindOf(operands[a]) == Kinds.ARRAY) {
                return dialect.adapter.sizeOf(operands[a]) < LARGE;
            }
        }
        return false;
    }

    private long tailOf(Operator operator, Object[] operands, IdentityHashMap<Object, Integer> allocated) {
        long sum = 0;
        for (int a = 0; a < operands.length && operator.laws().role() != Role.VARIABLE; a++) {
            sum += allocated.containsKey(operands[a]) || !isData(dialect.kindOf(operands[a]))
                    ? 0
                    : fingerprint(operands[a], a);
        }
        return sum;
    }

    private static boolean isData(long kind) {
        return (kind & (Kinds.FUNCTION | Kinds.OTHER)) == 0;
    }

    private void noteScan(Object array, int size) {
        if (firstArray == 0 && size >= LARGE) {
            firstArray = fingerprint(keeper.original(array), 0);
        }
        if (size > longestScanned) {
            longestScanned = size;
            lastGrowth = evaluations;
        }
    }

    /** Notes a call of a function that is not running yet, or else a recursion, whose arguments stand for its work. */
    synchronized void noteCall(
            Callee callee, Object[] operands, boolean isRecursion, IdentityHashMap<Object, Integer> allocated) {
        oldestUsed = Math.min(oldestUsed, allocated.getOrDefault(operands[0], Integer.MAX_VALUE));
        if (isRecursion) {
            long arguments = 0;
            for (int index : callee.body().arguments()) {
                arguments += index + 1 < operands.length ? fingerprint(operands[index + 1], index) : 0;
            }
            tally(callee.body()).isOwn = true;
            tally(callee.body()).isRecursion = true;
            tally(callee.body()).add(arguments);
        }
    }

    /** Notes that no result is to be kept for the parts that are running. */
    void noteUnique() {
        oldestUsed = -1;
    }

    /** Notes that a loop or a recursion has been cut short. */
    void noteMoreWork() {
        cost += WORTH_KEEPING;
    }

    private long fingerprint(Object value, int position) {
        boolean isLong = (dialect.kindOf(value) & (Kinds.STRING | Kinds.BIG)) != 0
                && dialect.adapter.sizeOf(value) > LONGEST_TEXT_HASHED;
        long mixed =
                ((isLong ? System.identityHashCode(value) : keeper.hash(value)) + 1 + ((long) position << Integer.SIZE))
                        * 0x9E3779B97F4A7C15L;
        return (mixed ^ (mixed >>> Integer.SIZE)) * mixed;
    }

    synchronized void endEvaluation() {
        evaluations++;
        if (firstArray != 0) {
            arrays.add(firstArray);
        }
        previous = null;
        firstArray = 0;
    }

    public synchronized int evaluations() {
        return evaluations;
    }

    public synchronized long operations() {
        return operations;
    }

    /** Whether most evaluations do enough for a table to beat them. */
    public synchronized boolean isCostly(Part term) {
        return 2 * tally(term).runs > evaluations;
    }

    /** The percentage of a part's runs that have done the costly work of an earlier one. */
    public synchronized int repeats(Part part) {
        return tallies.get(part) instanceof Tally tally && 2 * tally.runs > evaluations ? tally.percent() : 0;
    }

    /** How many different pieces of costly work a part has done. */
    public synchronized int variants(Part part) {
        return tally(part).seen.size();
    }

    /** The highest such percentage of any part that no term within a callee could keep as well. */
    public synchronized int mostRepeats() {
        int most = 0;
        for (Part part : tallies.keySet()) {
            Tally tally = tally(part);
            boolean isBetterKeptHere = tally.isOwn || (tally.allocatesInCallee && tally.runs <= evaluations);
            most = Math.max(most, isBetterKeptHere ? repeats(part) : 0);
        }
        return most;
    }

    /** Whether a loop keeps coming back to one large array. */
    public synchronized boolean rescans() {
        return 4 * arrays.repeats > evaluations;
    }

    /** Whether the arrays that it scans were still getting longer in the second half of the evaluations. */
    public synchronized boolean isGrowing() {
        return 2 * lastGrowth > evaluations;
    }

    /** Whether an operation has a cheaper form that may apply. */
    public synchronized boolean hasShortcut() {
        return hasShortcut;
    }
}
