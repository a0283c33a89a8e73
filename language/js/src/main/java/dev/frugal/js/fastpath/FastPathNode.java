package dev.frugal.js.fastpath;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSOrdinaryObject;
import dev.frugal.js.release.Internals;
import dev.frugal.truffle.hosting.Operator;
import java.lang.invoke.VarHandle;

/** A fast path that has to look at its operands before GraalJS's own node may have them. */
public abstract class FastPathNode extends JavaScriptNode {
    private static final VarHandle MATH = Internals.field(JSRealm.class, "mathObject", JSDynamicObject.class);

    @CompilationFinal
    private boolean hasBailedOut;

    @Override
    public final Object execute(VirtualFrame frame) {
        return apply(frame, frame.getArguments());
    }

    public abstract Object apply(VirtualFrame frame, Object[] operands);

    /** Compiled code has no such way until it has been taken, so that a result can stay unboxed. */
    public final Object bailOut() {
        if (!hasBailedOut) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            hasBailedOut = true;
        }
        return Operator.BAILOUT;
    }

    /** See {@link Heaps}. */
    public final boolean isBinding(Object value) {
        return value instanceof JSFunctionObject
                || (value instanceof JSOrdinaryObject && value == (JSDynamicObject) MATH.get(getRealm()));
    }

    public final JSContext context() {
        return getLanguage().getJSContext();
    }
}
