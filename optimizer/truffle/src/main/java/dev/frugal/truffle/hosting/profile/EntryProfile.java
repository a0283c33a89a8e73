package dev.frugal.truffle.hosting.profile;

import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values with which a region has been entered. */
public final class EntryProfile {
    /** The kinds that make operations costly. */
    private static final long WEIGHTY = Kinds.BIG | Kinds.STRING;

    public final FunctionProfile function;
    public final Part root;

    /** The slots that the region's parts mention. */
    public final List<Integer> slots = new ArrayList<>();

    private final List<Profile> variables = new ArrayList<>();

    /** The weighty kinds that have been seen in each slot, and in each argument under the complement of its index. */
    private final Map<Integer, Long> weighty = new HashMap<>();

    public EntryProfile(FunctionProfile function, Part root) {
        this.function = function;
        this.root = root;
        BitSet mentioned = root.mentioned();
        for (int slot = mentioned.nextSetBit(0); slot >= 0; slot = mentioned.nextSetBit(slot + 1)) {
            slots.add(slot);
            variables.add(new Profile(new Shape.Read(slot)));
        }
    }

    /** That of one of the {@link #slots}, by its position. */
    public Profile variable(int position) {
        return variables.get(position);
    }

    public void note(VirtualFrame frame) {
        for (int v = 0; v < slots.size() && root.isLoop(); v++) {
            variable(v)
                    .note(function.dialect.observe(
                            function.variable(slots.get(v)).read(frame)));
        }
        hasNewKinds(frame);
    }

    /** Whether a big integer or a string stands where the profile has none. The frame may be in the middle of the region. */
    public synchronized boolean hasNewKinds(Frame frame) {
        boolean found = false;
        Object[] arguments = frame.getArguments();
        for (int a = 0; a < arguments.length; a++) {
            found |= isNew(~a, arguments[a]);
        }
        for (int slot : slots) {
            found |=
                    frame.isObject(slot) && isNew(slot, frame.getObject(slot)) && !wasRead(slot, frame.getObject(slot));
        }
        return found;
    }

    private boolean isNew(int place, @Nullable Object value) {
        long kind = value == null ? 0 : function.dialect.kindOf(value) & WEIGHTY;
        long known = kind == 0 ? 0 : weighty.getOrDefault(place, 0L);
        return (kind & ~known) != 0 && !Objects.equals(weighty.put(place, kind | known), kind | known);
    }

    private boolean wasRead(int slot, Object value) {
        for (Part part : root.all()) {
            if (part.shape instanceof Shape.Read read
                    && read.slot() == slot
                    && part.profile.seen().may(function.dialect.kindOf(value))) {
                return true;
            }
        }
        return false;
    }
}
