package dev.frugal.js.syntax;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.ArrayLiteralNode;
import com.oracle.truffle.js.nodes.access.ObjectLiteralNode;
import com.oracle.truffle.js.runtime.JSConfig;
import com.oracle.truffle.js.runtime.JSContext;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.Hole;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Array and object literals. Each is an operation of its own. */
public final class Literals {
    private static final AtomicLong COUNT = new AtomicLong();

    private Literals() {}

    static @Nullable Shape of(JavaScriptNode node) {

        return switch (Nodes.name(node)) {
            case "ConstantArrayLiteralNode", "ConstantEmptyArrayLiteralNode", "ConstantEmptyArrayWithCapLiteralNode" ->
                literal(Kinds.ARRAY, Hole.punch(node));
            case "DefaultArrayLiteralOneElementNode" -> array(node, Nodes.child(node, "child"));
            case "DefaultArrayLiteralNode" -> array(node, Nodes.children(node, "elements"));
            case "ObjectLiteralNode" -> object(node);
            default -> null;
        };
    }

    private static Shape array(JavaScriptNode node, JavaScriptNode... elements) {
        return literal(
                Kinds.ARRAY,
                () -> ArrayLiteralNode.create((JSContext) Nodes.field(node, "context"), Hole.forAll(0, elements)),
                Nodes.shapes(elements));
    }

    /** A method needs its object before it is made, so a literal that has one stays opaque. */
    private static @Nullable Shape object(JavaScriptNode node) {
        List<Node> members = Nodes.nodes(node, "members");
        JavaScriptNode[] values = new JavaScriptNode[members.size()];
        for (int m = 0; m < members.size(); m++) {
            if (!Nodes.name(members.get(m)).equals("ObjectLiteralDataMemberNode")
                    || Nodes.child(members.get(m), "valueNode") instanceof ObjectLiteralNode.MakeMethodNode) {
                return null;
            }
            values[m] = Nodes.child(members.get(m), "valueNode");
        }
        Supplier<Node> copy = () -> {
            JavaScriptNode clone = JavaScriptNode.cloneUninitialized(node, null);
            List<Node> cloned = Nodes.nodes(clone, "members");
            for (int m = 0; m < cloned.size(); m++) {
                NodeUtil.replaceChild(cloned.get(m), Nodes.child(cloned.get(m), "valueNode"), new Hole(m));
            }
            return clone;
        };
        return Nodes.optional(node, "prototypeExpression") == null
                        && members.size() <= JSConfig.DictionaryObjectThreshold
                ? literal(Kinds.OBJECT, copy, Nodes.shapes(values))
                : null;
    }

    public static Shape literal(long kind, Supplier<Node> node, Shape... operands) {
        long[] domain = new long[operands.length];
        Arrays.fill(domain, Kinds.ANY);
        Operator operator = Operator.of("literal", node, kind, domain)
                .with(COUNT.incrementAndGet())
                .costing(Prices.ALLOCATION)
                .allocating(Access.OPERANDS);
        return Shape.apply(List.of(operator), node, operands);
    }
}
