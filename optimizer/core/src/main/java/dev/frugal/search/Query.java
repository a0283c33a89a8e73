package dev.frugal.search;

import static java.util.Objects.requireNonNull;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.GraphBuilder;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Seek;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.search.Scan.Condition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Splits the idle paths of a {@link Scan} into the graphs of a {@link Seek}: what varies goes to the probe, and the rest to the query. */
final class Query {
    private static final Var COUNTER = new Var("%counter");

    private final Scan scan;
    private final List<Condition> needles;
    private final List<Condition> bounds = new ArrayList<>();
    private final GraphBuilder query = new GraphBuilder();
    private final GraphBuilder probe = new GraphBuilder();
    private final int noIndex = query.newBlock();

    /** The query's operand for each invariant that it has, and the probe's parameter for each that it needs. */
    private final Map<Expr, Operand> invariants = new HashMap<>();

    private final Map<Expr, Var> inputs = new LinkedHashMap<>();
    private final Set<Path.Check> checked = new HashSet<>();

    /** The loop's variables that the query reads, each with its parameter. */
    private final Map<Var, Var> variables = new LinkedHashMap<>();

    private long reads;
    private int probeCost;

    private Query(Scan scan) {
        this.scan = scan;
        needles = scan.needles();
    }

    /** The instruction that seeks from a counter, or null if the scan has no end that is known in advance. */
    static @Nullable Instr of(Scan scan, Var result, Operand counter) {
        return new Query(scan).build(result, counter);
    }

    private @Nullable Instr build(Var result, Operand counter) {
        follow(scan.tree(), List.of(), new HashMap<>(Map.of(scan.start(), COUNTER)));
        if (bounds.isEmpty() || reads == 0) {
            return null;
        }
        List<Operand> operands = new ArrayList<>(List.of(COUNTER));
        bounds.forEach(bound -> operands.add(invariant(bound.right())));
        needles.forEach(needle -> operands.add(invariant(needle.right())));
        inputs.keySet().forEach(input -> operands.add(invariant(input)));
        Op lookup = new Seek.Lookup(
                new Graph("probe", withCounter(COUNTER, inputs.values()), probe.blocks()),
                scan.step(),
                scan.landsEarly(),
                bounds.stream()
                        .map(bound -> new Seek.Bound(bound.relation(), requireNonNull(bound.left().offset)))
                        .toList(),
                needles.stream().map(Condition::relation).toList(),
                probeCost);
        end(query, query.compute(lookup, Site.NONE, operands.toArray(new Operand[0])));
        query.start(noIndex);
        end(query, new Const(false));
        Seek seek = new Seek(new Graph("query", withCounter(COUNTER, variables.values()), query.blocks()), reads);
        return new Instr(
                result,
                seek,
                withCounter(counter, variables.keySet()),
                needles.getFirst().site());
    }

    private static <T> List<T> withCounter(T counter, Collection<? extends T> others) {
        List<T> all = new ArrayList<>(others);
        all.addFirst(counter);
        return all;
    }

    private static void end(GraphBuilder graph, Operand result) {
        graph.end(new Exit.Return(result, Site.NONE));
    }

    /** @param values the probe's operands for what has been computed on this path */
    private void follow(Path path, List<Operand> keys, Map<Expr, Operand> values) {
        if (keys.size() == needles.size()) {
            end(probe, probe.compute(new Seek.Keys(), Site.NONE, keys.toArray(new Operand[0])));
            return;
        }
        switch (path) {
            case Path.Compute compute -> {
                if (compute.value().varies) {
                    varying(compute.value(), values);
                } else {
                    invariant(compute.value());
                }
                follow(compute.next(), keys, values);
            }
            case Path.Check check
            when check.subject().varies -> {
                Operand admits =
                        probe.compute(new Seek.Admits(check.expected()), Site.NONE, varying(check.subject(), values));
                branch(admits, check.next(), Path.Stop.STOP, keys, values);
            }
            case Path.Check check -> {
                require(check);
                follow(check.next(), keys, values);
            }
            case Path.Test test
            when Scan.bound(test) instanceof Condition bound -> {
                bounds.add(bound);
                follow(bound.pass(), keys, values);
            }
            case Path.Test test
            when scan.needle(test) instanceof Condition needle -> {
                skip(needle.fail());
                List<Operand> more = new ArrayList<>(keys);
                more.add(varying(needle.left(), values));
                boolean isExpected = needle.isLike(needles.get(keys.size()));
                follow(isExpected ? needle.pass() : Path.Stop.STOP, isExpected ? more : keys, values);
            }
            case Path.Test test
            when Scan.exemption(test) instanceof Condition exemption -> {
                skip(exemption.fail());
                follow(exemption.pass(), keys, values);
            }
            case Path.Test test ->
                branch(varying(test.condition(), values), test.ifTrue(), test.ifFalse(), keys, values);
            case Path.Around _ -> end(probe, new Const(false));
            case Path.Stop _ -> end(probe, new Const(true));
        }
    }

    private void branch(Operand condition, Path ifTrue, Path ifFalse, List<Operand> keys, Map<Expr, Operand> values) {
        int first = probe.newBlock();
        int second = probe.newBlock();
        probe.end(new Exit.Branch(condition, first, second, Site.NONE));
        probe.start(first);
        follow(ifTrue, keys, new HashMap<>(values));
        probe.start(second);
        follow(ifFalse, keys, values);
    }

    /** The probe does not run the path of a key that fails its test. The query makes sure that nothing on it would fail. */
    private void skip(Path empty) {
        empty.all().forEach(path -> {
            if (path instanceof Path.Compute compute && !compute.value().varies) {
                invariant(compute.value());
            } else if (path instanceof Path.Check check && !check.subject().varies) {
                require(check);
            } else if (path instanceof Path.Test test && Scan.bound(test) instanceof Condition bound) {
                bounds.add(bound);
            }
        });
    }

    private void require(Path.Check check) {
        if (checked.add(new Path.Check(check.subject(), check.expected(), Path.Stop.STOP))) {
            Var admits = query.compute(new Seek.Admits(check.expected()), Site.NONE, invariant(check.subject()));
            int next = query.newBlock();
            query.end(new Exit.Branch(admits, next, noIndex, Site.NONE));
            query.start(next);
        }
    }

    private Operand invariant(Expr value) {
        if (value.leaf != null) {
            return value.leaf instanceof Var variable
                    ? variables.computeIfAbsent(variable, _ -> new Var("%v" + variables.size()))
                    : value.leaf;
        }
        return invariants.get(value) instanceof Operand known ? known : emit(query, value, this::invariant, invariants);
    }

    private Operand varying(Expr value, Map<Expr, Operand> values) {
        if (!value.varies) {
            return value.leaf instanceof Const constant
                    ? constant
                    : inputs.computeIfAbsent(value, _ -> new Var("%in" + inputs.size()));
        }
        if (values.get(value) instanceof Operand known) {
            return known;
        }
        boolean needsOperands = !scan.isPrivateScope(value);
        return emit(probe, value, arg -> needsOperands ? varying(arg, values) : new Const(false), values);
    }

    private Operand emit(GraphBuilder graph, Expr value, Function<Expr, Operand> operands, Map<Expr, Operand> known) {
        Op op = requireNonNull(value.instr).op();
        Var result =
                graph.compute(op, Site.NONE, value.args.stream().map(operands).toArray(Operand[]::new));
        reads |= value.reads;
        probeCost += graph == probe ? Math.min(value.cost, Prices.COSTLY) : 0;
        known.put(value, result);
        return result;
    }
}
