package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import org.jspecify.annotations.Nullable;

/** Runs a node of the host's on values, which it finds as the arguments of a frame that partial evaluation removes. */
final class Applier extends Node {
    private static final FrameDescriptor NO_SLOTS = new FrameDescriptor();

    private final Adapter adapter;

    /** The node whose place in the source an error is to have. */
    private final @Nullable Node original;

    @Child
    private Node node;

    @CompilationFinal
    private boolean hasDeclined;

    Applier(Adapter adapter, Node node, @Nullable Node original) {
        this.adapter = adapter;
        this.node = node;
        this.original = original;
    }

    static Applier of(Operator form, Adapter adapter) {
        return new Applier(
                adapter,
                form.op instanceof Described described ? described.node().get() : adapter.node(form),
                null);
    }

    Object apply(Object... operands) {
        return adapter.execute(node, Truffle.getRuntime().createVirtualFrame(operands, NO_SLOTS));
    }

    Object compact(Object result) {
        return adapter.compact(result);
    }

    /** For a plain form, whose errors are the host's to raise again. */
    Object attempt(Object... operands) {
        try {
            Object result = apply(operands);
            if (result == Token.DECLINED) {
                expectToDecline();
            }
            return result;
        } catch (AbstractTruffleException | ArithmeticException refusal) {
            expectToDecline();
            return Token.DECLINED;
        }
    }

    /** Until then, compiled code does not merge the token with a result that it could keep unboxed. */
    private void expectToDecline() {
        if (!hasDeclined) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            hasDeclined = true;
        }
    }

    @Override
    public @Nullable SourceSection getSourceSection() {
        return original == null ? null : original.getEncapsulatingSourceSection();
    }
}
