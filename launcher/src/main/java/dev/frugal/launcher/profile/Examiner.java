package dev.frugal.launcher.profile;

import dev.frugal.truffle.probe.Inspector;
import dev.frugal.truffle.probe.Inspector.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills in the observation of an evaluation. */
final class Examiner {
    /** Fewer elements are not worth an index, and cost little to copy. */
    static final int LARGE = 16;

    private static final int RECENT_COPIES = 8;
    private static final int PARTS_COMPARED = 8;

    /** A loop with more arithmetic for each test computes something, and does not look for something. */
    private static final int ARITHMETIC_PER_TEST = 3;

    private static final int WORK_PER_STORE = 20;

    final Fingerprints fingerprints = new Fingerprints();
    private final Deque<Object> copies = new ArrayDeque<>();

    /** It is called for each operand as that arrives, and so ahead of any change that the evaluation makes. */
    long withOperand(long hash, Evaluation evaluation, int position) {
        Object operand = evaluation.operands.get(position);
        return Fingerprints.mix(
                hash,
                evaluation.isCallee(position)
                        ? System.identityHashCode(operand)
                        : fingerprints.ofOperand(operand, evaluation.inspector));
    }

    /** @param inside what has happened since the last operand */
    void examine(Evaluation evaluation, Observation seen, @Nullable Object result, Tally inside) {
        seen.work = inside.work;
        seen.trace = inside.trace;
        if (evaluation.scan instanceof Scan scan) {
            examineLoop(scan, evaluation.inspector, seen, inside);
        } else {
            examineOperation(evaluation, seen, result, inside);
        }
    }

    /** A loop's operands are all the values and objects that its operations meet. */
    private static void examineLoop(Scan scan, Inspector inspector, Observation seen, Tally inside) {
        seen.operands = Fingerprints.mix(inside.trace, inside.objects);
        seen.isFunctional = inside.effects * WORK_PER_STORE <= inside.work;
        if (scan.subject() instanceof Object subject) {
            long trips = scan.iterable != null ? Math.min(inspector.size(subject), inside.events) : scan.steps();
            // A loop that goes by positions has one test of its own on each trip.
            long tests = inside.tests + (scan.iterable != null ? Math.min(trips, inside.tests) : 0);
            note(subject, inspector, seen);
            seen.operands = Fingerprints.mix(seen.operands, seen.subject);
            seen.searches = trips >= LARGE
                    && (scan.iterable != null ? inside.tests >= LARGE : 2 * tests >= 3 * trips)
                    && inside.arithmetic <= ARITHMETIC_PER_TEST * tests
                    && 2 * inside.stores < trips;
        }
    }

    private void examineOperation(Evaluation evaluation, Observation seen, @Nullable Object result, Tally inside) {
        Inspector inspector = evaluation.inspector;
        Kind kind = result == null ? Kind.NOTHING : inspector.kind(result);
        long after = 0;
        boolean takesCallback = false;
        for (int a = 0; a < evaluation.operands.size(); a++) {
            after = withOperand(after, evaluation, a);
            takesCallback |= !evaluation.isCallee(a) && inspector.kind(evaluation.operands.get(a)) == Kind.FUNCTION;
        }
        String builtin = evaluation.builtin();
        seen.isBuiltin = builtin != null;
        seen.isFunctional = after == seen.operands && kind != Kind.NOTHING;
        // What a callback has done stands for what it has captured.
        seen.operands = takesCallback ? Fingerprints.mix(seen.operands, inside.trace) : seen.operands;
        seen.result = result == null ? 0 : fingerprints.ofResult(result, inspector);
        boolean isCommon = result instanceof Boolean
                || (result != null && kind != Kind.SCALAR && inspector.size(result) == 0)
                || (result instanceof Number number
                        && Math.abs(number.doubleValue()) == Math.abs(Math.signum(number.doubleValue())));
        seen.resultTells = !isCommon && inside.stores * WORK_PER_STORE <= inside.work;
        boolean goesThrough = builtin == null || !Builtins.isBrief(builtin);
        if (goesThrough && evaluation.largestOperand() instanceof Object subject && inspector.size(subject) >= LARGE) {
            note(subject, inspector, seen);
            long made = result == null || (kind == Kind.RECORD && builtin != null) ? 0 : inspector.size(result);
            seen.searches = builtin != null
                    && (takesCallback || !kind.isContainer() || seen.subjectKind == Kind.TEXT)
                    && 2 * made < seen.subjectSize
                    && inside.arithmetic <= ARITHMETIC_PER_TEST * inside.tests
                    && 2 * inside.stores < seen.subjectSize;
            if (result != null
                    && kind.isContainer()
                    && 2 * inside.work >= seen.subjectSize
                    && isCopy(result, subject, inspector)) {
                seen.copiesACopy = copies.stream().anyMatch(copy -> copy == subject);
                copies.addFirst(result);
                if (copies.size() > RECENT_COPIES) {
                    copies.removeLast();
                }
            }
        }
    }

    private static void note(Object subject, Inspector inspector, Observation seen) {
        seen.subjectKind = inspector.kind(subject);
        if (seen.subjectKind.isContainer() || seen.subjectKind == Kind.TEXT) {
            seen.subject = Fingerprints.name(subject, inspector);
            seen.subjectSize = inspector.size(subject);
        }
    }

    private static boolean isCopy(Object result, Object source, Inspector inspector) {
        if (result == source
                || inspector.kind(source) != inspector.kind(result)
                || 4 * inspector.size(result) < 3 * inspector.size(source)) {
            return false;
        }
        List<Object> old = inspector.parts(source, 2 * PARTS_COMPARED);
        long shared = inspector.parts(result, PARTS_COMPARED).stream()
                .filter(part ->
                        old.stream().anyMatch(other -> other == part || (part instanceof Number && part.equals(other))))
                .count();
        return 2 * shared >= PARTS_COMPARED;
    }
}
