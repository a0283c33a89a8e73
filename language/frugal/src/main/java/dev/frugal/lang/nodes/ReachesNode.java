package dev.frugal.lang.nodes;

import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.Specialization;
import dev.frugal.lang.runtime.FrugalArray;
import dev.frugal.lang.runtime.FrugalObject;
import dev.frugal.truffle.ClosureValue;

/** The test by which optimized code tells that a store leaves a container's contents alone. */
abstract class ReachesNode extends BinaryNode {
    @Specialization
    static boolean fromArray(FrugalArray array, Object target) {
        return array == target || array.hasHeldContainers();
    }

    /** A closure within it is not followed. */
    @Specialization
    static boolean fromClosure(ClosureValue closure, Object target) {
        for (int c = 0; c < closure.capturedCount(); c++) {
            Object value = closure.valueOf(c);
            if (closure.captured(c) == target
                    || value instanceof FrugalObject
                    || value instanceof ClosureValue
                    || (value instanceof FrugalArray array && fromArray(array, target))) {
                return true;
            }
        }
        return false;
    }

    @Fallback
    static boolean other(Object container, @SuppressWarnings("unused") Object target) {
        return container instanceof FrugalObject;
    }
}
