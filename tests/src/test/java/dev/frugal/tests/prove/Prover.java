package dev.frugal.tests.prove;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import dev.frugal.ir.Graph;
import dev.frugal.tests.prove.Terms.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Translation validation. It runs a function from before and after a pass on the same symbolic inputs, path by path, and
 * asks Z3 for inputs on which the two traces differ. What Z3 finds counts only once real nodes have shown it too.
 */
final class Prover implements AutoCloseable {
    /** The back edges that the earlier version takes in one activation, at most. */
    static final int BOUND = 4;

    /** A pass may have moved the back edges, so the later version gets more. */
    private static final int LATER_BOUND = 3 * BOUND + 4;

    private static final int BOUND_WHEN_RUN = 10_000;
    private static final int MOST_PATHS = 20_000;
    private static final int MOST_QUESTIONS = 400;

    /** In Z3's own steps, so that verdicts repeat. The time limit is for the few procedures that do not count them. */
    private static final int STEPS_PER_QUESTION = 1_000_000;

    private static final int MILLIS_PER_QUESTION = 5_000;
    private static final int SMALL = 8;

    private final Subject subject;
    private final Terms terms;
    private final List<String> functions = new ArrayList<>();
    private int questions;

    Prover(Subject subject) {
        this.subject = subject;
        terms = new Terms(subject.isBril());
    }

    Verdict compare(Graph before, Graph after) {
        Branches branches = new Branches(terms);
        Verdict verdict = new Verdict.Equal();
        questions = 0;
        int paths = 0;
        do {
            if (++paths > MOST_PATHS || questions > MOST_QUESTIONS) {
                return new Verdict.Unknown("too many paths");
            }
            Verdict found = onePath(new World(terms, branches), before, after);
            if (found instanceof Verdict.Different) {
                return found;
            }
            verdict = found instanceof Verdict.Unknown ? found : verdict;
        } while (branches.advance());
        return verdict;
    }

    private SymbolicMachine machine(World world) {
        return subject.isBril() ? new BrilModel(world) : new FrugalModel(world, functions);
    }

    private Verdict onePath(World world, Graph before, Graph after) {
        Term differ;
        try {
            SymbolicMachine machine = machine(world);
            before.paramTypes().forEach(type -> world.arguments.add(machine.argument(type)));
            Trace first = Walker.run(machine, subject.bodies(), BOUND, before, world.arguments);
            Trace second = Walker.run(
                    machine(world), subject.bodies(), first.complete() ? LATER_BOUND : BOUND, after, world.arguments);
            differ = difference(world, first, second);
        } catch (Branches.Excluded _) {
            return new Verdict.Equal();
        } catch (Unmodelled gap) {
            return new Verdict.Unknown("no model of " + gap.getMessage());
        }
        return BigInteger.ZERO.equals(differ.value) ? new Verdict.Equal() : search(world, differ, before, after);
    }

    /** When the traces differ. A later version that goes on and on, where the earlier one has ended, is suspect too. */
    private Term difference(World world, Trace first, Trace second) {
        List<Trace.Event> these = first.complete() ? first.events() : first.upTo(second);
        List<Trace.Event> those = second.upTo(first);
        Term zero = terms.number(0);
        Term differ = terms.apply("ne", zero, zero);
        for (int e = 0; e < Math.max(these.size(), those.size()); e++) {
            if (these.size() != those.size()
                    || !these.get(e).what().equals(those.get(e).what())
                    || these.get(e).values().size() != those.get(e).values().size()) {
                return terms.not(terms.apply("ne", zero, zero));
            }
            for (int v = 0; v < these.get(e).values().size(); v++) {
                Symbol a = world.settled((Symbol) these.get(e).values().get(v));
                Symbol b = world.settled((Symbol) those.get(e).values().get(v));
                if (!a.equals(b)) {
                    differ = Stream.of(
                                    terms.apply("ne", a.kind(), b.kind()),
                                    terms.apply("ne", a.bits(), b.bits()),
                                    terms.apply("ne", a.offset(), b.offset()))
                            .reduce(differ, (x, y) -> terms.apply("either", x, y));
                }
            }
        }
        return differ;
    }

    /** Asks the easiest questions first: without the meaning of division, then for small inputs, and then in full. */
    private Verdict search(World world, Term differ, Graph before, Graph after) {
        questions++;
        List<BoolExpr> vague = formulas(Stream.concat(world.condition().stream(), Stream.of(differ)));
        if (solver(vague).check() == Status.UNSATISFIABLE) {
            return new Verdict.Equal();
        }
        List<BoolExpr> exact = new ArrayList<>(vague);
        exact.addAll(terms.definitionsFor(vague));
        List<BoolExpr> small = new ArrayList<>(exact);
        small.addAll(formulas(world.smallIntegers(SMALL)));
        String doubt = "the solver gave up";
        for (List<BoolExpr> question : List.of(small, exact)) {
            Solver solver = solver(question);
            Status status = solver.check();
            if (status == Status.UNSATISFIABLE && question == exact) {
                return new Verdict.Equal();
            }
            if (status == Status.SATISFIABLE) {
                Witness witness =
                        world.witness(term -> Terms.valueOf(solver.getModel().eval(term.expr, true)));
                Trace first = RealMachine.run(subject, before, witness, BOUND_WHEN_RUN);
                Trace second = RealMachine.run(subject, after, witness, BOUND_WHEN_RUN);
                if (first.complete()
                        ? !first.equals(second)
                        : !first.upTo(second).equals(second.upTo(first))) {
                    return new Verdict.Different(witness, show(first), show(second));
                }
                doubt = "a difference was not confirmed";
            }
        }
        // Each of these has used up its steps, so a few are enough to give up on.
        questions += MOST_QUESTIONS / 4;
        return new Verdict.Unknown(doubt);
    }

    private static String show(Trace trace) {
        return trace.events().stream().limit(50).toList() + (trace.complete() ? "" : " and does not end");
    }

    private static List<BoolExpr> formulas(Stream<Term> terms) {
        return terms.map(term -> (BoolExpr) term.expr).toList();
    }

    private Solver solver(List<BoolExpr> formulas) {
        Solver solver = terms.z3.mkSimpleSolver();
        Params limits = terms.z3.mkParams();
        limits.add("rlimit", STEPS_PER_QUESTION);
        limits.add("timeout", MILLIS_PER_QUESTION);
        solver.setParameters(limits);
        solver.add(formulas.toArray(new BoolExpr[0]));
        return solver;
    }

    @Override
    public void close() {
        terms.close();
    }
}
