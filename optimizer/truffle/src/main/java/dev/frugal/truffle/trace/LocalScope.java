package dev.frugal.truffle.trace;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedTypeException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables of the source that hold something at one place in one call. */
@ExportLibrary(InteropLibrary.class)
final class LocalScope implements TruffleObject {
    private final TracedFunction.Host host;
    private final Map<String, Place> places;

    LocalScope(TracedFunction.Host host, Map<String, Place> places) {
        this.host = host;
        this.places = places;
    }

    private @Nullable Object shown(String name) {
        if (!(places.get(name) instanceof Place place)) {
            return null;
        }
        return place == Place.NOWHERE
                ? Nothing.INSTANCE
                : place.read().get() instanceof Object value ? host.backend().toTool(value) : null;
    }

    @ExportMessage
    boolean isScope() {
        return true;
    }

    @ExportMessage
    boolean hasLanguage() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    @SuppressWarnings("unchecked") // Every class of a language has this type, which no class literal can spell.
    Class<? extends TruffleLanguage<?>> getLanguage() {
        return (Class<? extends TruffleLanguage<?>>) host.language().getClass();
    }

    @ExportMessage
    boolean hasSourceLocation() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    SourceSection getSourceLocation() {
        return host.root().getSourceSection() instanceof SourceSection section
                ? section
                : host.root().script().source().createUnavailableSection();
    }

    @ExportMessage
    @TruffleBoundary
    Object toDisplayString(boolean allowSideEffects) {
        return host.root().getName();
    }

    @ExportMessage
    boolean hasMembers() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    Object getMembers(boolean includeInternal) {
        return new Names(places.keySet().stream().filter(this::isMemberReadable).toArray(String[]::new));
    }

    @ExportMessage
    @TruffleBoundary
    boolean isMemberReadable(String name) {
        return shown(name) != null;
    }

    @ExportMessage
    @TruffleBoundary
    Object readMember(String name) throws UnknownIdentifierException {
        if (shown(name) instanceof Object value) {
            return value;
        }
        throw UnknownIdentifierException.create(name);
    }

    @ExportMessage
    @TruffleBoundary
    boolean isMemberModifiable(String name) {
        return isMemberReadable(name) && requireNonNull(places.get(name)).write() != null;
    }

    @ExportMessage
    boolean isMemberInsertable(String name) {
        return false;
    }

    @ExportMessage
    @TruffleBoundary
    void writeMember(String name, Object value) throws UnknownIdentifierException, UnsupportedTypeException {
        if (!isMemberModifiable(name)) {
            throw UnknownIdentifierException.create(name);
        }
        Place place = requireNonNull(places.get(name));
        Object own = host.backend().fromTool(value, requireNonNull(place.read().get()));
        if (own == null) {
            throw UnsupportedTypeException.create(new Object[] {value}, name + " cannot hold this value");
        }
        requireNonNull(place.write()).accept(own);
    }

    @ExportLibrary(InteropLibrary.class)
    static final class Nothing implements TruffleObject {
        static final Nothing INSTANCE = new Nothing();

        @ExportMessage
        boolean isNull() {
            return true;
        }
    }

    @ExportLibrary(InteropLibrary.class)
    static final class Names implements TruffleObject {
        private final String[] all;

        Names(String[] all) {
            this.all = all;
        }

        @ExportMessage
        boolean hasArrayElements() {
            return true;
        }

        @ExportMessage
        long getArraySize() {
            return all.length;
        }

        @ExportMessage
        boolean isArrayElementReadable(long index) {
            return index >= 0 && index < all.length;
        }

        @ExportMessage
        Object readArrayElement(long index) throws InvalidArrayIndexException {
            if (!isArrayElementReadable(index)) {
                throw InvalidArrayIndexException.create(index);
            }
            return all[(int) index];
        }
    }
}
