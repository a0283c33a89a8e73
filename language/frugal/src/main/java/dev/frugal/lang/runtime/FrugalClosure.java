package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.ClosureValue;
import dev.frugal.truffle.FunctionRoot;
import org.jspecify.annotations.Nullable;

/** What {@code function (a, b) { ... }} yields. */
@ExportLibrary(InteropLibrary.class)
public final class FrugalClosure extends ClosureValue implements Callee {
    public FrugalClosure(FunctionRoot function, Object[] captured) {
        super(function, captured);
    }

    /** The arguments as its function takes them. */
    public Object[] withSelf(Object[] arguments) {
        Object[] all = new Object[arguments.length + 1];
        all[0] = this;
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        return all;
    }

    @Override
    @TruffleBoundary
    public Object callSlowly(@Nullable Node node, Object[] arguments) {
        return target().call(node, withSelf(arguments));
    }

    @ExportMessage
    boolean isExecutable() {
        return true;
    }

    @ExportMessage
    Object execute(Object[] arguments) {
        return callSlowly(null, Foreign.admitAll(arguments));
    }

    @ExportMessage
    Object toDisplayString(boolean allowSideEffects) {
        return function().getName();
    }
}
