package dev.frugal.js.probe;

import com.oracle.truffle.api.instrumentation.EventContext;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.ArrayLiteralNode;
import com.oracle.truffle.js.nodes.access.EnumerateNode;
import com.oracle.truffle.js.nodes.access.GetIteratorUnaryNode;
import com.oracle.truffle.js.nodes.access.JSWriteFrameSlotNode;
import com.oracle.truffle.js.nodes.access.ObjectLiteralNode;
import com.oracle.truffle.js.nodes.binary.JSAddNode;
import com.oracle.truffle.js.nodes.binary.JSLogicalNode;
import com.oracle.truffle.js.nodes.control.AbstractBlockNode;
import com.oracle.truffle.js.nodes.control.DiscardResultNode;
import com.oracle.truffle.js.nodes.control.ForNode;
import com.oracle.truffle.js.nodes.control.WhileNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.nodes.function.JSNewNode;
import com.oracle.truffle.js.nodes.instrumentation.JSInputGeneratingNodeWrapper;
import com.oracle.truffle.js.nodes.instrumentation.JSTags;
import dev.frugal.truffle.probe.Expression.Role;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What GraalJS's nodes are to a tracer. */
final class Roles {
    private Roles() {}

    static Class<?>[] tags(boolean wantsValues) {
        List<Class<?>> tags = new ArrayList<>(List.of(
                JSTags.FunctionCallTag.class,
                JSTags.ObjectAllocationTag.class,
                JSTags.BinaryOperationTag.class,
                JSTags.LiteralTag.class,
                JSTags.ControlFlowRootTag.class));
        if (wantsValues) {
            tags.addAll(List.of(
                    JSTags.UnaryOperationTag.class,
                    JSTags.ReadElementTag.class,
                    JSTags.ReadPropertyTag.class,
                    JSTags.WriteElementTag.class,
                    JSTags.WritePropertyTag.class));
        }
        return tags.toArray(new Class<?>[0]);
    }

    static @Nullable Role of(EventContext event, boolean wantsValues) {
        Node node = event.getInstrumentedNode();
        if (node instanceof JSInputGeneratingNodeWrapper || node instanceof JSLogicalNode) {
            return null;
        } else if (node instanceof JSFunctionCallNode || node instanceof JSNewNode) {
            return Role.CALL;
        } else if (node instanceof WhileNode || node instanceof ForNode) {
            return Role.LOOP;
        } else if (node instanceof ObjectLiteralNode
                || node instanceof ArrayLiteralNode
                || event.hasTag(JSTags.BinaryOperationTag.class)
                || (wantsValues && event.hasTag(JSTags.UnaryOperationTag.class))) {
            return Role.OPERATOR;
        } else if (event.hasTag(JSTags.ReadElementTag.class) || event.hasTag(JSTags.ReadPropertyTag.class)) {
            return Role.LOAD;
        }
        return event.hasTag(JSTags.WriteElementTag.class) || event.hasTag(JSTags.WritePropertyTag.class)
                ? Role.STORE
                : null;
    }

    /** By where an expression's value goes. It has none if that is a variable, or a probe that can tell whether it is used. */
    static @Nullable Role ofValue(Node node) {
        Node consumer = node.getParent();
        while (consumer instanceof InstrumentableNode.WrapperNode || consumer instanceof JSInputGeneratingNodeWrapper) {
            consumer = consumer.getParent();
        }
        if (consumer instanceof GetIteratorUnaryNode || consumer instanceof EnumerateNode) {
            return Role.ITERABLE;
        }
        boolean isAssignment = node instanceof JSWriteFrameSlotNode write
                && (write.hasTag(StandardTags.StatementTag.class)
                        || consumer instanceof AbstractBlockNode
                        || consumer instanceof DiscardResultNode);
        boolean isFollowed = consumer instanceof JSWriteFrameSlotNode write
                ? write.isInstrumentable()
                : (consumer instanceof JSFunctionCallNode || consumer instanceof JSAddNode)
                        && ((JavaScriptNode) consumer).isInstrumentable();
        return isAssignment || isFollowed ? null : Role.USE;
    }
}
