package dev.frugal.truffle;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.interop.TruffleObject;

/** A closure at run time. To call it, call its {@link #target} with the closure itself ahead of the arguments. */
public class ClosureValue implements TruffleObject {
    /** Where a captured variable lives if it is assigned after its capture. */
    public interface Cell {
        Object get();
    }

    private final FunctionRoot function;

    @CompilationFinal(dimensions = 1)
    private final Object[] captured;

    /** It takes the array over. */
    public ClosureValue(FunctionRoot function, Object[] captured) {
        this.function = function;
        this.captured = captured;
    }

    public final FunctionRoot function() {
        return function;
    }

    public final Object captured(int index) {
        return captured[index];
    }

    /** The value that a captured variable has now, even if it lives in a cell. */
    public final Object valueOf(int index) {
        return captured[index] instanceof Cell cell ? cell.get() : captured[index];
    }

    public final int capturedCount() {
        return captured.length;
    }

    public final CallTarget target() {
        return function.getCallTarget();
    }
}
