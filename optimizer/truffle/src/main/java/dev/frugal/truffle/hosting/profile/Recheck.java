package dev.frugal.truffle.hosting.profile;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Copy;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.check.Checker;
import dev.frugal.truffle.hosting.check.Places;
import dev.frugal.truffle.hosting.dialect.FastPath;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Computes the value of a part once more, by the host's nodes. Only what stores nothing can be. */
public record Recheck(FunctionProfile function, Part part) {
    private Checker checker() {
        return requireNonNull(function.outline.subject.checker());
    }

    private String place() {
        return Places.of(part.section(), function.outline.subject.root());
    }

    /** For a result that optimized code has at the part's place. The operator is null for a call. */
    public void inPlace(@Nullable Operator operator, Object[] operands, Object result) {
        Supplier<Object> again = ((Shape.Operation) part.shape).generic() != null
                ? () -> function.genericNode(part).apply(operands)
                : () -> function.fastPathNode(requireNonNull(operator)).attempt(operands);
        boolean mayBeNew = operator == null || operator.effects().allocates();
        checker()
                .compare(
                        () -> operator == null ? "this call" + operators() : name(operator),
                        result,
                        "where the source has it",
                        again,
                        mayBeNew,
                        this::place);
    }

    public void asTerm(Object result, Supplier<Object> original) {
        checker()
                .compare(
                        () -> "this term" + operators(), result, "on the host's own node", original, true, this::place);
    }

    /** Those of the part and of its callees, any of which may be at fault. */
    private String operators() {
        Set<String> names = new LinkedHashSet<>();
        List<Part> roots = new ArrayList<>(List.of(part));
        Snapshot snapshot = new Snapshot(function.terms != null);
        for (int next = 0; next < roots.size(); next++) {
            for (Part inner : snapshot.reached(roots.get(next))) {
                if (inner.profile.fastPath instanceof Operator operator && FastPath.of(operator) != Copy.COPY) {
                    names.add(FastPath.of(operator).mnemonic());
                } else if (inner.profile.callee instanceof Callee callee && !roots.contains(callee.body())) {
                    roots.add(callee.body());
                }
            }
        }
        return " (" + String.join(", ", names) + ")";
    }

    /**
     * Runs an operation for a profile. A new node must agree with the one that has run so far, and so must the host's own, each of
     * which has had other operands before.
     */
    Object profiled(Object[] operands, Supplier<Object> run, Supplier<Object> original) {
        Operator operator = fitting(operands);
        Object fresh = operator == null ? Operator.BAILOUT : onNewNode(operator, operands);
        Object result = run.get();
        if (operator == null || fresh == Operator.BAILOUT) {
            return result;
        }
        boolean allocates = operator.effects().allocates();
        checker().compare(() -> name(operator), result, "on a new node", () -> fresh, allocates, this::place);
        Snapshot snapshot = new Snapshot();
        List<Snapshot.Decision> within =
                snapshot.reached(part).stream().map(snapshot::of).toList();
        if (part.node != null
                && part.assigned().isEmpty()
                && snapshot.work(part, part) == Snapshot.Work.CLEAN
                && within.stream().allMatch(decision -> decision.callee() == null)) {
            boolean mayBeNew = within.stream()
                    .anyMatch(decision -> decision.fastPath() instanceof Operator inner
                            && inner.effects().allocates());
            checker().compare(() -> name(operator), result, "on the host's own node", original, mayBeNew, this::place);
        }
        return result;
    }

    Object attempt(Operator operator, Applier node, Object[] operands) {
        return checker().operation(FastPath.of(operator), operands, () -> node.attempt(operands), this::place);
    }

    /** Also one that the profile has dropped. */
    private @Nullable Operator fitting(Object[] operands) {
        List<Operator> offered = part.shape instanceof Shape.Apply apply
                ? apply.fastPaths()
                : part.profile.fastPath instanceof Operator builtin ? List.of(builtin) : List.of();
        return offered.stream()
                .filter(operator -> operator.effects().writes() == 0 && function.dialect.fit(operands, operator))
                .findFirst()
                .orElse(null);
    }

    private Object onNewNode(Operator operator, Object[] operands) {
        return FastPath.of(operator) == Copy.COPY
                ? operands[0]
                : attempt(
                        operator,
                        function.outline.subject.adopt(Applier.of(operator, function.dialect.adapter)),
                        operands);
    }

    private static String name(Operator operator) {
        return Checker.name(FastPath.of(operator));
    }
}
