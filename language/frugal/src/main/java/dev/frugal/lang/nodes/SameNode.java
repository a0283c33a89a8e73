package dev.frugal.lang.nodes;

import com.oracle.truffle.api.dsl.Specialization;

/** The test by which optimized code tells that a store goes to another container than the one that was read. */
abstract class SameNode extends BinaryNode {
    @Specialization
    static boolean same(Object a, Object b) {
        return a == b;
    }
}
