package dev.frugal.js.syntax;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.object.HiddenKey;
import com.oracle.truffle.js.nodes.access.PrivateFieldGetNode;
import com.oracle.truffle.js.runtime.objects.JSObject;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.version.LookupCover;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.Watcher;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import org.jspecify.annotations.Nullable;

/** Reads of {@code object.#field} within a term. No fast path writes such a field. */
public final class PrivateFields {
    private static final Operator GET = Operator.of("private", GetNode::new, Kinds.ANY, Kinds.OBJECT, Kinds.OTHER)
            .bailingOut()
            .costing(Prices.FIELD)
            .reading(Heap.CODE, Access.operand(0))
            .yielding(Access.heldBy(0))
            .watchedBy(FieldWatcher::new);

    private PrivateFields() {}

    public static Shape read(PrivateFieldGetNode node) {
        return Expressions.apply(GET, Shape.of(node.getTarget()), Nodes.shape(node, "keyNode"));
    }

    private static final class GetNode extends FastPathNode {
        @Child
        private DynamicObjectLibrary fields = DynamicObjectLibrary.getFactory().createDispatched(3);

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return operands[1] instanceof HiddenKey key
                            && fields.getOrDefault((JSObject) operands[0], key, null) instanceof Object value
                    ? value
                    : bailOut();
        }
    }

    private static final class FieldWatcher extends Watcher {
        /** Threads may race on it. */
        private @Nullable LookupCover latest;

        @Override
        @TruffleBoundary
        public void after(Recording recording, Object[] operands, Object result) {
            LookupCover cover = LookupCover.of(operands[1], latest);
            latest = cover;
            cover.add(recording, (JSObject) operands[0], false);
        }
    }
}
