package dev.frugal.lang.nodes;

import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.library.CachedLibrary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.lang.runtime.Foreign;
import dev.frugal.lang.runtime.FrugalClass;
import dev.frugal.lang.runtime.FrugalFunction;
import dev.frugal.lang.runtime.FrugalObject;
import dev.frugal.lang.runtime.Null;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.Watch;

/** The nodes for a member whose name is written in the source. */
final class FieldNodes {
    private FieldNodes() {}

    static Object read(Node node, DynamicObjectLibrary fields, FrugalObject object, TruffleString key) {
        Object value = fields.getOrDefault(object, key, null);
        if (value == null) {
            throw Foreign.noMember(node, object, key);
        }
        return value;
    }

    @NodeChild(value = "object", type = ValueNode.class)
    abstract static class GetNode extends ValueNode {
        private final TruffleString key;

        GetNode(TruffleString key) {
            this.key = key;
        }

        @Specialization
        Object own(FrugalObject object, @CachedLibrary(limit = "5") DynamicObjectLibrary fields) {
            return read(this, fields, object, key);
        }

        @Fallback
        Object other(Object object) {
            return Foreign.read(this, object, key);
        }
    }

    @NodeChild(value = "object", type = ValueNode.class)
    @NodeChild(value = "value", type = ValueNode.class)
    abstract static class PutNode extends ValueNode {
        private final TruffleString key;

        private final long heap;
        private final Watch.Barrier barrier;

        PutNode(TruffleString key, long heap, Watch.Barrier barrier) {
            this.heap = heap;
            this.barrier = barrier;
            this.key = key;
        }

        @Specialization
        Object own(FrugalObject object, Object value, @CachedLibrary(limit = "5") DynamicObjectLibrary fields) {
            fields.put(object, key, value);
            barrier.written(object, heap);
            return object;
        }

        @Fallback
        Object other(Object object, Object value) {
            return Foreign.write(this, object, key, value);
        }
    }

    @NodeChild(value = "receiver", type = ValueNode.class)
    abstract static class LookupNode extends ValueNode {
        private final String name;

        LookupNode(String name) {
            this.name = name;
        }

        @Specialization(guards = "receiver.ofClass == ofClass", limit = "4")
        Object cached(
                FrugalObject receiver,
                @Cached("receiver.ofClass") FrugalClass ofClass,
                @Cached("megamorphic(receiver)") Object method) {
            return method;
        }

        @Specialization
        Object megamorphic(FrugalObject receiver) {
            FrugalFunction method = receiver.ofClass == null ? null : receiver.ofClass.method(name);
            return method != null ? method : Null.INSTANCE;
        }

        @Fallback
        Object other(Object receiver) {
            return Null.INSTANCE;
        }
    }

    @NodeChild(value = "method", type = ValueNode.class)
    @NodeChild(value = "receiver", type = ValueNode.class)
    abstract static class CalleeNode extends ValueNode {
        private final TruffleString key;

        CalleeNode(TruffleString key) {
            this.key = key;
        }

        @Specialization
        Object method(FrugalFunction method, Object receiver) {
            return method;
        }

        @Specialization
        Object field(Null method, FrugalObject receiver, @CachedLibrary(limit = "3") DynamicObjectLibrary fields) {
            return read(this, fields, receiver, key);
        }

        @Fallback
        Object other(Object method, Object receiver) {
            return method == Null.INSTANCE ? Foreign.method(this, receiver, key) : method;
        }
    }
}
