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

    @Fallback
    static boolean other(Object container, @SuppressWarnings("unused") Object target) {
        return container instanceof FrugalObject || container instanceof ClosureValue;
    }
}
