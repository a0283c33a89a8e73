package dev.frugal.lang.lowering;

import java.util.HashMap;
import java.util.Map;

/** Names the functions within functions, as {@code main#1}. A closure outlives a redefinition, so no name is given twice. */
public final class ClosureNames {
    private final Map<String, Integer> counts = new HashMap<>();

    public ClosureNames() {}

    String next(String around) {
        String outermost = around.contains("#") ? around.substring(0, around.indexOf('#')) : around;
        return outermost + "#" + counts.merge(outermost, 1, Integer::sum);
    }
}
