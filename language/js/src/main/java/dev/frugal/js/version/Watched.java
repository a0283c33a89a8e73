package dev.frugal.js.version;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import dev.frugal.js.array.Watch;
import dev.frugal.truffle.Recording;
import java.util.ArrayList;
import java.util.List;

/**
 * The program's data that bears a mark for the sake of one recording.
 *
 * @param shared the watch of the short arrays that had none
 *
 */
public record Watched(List<JSArrayObject> arrays, Watch shared, Twins twins) {
    public static Watched by(Recording recording) {
        if (recording.attachment() == null) {
            recording.attach(new Watched(new ArrayList<>(), new Watch(), new Twins()));
        }
        return (Watched) requireNonNull(recording.attachment());
    }

    /** Takes the marks off. An inline cache of GraalJS's that met one would be slower for good. */
    public void release() {
        arrays.forEach(Watch::remove);
        twins.restoreAll();
    }
}
