package dev.frugal.truffle.hosting.profile;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.Local;
import dev.frugal.truffle.hosting.dialect.Unset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A slot of the host's frame, which may be {@link Unset}. The complement of an index stands for that argument, which is only read. */
public final class Variable extends Node {
    private final int slot;
    private final Adapter adapter;

    @Child
    private @Nullable Local local;

    /** Compiled code has only the cases that have come up. */
    @CompilationFinal
    private boolean wasUnset;

    @CompilationFinal
    private boolean wasSet;

    Variable(FunctionProfile function, int slot) {
        this.slot = slot;
        adapter = function.dialect.adapter;
        local = slot < 0 ? null : adapter.local(function.outline.descriptor(), slot);
    }

    public static Variable[] of(FunctionProfile function, List<Integer> slots) {
        Variable[] variables = new Variable[slots.size()];
        for (int v = 0; v < variables.length; v++) {
            variables[v] = new Variable(function, slots.get(v));
        }
        return variables;
    }

    Object read(VirtualFrame frame) {
        if (local == null) {
            return ~slot < frame.getArguments().length ? frame.getArguments()[~slot] : adapter.nothing();
        }
        boolean isClear = frame.getTag(slot) == FrameSlotKind.Illegal.tag;
        if (isClear || (frame.isObject(slot) && frame.getObject(slot) == null)) {
            expect(false);
            return isClear ? Unset.CLEAR : Unset.UNTOUCHED;
        }
        expect(true);
        return local.read(frame);
    }

    /** For optimized code. Profiling must leave the host's nodes with the very values that they would have had. */
    public Object load(VirtualFrame frame) {
        return adapter.compact(read(frame));
    }

    /** Lets go of the slot's object while optimized code has the variable, so that the frame does not outlive its value. */
    public void release(VirtualFrame frame) {
        if (frame.isObject(slot) && frame.getObject(slot) != null) {
            frame.setObject(slot, adapter.nothing());
        }
    }

    public void write(VirtualFrame frame, Object value) {
        if (value instanceof Unset) {
            expect(false);
            if (value == Unset.CLEAR) {
                frame.clear(slot);
            }
        } else {
            expect(true);
            requireNonNull(local).write(frame, value);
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
    public static boolean isSame(Object a, Object b) {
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
            return Double.doubleToRawLongBits(x) == Double.doubleToRawLongBits(y);
        }
        return a == b;
    }
}
