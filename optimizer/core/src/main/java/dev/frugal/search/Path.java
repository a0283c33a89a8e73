package dev.frugal.search;

import dev.frugal.ir.Dialect;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The rest of a trip from some point on, as a tree of its paths. */
sealed interface Path {

    record Compute(Expr value, Path next) implements Path {}

    /** A guard. */
    record Check(Expr subject, Type expected, Path next) implements Path {}

    record Test(Expr condition, Path ifTrue, Path ifFalse) implements Path {}

    /** The trip has stepped the counter, and has assigned these other variables. */
    record Around(int step, Map<Var, Expr> assigned) implements Path {}

    /** The trip does something that cannot be skipped, or leaves the loop. */
    enum Stop implements Path {
        STOP
    }

    /** This path and all that follow from it. */
    default Stream<Path> all() {
        return Stream.concat(
                Stream.of(this),
                switch (this) {
                    case Compute compute -> compute.next.all();
                    case Check check -> check.next.all();
                    case Test test -> Stream.concat(test.ifTrue.all(), test.ifFalse.all());
                    case Around _, Stop _ -> Stream.empty();
                });
    }

    /** Those that its first step computes, tests or hands on. */
    default Stream<Expr> exprs() {
        return switch (this) {
            case Compute compute -> Stream.of(compute.value);
            case Check check -> Stream.of(check.subject);
            case Test test -> Stream.of(test.condition);
            case Around around -> around.assigned.values().stream();
            case Stop _ -> Stream.empty();
        };
    }

    /**
     * The paths that end in an accepted way round. All others stop as soon as they part from those. A test that stops all trips or
     * none becomes a guard.
     */
    default Path towards(Predicate<Around> isIdle, Dialect dialect) {
        return switch (this) {
            case Compute compute ->
                compute.next.towards(isIdle, dialect) instanceof Path next && next != Stop.STOP
                        ? new Compute(compute.value, next)
                        : Stop.STOP;
            case Check check ->
                check.next.towards(isIdle, dialect) instanceof Path next && next != Stop.STOP
                        ? new Check(check.subject, check.expected, next)
                        : Stop.STOP;
            case Test test -> {
                Path ifTrue = test.ifTrue.towards(isIdle, dialect);
                Path ifFalse = test.ifFalse.towards(isIdle, dialect);
                if (ifTrue == Stop.STOP && ifFalse == Stop.STOP) {
                    yield Stop.STOP;
                }
                yield !test.condition.varies
                                && test.condition.isBoolean
                                && (ifTrue == Stop.STOP || ifFalse == Stop.STOP)
                        ? new Check(
                                test.condition,
                                dialect.typeOf(ifFalse == Stop.STOP),
                                ifFalse == Stop.STOP ? ifTrue : ifFalse)
                        : new Test(test.condition, ifTrue, ifFalse);
            }
            case Around around -> isIdle.test(around) ? this : Stop.STOP;
            case Stop _ -> Stop.STOP;
        };
    }
}
