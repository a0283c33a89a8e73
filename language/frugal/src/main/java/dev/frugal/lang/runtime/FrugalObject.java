package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.interop.UnsupportedTypeException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.object.DynamicObject;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.api.utilities.TriState;
import dev.frugal.lang.dialect.Kinds;
import dev.frugal.truffle.Watch;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object: fields by name, and a class if {@code new C()} made it. */
@ExportLibrary(InteropLibrary.class)
@SuppressWarnings("UnusedVariable") // The object model keeps the first properties in the dynamic fields.
public final class FrugalObject extends DynamicObject implements Watch.Subject {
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

    private @Nullable Watch watch;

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
    FrugalObject copy() {
        DynamicObjectLibrary fields = DynamicObjectLibrary.getUncached();
        FrugalObject copy = new FrugalObject(getShape().getRoot(), ofClass);
        for (Object key : fields.getKeyArray(this)) {
            fields.put(copy, key, fields.getOrDefault(this, key, null));
        }
        return copy;
    }

    @Override
    public @Nullable Watch watch() {
        return watch;
    }

    @Override
    public void watchWith(Watch given) {
        watch = given;
    }

    @Override
    public boolean allParts(long heaps, Predicate<Object> visitor) {
        DynamicObjectLibrary fields = DynamicObjectLibrary.getUncached();
        for (Object key : fields.getKeyArray(this)) {
            Object value = fields.getOrDefault(this, key, null);
            boolean isContainer = value instanceof Watch.Subject || value instanceof FrugalClosure;
            if (!visitor.test(isContainer && (Kinds.heapOf(key.toString()) & heaps) != 0 ? value : Null.INSTANCE)) {
                return false;
            }
        }
        return true;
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
    @ExportMessage(name = "isMemberRemovable")
    boolean hasField(String name) {
        return field(name) != null;
    }

    /** A field may have the name of a method, as it may in the language. Calls go on to take the method. */
    @ExportMessage
    boolean isMemberModifiable(String name) {
        return hasField(name) || isMemberInvocable(name);
    }

    @ExportMessage
    boolean isMemberInsertable(String name) {
        return !isMemberModifiable(name);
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
        Watch.written(this, Kinds.heapOf(name));
    }

    @ExportMessage
    boolean isMemberInvocable(String name) {
        return (ofClass != null && ofClass.method(name) != null)
                || (field(name) instanceof Object value && Foreign.isExecutable(value));
    }

    @ExportMessage
    @TruffleBoundary
    Object invokeMember(String name, Object[] arguments)
            throws UnknownIdentifierException, UnsupportedMessageException, UnsupportedTypeException, ArityException {
        if (ofClass != null && ofClass.method(name) instanceof FrugalFunction method) {
            return method.execute(
                    Stream.concat(Stream.of(this), Arrays.stream(arguments)).toArray());
        }
        return InteropLibrary.getUncached().execute(readMember(name), arguments);
    }

    @ExportMessage
    Object toDisplayString(boolean allowSideEffects) {
        return ofClass == null ? "Object" : ofClass.info.name();
    }

    @ExportMessage
    @TruffleBoundary
    void removeMember(String name) throws UnknownIdentifierException {
        Watch.written(this, Kinds.heapOf(name));
        if (!DynamicObjectLibrary.getUncached().removeKey(this, Text.of(name))) {
            throw UnknownIdentifierException.create(name);
        }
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
        return ofClass != null ? ofClass : TypeValue.of(this);
    }

    @ExportMessage
    TriState isIdenticalOrUndefined(Object other) {
        return other instanceof FrugalObject ? TriState.valueOf(this == other) : TriState.UNDEFINED;
    }

    @ExportMessage
    @TruffleBoundary
    int identityHashCode() {
        return System.identityHashCode(this);
    }
}
