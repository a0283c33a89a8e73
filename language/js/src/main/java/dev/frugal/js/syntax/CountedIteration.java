package dev.frugal.js.syntax;

import static dev.frugal.js.syntax.Expressions.apply;
import static dev.frugal.js.syntax.Statements.UNDEFINED;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.GetIteratorUnaryNode;
import com.oracle.truffle.js.nodes.access.JSWriteFrameSlotNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSObjectPrototype;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSShape;
import com.oracle.truffle.js.runtime.objects.Null;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.builtin.Members;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.fastpath.Protocol;
import dev.frugal.js.version.PropertyVersions;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code for}-{@code of}, {@code for}-{@code in} and array patterns within a term. No iterator is made: its variable holds an
 * array, and a variable beyond the frame's holds the position.
 */
public final class CountedIteration {
    private static final Operator KEYS = Checked.routine(
                    "keys",
                    (operands, realm) -> keys((JSObject) operands[0], realm),
                    List.of(Inherited.NO_KEYS.of(0), Protocol.KEY_ITERATION.of(0)),
                    Kinds.ARRAY,
                    Kinds.OBJECT)
            .costing(Prices.TRAVERSAL)
            .reading(Heaps.PROPERTIES, Access.operand(0) | Access.OUTSIDE)
            .allocating(0);

    /** The position after one, given the length. A pattern needs no branch with it. */
    private static final Operator NEXT = Checked.routine(
                    "next",
                    (operands, _) -> operands[0] instanceof Integer position && operands[1] instanceof Integer length
                            ? (Object) (position < length ? position + 1 : Integer.MAX_VALUE)
                            : Operator.BAILOUT,
                    List.of(),
                    Kinds.FLOAT,
                    Kinds.FLOAT,
                    Kinds.FLOAT)
            .pure();

    enum Inherited implements Need.Check {
        /** An ordinary object whose prototypes have nothing to enumerate. */
        NO_KEYS;

        @Override
        @TruffleBoundary
        public boolean isMet(Object value, JSContext context) {
            for (JSDynamicObject holder = (JSObject) value;
                    holder != Null.instance;
                    holder = JSObjectUtil.getPrototype(holder)) {
                if (!(JSOrdinary.isJSOrdinaryObject(holder) || JSObjectPrototype.isJSObjectPrototype(holder))
                        || (holder != value
                                && !JSShape.getEnumerablePropertyNames(holder.getShape())
                                        .isEmpty())) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public void watch(Recording recording, Object value) {
            PropertyVersions.inheritedKeys(recording, (JSObject) value);
        }
    }

    private CountedIteration() {}

    private static Object keys(JSObject object, JSRealm realm) {
        return JSArray.createConstant(realm.getContext(), realm, names(object));
    }

    @TruffleBoundary
    private static Object[] names(JSObject object) {
        return JSObject.enumerableOwnNames(object).toArray(new Object[0]);
    }

    public static @Nullable Shape of(JavaScriptNode node, FrameDescriptor frame) {
        if (node instanceof JSWriteFrameSlotNode write
                && write.getRhs() instanceof GetIteratorUnaryNode start
                && Iteration.local(write) instanceof Integer slot) {
            return Shape.sequence(
                    Shape.write(slot, Shape.of(start)),
                    Shape.write(frame.getNumberOfSlots() + slot, Shape.constant(0)),
                    UNDEFINED);
        }
        if (node instanceof GetIteratorUnaryNode
                && node.getParent() instanceof JSWriteFrameSlotNode write
                && Iteration.local(write) != null) {
            JavaScriptNode source = Nodes.child(node, "objectNode");
            return Iteration.isForIn(source)
                    ? apply(KEYS, Nodes.shape(source, "targetNode"))
                    : Members.of(source, true);
        }
        return switch (Nodes.name(node)) {
            case "ForOfRepeatingNode" ->
                cursor(Nodes.child(node, "nextResultNode"), frame) instanceof Iteration.Cursor cursor
                        ? Iteration.loop(node, cursor)
                        : null;
            case "IteratorCloseWrapperNode" -> Nodes.shape(node, "blockNode");
            case "IteratorIsDoneNode" -> Shape.constant(false);
            case "IteratorGetNextValueNode" ->
                cursor(node, frame) instanceof Iteration.Cursor cursor
                        ? Shape.with(
                                cursor.element(),
                                value -> Shape.sequence(
                                        Shape.write(
                                                ((Shape.Read) cursor.position()).slot(),
                                                apply(NEXT, cursor.position(), apply(Elements.LENGTH, cursor.array()))),
                                        value))
                        : null;
            default -> null;
        };
    }

    /** Once it is finished, it stands beyond any length. */
    private static Iteration.@Nullable Cursor cursor(JavaScriptNode step, FrameDescriptor frame) {
        if (!(Nodes.optional(step, "iteratorNode") instanceof Node iterator
                && Iteration.local(iterator) instanceof Integer slot)) {
            return null;
        }
        int position = frame.getNumberOfSlots() + slot;
        return new Iteration.Cursor(
                Shape.read(slot),
                Shape.read(position),
                Shape.write(position, Arithmetic.step(Shape.read(position), true)),
                Shape.write(position, Shape.constant(Integer.MAX_VALUE)));
    }
}
