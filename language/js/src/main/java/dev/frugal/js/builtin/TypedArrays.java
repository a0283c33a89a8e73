package dev.frugal.js.builtin;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.access.WriteElementNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferView;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.fastpath.Prices;
import dev.frugal.js.fastpath.Watchers;
import dev.frugal.js.syntax.Elements;
import dev.frugal.js.version.Rereading;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import java.util.List;

/** Typed arrays. Any two may share a buffer, so each access counts as one to all of them. */
public final class TypedArrays {
    private static final long TYPED = Kind.TYPED_ARRAY.bit;
    private static final long NUMBER = Kinds.FLOAT | Kinds.BIG;

    static final List<Builtin> BUILTINS = List.of(Builtin.row(
            "TypedArray.prototype.get ",
            "length",
            TYPED,
            Kinds.FLOAT,
            Prices.FIELD,
            Use.reading(Heap.CODE, Buffer.UNSHARED)));

    public static final Operator LOAD = Checked.operator(
                    "typed", LoadNode::new, List.of(Buffer.UNSHARED.of(0)), NUMBER | Kinds.NOTHING, TYPED, Kinds.FLOAT)
            .costing(Prices.ELEMENT)
            .reading(Heaps.BUFFERS, Access.OUTSIDE)
            .watchedBy(() -> new Watchers.ByRereading(Buffer.UNSHARED, 0, 1));

    public static final Operator STORE = Checked.operator(
                    "settyped",
                    StoreNode::new,
                    List.of(Buffer.UNSHARED.of(0)),
                    Kinds.NOTHING,
                    TYPED,
                    Kinds.FLOAT,
                    NUMBER)
            .costing(Prices.ELEMENT)
            .writing(Heaps.BUFFERS, Access.OUTSIDE, 0);

    private enum Buffer implements Need.Check, Rereading.Reader {
        /** No other thread can write it. */
        UNSHARED;

        @Override
        public boolean isMet(Object value, JSContext context) {
            return JSArrayBuffer.isJSHeapArrayBuffer(((JSTypedArrayObject) value).getArrayBuffer());
        }

        @Override
        public void watch(Recording recording, Object value) {
            Rereading.cover(recording, this, value, this);
        }

        @Override
        public Object read(Object holder, Object key) {
            JSTypedArrayObject array = (JSTypedArrayObject) holder;
            if (key == this) {
                return JSArrayBufferView.isOutOfBounds(array, JSObject.getJSContext(array)) ? 0 : array.getLength();
            }
            return Elements.index(key) < 0 ? Undefined.instance : JSObject.get(array, (long) Elements.index(key));
        }
    }

    private TypedArrays() {}

    private static final class LoadNode extends FastPathNode {
        @Child
        private ReadElementNode elements = ReadElementNode.create(context());

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            int index = Elements.index(operands[1]);
            return index < 0 ? bailOut() : elements.executeWithTargetAndIndex(operands[0], index);
        }
    }

    private static final class StoreNode extends FastPathNode {
        @Child
        private WriteElementNode store = WriteElementNode.create(context(), true);

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            int index = Elements.index(operands[1]);
            if (index < 0) {
                return bailOut();
            }
            store.executeWithTargetAndIndexAndValue(operands[0], index, operands[2]);
            return Undefined.instance;
        }
    }
}
