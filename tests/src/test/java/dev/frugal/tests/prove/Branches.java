package dev.frugal.tests.prove;

import dev.frugal.tests.prove.Terms.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The decisions along one path, which both versions of a function share. Paths are taken depth first, each from the
 * start. No solver is asked on the way, so a path may be impossible: that matters only if the versions differ on it.
 */
final class Branches {
    /** The path is one that the arguments' types rule out. */
    static final class Excluded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Excluded() {
            super(null, null, false, false);
        }
    }

    private final Terms terms;
    private final List<Boolean> script = new ArrayList<>();
    private final Map<Term, Boolean> decided = new LinkedHashMap<>();
    private final List<Term> assumed = new ArrayList<>();

    Branches(Terms terms) {
        this.terms = terms;
    }

    boolean decide(Term formula) {
        if (formula.value != null) {
            return formula.value.signum() != 0;
        }
        if (formula.negated != null) {
            return !decide(formula.negated);
        }
        Boolean answer = decided.get(formula);
        if (answer == null) {
            if (decided.size() == script.size()) {
                script.add(true);
            }
            answer = script.get(decided.size());
            decided.put(formula, answer);
        }
        return answer;
    }

    void assume(Term formula) {
        assumed.add(formula);
    }

    /** What holds on this path. */
    List<Term> condition() {
        List<Term> all = new ArrayList<>(assumed);
        decided.forEach((formula, answer) -> all.add(answer ? formula : terms.not(formula)));
        return all;
    }

    /** Moves on to the next path, and says whether there is one. */
    boolean advance() {
        decided.clear();
        assumed.clear();
        while (!script.isEmpty() && !script.getLast()) {
            script.removeLast();
        }
        if (!script.isEmpty()) {
            script.set(script.size() - 1, false);
        }
        return !script.isEmpty();
    }
}
