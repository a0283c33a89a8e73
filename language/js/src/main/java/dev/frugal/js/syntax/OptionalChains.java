package dev.frugal.js.syntax;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.JSTargetableNode;
import com.oracle.truffle.js.nodes.access.OptionalChainNode;
import com.oracle.truffle.js.nodes.access.PropertyNode;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.control.DeletePropertyNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.truffle.hosting.Shape;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** {@code a?.b.c}. The rest of a chain stands within the choice of each {@code ?.}, so it needs no jump. */
public final class OptionalChains {
    private OptionalChains() {}

    static @Nullable Shape of(JavaScriptNode node) {
        JavaScriptNode chain = node instanceof OptionalChainNode whole
                ? whole.getAccessNode()
                : ((OptionalChainNode.OptionalTargetableNode) node).getDelegateNode();
        return isMapped(chain) ? link(chain, value -> value) : null;
    }

    /** The link before one, or null. */
    private static @Nullable JavaScriptNode previous(JavaScriptNode link) {
        if (link instanceof JSFunctionCallNode.InvokeNode invoke) {
            return invoke.getFunctionTargetNode();
        }
        if (link instanceof PropertyNode || link instanceof ReadElementNode) {
            return ((JSTargetableNode) link).getTarget();
        }
        return isTest(link)
                ? Nodes.child(link, "expressionNode")
                : link instanceof JSFunctionCallNode ? (JavaScriptNode) Nodes.optional(link, "functionNode") : null;
    }

    private static boolean isTest(Node node) {
        return node instanceof OptionalChainNode.ShortCircuitNode
                || node instanceof OptionalChainNode.ShortCircuitTargetableNode;
    }

    /** Whether a node may be cut short by a chain that it is only a part of. */
    public static boolean isLink(@Nullable JavaScriptNode node) {
        return node != null && (isTest(node) || isLink(previous(node)));
    }

    /** An optional call, and whatever else holds a link within it, stays opaque. */
    private static boolean isMapped(JavaScriptNode link) {
        if (link instanceof JSFunctionCallNode call && isLink(link)) {
            return Invocations.arguments(call) != null
                    && Invocations.method(call) instanceof JSTargetableNode method
                    && isMapped(method);
        }
        if (!isLink(link)) {
            return !(link instanceof DeletePropertyNode) && isTest(link.getParent());
        }
        return (!(link instanceof PropertyNode property) || Properties.isPlain(property))
                && isMapped(requireNonNull(previous(link)));
    }

    private static Shape link(JavaScriptNode node, UnaryOperator<Shape> rest) {
        if (!isLink(node)) {
            return Shape.with(Shape.of(node), rest);
        }
        if (isTest(node)) {
            return link(
                    requireNonNull(previous(node)),
                    value -> Shape.choice(Expressions.isNullish(value), Statements.UNDEFINED, rest.apply(value)));
        }
        if (node instanceof JSFunctionCallNode call) {
            return link(
                    requireNonNull(Invocations.method(call)).getTarget(),
                    receiver -> Shape.with(Invocations.invoke(call, receiver), rest));
        }
        return link(
                requireNonNull(previous(node)),
                target -> Shape.with(Invocations.member((JSTargetableNode) node, target), rest));
    }
}
