package dev.frugal.truffle.tier;

import com.oracle.truffle.api.Assumption;
import dev.frugal.analysis.Liveness;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.BodyBuilder;
import dev.frugal.truffle.deopt.FrameState;
import dev.frugal.truffle.deopt.GuardNode;
import dev.frugal.truffle.deopt.RecheckNode;
import dev.frugal.truffle.deopt.Transfer;
import dev.frugal.truffle.deopt.TransferNode;
import dev.frugal.truffle.memo.WatchedTables;
import dev.frugal.truffle.profile.Profile;
import dev.frugal.truffle.trace.Probes;
import org.jspecify.annotations.Nullable;

/** Builds the bodies of one function, under its root. */
record Bodies(Baseline baseline, Optimizer optimizer, Tiers.Host host) {
    private static final int NO_HEAD = -1;

    /** The baseline of a function that will never be optimized. */
    Body plain() {
        return build(baseline.graph, baseline.liveness, null, null, Assumption.ALWAYS_VALID, 0);
    }

    Body profiling(Profile profile, Body.Monitor monitor) {
        return build(baseline.graph, baseline.liveness, profile, monitor, Assumption.ALWAYS_VALID, 0);
    }

    /** @param head that of the region, which is 0 for the whole function */
    Body optimized(Graph graph, Assumption assumption, int head) {
        return build(graph, new Liveness(graph), null, null, assumption, head);
    }

    /** The rest of the block, for a frame state in the middle of one. */
    synchronized Body continuation(FrameState frameState) {
        if (frameState.continuation == null) {
            frameState.continuation = optimized(baseline.continuation(frameState), Assumption.ALWAYS_VALID, NO_HEAD);
        }
        return frameState.continuation;
    }

    private Body build(
            Graph graph,
            Liveness liveness,
            @Nullable Profile profile,
            Body.@Nullable Monitor monitor,
            Assumption assumption,
            int head) {
        WatchedTables tables = assumption == Assumption.ALWAYS_VALID
                ? null
                : new WatchedTables(
                        optimizer.backend,
                        optimizer.closures(),
                        optimizer.compiler(),
                        baseline.calls.price(),
                        () -> giveUpTables(head, assumption));
        BodyBuilder.NodeFactory factory = (block, index, instr, operands) -> {
            ValueNode node = node(instr, operands, assumption, tables);
            return profile == null ? node : profile.watch(block, index, instr, node);
        };
        return host.adopt(new BodyBuilder(graph, liveness, optimizer.backend, optimizer.meter(), factory, monitor)
                .build(head == 0));
    }

    /** The baseline is faster than a loop whose index is gone. A region that has other gains is optimized again, without tables. */
    private void giveUpTables(int head, Assumption ofBody) {
        if (optimizer.compiler().policy.weighsProfit()) {
            baseline.giveUpTables(head);
            ofBody.invalidate();
        }
    }

    /** Only optimized code has tables. */
    private ValueNode node(Instr instr, ValueNode[] operands, Assumption assumption, @Nullable WatchedTables tables) {
        if (instr.op() instanceof Guard guard && guard.testsCode()) {
            return new RecheckNode(
                    operands, baseline.frameState(guard.frameState()), assumption, optimizer.settings.failGuardsAt());
        }
        if (instr.op() instanceof Guard guard) {
            return new GuardNode(
                    operands,
                    optimizer.closures().check(guard.expected()),
                    baseline.frameState(guard.frameState()),
                    optimizer.settings.failGuardsAt());
        }
        if (instr.op() instanceof Probes.Event event) {
            return event.node(operands);
        }
        if (instr.op() instanceof Transfer transfer) {
            return new TransferNode(
                    operands, transfer.frameState(), transfer instanceof Transfer.Checkpoint ? assumption : null);
        }
        Op op = Attempt.bare(Deferred.bare(instr.op()));
        Op real = op instanceof Opaque opaque ? opaque.op() : op;
        ValueNode node = (tables != null
                        ? tables.node(real, operands)
                        : optimizer.closures().node(real, operands))
                .at(instr.site().origin());
        if (op instanceof Opaque) {
            // It has no root yet, so this only keeps it from reporting what is known.
            ValueNode.meetForeignValue(node);
        }
        return instr.site().inlined() == null ? node : new InlinedNode(node, instr.site(), host.language());
    }
}
