package dev.frugal.js.fastpath;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.JSTargetableNode;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stands for an operand in a copy of a node. It yields one of the frame's arguments, and reads in errors as the operand does. */
public final class Hole extends JSTargetableNode {
    private final int index;

    /** No child: it keeps its place in the host's tree. */
    private final @Nullable Object operand;

    public Hole(int index) {
        this(index, null);
    }

    public Hole(int index, @Nullable JavaScriptNode operand) {
        this.index = index;
        this.operand = operand;
        if (operand != null) {
            transferSourceSection(operand, this);
        }
    }

    public static JavaScriptNode[] forAll(int first, JavaScriptNode[] operands) {
        JavaScriptNode[] holes = new JavaScriptNode[operands.length];
        for (int a = 0; a < holes.length; a++) {
            holes[a] = new Hole(first + a, operands[a]);
        }
        return holes;
    }

    /** Makes fresh copies of a node, with holes for some of its children. */
    public static Supplier<Node> punch(JavaScriptNode node, JavaScriptNode... operands) {
        return new Punch(node, List.of(operands));
    }

    /** An entry hook may have come or gone since the operand was a child. */
    private static Node childFor(Node parent, Node operand) {
        for (Node child : parent.getChildren()) {
            if (Nodes.bare(child) == Nodes.bare(operand)) {
                return child;
            }
        }
        throw new IllegalStateException(Nodes.name(parent) + " has lost an operand");
    }

    private record Punch(JavaScriptNode node, List<JavaScriptNode> operands) implements Supplier<Node> {
        @Override
        public Node get() {
            JavaScriptNode template = node.copy();
            for (int a = 0; a < operands.size(); a++) {
                NodeUtil.replaceChild(template, childFor(template, operands.get(a)), new Hole(a, operands.get(a)));
            }
            return cloneUninitialized(template, null);
        }
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return frame.getArguments()[index];
    }

    @Override
    public Object executeWithTarget(VirtualFrame frame, Object target) {
        return execute(frame);
    }

    @Override
    public Object evaluateTarget(VirtualFrame frame) {
        throw CompilerDirectives.shouldNotReachHere("a hole has no target");
    }

    @Override
    public @Nullable String expressionToString() {
        return operand instanceof JavaScriptNode node ? node.expressionToString() : null;
    }

    @Override
    protected JavaScriptNode copyUninitialized(@Nullable Set<Class<? extends Tag>> tags) {
        return copy();
    }
}
