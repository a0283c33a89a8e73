package dev.frugal.js;

import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.ArrayLiteralNode;
import com.oracle.truffle.js.nodes.access.IteratorNextUnaryNode;
import com.oracle.truffle.js.nodes.access.JSConstantNode;
import com.oracle.truffle.js.nodes.access.ObjectLiteralNode;
import com.oracle.truffle.js.nodes.access.OptionalChainNode;
import com.oracle.truffle.js.nodes.access.PropertyNode;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.binary.JSBinaryNode;
import com.oracle.truffle.js.nodes.binary.JSCompareNode;
import com.oracle.truffle.js.nodes.binary.JSEqualNode;
import com.oracle.truffle.js.nodes.binary.JSIdenticalNode;
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.nodes.function.JSFunctionExpressionNode;
import com.oracle.truffle.js.nodes.function.JSNewNode;
import com.oracle.truffle.js.nodes.unary.IsIdenticalIntegerNode;
import dev.frugal.js.builtin.ObjectCopies;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.syntax.Invocations;
import dev.frugal.js.syntax.OptionalChains;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Picks the expressions that may do costly work, by what their calls have run so far. Most hot code has none. */
final class Candidates {
    /** The methods that go through a whole array, object or text. */
    private static final Set<String> COSTLY = Set.of(
            ("find findIndex findLast findLastIndex filter map flatMap reduce some every includes indexOf lastIndexOf concat slice join sort toSorted"
                            + " toReversed from keys values entries fromEntries flat assign parse stringify split replace replaceAll match search test exec toLowerCase toUpperCase normalize"
                            + " apply toISOString toDateString toLocaleString toLocaleDateString toLocaleTimeString localeCompare")
                    .split(" "));

    private static final Set<String> CONSTRUCTORS =
            Set.of("Set", "Map", "Date", "RegExp", "NumberFormat", "DateTimeFormat", "Collator");
    static final int DEEPEST_CALLEE = 3;

    /** Whether each function has costly work in it. */
    private final Map<RootNode, Boolean> functions = Collections.synchronizedMap(new WeakHashMap<>());

    /** It looks so many calls deep, and at no callee if that is negative. */
    boolean test(JavaScriptNode node, int depth) {
        if (node instanceof OptionalChainNode || node instanceof OptionalChainNode.OptionalTargetableNode) {
            return holdsWork(node, depth);
        }
        if (node instanceof JSFunctionCallNode call) {
            return (isWork(node, depth) || visitsMatches(call) || holdsCallOf(node, "stringify"))
                    && !OptionalChains.isLink(node);
        }
        if (node instanceof ReadElementNode load) {
            // A result that is only read needs no copy.
            return (isCallOf(load.getTarget(), "slice")
                            || (Nodes.bare(load.getTarget()) instanceof JSFunctionCallNode call
                                    && callsWork(Nodes.optional(call, "cacheNode"), depth)))
                    && !OptionalChains.isLink(node);
        }
        if (node instanceof JSCompareNode || node instanceof IsIdenticalIntegerNode) {
            return holdsCallOf(node, "indexOf")
                    && !(node instanceof JSBinaryNode test && test.getRight() instanceof JSConstantNode);
        }
        return isWork(node, depth);
    }

    /** Whether an innermost loop goes over elements, and tests something for equality. */
    static boolean isSearch(LoopNode loop) {
        boolean walks = false;
        boolean compares = false;
        for (Node node : NodeUtil.findAllNodeInstances((Node) loop.getRepeatingNode(), Node.class)) {
            if (node instanceof LoopNode) {
                return false;
            }
            walks |= node instanceof ReadElementNode || node instanceof IteratorNextUnaryNode;
            compares |= isEquality(node);
        }
        return walks && compares;
    }

    private static boolean isEquality(Node node) {
        return node instanceof JSCompareNode test
                && (test instanceof JSIdenticalNode || test instanceof JSEqualNode)
                && test.getLeft() != null
                && !(test.getRight() instanceof JSConstantNode);
    }

    /** Whether it is a {@code forEach} whose callback stands in it, and tests something for equality. */
    private static boolean visitsMatches(JSFunctionCallNode call) {
        if (isCallOf(call, "forEach")
                && Invocations.arguments(call) instanceof JavaScriptNode[] given
                && given.length > 0
                && Nodes.bare(given[0]) instanceof JSFunctionExpressionNode callback
                && callback.getFunctionData().getRootNode() instanceof RootNode body) {
            for (JSCompareNode test : NodeUtil.findAllNodeInstances(body, JSCompareNode.class)) {
                if (isEquality(test)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static @Nullable String methodOf(@Nullable Node node) {
        if (!(Nodes.bare(node) instanceof JSFunctionCallNode.InvokeNode call
                && call.getFunctionTargetNode() instanceof PropertyNode method)) {
            return null;
        }
        String name = method.getPropertyKey().toString();
        return name.equals("call") && Nodes.bare(method.getTarget()) instanceof PropertyNode borrowed
                ? borrowed.getPropertyKey().toString()
                : name;
    }

    private static boolean isCallOf(@Nullable Node node, String method) {
        return method.equals(methodOf(node));
    }

    private static boolean holdsCallOf(Node node, String method) {
        for (Node child : node.getChildren()) {
            if (child instanceof JavaScriptNode && (isCallOf(child, method) || holdsCallOf(child, method))) {
                return true;
            }
        }
        return false;
    }

    private boolean isWork(Node node, int depth) {
        if (node instanceof JSFunctionCallNode) {
            return (methodOf(node) instanceof String method && COSTLY.contains(method))
                    || Nodes.name(node).equals("InvokeSpreadNode")
                    || callsWork(Nodes.optional(node, "cacheNode"), depth);
        }
        if (node instanceof PropertyNode) {
            return callsWork(Nodes.optional(node, "cache"), depth);
        }
        if (node instanceof JSNewNode construction) {
            return Invocations.constructorName(construction) instanceof String name
                    && CONSTRUCTORS.contains(name)
                    && Invocations.arguments(construction) instanceof JavaScriptNode[] given
                    && (given.length > 0 || name.length() > "RegExp".length());
        }
        if (node instanceof ObjectLiteralNode) {
            List<Node> members = Nodes.nodes(node, "members");
            return !members.isEmpty() && ObjectCopies.isSpread(members.getFirst());
        }
        return node instanceof ArrayLiteralNode && Nodes.name(node).equals("DefaultArrayLiteralWithSpreadNode");
    }

    /** A recursion counts as work, since the depth runs out in it. */
    private boolean callsWork(@Nullable Object cache, int depth) {
        if (depth < 0
                || !(cache instanceof Node entries
                        && NodeUtil.findFirstNodeInstance(entries, DirectCallNode.class) instanceof DirectCallNode call
                        && ((RootCallTarget) call.getCallTarget()).getRootNode() instanceof FunctionRootNode callee)
                || callee.getFunctionData().isBuiltin()) {
            return false;
        }
        if (functions.get(callee) instanceof Boolean known) {
            return known;
        }
        boolean hasWork = callee == entries.getRootNode()
                || (depth > 0
                        && (holdsWork(callee, depth - 1)
                                || (call.getCurrentRootNode() != callee
                                        && holdsWork(call.getCurrentRootNode(), depth - 1))));
        if (hasWork || depth == DEEPEST_CALLEE) {
            functions.put(callee, hasWork);
        }
        return hasWork;
    }

    private boolean holdsWork(Node node, int depth) {
        for (Node child : node.getChildren()) {
            if (child instanceof LoopNode
                    || isCallOf(child, "forEach")
                    || isWork(child, depth)
                    || holdsWork(child, depth)) {
                return true;
            }
        }
        return false;
    }
}
