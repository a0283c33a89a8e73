package dev.frugal.js.syntax;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.ArrayLiteralNode;
import com.oracle.truffle.js.nodes.access.JSReadFrameSlotNode;
import com.oracle.truffle.js.nodes.access.JSWriteFrameSlotNode;
import com.oracle.truffle.js.nodes.access.PropertyNode;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.Strings;
import dev.frugal.js.fastpath.Hole;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rest parameters and {@code arguments}, in a function that a term calls with a known number of them. */
public final class ArgumentLists {
    private ArgumentLists() {}

    /** Those of a frame with so many, from one of the program's on. */
    public static List<Shape> from(int first, int count) {
        List<Shape> given = new ArrayList<>();
        for (int a = JSArguments.RUNTIME_ARGUMENT_COUNT + first; a < count; a++) {
            given.add(Shape.argument(a));
        }
        return given;
    }

    public static Shape array(int first, int count) {
        List<Shape> given = from(first, count);
        JSContext context = JavaScriptLanguage.get(null).getJSContext();
        return Literals.literal(
                Kinds.ARRAY,
                () -> ArrayLiteralNode.create(
                        context,
                        IntStream.range(0, given.size()).mapToObj(Hole::new).toArray(JavaScriptNode[]::new)),
                given.toArray(new Shape[0]));
    }

    /** An array does for {@code arguments} if the function only reads its length and its elements. Else null. */
    public static @Nullable Shape object(JavaScriptNode node, int count) {
        Set<Integer> slots = new HashSet<>();
        for (Node user = node.getParent(); user instanceof JSWriteFrameSlotNode write; user = user.getParent()) {
            if (!Variables.isLocal(write)) {
                return null;
            }
            slots.add(write.getSlotIndex());
        }
        boolean isOnlyRead = NodeUtil.findAllNodeInstances(node.getRootNode(), JSReadFrameSlotNode.class).stream()
                .allMatch(
                        read -> !Variables.isLocal(read) || !slots.contains(read.getSlotIndex()) || isReadOfPart(read));
        return isOnlyRead
                        && !slots.isEmpty()
                        && Nodes.field(node, "leadingArgCount").equals(0)
                ? array(0, count)
                : null;
    }

    private static boolean isReadOfPart(Node object) {
        Node user = object.getParent();
        boolean isCallee =
                user.getParent() instanceof JSFunctionCallNode.InvokeNode call && call.getFunctionTargetNode() == user;
        return switch (Nodes.name(user)) {
            case "PropertyNode" ->
                !isCallee && ((PropertyNode) user).getPropertyKey().equals(Strings.LENGTH);
            case "ReadElementNode" -> !isCallee && ((ReadElementNode) user).getTarget() == object;
            case "JSGuardDisconnectedArgumentRead" -> true;
            default -> false;
        };
    }
}
