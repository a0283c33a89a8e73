package dev.frugal.truffle;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.ir.Site;
import org.jspecify.annotations.Nullable;

/**
 * A node that yields a value. A language's operations extend it, usually through the Truffle DSL with their operands
 * as children. A node must evaluate all its operands, in order, before it does anything else.
 */
public abstract class ValueNode extends Node {
    private Site site = Site.NONE;

    @CompilationFinal
    private boolean hasFailed;

    private boolean hasMetForeignValue;

    protected ValueNode() {}

    public abstract Object execute(VirtualFrame frame);

    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        Object value = execute(frame);
        if (value instanceof Long number) {
            return number;
        }
        throw new UnexpectedResultException(value);
    }

    public double executeDouble(VirtualFrame frame) throws UnexpectedResultException {
        Object value = execute(frame);
        if (value instanceof Double number) {
            return number;
        }
        throw new UnexpectedResultException(value);
    }

    public boolean executeBoolean(VirtualFrame frame) throws UnexpectedResultException {
        Object value = execute(frame);
        if (value instanceof Boolean truth) {
            return truth;
        }
        throw new UnexpectedResultException(value);
    }

    /** A node that always yields the given run-time value. */
    public static ValueNode constant(Object value) {
        return new ConstantNode(value);
    }

    /** Evaluates nodes in order. The array must be a constant to partial evaluation, as a node's children are. */
    @ExplodeLoop
    public static Object[] executeAll(VirtualFrame frame, ValueNode[] nodes) {
        Object[] values = new Object[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            values[i] = nodes[i].execute(frame);
        }
        return values;
    }

    /** Sets the position that errors in this node report. */
    public final ValueNode at(Site position) {
        site = position;
        return this;
    }

    @Override
    @TruffleBoundary
    public final @Nullable SourceSection getSourceSection() {
        return getRootNode() instanceof FunctionRoot root ? root.script().section(site) : null;
    }

    /**
     * Declares that the operation around a node is about to touch a foreign value, and so may do what its dialect does not
     * claim. From then on nothing moves across it, and calls of its function have no summary.
     */
    @TruffleBoundary
    public static void meetForeignValue(@Nullable Node within) {
        Node node = within;
        while (node != null && !(node instanceof ValueNode)) {
            node = node.getParent();
        }
        if (node instanceof ValueNode operation && !operation.hasMetForeignValue) {
            operation.hasMetForeignValue = true;
            if (node.getRootNode() instanceof FunctionRoot root) {
                root.meetForeignValue(operation.site);
            }
        }
    }

    /** Stands on the way to an error. Compiled code has that way only once it has been taken. */
    final void aboutToFail() {
        if (!hasFailed) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            hasFailed = true;
        }
    }
}
