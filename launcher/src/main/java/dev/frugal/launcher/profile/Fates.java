package dev.frugal.launcher.profile;

import dev.frugal.launcher.profile.Observation.Fate;
import dev.frugal.truffle.probe.Expression.Role;
import dev.frugal.truffle.probe.Inspector;
import dev.frugal.truffle.probe.Inspector.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the latest results that have an identity, to see whether anything uses them. */
final class Fates {
    private static final int MOST_FOLLOWED = 128;

    /** To follow a value is to keep it alive. */
    private static final int LARGEST_FOLLOWED = 1 << 16;

    /** A text that has gathered more results is some output, whose use may come much later. */
    private static final int MOST_GATHERED = 4;

    private static final int PARTS_USED = 16;

    private final IdentityHashMap<Object, List<Observation>> followed = new IdentityHashMap<>();
    private final Deque<Object> byAge = new ArrayDeque<>();

    /** The use of a result may be told ahead of the result. */
    private @Nullable Object latestUsed;

    void follow(Object result, Inspector inspector, Observation seen) {
        Kind kind = inspector.kind(result);
        if ((kind == Kind.TEXT || kind.isContainer())
                && result != latestUsed
                && inspector.size(result) <= LARGEST_FOLLOWED) {
            seen.fate = Fate.UNUSED;
            observationsOf(result).add(seen);
        }
    }

    private List<Observation> observationsOf(Object value) {
        if (!followed.containsKey(value)) {
            byAge.addLast(value);
        }
        if (byAge.size() > MOST_FOLLOWED) {
            followed.remove(byAge.removeFirst());
        }
        return followed.computeIfAbsent(value, _ -> new ArrayList<>());
    }

    void use(Object value) {
        latestUsed = value;
        if (followed.remove(value) instanceof List<Observation> observations) {
            observations.forEach(seen -> seen.fate = Fate.USED);
        }
    }

    /** The callee of a call tells of its own uses, and a text that goes into a longer one is used if that is. */
    void ended(Evaluation evaluation, @Nullable String builtin, @Nullable Object result) {
        if (followed.isEmpty() || (evaluation.isCall() && builtin == null)) {
            return;
        }
        Inspector inspector = evaluation.inspector;
        Object longer = evaluation.expression.role() == Role.OPERATOR
                        && result != null
                        && result != latestUsed
                        && inspector.kind(result) == Kind.TEXT
                ? result
                : null;
        for (Object operand : evaluation.operands) {
            if (longer != null
                    && followed.get(operand) instanceof List<Observation> observations
                    && observations.size() <= MOST_GATHERED) {
                if (longer != operand) {
                    observationsOf(longer).addAll(observations);
                }
            } else {
                use(operand);
                if (builtin != null && !Builtins.isBrief(builtin) && inspector.kind(operand) == Kind.COLLECTION) {
                    inspector.parts(operand, PARTS_USED).forEach(this::use);
                }
            }
        }
    }

    /** What has yet to be used may be used unseen from now on. */
    void lose() {
        followed.values()
                .forEach(all -> all.forEach(seen -> seen.fate = seen.fate == Fate.USED ? Fate.USED : Fate.UNKNOWN));
        followed.clear();
        byAge.clear();
        latestUsed = null;
    }
}
