package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.object.DynamicObject;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.object.Shape;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object: fields by name, and a class if {@code new C()} made it. */
@ExportLibrary(InteropLibrary.class)
@SuppressWarnings("UnusedVariable") // The object model keeps the first properties in the dynamic fields.
public final class FrugalObject extends DynamicObject {
    public final @Nullable FrugalClass ofClass;

    @DynamicField
    private @Nullable Object object1;

    @DynamicField
    private @Nullable Object object2;

    @DynamicField
    private @Nullable Object object3;

    @DynamicField
    private long primitive1;

    @DynamicField
    private long primitive2;

    @DynamicField
    private long primitive3;

    public FrugalObject(Shape empty, @Nullable FrugalClass ofClass) {
        super(empty);
        this.ofClass = ofClass;
    }

    static Shape newEmptyShape() {
        return Shape.newBuilder()
                .layout(FrugalObject.class, MethodHandles.lookup())
                .build();
    }

    @TruffleBoundary
    @Nullable
    Object field(String name) {
        return DynamicObjectLibrary.getUncached().getOrDefault(this, Text.of(name), null);
    }

    @ExportMessage
    boolean hasMembers() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    Object getMembers(boolean includeInternal) {
        return FrugalArray.of(DynamicObjectLibrary.getUncached().getKeyArray(this));
    }

    @ExportMessage(name = "isMemberReadable")
    @ExportMessage(name = "isMemberModifiable")
    boolean hasField(String name) {
        return field(name) != null;
    }

    @ExportMessage
    boolean isMemberInsertable(String name) {
        return !hasField(name) && !isMemberInvocable(name);
    }

    @ExportMessage
    Object readMember(String name) throws UnknownIdentifierException {
        Object value = field(name);
        if (value == null) {
            throw UnknownIdentifierException.create(name);
        }
        return value;
    }

    @ExportMessage
    @TruffleBoundary
    void writeMember(String name, Object value) {
        DynamicObjectLibrary.getUncached().put(this, Text.of(name), Foreign.admit(value));
    }

    @ExportMessage
    boolean isMemberInvocable(String name) {
        return (ofClass != null && ofClass.method(name) != null) || field(name) instanceof Callee;
    }

    @ExportMessage
    @TruffleBoundary
    Object invokeMember(String name, Object[] arguments)
            throws UnknownIdentifierException, UnsupportedMessageException {
        if (ofClass != null && ofClass.method(name) instanceof FrugalFunction method) {
            return method.execute(
                    Stream.concat(Stream.of(this), Arrays.stream(arguments)).toArray());
        }
        if (readMember(name) instanceof Callee function) {
            return function.callSlowly(null, Foreign.admitAll(arguments));
        }
        throw UnsupportedMessageException.create();
    }

    @ExportMessage
    Object toDisplayString(boolean allowSideEffects) {
        return ofClass == null ? "Object" : ofClass.info.name();
    }
}
