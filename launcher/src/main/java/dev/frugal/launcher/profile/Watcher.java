package dev.frugal.launcher.profile;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.frugal.truffle.probe.Expression;
import dev.frugal.truffle.probe.Expression.Role;
import dev.frugal.truffle.probe.Inspector;
import dev.frugal.truffle.probe.Probe;
import dev.frugal.truffle.probe.Tracer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Observes the first evaluations of the hot expressions. It <em>records</em> while one of those is under way and for a little longer,
 * and else its probes do nothing. What happens within an evaluation that repeats as a whole is struck from the log.
 */
final class Watcher implements Tracer {
    /** The events for which it goes on recording, to see what becomes of a result. */
    private static final int LINGER = 4096;

    private static final int EVENTS_PER_REVIEW = 4096;

    private final Map<Place, Sightings> hot = new HashMap<>();
    private final @Nullable Place rounds;
    private final Map<Place, Probe> probes = new HashMap<>();
    private final List<Observation> log = new ArrayList<>();
    private final List<Evaluation> stack = new ArrayList<>();
    private final Ledger ledger = new Ledger();
    private final Examiner examiner = new Examiner();
    private final Fates fates = new Fates();
    private boolean isRecording;
    private int observing;
    private long lingersUntil;
    private @Nullable Object iterable;
    private volatile @Nullable RoundProbe roundProbe;
    private volatile boolean hasSeenAll;

    /** @param rounds what {@link Rounds#mayBe} holds for, if anything */
    Watcher(List<Timing> timings, @Nullable Timing rounds) {
        timings.forEach(timing -> hot.put(Place.of(timing.expression), new Sightings(timing)));
        this.rounds = rounds == null ? null : Place.of(rounds.expression);
    }

    @Override
    public boolean wantsValues() {
        return true;
    }

    @Override
    public Probe probe(Expression expression, Inspector inspector) {
        return probes.computeIfAbsent(Place.of(expression), place -> {
            if (expression.role() == Role.ITERABLE || expression.role() == Role.USE) {
                return new UseProbe(expression.role() == Role.ITERABLE);
            }
            if (place.equals(rounds)) {
                roundProbe = new RoundProbe(log, inspector);
                return roundProbe;
            }
            return new RecordingProbe(expression, inspector, hot.get(place));
        });
    }

    /** Whether the rest of the run can show nothing more. Any thread may ask. */
    boolean isDone() {
        if (roundProbe instanceof RoundProbe probe && !probe.hasDiffered()) {
            return probe.isSure();
        }
        return hasSeenAll && (rounds == null || roundProbe != null);
    }

    boolean hasSeenRounds() {
        return roundProbe instanceof RoundProbe probe && probe.hasRepeated();
    }

    /** For when the run is over. */
    List<Observation> of(Timing timing) {
        fates.lose();
        return log.stream()
                .limit(roundProbe instanceof RoundProbe probe && probe.hasRepeated() ? probe.afterFirst() : log.size())
                .filter(seen -> seen.of.timing == timing)
                .toList();
    }

    private void strikeFrom(int position) {
        log.subList(Math.min(position, log.size()), log.size()).clear();
    }

    @TruffleBoundary
    private void begin(Expression expression, Inspector inspector, @Nullable Sightings sightings) {
        Evaluation evaluation = new Evaluation(expression, inspector, stack.isEmpty() ? null : stack.getLast());
        if (evaluation.scan != null) {
            evaluation.scan.iterable = iterable;
        }
        iterable = null;
        if (sightings != null && sightings.wantsMore()) {
            sightings.begin(ledger.tally.events);
            evaluation.observation = new Observation(sightings, ledger.tally.copy(), log.size());
            evaluation.footprint = new Footprint();
            observing++;
            isRecording = true;
        }
        stack.add(evaluation);
    }

    @TruffleBoundary
    private void addOperand(Expression expression, Object value) {
        if (!stack.isEmpty()
                && stack.getLast() instanceof Evaluation top
                && top.expression == expression
                && top.add(value)
                && top.observation instanceof Observation seen) {
            seen.operands = examiner.withOperand(seen.operands, top, top.operands.size() - 1);
            seen.of.spend(examiner.fingerprints.takeEffort());
            seen.start = ledger.tally.copy();
            seen.logged = log.size();
        }
    }

    @TruffleBoundary
    private void end(Expression expression, @Nullable Object result) {
        int position = stack.size() - 1;
        while (position >= 0 && stack.get(position).expression != expression) {
            position--;
        }
        while (position >= 0 && stack.size() > position) {
            finish(stack.getLast(), stack.size() - 1 == position ? result : null);
            stack.removeLast();
        }
        if (observing == 0 && ledger.tally.events >= lingersUntil) {
            isRecording = false;
            stack.clear();
            fates.lose();
            hasSeenAll = hot.values().stream().noneMatch(Sightings::wantsMore);
        }
    }

    private void finish(Evaluation evaluation, @Nullable Object result) {
        String builtin = evaluation.builtin();
        fates.ended(evaluation, builtin, result);
        ledger.addWork(evaluation, builtin, result);
        if (evaluation.observation instanceof Observation seen) {
            Tally inside = ledger.tally.since(seen.start);
            examiner.examine(evaluation, seen, result, inside);
            seen.of.spend(examiner.fingerprints.takeEffort());
            Footprint own = requireNonNull(evaluation.footprint);
            seen.of.compare(seen, evaluation.isCall() && builtin == null ? own : null);
            evaluation.footprint = stack.size() > 1 ? stack.get(stack.size() - 2).footprint : null;
            if (evaluation.footprint instanceof Footprint around) {
                around.addAll(own);
            }
            if (seen.repeats) {
                strikeFrom(seen.logged);
            }
            log.add(seen);
            if (result != null
                    && seen.isFunctional
                    && inside.effects == 0
                    && evaluation.operands.stream().noneMatch(operand -> operand == result)) {
                fates.follow(result, evaluation.inspector, seen);
            }
            stopObserving(evaluation, seen);
        }
        ledger.addEvent(evaluation, builtin, result);
        if (ledger.tally.events % EVENTS_PER_REVIEW == 0) {
            for (Evaluation open : stack) {
                if (open.observation instanceof Observation seen && seen.of.isOverBudget(ledger.tally.events)) {
                    stopObserving(open, seen);
                }
            }
        }
    }

    private void stopObserving(Evaluation evaluation, Observation seen) {
        seen.of.end(ledger.tally.events);
        evaluation.observation = null;
        observing--;
        if (!seen.of.wantsMore() && seen.of.mostlyRepeats()) {
            // What lies within it could no longer be struck.
            hot.values().stream()
                    .filter(inner -> inner.timing.path().contains(seen.of.timing))
                    .forEach(inner -> inner.spend(Sightings.BUDGET));
        }
        lingersUntil = ledger.tally.events + LINGER;
    }

    private final class RecordingProbe implements Probe {
        private final Expression expression;
        private final Inspector inspector;
        private final @Nullable Sightings sightings;

        RecordingProbe(Expression expression, Inspector inspector, @Nullable Sightings sightings) {
            this.expression = expression;
            this.inspector = inspector;
            this.sightings = sightings;
        }

        @Override
        public void enter() {
            if (isRecording || (sightings != null && sightings.wantsMore())) {
                begin(expression, inspector, sightings);
            }
        }

        @Override
        public void operand(Object value) {
            if (isRecording) {
                addOperand(expression, value);
            }
        }

        @Override
        public void exit(@Nullable Object result) {
            if (isRecording) {
                end(expression, result);
            }
        }
    }

    private final class UseProbe implements Probe {
        private final boolean isIterable;

        UseProbe(boolean isIterable) {
            this.isIterable = isIterable;
        }

        @Override
        public void enter() {}

        @Override
        public void exit(@Nullable Object result) {
            if (isIterable) {
                iterable = result;
            }
            if (isRecording && result != null) {
                use(result);
            }
        }

        @TruffleBoundary
        private void use(Object value) {
            fates.use(value);
        }
    }
}
