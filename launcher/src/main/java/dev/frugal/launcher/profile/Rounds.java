package dev.frugal.launcher.profile;

import dev.frugal.truffle.probe.Expression;
import dev.frugal.truffle.probe.Expression.Role;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Knows the call by which a program is run again and again, to be timed. Each such <em>round</em> repeats all the work of the first, on
 * purpose, so that says nothing of the program.
 */
final class Rounds {
    private static final int LONGEST_LOOP = 400;
    private static final Pattern NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\d_$]*");
    private static final Pattern AHEAD = Pattern.compile("[^{}]*?(\\)\\s*\\{?|^)\\s*([\\w$.]+\\s*[-+^|]?=\\s*)?");
    private static final Pattern BEHIND = Pattern.compile("[\\s;}]*([\\w$]+\\s*(\\+\\+|\\+= 1)[\\s;}]*)?");

    private Rounds() {}

    /** Whether an outermost loop does nothing but make this call, on what the loop does not name. Its results have to bear that out. */
    static boolean mayBe(Timing timing) {
        List<Timing> path = timing.path();
        Expression call = timing.expression;
        if (call.role() != Role.CALL
                || path.isEmpty()
                || !path.stream().allMatch(outer -> outer.evaluations == 1)
                || !path.stream()
                        .skip(1)
                        .allMatch(outer -> outer.expression.text().endsWith("()"))) {
            return false;
        }
        Expression loop = path.getFirst().expression;
        if (loop.role() != Role.LOOP || !loop.contains(call) || loop.site().length() > LONGEST_LOOP) {
            return false;
        }
        String text = call.source().text();
        int end = call.site().offset() + call.site().length();
        String ahead = text.substring(loop.site().offset(), call.site().offset());
        String behind = text.substring(end, loop.site().offset() + loop.site().length());
        Set<String> given = names(text.substring(call.site().offset(), end));
        return AHEAD.matcher(ahead).matches()
                && BEHIND.matcher(behind).matches()
                && names(ahead + " " + behind).stream().noneMatch(given::contains);
    }

    private static Set<String> names(String text) {
        return NAME.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }
}
