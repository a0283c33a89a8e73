package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import dev.frugal.analysis.Liveness;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.BodyBuilder;
import dev.frugal.truffle.body.HostedBody;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the nodes of a plan. */
final class Assembly {
    private final HostedFunction function;
    private final Values values;
    private final Plan plan;
    private final Assumption premise;
    private final Map<String, CopyRoot> copies = new HashMap<>();

    Assembly(HostedFunction function, Plan plan, Assumption premise) {
        this.function = function;
        this.plan = plan;
        this.premise = premise;
        values = function.hosting.values;
    }

    HostedBody body(Graph graph) {
        return new BodyBuilder(
                        graph,
                        new Liveness(graph),
                        values,
                        function.hosting.optimizer().meter(),
                        (_, _, instr, operands) -> node(instr, operands),
                        null)
                .buildHosted(values.numbersMerge());
    }

    private ValueNode node(Instr instr, ValueNode[] operands) {
        return switch (Deferred.bare(instr.op())) {
            case Guard guard ->
                new GuardNode(
                        operands,
                        guard,
                        plan.points().get(guard.point()),
                        values,
                        premise,
                        function.hosting.settings.failGuardsAt());
            case Calls.OfCopy call -> new CopyRoot.Call(operands, copy(call.attribute()));
            case Calls.OfClosedCopy call -> new CopyRoot.Call(operands, copy(call.attribute()));
            case Calls.Decline _ ->
                new HostNodes.Leave(operands, new Point(plan.entries().root, Point.Stage.BEFORE, List.of(), null));
            case HostOp.Opaque opaque -> new HostNodes.Opaque(function, opaque.part(), plan.entries().root);
            case HostOp.Generic generic ->
                new HostNodes.Generic(operands, function, generic.part(), plan.entries().root);
            case HostOp.Spill spill -> new HostNodes.Spill(operands, Variable.of(function, spill.slots()));
            case HostOp.Reload reload -> new HostNodes.Reload(new Variable(function, reload.slot()));
            case HostOp.Compare compare ->
                new HostNodes.Compare(
                        operands, function, compare.slots(), plan.points().get(compare.point()), premise);
            case HostOp.Leave leave ->
                new HostNodes.Leave(operands, plan.points().get(leave.point()));
            case Op plain -> values.node(plain, operands);
        };
    }

    /** A copy that calls itself finds its root here before that has a body. */
    private CopyRoot copy(String name) {
        CopyRoot root = copies.get(name);
        if (root == null) {
            root = new CopyRoot(requireNonNull(plan.callees().get(name)).function());
            copies.put(name, root);
            root.give(body(requireNonNull(plan.copies().get(name))));
        }
        return root;
    }
}
