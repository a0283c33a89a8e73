package dev.frugal.js;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.array.dyn.AbstractDoubleArray;
import com.oracle.truffle.js.runtime.array.dyn.ConstantDoubleArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;

/**
 * Loads an element. Once it has yielded both ints and doubles it yields doubles alone, as it would for a parent of GraalJS's own.
 * Otherwise compiled code would have to box them.
 */
final class Widening extends Node {
    private static final int INT = 1;
    private static final int DOUBLE = 2;
    private static final int OTHER = 4;

    /** Two nodes, so that an int is widened before the ways meet. */
    @Child
    private ReadElementNode ofDoubles;

    @Child
    private ReadElementNode ofOthers;

    @CompilationFinal
    private int seen;

    Widening(JSContext context) {
        ofDoubles = ReadElementNode.create(context);
        ofOthers = ReadElementNode.create(context);
    }

    Object load(Object container, int index) {
        if (container instanceof JSArrayObject array
                && (array.getArrayType() instanceof AbstractDoubleArray
                        || array.getArrayType() instanceof ConstantDoubleArray)) {
            return widen(ofDoubles.executeWithTargetAndIndex(container, index));
        }
        return widen(ofOthers.executeWithTargetAndIndex(container, index));
    }

    private Object widen(Object value) {
        if (CompilerDirectives.inInterpreter()) {
            seen |= value instanceof Integer ? INT : value instanceof Double ? DOUBLE : OTHER;
        }
        return seen == (INT | DOUBLE) && value instanceof Integer number ? (Object) number.doubleValue() : value;
    }
}
