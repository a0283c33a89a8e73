package dev.frugal.lang.nodes;

import com.oracle.truffle.api.dsl.Bind;
import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.ImportStatic;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.library.CachedLibrary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import dev.frugal.lang.dialect.Kinds;
import dev.frugal.lang.runtime.Foreign;
import dev.frugal.lang.runtime.FrugalArray;
import dev.frugal.lang.runtime.FrugalObject;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.Watch;

/** The nodes for access by a computed key. */
final class ElementNodes {
    private ElementNodes() {}

    static int checked(Node node, FrugalArray array, long index) {
        if (!array.contains(index)) {
            throw Foreign.noMember(node, array, index);
        }
        return (int) index;
    }

    static boolean isKey(Object key) {
        return !(key instanceof FrugalArray);
    }

    @ImportStatic(ElementNodes.class)
    abstract static class LoadNode extends BinaryNode {
        @Specialization(guards = "array.holdsLongs()")
        long ofLongs(FrugalArray array, long index) {
            return array.longs()[checked(this, array, index)];
        }

        @Specialization(guards = "array.holdsDoubles()")
        double ofDoubles(FrugalArray array, long index) {
            return array.doubles()[checked(this, array, index)];
        }

        @Specialization(guards = "array.holdsObjects()")
        Object ofObjects(FrugalArray array, long index) {
            return array.objects()[checked(this, array, index)];
        }

        @Specialization(guards = "isKey(key)")
        static Object field(
                FrugalObject object,
                Object key,
                @Bind Node node,
                @Cached ToTextNode toText,
                @CachedLibrary(limit = "3") DynamicObjectLibrary fields) {
            return FieldNodes.read(node, fields, object, toText.execute(node, key));
        }

        @Fallback
        Object other(Object container, Object key) {
            return Foreign.read(this, container, key);
        }
    }

    @NodeChild(value = "container", type = ValueNode.class)
    @NodeChild(value = "key", type = ValueNode.class)
    @NodeChild(value = "value", type = ValueNode.class)
    @ImportStatic(ElementNodes.class)
    abstract static class StoreNode extends ValueNode {
        final Watch.Barrier barrier;

        StoreNode(Watch.Barrier barrier) {
            this.barrier = barrier;
        }

        @Specialization(guards = "array.holdsLongs()")
        Object ofLongs(FrugalArray array, long index, long value) {
            array.longs()[checked(this, array, index)] = value;
            barrier.written(array, Kinds.ELEMENTS);
            return array;
        }

        @Specialization(guards = "array.holdsDoubles()")
        Object ofDoubles(FrugalArray array, long index, double value) {
            array.doubles()[checked(this, array, index)] = value;
            barrier.written(array, Kinds.ELEMENTS);
            return array;
        }

        @Specialization(guards = "array.holdsObjects()")
        Object ofObjects(FrugalArray array, long index, Object value) {
            array.setObject(checked(this, array, index), value);
            barrier.written(array, Kinds.ELEMENTS);
            return array;
        }

        @Specialization(guards = "!array.holdsObjects()")
        Object boxing(FrugalArray array, long index, Object value) {
            array.set(checked(this, array, index), value);
            barrier.written(array, Kinds.ELEMENTS);
            return array;
        }

        @Specialization(guards = "isKey(key)")
        static Object field(
                FrugalObject object,
                Object key,
                Object value,
                @Bind Node node,
                @Bind("barrier") Watch.Barrier stores,
                @Cached ToTextNode toText,
                @CachedLibrary(limit = "3") DynamicObjectLibrary fields) {
            fields.put(object, toText.execute(node, key), value);
            stores.written(object, Kinds.FIELDS);
            return object;
        }

        @Fallback
        Object other(Object container, Object key, Object value) {
            return Foreign.write(this, container, key, value);
        }
    }
}
