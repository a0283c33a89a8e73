package dev.frugal.js;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import com.oracle.truffle.js.nodes.JavaScriptNode;

/**
 * Runs a load. Once that has yielded both ints and doubles it yields doubles alone, as it would for a parent of GraalJS's own.
 * Otherwise compiled code would have to box them.
 */
final class Widening extends Node {
    private static final int INT = 1;
    private static final int DOUBLE = 2;
    private static final int OTHER = 4;

    @Child
    private JavaScriptNode load;

    @CompilationFinal
    private int seen;

    Widening(Node load) {
        this.load = (JavaScriptNode) load;
    }

    Object execute(VirtualFrame frame) {
        if (seen == (INT | DOUBLE)) {
            try {
                return load.executeDouble(frame);
            } catch (UnexpectedResultException other) {
                if (other.getResult() instanceof Integer number) {
                    return number.doubleValue();
                }
                seen |= OTHER;
                return other.getResult();
            }
        }
        Object value = load.execute(frame);
        if (CompilerDirectives.inInterpreter()) {
            seen |= value instanceof Integer ? INT : value instanceof Double ? DOUBLE : OTHER;
        }
        return value;
    }
}
