package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A slot of the host's frame, with tokens for the states in which the host's own nodes would fail to read it. */
final class Variable extends Node {
    private final int slot;
    private final Adapter adapter;

    @Child
    private Local local;

    /** Compiled code has only the cases that have come up. */
    @CompilationFinal
    private boolean wasUnset;

    @CompilationFinal
    private boolean wasSet;

    Variable(HostedFunction function, int slot) {
        this.slot = slot;
        adapter = function.adapter();
        local = function.adapter().local(function.root.getFrameDescriptor(), slot);
    }

    static Variable[] of(HostedFunction function, List<Integer> slots) {
        Variable[] variables = new Variable[slots.size()];
        for (int v = 0; v < variables.length; v++) {
            variables[v] = new Variable(function, slots.get(v));
        }
        return variables;
    }

    Object read(VirtualFrame frame) {
        boolean isClear = frame.getTag(slot) == FrameSlotKind.Illegal.tag;
        if (isClear || (frame.isObject(slot) && frame.getObject(slot) == null)) {
            expect(false);
            return isClear ? Token.CLEAR : Token.UNTOUCHED;
        }
        expect(true);
        return local.read(frame);
    }

    /** For optimized code. Sampling must leave the host's nodes with the very values that they would have had. */
    Object load(VirtualFrame frame) {
        return adapter.compact(read(frame));
    }

    void write(VirtualFrame frame, Object value) {
        if (value instanceof Token) {
            expect(false);
            if (value == Token.CLEAR) {
                frame.clear(slot);
            }
        } else {
            expect(true);
            local.write(frame, value);
        }
    }

    private void expect(boolean set) {
        if (!(set ? wasSet : wasUnset)) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            wasSet |= set;
            wasUnset |= !set;
        }
    }

    /** Whether two values are the same object, or the same number in any box. */
    static boolean isSame(@Nullable Object a, @Nullable Object b, boolean numbersMerge) {
        if (a instanceof Integer x && b instanceof Integer y) {
            return x.intValue() == y.intValue();
        }
        if (a instanceof Long x && b instanceof Long y) {
            return x.longValue() == y.longValue();
        }
        if (a instanceof Boolean x && b instanceof Boolean y) {
            return x.booleanValue() == y.booleanValue();
        }
        if (a instanceof Double x && b instanceof Double y) {
            return isSame(x.doubleValue(), y.doubleValue());
        }
        if (numbersMerge && a instanceof Double x && b instanceof Integer y) {
            return isSame(x.doubleValue(), y.doubleValue());
        }
        if (numbersMerge && a instanceof Integer x && b instanceof Double y) {
            return isSame(x.doubleValue(), y.doubleValue());
        }
        return a == b;
    }

    private static boolean isSame(double a, double b) {
        return Double.doubleToRawLongBits(a) == Double.doubleToRawLongBits(b);
    }
}
