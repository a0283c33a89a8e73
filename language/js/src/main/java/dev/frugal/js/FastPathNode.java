package dev.frugal.js;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSOrdinaryObject;
import dev.frugal.truffle.hosting.Operator;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A fast path that has to look at its operands before GraalJS's own node may have them. */
abstract class FastPathNode extends JavaScriptNode {
    private static final VarHandle MATH = math();

    @CompilationFinal
    private boolean hasBailedOut;

    private static VarHandle math() {
        try {
            return MethodHandles.privateLookupIn(JSRealm.class, MethodHandles.lookup())
                    .findVarHandle(JSRealm.class, "mathObject", JSDynamicObject.class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("GraalJS keeps Math elsewhere", e);
        }
    }

    @Override
    public final Object execute(VirtualFrame frame) {
        return apply(frame, frame.getArguments());
    }

    abstract Object apply(VirtualFrame frame, Object[] operands);

    /** Compiled code has no such way until it has been taken, so that a result can stay unboxed. */
    final Object bailOut() {
        if (!hasBailedOut) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            hasBailedOut = true;
        }
        return Operator.BAILOUT;
    }

    /** See {@link Heaps}. */
    final boolean isBinding(Object value) {
        return value instanceof JSFunctionObject
                || (value instanceof JSOrdinaryObject && value == (JSDynamicObject) MATH.get(getRealm()));
    }

    final JSContext context() {
        return getLanguage().getJSContext();
    }
}
