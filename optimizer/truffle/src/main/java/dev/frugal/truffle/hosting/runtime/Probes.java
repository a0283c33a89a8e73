package dev.frugal.truffle.hosting.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Seek;
import dev.frugal.ir.Site;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.Terms;
import dev.frugal.truffle.hosting.build.HostOp;
import dev.frugal.truffle.hosting.build.Plan;
import dev.frugal.truffle.hosting.check.Checker;
import dev.frugal.truffle.hosting.check.Coverage;
import dev.frugal.truffle.hosting.check.Places;
import dev.frugal.truffle.hosting.dialect.Exact;
import dev.frugal.truffle.hosting.dialect.FastPath;
import dev.frugal.truffle.hosting.profile.FunctionProfile;
import dev.frugal.truffle.hosting.profile.Outline;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Recheck;
import dev.frugal.truffle.hosting.profile.Snapshot;
import dev.frugal.truffle.memo.Recorded;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts the probes of the checking mode and of the coverage report around a replacement, and around its operations. */
final class Probes {
    private final Plan plan;
    private final FunctionProfile function;
    private final Outline.Subject subject;
    private final @Nullable Checker checker;
    private final @Nullable Coverage coverage;

    /** An operation that a pass has made may have no place, and then has that of the one before. */
    private Site latest = Site.NONE;

    private Probes(Plan plan) {
        this.plan = plan;
        function = plan.entries().function;
        subject = function.outline.subject;
        checker = subject.checker();
        coverage = subject.coverage();
    }

    /** Null if neither is wanted. */
    static @Nullable Probes of(Plan plan) {
        Outline.Subject subject = plan.entries().function.outline.subject;
        return subject.checker() == null && subject.coverage() == null ? null : new Probes(plan);
    }

    Object run(Supplier<Object> body, MaterializedFrame frame) {
        Supplier<Object> checked =
                checker == null ? body : () -> requireNonNull(checker).replacement(body);
        Object result = coverage == null ? checked.get() : coverage.time(coverage.described, checked);
        if (checker != null
                && function.terms != null
                && result != Operator.BAILOUT
                && !(result instanceof Terms.TailCall)) {
            Part term = plan.entries().root;
            new Recheck(function, term)
                    .asTerm(result, () -> subject.adapter().execute(requireNonNull(term.node), frame));
        }
        return result;
    }

    ValueNode node(Instr instr, ValueNode[] operands, Assembly assembly) {
        Op op = Deferred.bare(instr.op());
        latest = instr.site().isKnown() ? instr.site() : latest;
        Site site = latest;
        Supplier<String> place = () -> Places.of(site, subject.root());
        Function<ValueNode[], ValueNode> plain = handed -> assembly.node(op, handed);
        ProbedNode.Probe probe = switch (op) {
            case HostOp.Opaque opaque ->
                ofHost(opaque.part(), opaque.part().shape instanceof Shape.Opaque ? "no shape" : "runs as a whole");
            case HostOp.Generic generic -> ofHost(generic.part(), reason(generic));
            default -> checker == null ? null : ofCheck(op, checker, place, assembly);
        };
        if (probe == null) {
            return plain.apply(operands);
        }
        return new ProbedNode(operands, op instanceof Guard ? handed -> handed[0] : plain, op instanceof HostOp, probe);
    }

    private static String reason(HostOp.Generic generic) {
        if (!new Snapshot().needsHost(generic.part(), generic.part())) {
            return "follows an effect";
        }
        return generic.isCall() ? "call" : "no fast path";
    }

    private ProbedNode.Probe ofHost(Part part, String reason) {
        ProbedNode.Probe checked = (_, run) -> checker == null ? run.get() : checker.host(run);
        if (!(coverage instanceof Coverage report && part.owner().origin() instanceof Node origin)) {
            return checked;
        }
        Coverage.Account account = report.account(origin, reason, Places.of(part.section(), subject.root()));
        return (operands, run) -> report.time(account, () -> checked.around(operands, run));
    }

    private ProbedNode.@Nullable Probe ofCheck(Op op, Checker checks, Supplier<String> place, Assembly assembly) {
        return switch (op) {
            case FastPath _, Exact _ -> (operands, run) -> checks.replaced(op, operands, run, place);
            case Recorded(FastPath own) ->
                (operands, run) -> checks.replaced(own, Arrays.copyOf(operands, operands.length - 1), run, place);
            case Guard guard
            when plan.marks().get(guard.frameState()) instanceof Plan.Mark mark ->
                (operands, run) -> {
                    new Recheck(function, mark.part())
                            .inPlace(mark.operator(), Arrays.copyOfRange(operands, 2, operands.length), operands[1]);
                    return run.get();
                };
            case Seek.Lookup lookup ->
                new SkippedTrips(lookup, assembly.target(lookup.probe()), assembly.keeper(), checks, place);
            default -> null;
        };
    }
}
