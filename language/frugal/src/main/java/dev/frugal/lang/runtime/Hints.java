package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.lang.dialect.Builtin;
import dev.frugal.text.Spelling;
import dev.frugal.truffle.FunctionRoot;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The remedies that run-time errors name. They go by the source's text, so they are the same in optimized code. */
public final class Hints {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\d_$]*");
    private static final Set<String> METHODS_ELSEWHERE = Set.of("push", "pop", "substring", "indexOf", "charCode");

    private Hints() {}

    /** What to add to an error about these values, if one of them is a name that stands for nothing. */
    @TruffleBoundary
    public static String forUndefined(@Nullable Node node, Object... values) {
        for (Object value : values) {
            if (value instanceof FrugalFunction function && !function.isDefined()) {
                String name = function.name().name();
                if (name.equals("true") || name.equals("false") || name.equals("null")) {
                    return "; SimpleLanguage does not have " + name + ", so "
                            + (name.equals("null")
                                    ? ""
                                    : "write " + (name.equals("true") ? "1 == 1" : "1 == 0") + " or ")
                            + "use a .fg file";
                }
                return nearest(node, name, new ArrayList<>()) instanceof String meant
                        ? "; did you mean " + meant + "?"
                        : "; assign " + name + " before it is used";
            }
        }
        return "";
    }

    /** What to add to the error for a call of a function that is not defined. */
    static String forCall(@Nullable Node node, FrugalFunction callee) {
        String name = callee.name().name();
        if (Builtin.named(name) != null) {
            return "; SimpleLanguage does not have that builtin, but a .fg file does";
        }
        return nearest(node, name, new ArrayList<>(callee.context.definedFunctions())) instanceof String meant
                ? "; did you mean " + meant + "?"
                : "";
    }

    private static @Nullable String nearest(@Nullable Node node, String name, List<String> known) {
        if (node != null && node.getRootNode() instanceof FunctionRoot root) {
            NAME.matcher(root.script().text().text()).results().forEach(found -> known.add(found.group()));
        }
        return Spelling.nearest(name, known);
    }

    /** The whole message for a member that arrays or strings have in other languages; else null. */
    static @Nullable String forMember(Object container, Object key) {
        if (!(container instanceof FrugalArray || container instanceof TruffleString)
                || !(key instanceof TruffleString)) {
            return null;
        }
        boolean isArray = container instanceof FrugalArray;
        String member = key.toString();
        String missing = (isArray ? "an array" : "a string") + " has no member " + member + "; write ";
        String sample = isArray ? "a" : "s";
        if (member.equals("length") || member.equals("size")) {
            return missing + "length(" + sample + ")";
        }
        return METHODS_ELSEWHERE.contains(member)
                ? missing + member + "(" + sample + (member.equals("pop") ? ")" : ", ...)")
                : null;
    }
}
