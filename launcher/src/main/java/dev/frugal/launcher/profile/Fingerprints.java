package dev.frugal.launcher.profile;

import dev.frugal.truffle.probe.Inspector;
import dev.frugal.truffle.probe.Inspector.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Hashes values by what they hold, each in bounded time. */
final class Fingerprints {
    private static final int MOST_VALUES = 96;
    private static final int MOST_PARTS = 32;
    private static final int LONG_TEXT = 256;

    private long effort;

    /** The values that have been looked at since the last call, as a measure of the time spent. */
    long takeEffort() {
        long taken = effort;
        effort = 0;
        return taken;
    }

    static long mix(long hash, long value) {
        long mixed = (hash + value + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 29);
    }

    /** What cannot be seen whole is the same only if it is the very same object. */
    long ofOperand(Object value, Inspector inspector) {
        return walk(value, inspector, true);
    }

    /** What cannot be seen whole is the same if it begins the same way, since a result is often a new object. */
    long ofResult(Object value, Inspector inspector) {
        return walk(value, inspector, false);
    }

    private long walk(Object root, Inspector inspector, boolean byIdentity) {
        Deque<Object> pending = new ArrayDeque<>(List.of(root));
        long hash = 0;
        int room = MOST_VALUES;
        boolean isWhole = true;
        while (!pending.isEmpty()) {
            Object value = pending.removeFirst();
            Kind kind = inspector.kind(value);
            long size = inspector.size(value);
            hash = mix(mix(mix(hash, kind.hashCode()), size), inspector.hash(value));
            effort += 1 + (kind == Kind.COLLECTION ? 0 : size / MOST_PARTS);
            if (kind.isContainer()) {
                List<Object> parts = room > 0 ? inspector.parts(value, Math.min(room, MOST_PARTS)) : List.of();
                isWhole &= parts.size() >= size;
                room -= parts.size();
                pending.addAll(parts);
            } else if (kind == Kind.OPAQUE && byIdentity) {
                hash = mix(hash, System.identityHashCode(value));
            }
        }
        return isWhole || !byIdentity ? hash : mix(hash, System.identityHashCode(root));
    }

    /** In constant time: all objects are alike to it, and so are long texts of one length. */
    static long shallow(Object value, Kind kind, Inspector inspector) {
        return switch (kind) {
            case SCALAR, BIG_NUMBER -> inspector.hash(value);
            case TEXT -> inspector.size(value) > LONG_TEXT ? inspector.size(value) : inspector.hash(value);
            default -> kind.hashCode();
        };
    }

    /** A name for a collection or a text that stays when it grows, and that its copies share, unless it holds plain numbers. */
    static long name(Object subject, Inspector inspector) {
        if (inspector.kind(subject) == Kind.TEXT) {
            return inspector.hash(subject);
        }
        long hash = 0;
        for (Object part : inspector.parts(subject, 3)) {
            hash = mix(
                    hash,
                    switch (inspector.kind(part)) {
                        case TEXT, BIG_NUMBER -> inspector.hash(part);
                        case SCALAR, NOTHING -> System.identityHashCode(subject);
                        default -> System.identityHashCode(part);
                    });
        }
        return hash;
    }
}
