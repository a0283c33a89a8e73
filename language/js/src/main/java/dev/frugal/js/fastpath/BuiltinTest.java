package dev.frugal.js.fastpath;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.js.nodes.JavaScriptBaseNode;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import org.jspecify.annotations.Nullable;

/** Tells whether a value is the builtin of the current realm that has some name. */
public final class BuiltinTest extends JavaScriptBaseNode {
    private final String name;

    @CompilationFinal
    private @Nullable JSFunctionData code;

    public BuiltinTest(String name) {
        this.name = name;
    }

    /** A builtin's name, with its owner's, whatever the program calls it. Null for any other value. */
    @TruffleBoundary
    public static @Nullable String nameOf(Object value) {
        return value instanceof JSFunctionObject.Unbound function
                        && function.getFunctionData().isBuiltin()
                        && function.getFunctionData().getCallTarget() instanceof RootCallTarget target
                ? target.getRootNode().getName()
                : null;
    }

    public boolean test(@Nullable Object value) {
        if (!(value instanceof JSFunctionObject.Unbound function) || function.getRealm() != getRealm()) {
            return false;
        }
        if (code == null) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            code = name.equals(nameOf(function)) ? function.getFunctionData() : null;
        }
        return function.getFunctionData() == code;
    }
}
