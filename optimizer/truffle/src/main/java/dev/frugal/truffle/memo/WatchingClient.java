package dev.frugal.truffle.memo;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.analysis.Liveness;
import dev.frugal.ir.Access;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Op;
import dev.frugal.ir.Seek;
import dev.frugal.ir.Type;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.Watch;
import dev.frugal.truffle.body.BodyBuilder;
import dev.frugal.truffle.body.HostedBody;
import dev.frugal.truffle.closure.Closures;
import dev.frugal.truffle.compile.Compiler;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one site of {@link WatchedTables} stands on: the nodes of its own graphs, and the assumption that it pays. */
final class WatchingClient implements Tables.Client {
    /** An operation of a probe may have so many objects watched. */
    private static final int MOST_WATCHED = 64;

    final Backend backend;
    final Assumption pays = Assumption.create("a table pays");
    private final Closures closures;
    private final Compiler compiler;
    private final Keeper keeper;
    private final Runnable onClosed;
    private final Tables tables = new Tables(this);

    /** All that the site's graphs may read. */
    private final long heaps;

    WatchingClient(Backend backend, Closures closures, Compiler compiler, long heaps, Runnable onClosed) {
        this.onClosed = onClosed;
        this.backend = backend;
        this.closures = closures;
        this.compiler = compiler;
        this.heaps = heaps;
        keeper = requireNonNull(backend.keeper());
    }

    ValueNode node(Op op, ValueNode[] operands) {
        return switch (op) {
            case Seek seek ->
                new WhileItPays(this, operands, new SeekNodes.Query(new ValueNode[0], body(seek.query())));
            case Seek.Admits test -> new AdmitsNode(operands[0], closures.check(test.expected()));
            case Recorded(Op read) -> new WatchingNode(read, operands, this);
            default -> tables.node(op, operands) instanceof ValueNode table ? table : closures.node(op, operands);
        };
    }

    @Override
    public HostedBody body(Graph graph) {
        return new BodyBuilder(
                        graph,
                        new Liveness(graph),
                        backend,
                        compiler.meter,
                        (_, _, instr, in) -> node(instr.op(), in),
                        null)
                .buildHosted();
    }

    @Override
    public CallTarget target(Graph graph) {
        throw new IllegalStateException("a function's result is recalled, and its graph stays in place");
    }

    @Override
    public Keeper keeper() {
        return keeper;
    }

    @Override
    public int generation() {
        return compiler.meter.generation();
    }

    @Override
    public boolean isForced() {
        return compiler.policy.isForced();
    }

    @Override
    public void unprofitable() {
        pays.invalidate();
        onClosed.run();
    }

    private static final class WhileItPays extends ValueNode {
        private final WatchingClient client;

        @Children
        private final ValueNode[] operands;

        @Child
        private SeekNodes.Query query;

        WhileItPays(WatchingClient client, ValueNode[] operands, SeekNodes.Query query) {
            this.client = client;
            this.operands = operands;
            this.query = query;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object[] arguments = executeAll(frame, operands);
            try {
                return client.pays.isValid() ? query.run(frame, arguments) : false;
            } catch (OutOfMemoryError _) {
                // The search itself needs no room.
                CompilerDirectives.transferToInterpreter();
                client.unprofitable();
                return false;
            }
        }
    }

    private static final class AdmitsNode extends ValueNode {
        private final Backend.Check check;

        @Child
        private ValueNode subject;

        AdmitsNode(ValueNode subject, Backend.Check check) {
            this.subject = subject;
            this.check = check;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return check.admits(subject.execute(frame));
        }
    }

    /** Watches what an operation may read, and then runs it. The recording is the last operand. */
    private static final class WatchingNode extends ValueNode {
        private final Assumption unwatched;
        private final long objects;
        private final long heaps;

        @Children
        private final ValueNode[] operands;

        @Child
        private ValueNode operation;

        private final @Nullable Object[] handed;

        WatchingNode(Op op, ValueNode[] operands, WatchingClient client) {
            this.operands = operands;
            unwatched = client.backend.unwatched();
            handed = new Object[operands.length - 1];
            List<Type> unknown = Collections.nCopies(handed.length, Type.ANY);
            Access access = op.access(unknown);
            objects = access == null ? Access.OUTSIDE : access.reads();
            long read = op.effects(unknown).reads() & client.heaps;
            heaps = access != null && access.yields() == Access.heldBy(0) ? read & ~Watch.GROWTH : read | Watch.GROWTH;
            ValueNode[] readers = new ValueNode[handed.length];
            Arrays.setAll(readers, a -> new HandedNode(handed, a));
            operation = client.closures.node(op, readers);
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object[] values = executeAll(frame, operands);
            Watches.add((Recording) values[handed.length], unwatched, values, objects, heaps, MOST_WATCHED);
            System.arraycopy(values, 0, handed, 0, handed.length);
            return operation.execute(frame);
        }
    }

    /** Takes an operand that has been evaluated out of its place. */
    private static final class HandedNode extends ValueNode {
        private final @Nullable Object[] handed;
        private final int index;

        HandedNode(@Nullable Object[] handed, int index) {
            this.handed = handed;
            this.index = index;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object value = requireNonNull(handed[index]);
            handed[index] = null;
            return value;
        }
    }
}
