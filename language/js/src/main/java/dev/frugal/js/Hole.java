package dev.frugal.js;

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
final class Hole extends JSTargetableNode {
    private final int index;

    /** No child: it keeps its place in the host's tree. */
    private final @Nullable Object operand;

    Hole(int index) {
        this(index, null);
    }

    Hole(int index, @Nullable JavaScriptNode operand) {
        this.index = index;
        this.operand = operand;
        if (operand != null) {
            transferSourceSection(operand, this);
        }
    }

    static JavaScriptNode[] forAll(int first, JavaScriptNode[] operands) {
        JavaScriptNode[] holes = new JavaScriptNode[operands.length];
        for (int a = 0; a < holes.length; a++) {
            holes[a] = new Hole(first + a, operands[a]);
        }
        return holes;
    }

    /** Makes fresh copies of a node, with holes for some of its children. */
    static Supplier<Node> punch(JavaScriptNode node, JavaScriptNode... operands) {
        return new Punch(node, List.of(operands));
    }

    private record Punch(JavaScriptNode node, List<JavaScriptNode> operands) implements Supplier<Node> {
        @Override
        public Node get() {
            JavaScriptNode template = node.copy();
            for (int a = 0; a < operands.size(); a++) {
                if (!NodeUtil.replaceChild(template, operands.get(a), new Hole(a, operands.get(a)))) {
                    throw new IllegalStateException(Nodes.name(node) + " has lost an operand");
                }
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
