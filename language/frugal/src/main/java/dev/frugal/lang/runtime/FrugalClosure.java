package dev.frugal.lang.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import com.oracle.truffle.api.utilities.TriState;
import dev.frugal.truffle.ClosureValue;
import dev.frugal.truffle.FunctionRoot;
import org.jspecify.annotations.Nullable;

/** What {@code function (a, b) { ... }} yields. */
@ExportLibrary(InteropLibrary.class)
public final class FrugalClosure extends ClosureValue implements Callee {
    public FrugalClosure(FunctionRoot function, Object[] captured) {
        super(function, captured);
    }

    /** The arguments as its function takes them. They leave the given array. */
    public Object[] withSelf(Object[] arguments) {
        Object[] all = new Object[arguments.length + 1];
        all[0] = this;
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        Arguments.abandon(arguments);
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

    @ExportMessage
    boolean hasExecutableName() {
        return true;
    }

    @ExportMessage
    Object getExecutableName() {
        return function().getName();
    }

    @ExportMessage
    boolean hasSourceLocation() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    SourceSection getSourceLocation() {
        return requireNonNull(function().getSourceSection());
    }

    @ExportMessage
    boolean hasLanguage() {
        return true;
    }

    @ExportMessage
    Class<? extends TruffleLanguage<?>> getLanguage() {
        return FrugalLanguage.class;
    }

    @ExportMessage
    boolean hasMetaObject() {
        return true;
    }

    @ExportMessage
    Object getMetaObject() {
        return TypeValue.of(this);
    }

    @ExportMessage
    TriState isIdenticalOrUndefined(Object other) {
        return other instanceof FrugalClosure ? TriState.valueOf(this == other) : TriState.UNDEFINED;
    }

    @ExportMessage
    @TruffleBoundary
    int identityHashCode() {
        return System.identityHashCode(this);
    }
}
