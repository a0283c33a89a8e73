package dev.frugal.truffle.hosting.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CallTarget;
import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Webs;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Memo;
import dev.frugal.ir.Op;
import dev.frugal.ir.Seek;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.BodyBuilder;
import dev.frugal.truffle.body.HostedBody;
import dev.frugal.truffle.body.Meter;
import dev.frugal.truffle.compile.Compiler;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.build.Calls;
import dev.frugal.truffle.hosting.build.FrameState;
import dev.frugal.truffle.hosting.build.HostOp;
import dev.frugal.truffle.hosting.build.Plan;
import dev.frugal.truffle.hosting.dialect.FastPath;
import dev.frugal.truffle.hosting.profile.FunctionProfile;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Variable;
import dev.frugal.truffle.memo.Recorded;
import dev.frugal.truffle.memo.Tables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the nodes of a plan. */
final class Assembly implements Backend, Tables.Client {
    private final Plan plan;
    private final FunctionProfile function;
    private final Meter meter;
    private final int failGuardsAt;
    private final boolean isForced;
    private final Runnable onUnprofitable;
    private final @Nullable Probes probes;
    final Tables tables = new Tables(this);

    /** A copy has a second version for recordings. */
    private final Map<Op, CopyRoot> copies = new HashMap<>();

    Assembly(Plan plan, Compiler compiler, Runnable onUnprofitable, @Nullable Probes probes) {
        this.probes = probes;
        this.onUnprofitable = onUnprofitable;
        this.plan = plan;
        meter = compiler.meter;
        failGuardsAt = compiler.settings.failGuardsAt();
        isForced = compiler.policy.isForced();
        function = plan.entries().function;
    }

    @Override
    public HostedBody body(Graph graph) {
        return new BodyBuilder(
                        graph,
                        new Liveness(graph),
                        this,
                        meter,
                        (_, _, instr, operands) -> probes == null
                                ? node(Deferred.bare(instr.op()), operands)
                                : probes.node(instr, operands, this),
                        null)
                .buildHosted();
    }

    @Override
    public ValueNode node(Op op, ValueNode[] operands) {
        return switch (op) {
            case Guard guard
            when guard.testsCode() && plan.entries().root.mayHaveHandler() ->
                new GuardNode(operands, guard, state(guard.frameState()), function, failGuardsAt).spilling(function);
            case Guard guard -> new GuardNode(operands, guard, state(guard.frameState()), function, failGuardsAt);
            case Calls.OfCopy call -> new CopyRoot.Call(operands, copy(call, call.attribute()));
            case Calls.Bind bind -> new CopyRoot.Bind(operands, copy(bind, bind.attribute()), false);
            case Recorded recorded -> recordedNode(recorded, operands);
            case Seek.Admits test -> new TypeTest(test.expected(), function.dialect).on(operands);
            case Calls.Bailout _ -> new HostNodes.Deoptimize(operands, state(Guard.AT_ENTRY));
            case HostOp onFrame -> hostNode(onFrame, operands);
            default ->
                tables.node(op, operands) instanceof ValueNode table
                        ? table
                        : FastPathNodes.of(op, operands, function.dialect);
        };
    }

    private ValueNode recordedNode(Recorded recorded, ValueNode[] operands) {
        return switch (recorded.op()) {
            case FastPath own -> new RecordedNode(operands, own.operator(), function.outline.subject);
            case Calls.OfCopy call -> new CopyRoot.Call(operands, copy(recorded, call.attribute()));
            case Calls.Bind bind -> new CopyRoot.Bind(operands, copy(recorded, bind.attribute()), true);
            case Calls.Runs runs -> node(runs, operands);
            default -> requireNonNull(tables.node(recorded, operands), recorded.mnemonic());
        };
    }

    private ValueNode hostNode(HostOp op, ValueNode[] operands) {
        Part root = plan.entries().root;
        Adapter adapter = function.dialect.adapter;
        return switch (op) {
            case HostOp.Opaque opaque -> new HostNodes.Opaque(adapter, opaque.part(), root);
            case HostOp.Generic generic -> new HostNodes.Generic(operands, adapter, generic.part(), root);
            case HostOp.Spill spill -> new HostNodes.Spill(operands, Variable.of(function, spill.slots()));
            case HostOp.Reload reload -> new HostNodes.Reload(Variable.of(function, List.of(reload.slot()))[0]);
            case HostOp.Release release ->
                new HostNodes.Release(Variable.of(function, root.mayHaveHandler() ? List.of() : release.slots()));
            case HostOp.Compare compare ->
                new HostNodes.Compare(operands, function, compare.slots(), state(compare.frameState()), failGuardsAt);
            case HostOp.Deoptimize exit -> new HostNodes.Deoptimize(operands, state(exit.frameState()));
        };
    }

    private FrameState state(int index) {
        return index == Guard.AT_ENTRY
                ? new FrameState(plan.entries().root, FrameState.Stage.BEFORE)
                : plan.frameStates().get(index);
    }

    /** A copy that calls itself finds its root here before that has a body. */
    private CopyRoot copy(Op call, String name) {
        CopyRoot root = copies.get(call);
        if (root == null) {
            root = new CopyRoot(requireNonNull(plan.callees().get(name)).outline, function.outline.subject);
            copies.put(call, root);
            Graph graph = requireNonNull(plan.copies().get(name));
            // An index cannot tell a recording what it has read.
            boolean seeks = graph.instrs().anyMatch(instr -> instr.op() instanceof Seek);
            root.give(body(
                    call instanceof Recorded(Op bare)
                            ? Recorded.throughout(
                                    seeks ? requireNonNull(plan.lowered().get(name)) : lent(graph, bare))
                            : lent(graph, call)));
        }
        return root;
    }

    /** A copy that keeps its result ends in the memo of that. */
    private static Graph lent(Graph copy, Op call) {
        List<Instr> code = new ArrayList<>(copy.block(0).instrs());
        if (!(call instanceof Calls.OfCopy borrower
                && copy.blockCount() == 1
                && !code.isEmpty()
                && code.getLast().op() instanceof Memo memo)) {
            return copy;
        }
        code.add(code.removeLast().withOp(memo.borrowing(borrower.borrowedLevels())));
        return copy.with(List.of(copy.block(0).with(code)));
    }

    @Override
    public CallTarget target(Graph graph) {
        CopyRoot root = new CopyRoot(function.outline, function.outline.subject);
        root.give(body(Webs.split(graph)));
        return root.getCallTarget();
    }

    @Override
    public Keeper keeper() {
        return requireNonNull(function.dialect.adapter.terms()).keeper();
    }

    @Override
    public int generation() {
        return meter.generation();
    }

    @Override
    public boolean isForced() {
        return isForced;
    }

    @Override
    public void unprofitable() {
        onUnprofitable.run();
    }

    @Override
    public long bytesOf(Object value) {
        return function.dialect.bytesOf(value);
    }

    @Override
    public Dialect dialect() {
        return function.dialect;
    }

    @Override
    public Object unassignedValue() {
        return function.dialect.adapter.nothing();
    }

    @Override
    public Object value(Object constant) {
        return function.dialect.value(constant);
    }
}
