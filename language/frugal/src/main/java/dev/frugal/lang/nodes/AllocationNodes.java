package dev.frugal.lang.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.object.Shape;
import dev.frugal.lang.runtime.FrugalArray;
import dev.frugal.lang.runtime.FrugalClass;
import dev.frugal.lang.runtime.FrugalObject;
import dev.frugal.truffle.ValueNode;

/** The nodes that make arrays and instances. */
final class AllocationNodes {
    private AllocationNodes() {}

    static final class ArrayNode extends ValueNode {
        @Children
        private final ValueNode[] elements;

        ArrayNode(ValueNode[] elements) {
            this.elements = elements;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return FrugalArray.of(executeAll(frame, elements));
        }
    }

    static final class InstanceNode extends ValueNode {
        private final Shape empty;
        private final FrugalClass ofClass;

        InstanceNode(Shape empty, FrugalClass ofClass) {
            this.empty = empty;
            this.ofClass = ofClass;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return new FrugalObject(empty, ofClass);
        }
    }
}
