package dev.frugal.js.builtin;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.nodes.JavaScriptBaseNode;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.access.WriteElementNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.Symbol;
import com.oracle.truffle.js.runtime.array.TypedArray;
import com.oracle.truffle.js.runtime.array.TypedArrayFactory;
import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferView;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.objects.Accessor;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.BuiltinTest;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Lookup;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.fastpath.Watchers;
import dev.frugal.js.syntax.Elements;
import dev.frugal.js.version.Rereading;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Typed arrays. Any two may share a buffer, so each access counts as one to all of them. */
public final class TypedArrays {
    private static final long TYPED = Kind.TYPED_ARRAY.bit;
    private static final long NUMBER = Kinds.FLOAT | Kinds.BIG;

    private static final String SLICE = "TypedArray.prototype.slice";
    private static final Use SLICES = Use.reading(Heaps.BUFFERS, Buffer.UNSHARED, Species.DEFAULT)
            .allocating()
            .deeply();

    static final List<Builtin> BUILTINS = List.of(
            Builtin.row(
                    "TypedArray.prototype.get ",
                    "length",
                    TYPED,
                    Kinds.FLOAT,
                    Prices.FIELD,
                    Use.reading(Heap.CODE, Buffer.UNSHARED)),
            slice(),
            slice(Kinds.FLOAT),
            slice(Kinds.FLOAT, Kinds.FLOAT));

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
                return length(array);
            }
            return Elements.index(key) < 0 ? Undefined.instance : JSObject.get(array, (long) Elements.index(key));
        }
    }

    private TypedArrays() {}

    @TruffleBoundary(allowInlining = true)
    public static int length(JSTypedArrayObject array) {
        return JSArrayBufferView.isOutOfBounds(array, JSObject.getJSContext(array)) ? 0 : array.getLength();
    }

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

    /** GraalJS copies byte by byte. A buffer has no write barrier, so its cheapest form is still a copy. */
    private static Builtin slice(Long... bounds) {
        Builtin row =
                Builtin.row("", SLICE, TYPED, TYPED, Prices.TRAVERSAL, SLICES).taking(bounds);
        Operator atOnce = SLICES.claim(
                        Checked.operator("slice", SliceNode::new, SLICES.needs(), TYPED, row.domain(bounds.length)))
                .costing(Prices.ALLOCATION);
        return row.obeying(new Laws() {
            @Override
            public Operator extension() {
                return atOnce;
            }
        });
    }

    private enum Species implements Need {
        /** A slice is made by the constructor of the array's own type. No result that needs this is kept. */
        DEFAULT;

        @Override
        public Need.Check forSite() {
            return new SpeciesSite();
        }
    }

    private static final class SpeciesSite extends JavaScriptBaseNode implements Need.Check {
        @Child
        private Lookup constructor = new Lookup(JSObject.CONSTRUCTOR);

        @Child
        private Lookup species = new Lookup(Symbol.SYMBOL_SPECIES);

        @Child
        private BuiltinTest getter = new BuiltinTest("get [Symbol.species]");

        @Override
        public boolean isMet(Object value, JSContext context) {
            JSTypedArrayObject array = (JSTypedArrayObject) value;
            JSFunctionObject own = getRealm()
                    .getArrayBufferViewConstructor(array.getArrayType().getFactory());
            return constructor.stored(array) == own
                    && species.stored(own) instanceof Accessor found
                    && getter.test(found.getGetter());
        }

        @Override
        public void watch(Recording recording, Object value) {
            recording.refuse();
        }
    }

    private static final class SliceNode extends FastPathNode {
        @Child
        private BuiltinTest callee = new BuiltinTest(SLICE);

        @Child
        private Builtin.CallNode slice = new Builtin.CallNode(SLICE);

        @CompilationFinal
        private @Nullable TypedArrayFactory factory;

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            JSTypedArrayObject source = (JSTypedArrayObject) operands[Builtin.RECEIVER];
            TypedArray type = source.getArrayType();
            TypedArrayFactory usual = factory;
            if (usual == null) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                usual = type.getFactory();
                factory = usual;
            }
            int length = length(source);
            int from = bound(operands, Builtin.FIRST, 0, length);
            int to = bound(operands, Builtin.FIRST + 1, length, length);
            if (type.getFactory() != usual || from < 0 || to <= from || !callee.test(operands[0])) {
                return slice.apply(frame, operands);
            }
            int start = type.getOffset(source);
            int width = usual.getBytesPerElement();
            byte[] bytes = Arrays.copyOfRange(
                    JSArrayBuffer.getByteArray(source.getArrayBuffer()), start + from * width, start + to * width);
            return JSArrayBufferView.createArrayBufferView(
                    context(),
                    getRealm(),
                    JSArrayBuffer.createArrayBuffer(context(), getRealm(), bytes),
                    usual,
                    usual.createArrayType(TypedArray.BUFFER_TYPE_ARRAY, false, true),
                    0,
                    to - from);
        }

        /** Negative for one that is no int. */
        private static int bound(Object[] operands, int position, int absent, int length) {
            if (position >= operands.length) {
                return absent;
            }
            return operands[position] instanceof Integer given
                    ? Math.clamp(given < 0 ? (long) length + given : given, 0, length)
                    : -1;
        }
    }
}
