package dev.frugal.truffle.hosting.profile;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a node of the host's on values, which it finds as the arguments of a frame that partial evaluation removes. */
public final class Applier extends Node {
    private static final FrameDescriptor NO_SLOTS = new FrameDescriptor();

    private final Adapter adapter;

    /** The part whose place in the source an error is to have. */
    private final @Nullable Part original;

    private final boolean stores;

    @Child
    private Node node;

    @CompilationFinal
    private boolean hasBailedOut;

    private Applier(Adapter adapter, Node node, @Nullable Part original, boolean stores) {
        this.stores = stores;
        this.adapter = adapter;
        this.node = node;
        this.original = original;
    }

    public static Applier of(Operator operator, Adapter adapter) {
        return new Applier(
                adapter,
                operator.node() instanceof Supplier<Node> own ? own.get() : adapter.node(operator),
                null,
                operator.effects().writes() != 0);
    }

    /** For an operation that has a generic node. */
    public static Applier generic(Part operation, Adapter adapter) {
        return new Applier(
                adapter,
                requireNonNull(((Shape.Operation) operation.shape).generic()).get(),
                operation,
                true);
    }

    public Object apply(Object... operands) {
        return adapter.execute(node, Truffle.getRuntime().createVirtualFrame(operands, NO_SLOTS));
    }

    public Object compact(Object result) {
        return adapter.compact(result);
    }

    /** For a fast path, whose errors are the host's to raise again. */
    public Object attempt(Object... operands) {
        try {
            Object result = apply(operands);
            if (result == Operator.BAILOUT) {
                expectBailout();
            }
            return result;
        } catch (AbstractTruffleException | ArithmeticException | StackOverflowError refusal) {
            expectBailout();
            if (stores && (refusal instanceof StackOverflowError || HostDialect.isInterruption(refusal))) {
                // It may have come after the store, which the host would then make again.
                throw refusal;
            }
            return Operator.BAILOUT;
        }
    }

    /** Until then, compiled code does not merge the signal with a result that it could keep unboxed. */
    private void expectBailout() {
        if (!hasBailedOut) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            hasBailedOut = true;
        }
    }

    @Override
    public @Nullable SourceSection getSourceSection() {
        return original == null ? null : original.section();
    }
}
