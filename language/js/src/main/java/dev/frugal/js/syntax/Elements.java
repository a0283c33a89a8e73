package dev.frugal.js.syntax;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.access.CompoundWriteElementNode;
import com.oracle.truffle.js.nodes.access.JSWriteFrameSlotNode;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.access.RequireObjectCoercibleNode;
import com.oracle.truffle.js.nodes.access.WriteElementNode;
import com.oracle.truffle.js.nodes.array.ArrayLengthNode;
import com.oracle.truffle.js.nodes.cast.ToArrayIndexNode;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.array.DynamicArray;
import com.oracle.truffle.js.runtime.array.ScriptArray;
import com.oracle.truffle.js.runtime.array.dyn.AbstractDoubleArray;
import com.oracle.truffle.js.runtime.array.dyn.AbstractIntArray;
import com.oracle.truffle.js.runtime.array.dyn.ConstantByteArray;
import com.oracle.truffle.js.runtime.array.dyn.ConstantDoubleArray;
import com.oracle.truffle.js.runtime.array.dyn.ConstantIntArray;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.JSShape;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.builtin.Fusions;
import dev.frugal.js.builtin.TypedArrays;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Hole;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.fastpath.Watchers;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Access to the elements of plain arrays, and to the characters of strings. */
public final class Elements {
    /** Far from the length at which a push changes an array and then fails. */
    public static final long LONGEST = 1 << 30;

    public static final Operator LENGTH = Operator.of("length", LengthNode::new, Kinds.FLOAT, Kinds.ARRAY)
            .reading(Heaps.LENGTHS, Access.operand(0))
            .watchedBy(Watchers.OfLength::new);
    static final Operator ELEMENT = load("element", false).obeying(Fusions.OF_ELEMENT);

    /** It bails out at a hole. */
    public static final Operator DENSE = load("dense", true);

    private static final List<Operator> LOADS = List.of(
            ELEMENT,
            Operator.of("character", () -> new LoadNode(false), Kinds.STRING, Kinds.STRING, Kinds.FLOAT)
                    .bailingOut()
                    .costing(Prices.DIVIDE)
                    .pure(),
            TypedArrays.LOAD);

    private static final List<Operator> STORES =
            List.of(store("store", false, Heap.ELEMENTS), store("extend", true, Heaps.CONTENTS), TypedArrays.STORE);

    private Elements() {}

    private static Operator load(String name, boolean isDense) {
        return Operator.of(name, () -> new LoadNode(isDense), Kinds.ANY, Kinds.ARRAY, Kinds.FLOAT)
                .bailingOut()
                .costing(Prices.ELEMENT)
                .reading(Heap.ELEMENTS, Access.operand(0))
                .yielding(Access.heldBy(0))
                .watchedBy(Watchers.OfElement::new);
    }

    private static Operator store(String name, boolean mayGrow, Heap heap) {
        return Operator.of(name, () -> new StoreNode(mayGrow), Kinds.NOTHING, Kinds.ARRAY, Kinds.FLOAT, Kinds.ANY)
                .bailingOut()
                .costing(Prices.ELEMENT)
                .writing(heap, Access.operand(0), Access.operand(2))
                .watchedBy(Watchers.OfStore::new);
    }

    /** Whether an array has no accessor among its elements, and nothing shows through its holes. */
    public static boolean isPlain(JSArrayObject array, JSContext context) {
        return context.getArrayPrototypeNoElementsAssumption().isValid() && JSArray.isJSFastArray(array);
    }

    /** Whether it is also no prototype, and takes any store. */
    static boolean isWritable(JSArrayObject array, JSContext context) {
        return isPlain(array, context)
                && JSShape.isExtensible(array.getShape())
                && !JSShape.hasNoElementsAssumption(array)
                && JSAbstractArray.arrayGetLength(array) < LONGEST;
    }

    /** Whether its length can change too. */
    public static boolean isResizable(JSArrayObject array, JSContext context) {
        return isWritable(array, context)
                && !(array.getArrayType() instanceof DynamicArray storage && storage.isLengthNotWritable());
    }

    public static boolean holdsNumbersAlone(JSArrayObject array) {
        ScriptArray storage = array.getArrayType();
        return storage instanceof AbstractIntArray
                || storage instanceof AbstractDoubleArray
                || storage instanceof ConstantByteArray
                || storage instanceof ConstantIntArray
                || storage instanceof ConstantDoubleArray;
    }

    /** Negative for a number that names no element. */
    public static int index(Object number) {
        if (number instanceof Integer index) {
            return index;
        }
        return number instanceof Double real && (int) real.doubleValue() == real.doubleValue()
                ? (int) real.doubleValue()
                : -1;
    }

    static @Nullable Shape read(ReadElementNode node) {
        return Properties.isExpression(node.getTarget()) ? read(node, Shape.of(node.getTarget())) : null;
    }

    static Shape read(ReadElementNode node, Shape target) {
        return Shape.apply(
                plus(LOADS, Keys.loads(node)), () -> new ComputedKey(node), target, Shape.of(node.getElement()));
    }

    private static List<Operator> plus(List<Operator> common, List<Operator> own) {
        List<Operator> all = new ArrayList<>(common);
        all.addAll(own);
        return all;
    }

    static @Nullable Shape write(WriteElementNode node) {
        if (!Properties.isExpression(node.getTarget()) || node.writeOwn()) {
            return null;
        }
        Supplier<Node> generic = () -> new ComputedKey(node);
        return Shape.with(
                Shape.of(node.getTarget()),
                target -> Shape.with(
                        key(node, target),
                        key -> Shape.with(
                                Shape.of(node.getValue()),
                                value -> Shape.sequence(
                                        Shape.apply(
                                                plus(STORES, List.of(Keys.store(node))), generic, target, key, value),
                                        value))));
    }

    /** A compound assignment tests its target and converts its key first, and keeps that for the load on its right side. */
    private static Shape key(WriteElementNode node, Shape target) {
        Shape key = Shape.of(node.getElement());
        if (!(node instanceof CompoundWriteElementNode)) {
            return key;
        }
        Operator asItIs = Operator.of(
                        "key",
                        () -> new Hole(1),
                        Kinds.FLOAT,
                        Kinds.ARRAY | Kinds.OBJECT | Kind.TYPED_ARRAY.bit,
                        Kinds.FLOAT)
                .pure();
        Operator name = Operator.of("key", () -> new Hole(1), Kinds.STRING, Kinds.OBJECT, Kinds.STRING)
                .pure();
        Shape converted = Shape.apply(List.of(asItIs, name), () -> new KeyNode(node), target, key);
        return Nodes.optional(node, "writeIndexNode") instanceof JSWriteFrameSlotNode keep
                ? Shape.write(keep.getSlotIndex(), converted)
                : converted;
    }

    /** The start of a compound assignment, on any operands. */
    private static final class KeyNode extends FastPathNode {
        @Child
        private ToArrayIndexNode conversion = ToArrayIndexNode.create();

        @Child
        private RequireObjectCoercibleNode test = RequireObjectCoercibleNode.create();

        KeyNode(WriteElementNode original) {
            transferSourceSection(original, this);
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            try {
                test.executeVoid(operands[0]);
            } catch (JSException missing) {
                throw Errors.createTypeErrorCannotGetProperty(operands[1], operands[0], false, this);
            }
            return operands[1] instanceof Integer ? operands[1] : conversion.execute(operands[1]);
        }
    }

    private static final class LengthNode extends FastPathNode {
        @Child
        private ArrayLengthNode.ArrayLengthReadNode length = ArrayLengthNode.ArrayLengthReadNode.create();

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return length.executeObject((JSArrayObject) operands[0]);
        }
    }

    private static final class LoadNode extends FastPathNode {
        private final boolean isDense;

        @Child
        private ReadElementNode elements = ReadElementNode.create(context());

        LoadNode(boolean isDense) {
            this.isDense = isDense;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            int index = index(operands[1]);
            boolean isPlain = operands[0] instanceof JSArrayObject array
                    ? isPlain(array, context())
                    : index < Strings.length((TruffleString) operands[0]);
            if (!isPlain || index < 0) {
                return bailOut();
            }
            Object value = elements.executeWithTargetAndIndex(operands[0], index);
            return isDense && value == Undefined.instance && !has((JSArrayObject) operands[0], index)
                    ? bailOut()
                    : value;
        }

        @TruffleBoundary
        private static boolean has(JSArrayObject array, int index) {
            return array.getArrayType().hasElement(array, index);
        }
    }

    private static final class StoreNode extends FastPathNode {
        private final boolean mayGrow;

        @Child
        private WriteElementNode store = WriteElementNode.create(context(), true);

        StoreNode(boolean mayGrow) {
            this.mayGrow = mayGrow;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            JSArrayObject array = (JSArrayObject) operands[0];
            int index = index(operands[1]);
            if (index < 0
                    || !isWritable(array, context())
                    || (index >= JSAbstractArray.arrayGetLength(array)
                            && !(mayGrow && isResizable(array, context())))) {
                return bailOut();
            }
            store.executeWithTargetAndIndexAndValue(array, index, operands[2]);
            return Undefined.instance;
        }
    }
}
