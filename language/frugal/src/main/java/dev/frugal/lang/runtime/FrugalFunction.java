package dev.frugal.lang.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import com.oracle.truffle.api.utilities.TriState;
import dev.frugal.ir.Graph;
import dev.frugal.lang.dialect.Builtin;
import dev.frugal.lang.dialect.FunctionName;
import dev.frugal.truffle.FunctionRoot;
import dev.frugal.truffle.GuestError;
import org.jspecify.annotations.Nullable;

/** A function value. There is one for each name, and a redefinition changes it in place. */
@ExportLibrary(InteropLibrary.class)
public final class FrugalFunction extends LanguageValue implements Callee {
    /** Whether the function takes its receiver as its first argument. */
    public final boolean isMethod;

    final FrugalContext context;
    private final FunctionName name;
    private Assumption unchanged = Assumption.create("function definition");
    private @Nullable FunctionRoot root;
    private @Nullable CallTarget target;
    private @Nullable Builtin builtin;

    @SuppressWarnings(
            "UnusedVariable") // It keeps the unit alive, so that evaluating its source again redefines nothing.
    private @Nullable SourceUnit unit;

    FrugalFunction(FrugalContext context, String name) {
        this.context = context;
        this.name = new FunctionName(name);
        isMethod = this.name.isMethod();
    }

    void define(FunctionRoot definition, SourceUnit from) {
        redefine(definition, null);
        unit = from;
    }

    void define(Builtin definition) {
        redefine(null, definition);
    }

    private void redefine(@Nullable FunctionRoot newRoot, @Nullable Builtin newBuiltin) {
        root = newRoot;
        builtin = newBuiltin;
        target = null;
        unchanged.invalidate();
        unchanged = Assumption.create("function definition");
    }

    public FunctionName name() {
        return name;
    }

    public Assumption unchanged() {
        return unchanged;
    }

    boolean isDefined() {
        return root != null || builtin != null;
    }

    @Nullable
    FunctionRoot root() {
        return root;
    }

    /** Each field is read once, since the optimizer's thread may ask during a redefinition. */
    @Nullable
    Graph body() {
        return root instanceof FunctionRoot defined
                ? defined.graph()
                : builtin instanceof Builtin known ? known.body() : null;
    }

    /** The call target, unless the function is built in or undefined. */
    public @Nullable CallTarget target() {
        if (target == null && root != null) {
            CompilerDirectives.transferToInterpreter();
            target = root.getCallTarget();
        }
        return target;
    }

    /** The implementation, if the function is built in. */
    @TruffleBoundary
    public @Nullable Primitive primitive() {
        return builtin == null ? null : Primitives.of(builtin.mnemonic(), context);
    }

    @Override
    @TruffleBoundary
    public Object callSlowly(@Nullable Node node, Object[] arguments) {
        if (target() instanceof CallTarget callee) {
            return callee.call(node, arguments);
        }
        if (primitive() instanceof Primitive primitive) {
            return primitive.apply(node, arguments);
        }
        throw GuestError.at(node, "undefined function: ", name.name(), Hints.forCall(node, this));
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
    @Override
    Object toDisplayString(boolean allowSideEffects) {
        return name.name();
    }

    @ExportMessage
    boolean hasExecutableName() {
        return true;
    }

    @ExportMessage
    Object getExecutableName() {
        return name.name();
    }

    @ExportMessage
    boolean hasSourceLocation() {
        return root != null;
    }

    @ExportMessage
    @TruffleBoundary
    SourceSection getSourceLocation() throws UnsupportedMessageException {
        if (root == null) {
            throw UnsupportedMessageException.create();
        }
        return requireNonNull(root.getSourceSection());
    }

    @ExportMessage
    TriState isIdenticalOrUndefined(Object other) {
        return other instanceof FrugalFunction ? TriState.valueOf(this == other) : TriState.UNDEFINED;
    }

    @ExportMessage
    @TruffleBoundary
    int identityHashCode() {
        return System.identityHashCode(this);
    }
}
