package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values with which a region has been entered. */
final class Entries {
    /** The kinds that make operations costly. */
    private static final long WEIGHTY = Kinds.BIG | Kinds.STRING;

    final Part root;

    /** The slots that the region's parts mention. */
    final List<Integer> slots = new ArrayList<>();

    private final HostedFunction function;

    /** They serve only as profiles. */
    private final List<Part> variables = new ArrayList<>();

    /** The kinds of the arguments, and then of the slots. */
    private final long[] kinds;

    private static final int ARGUMENTS_WATCHED = 8;

    Entries(HostedFunction function, Part root) {
        this.function = function;
        this.root = root;
        BitSet mentioned = root.slots(true);
        for (int slot = mentioned.nextSetBit(0); slot >= 0; slot = mentioned.nextSetBit(slot + 1)) {
            slots.add(slot);
            variables.add(new Part(Shape.OPAQUE, null, null));
        }
        kinds = new long[ARGUMENTS_WATCHED + slots.size()];
    }

    Part profile(int position) {
        return variables.get(position);
    }

    void note(VirtualFrame frame) {
        for (int v = 0; v < slots.size() && root.form == Shape.Form.LOOP; v++) {
            variables
                    .get(v)
                    .note(function.hosting.values.observe(
                            function.variable(slots.get(v)).read(frame)));
        }
        hasNewKinds(frame);
    }

    /** Whether a big integer or a string stands where none has before. Such a change sends compiled code to the interpreter. */
    boolean hasNewKinds(VirtualFrame frame) {
        boolean found = false;
        Object[] arguments = frame.getArguments();
        for (int a = 0; a < Math.min(arguments.length, ARGUMENTS_WATCHED); a++) {
            found |= isNew(a, arguments[a]);
        }
        for (int v = 0; v < slots.size() && root.form == Shape.Form.LOOP; v++) {
            found |= frame.isObject(slots.get(v)) && isNew(ARGUMENTS_WATCHED + v, frame.getObject(slots.get(v)));
        }
        return found;
    }

    private boolean isNew(int position, @Nullable Object value) {
        long kind = value == null ? 0 : function.hosting.values.kindOf(value) & WEIGHTY;
        boolean isNew = (kind & ~kinds[position]) != 0;
        kinds[position] |= kind;
        return isNew;
    }
}
