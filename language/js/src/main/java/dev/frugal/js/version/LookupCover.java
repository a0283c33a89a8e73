package dev.frugal.js.version;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.frugal.truffle.Recording;
import org.jspecify.annotations.Nullable;

/** Covers the lookups of one key at one place in the code. It skips those for which the recording already has the proofs. */
public final class LookupCover {
    /** @param isGeneral whether it holds of all objects with the shape, and not only of those that are the realm's or the recording's own */
    private record Covered(long recording, Shape shape, boolean isGeneral) {}

    private final Object key;

    /** Threads may race on it. */
    private @Nullable Covered latest;

    public LookupCover(Object key) {
        this.key = key;
    }

    /** For a place whose key varies, given its last cover. */
    public static LookupCover of(Object key, @Nullable LookupCover latest) {
        return latest != null && latest.key.equals(key) ? latest : new LookupCover(key);
    }

    /** An intrinsic object is the only one of its realm that has its shape at this place. */
    public void add(Recording recording, JSDynamicObject object, boolean isIntrinsic) {
        Covered known = latest;
        if (known == null || known.recording != recording.id || known.shape != object.getShape() || !known.isGeneral) {
            addAnew(recording, object, isIntrinsic, known);
        }
    }

    @TruffleBoundary
    private void addAnew(Recording recording, JSDynamicObject object, boolean isIntrinsic, @Nullable Covered known) {
        Shape shape = object.getShape();
        boolean isOwn = !isIntrinsic && recording.isOwn(object);
        if (!((isOwn || isIntrinsic) && known != null && known.recording == recording.id && known.shape == shape)) {
            boolean isGeneral = PropertyVersions.lookup(recording, object, key);
            if (isGeneral || isOwn || isIntrinsic) {
                latest = new Covered(recording.id, object.getShape(), isGeneral);
            }
        }
    }
}
