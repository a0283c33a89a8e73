package dev.frugal.tests.tier;

import dev.frugal.ir.Const;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Operand;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;

/** A pass that takes as long as a test wants. It then turns the string "plain" into "optimized", so that a program can tell. */
public final class HeldPass implements Pass {
    /** One test's hold on the pass. */
    static final class Hold implements AutoCloseable {
        final CompletableFuture<Void> started = new CompletableFuture<>();
        private final CompletableFuture<Void> released = new CompletableFuture<>();

        void release() {
            released.complete(null);
        }

        @Override
        public void close() {
            release();
        }
    }

    private static volatile Hold current;

    static Hold hold() {
        current = new Hold();
        return current;
    }

    @Override
    public String name() {
        return "held";
    }

    @Override
    public String description() {
        return "waits for a test";
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        Hold hold = current;
        hold.started.complete(null);
        hold.released.join();
        UnaryOperator<Operand> marked =
                operand -> operand.equals(new Const("plain")) ? new Const("optimized") : operand;
        return graph.with(graph.blocks().stream()
                .map(block -> block.with(block.instrs().stream()
                        .map(instr -> instr.mapArgs(marked))
                        .toList()))
                .toList());
    }
}
