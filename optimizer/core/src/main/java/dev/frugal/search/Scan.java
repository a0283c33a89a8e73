package dev.frugal.search;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Const;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Role;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A loop that steps a counter by one, and whose trip is <em>idle</em> unless some keys of that position match some
 * <em>needles</em>, which do not depend on it. An idle trip has no effect, and carries nothing to the next.
 *
 * @param tree the trip's idle paths
 * @param start the counter, in the tree
 * @param landsEarly whether an idle trip assigns variables that are live afterwards
 */
record Scan(Counter counter, Path tree, Expr start, int step, boolean landsEarly, Set<Var> assigned) {
    /** Each takes a lookup for every trip that runs. */
    private static final int MOST_PARTS = 4;

    /** A comparison that has to hold for a trip to go on along {@code pass}. Its left side varies, and its right does not. */
    record Condition(Expr left, Role relation, Expr right, Path pass, Path fail, Site site) {
        boolean isLike(Condition other) {
            return relation == other.relation && right == other.right;
        }

        boolean isOfKeyAndNeedle() {
            return left.offset == null && !(right.leaf instanceof Const);
        }
    }

    /** The scans that a loop is made of, which are all of one counter. A trip is idle if it is so in each. There may be none. */
    static List<Scan> of(Graph graph, Loops.Loop loop, Liveness liveness, Types types, Dialect dialect) {
        Set<Var> live = new LinkedHashSet<>();
        Arrays.stream(liveness.liveIn(loop.header())).forEach(variable -> live.add(liveness.variable(variable)));
        Set<Counter> candidates = Counter.candidates(graph, loop, live);
        Set<Var> assigned = new HashSet<>();
        candidates.stream().filter(each -> each.store() == null).forEach(each -> assigned.add(each.variable()));
        for (Counter counter : candidates) {
            Trip trip = new Trip(graph, types, dialect, loop, live, counter);
            if (of(counter, trip.unfold(), trip.start, assigned, dialect) instanceof Scan scan) {
                List<Scan> parts =
                        scan.split(scan.tree).stream().map(scan::with).toList();
                if (parts.size() <= MOST_PARTS && parts.stream().allMatch(Scan::hasNeedle)) {
                    return parts;
                }
                if (scan.hasNeedle()) {
                    return List.of(scan);
                }
            }
        }
        return List.of();
    }

    private Scan with(Path other) {
        return new Scan(counter, other, start, step, landsEarly, assigned);
    }

    private boolean hasNeedle() {
        return !needles().isEmpty();
    }

    /** One tree for each of the equalities that are alternatives to one another. A trip that is idle in all is idle. */
    private List<Path> split(Path path) {
        return switch (path) {
            case Path.Compute compute -> split(compute.next(), next -> new Path.Compute(compute.value(), next));
            case Path.Check check ->
                split(check.next(), next -> new Path.Check(check.subject(), check.expected(), next));
            case Path.Test test
            when alternative(test) instanceof Condition equality -> {
                Path idle = new Path.Around(step, Map.of());
                Path matches = equality.pass == test.ifTrue()
                        ? new Path.Test(test.condition(), Path.Stop.STOP, idle)
                        : new Path.Test(test.condition(), idle, Path.Stop.STOP);
                yield Stream.concat(Stream.of(matches), split(equality.fail).stream())
                        .toList();
            }
            case Path.Test test
            when isEnd(test.ifFalse()) ->
                split(test.ifTrue(), next -> new Path.Test(test.condition(), next, test.ifFalse()));
            case Path.Test test
            when isEnd(test.ifTrue()) ->
                split(test.ifFalse(), next -> new Path.Test(test.condition(), test.ifTrue(), next));
            case Path.Test _, Path.Around _, Path.Stop _ -> List.of(path);
        };
    }

    private List<Path> split(Path rest, UnaryOperator<Path> prefix) {
        return split(rest).stream().map(prefix).toList();
    }

    private static boolean isEnd(Path path) {
        return path == Path.Stop.STOP || isEmpty(path);
    }

    /** The test as one of a key for equality with a needle, where a trip may do something whichever way that goes. Else null. */
    private static @Nullable Condition alternative(Path.Test test) {
        return Stream.of(true, false)
                .map(passesIfTrue -> comparison(test, passesIfTrue))
                .filter(condition -> condition != null
                        && condition.relation == Role.EQUAL
                        && condition.isOfKeyAndNeedle()
                        && !isEmpty(condition.pass)
                        && !isEnd(condition.fail))
                .findFirst()
                .orElse(null);
    }

    /**
     * The test as one that exempts some positions from the search, such as that of the needle's owner; or null. An index that took
     * it in would serve only the searches that exempt the same.
     */
    static @Nullable Condition exemption(Path.Test test) {
        return comparison(test, isEmpty(test.ifFalse())) instanceof Condition condition
                        && isEmpty(condition.fail)
                        && !(condition.right.leaf instanceof Const)
                ? condition
                : null;
    }

    /** The way round that assigns the fewest variables is taken for the idle one. Nothing may read what it assigns. */
    private static @Nullable Scan of(Counter counter, Path tree, Expr start, Set<Var> assigned, Dialect dialect) {
        Path.Around least = tree.all()
                .flatMap(path -> path instanceof Path.Around around ? Stream.of(around) : Stream.empty())
                .min(Comparator.comparingInt(around -> around.assigned().size()))
                .orElse(null);
        if (least == null) {
            return null;
        }
        Set<Var> changed = least.assigned().keySet();
        Path idle = tree.towards(
                around -> around.step() == least.step()
                        && around.assigned().keySet().equals(changed),
                dialect);
        boolean carries = idle.all().flatMap(Path::exprs).flatMap(Expr::roots).anyMatch(changed::contains);
        return carries || changed.contains(counter.variable())
                ? null
                : new Scan(counter, idle, start, least.step(), !changed.isEmpty(), assigned);
    }

    private static @Nullable Condition comparison(Path.Test test, boolean passesIfTrue) {
        Expr condition = test.condition();
        boolean isTruth = condition.role == Role.TRUTH;
        List<Expr> args = isTruth ? List.of(condition.args.getFirst(), Expr.of(new Const(0))) : condition.args;
        if (!((isTruth ? Role.UNEQUAL : condition.role) instanceof Role role && role.compares())
                || args.getFirst().varies == args.getLast().varies) {
            return null;
        }
        boolean isSwapped = args.getLast().varies;
        List<Expr> sides = isSwapped ? args.reversed() : args;
        Role relation = isSwapped ? role.swapped() : role;
        Site site = requireNonNull(condition.instr).site();
        return passesIfTrue
                ? new Condition(sides.getFirst(), relation, sides.getLast(), test.ifTrue(), test.ifFalse(), site)
                : new Condition(
                        sides.getFirst(), relation.negated(), sides.getLast(), test.ifFalse(), test.ifTrue(), site);
    }

    /** The test as one of the counter against a bound, or null. */
    static @Nullable Condition bound(Path.Test test) {
        return (test.ifTrue() == Path.Stop.STOP || test.ifFalse() == Path.Stop.STOP)
                        && comparison(test, test.ifFalse() == Path.Stop.STOP) instanceof Condition condition
                        && condition.left.offset != null
                        && condition.relation != Role.EQUAL
                ? condition
                : null;
    }

    /** The test as one of a key against a needle, or null. An order is no use against a value that the loop keeps raising. */
    @Nullable
    Condition needle(Path.Test test) {
        return exemption(test) instanceof Condition condition
                        && condition.isOfKeyAndNeedle()
                        && condition.relation != Role.UNEQUAL
                        && (condition.relation == Role.EQUAL
                                || condition.right.roots().noneMatch(assigned::contains))
                ? condition
                : null;
    }

    /** Whether a path does nothing that could fail at one position and not at another, within the bounds. */
    private static boolean isEmpty(Path path) {
        return switch (path) {
            case Path.Compute compute -> isPlain(compute.value()) && isEmpty(compute.next());
            case Path.Check check -> isPlain(check.subject()) && isEmpty(check.next());
            case Path.Test test ->
                bound(test) instanceof Condition bound
                        ? isEmpty(bound.pass)
                        : !test.condition().varies && isEmpty(test.ifTrue()) && isEmpty(test.ifFalse());
            case Path.Around _ -> true;
            case Path.Stop _ -> false;
        };
    }

    private static boolean isPlain(Expr value) {
        return !value.varies || value.offset != null;
    }

    /** Whether a value is a scope of which an idle trip uses only the variables, so that it does not matter what it lies in. */
    boolean isPrivateScope(Expr value) {
        return value.isScope
                && tree.all()
                        .flatMap(Path::exprs)
                        .allMatch(user -> user.args.lastIndexOf(value) < (user.usesVariable ? 1 : 0));
    }

    /** The tests of needles with which every path begins that has any on its way to a stop. */
    List<Condition> needles() {
        List<List<Condition>> found = new ArrayList<>();
        collect(tree, List.of(), found);
        List<Condition> common = new ArrayList<>(found.isEmpty() ? List.of() : found.getFirst());
        for (List<Condition> other : found) {
            int shared = 0;
            while (shared < Math.min(common.size(), other.size())
                    && common.get(shared).isLike(other.get(shared))) {
                shared++;
            }
            common.subList(shared, common.size()).clear();
        }
        return common;
    }

    private void collect(Path path, List<Condition> passed, List<List<Condition>> found) {
        switch (path) {
            case Path.Compute compute -> collect(compute.next(), passed, found);
            case Path.Check check -> collect(check.next(), passed, found);
            case Path.Test test when bound(test) instanceof Condition bound -> collect(bound.pass, passed, found);
            case Path.Test test
            when needle(test) instanceof Condition needle ->
                collect(
                        needle.pass,
                        Stream.concat(passed.stream(), Stream.of(needle)).toList(),
                        found);
            case Path.Test test -> {
                collect(test.ifTrue(), passed, found);
                collect(test.ifFalse(), passed, found);
            }
            case Path.Stop _ -> found.addAll(passed.isEmpty() ? List.of() : List.of(passed));
            case Path.Around _ -> {}
        }
    }
}
