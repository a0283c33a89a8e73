package dev.frugal.js.fastpath;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.binary.JSBinaryNode;
import com.oracle.truffle.js.nodes.unary.JSUnaryNode;
import com.oracle.truffle.js.runtime.JSContext;
import dev.frugal.js.release.Release;
import dev.frugal.truffle.hosting.Shape;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the children and the fields of GraalJS's nodes, many of which have no accessors. It goes through Truffle, since the first
 * reflective reads would make the JVM generate classes while the program waits.
 */
public final class Nodes {
    private Nodes() {}

    /** The class that was written by hand, for one that the DSL has made. */
    public static String name(Node node) {
        String name = node.getClass().getSimpleName();
        return Release.CURRENT.nodeName(
                name.endsWith("Gen") ? name.substring(0, name.length() - "Gen".length()) : name);
    }

    /** The node of the host's that an entry hook stands for, or else the node itself. */
    public static @Nullable Node bare(@Nullable Node node) {
        return node instanceof SeatNode hook ? hook.original() : node;
    }

    /** A child or another field, by its name. */
    public static @Nullable Object optional(Node owner, String name) {
        return NodeUtil.collectNodeChildren(owner).get(name) instanceof Node child
                ? child
                : NodeUtil.collectNodeProperties(owner).get("field." + name);
    }

    public static Object field(Node owner, String name) {
        return requireNonNull(optional(owner, name), name);
    }

    /** An array of children that has no gaps. */
    public static List<Node> nodes(Node owner, String name) {
        Map<String, Node> children = NodeUtil.collectNodeChildren(owner);
        List<Node> found = new ArrayList<>();
        while (children.get(name + "[" + found.size() + "]") instanceof Node child) {
            found.add(child);
        }
        return found;
    }

    public static JavaScriptNode[] children(Node owner, String name) {
        return nodes(owner, name).toArray(new JavaScriptNode[0]);
    }

    public static JavaScriptNode child(Node owner, String name) {
        return (JavaScriptNode) field(owner, name);
    }

    public static Shape shape(Node owner, String name) {
        return Shape.of((Node) field(owner, name));
    }

    public static Shape[] shapes(JavaScriptNode... nodes) {
        Shape[] shapes = new Shape[nodes.length];
        for (int n = 0; n < nodes.length; n++) {
            shapes[n] = Shape.of(nodes[n]);
        }
        return shapes;
    }

    /** What the parser has folded into an operator's node: a constant operand, or that its result is cut to 32 bits. */
    public static List<Object> folded(Node node) {
        List<Object> found = new ArrayList<>();
        if (Release.CURRENT.truncates(node)) {
            found.add(Map.entry("truncate", true));
        }
        for (Class<?> type = node.getClass();
                type != JSUnaryNode.class && type != JSBinaryNode.class;
                type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                boolean isFolded = field.getName().equals("truncate") || Modifier.isFinal(field.getModifiers());
                if (isFolded
                        && !Modifier.isStatic(field.getModifiers())
                        && optional(node, field.getName()) instanceof Object value
                        && !value.equals(false)
                        && !(value instanceof Node
                                || value instanceof JSContext
                                || value instanceof com.oracle.truffle.api.profiles.Profile)) {
                    found.add(Map.entry(field.getName(), value));
                }
            }
        }
        return found;
    }
}
