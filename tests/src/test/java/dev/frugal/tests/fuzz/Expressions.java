package dev.frugal.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Generates .fg expressions over every operator and every builtin that has no effect. They read the integers a and b, the doubles x
 * and y, the strings s and t, the arrays v and u, and the instances o and w. Now and then an operand is of the wrong sort.
 */
final class Expressions {
    /** The parameters of a generated callee. */
    static final String PARAMETERS = "a, b, x, y, s, t, v, u, o, w";

    /** In a template, the letter of a sort stands for an operand of it, and E for one of any sort. */
    enum Sort {
        I(
                "a; b; a; b; 0; 2; -3",
                "(I + I); (I - I); (I * I); (I / I); (I % I); (I & I); (I ^ I); (I >> 2); (I << 3); (-I); (~I); abs(I); min(I, I)"
                        + "; max(I, I, I); pow(I, 2); floor(D); int(D); int(str(I)); length(S); length(A); getSize(A)"
                        + "; indexOf(S, S); charCode(S, 0); A[0]; A[I % 3]; O.f; O[\"f\"]; O.m(I); O.size(A)"),
        D(
                "x; y; x; y; 0.1; -0.0; 1.0; 1e308",
                "(D + D); (D - D); (D * D); (D / D); (D % D); (D + I); (I * D); (D / I); (-D); double(I); sqrt(D); sin(D)"
                        + "; cos(I); exp(D); log(D); pow(D, I); abs(D); min(D, I); max(D, D)"),
        S(
                "s; t; s; t; \"\"; \"f\"; \"1\"",
                "(S + S); (S + E); (E + S); str(E); str(A); substring(S, 0, I % 3); fromCharCode(65 + I % 9); str(typeOf(E))"
                        + "; O.name()"),
        B(
                "true; (a < b)",
                "(I < I); (I >= D); (D <= D); (D > D); (E == E); (E != E); (S == S); (D == I); (!B); (B && B); has(O, S)"
                        + "; has(O, I); isNull(E); hasSize(E); isExecutable(E); isInstance(typeOf(E), E)"),
        A("v; u", "v; u; [I, I]; [S, A]; array(2, E); O.items"),
        O("o; w", "o; w; o; w; new Plain(A); new Scaled(A)");

        private final String leaves;
        private final String templates;

        Sort(String leaves, String templates) {
            this.leaves = leaves;
            this.templates = templates;
        }
    }

    /** The classes of o and w. A field may be missing, and {@code later} is a name that stands for nothing at first. */
    static final String CLASSES = """
            class Plain { f = 1; function init(r) { this.items = r; } function m(n) { return n + this.f; } \
            function size(r) { return length(r); } function name() { return "plain"; } }
            class Scaled extends Plain { g = 3; function m(n) { return super.m(n) * this.g; } \
            function name() { return "scaled " + this.g; } }""";

    private static final int ONE_WRONG_IN = 14;

    private final SplittableRandom random;
    private final List<String> callees = new ArrayList<>();

    Expressions(SplittableRandom random) {
        this.random = random;
    }

    /** A function that later expressions may call. It ignores most of its arguments, and may yield the text of an error. */
    String callee() {
        String work = random.nextInt(4) == 0 ? any(2) : misuse();
        String body = pick(List.of(
                "return %s;".formatted(any(2)),
                "unused = %s; return %s;".formatted(any(1), any(0)),
                "try { return %s; } catch (e) { return e.message; }".formatted(work),
                "try { r = %s; } catch (e) { r = substring(e.message, 9, 39); } return r;".formatted(work),
                "try { try { return %s; } finally { r = 1; } } catch (e) { return e.message; }".formatted(work)));
        callees.add("c" + callees.size());
        return "function %s(%s) { %s }".formatted(callees.getLast(), PARAMETERS, body);
    }

    /** A call of one of the callees so far, on variables that may have changed places. */
    String call() {
        return pick(callees)
                + Stream.of("a, b", "x, y", "s, t", "v, u", "o, w")
                        .map(pair -> random.nextInt(4) > 0 ? pair : pair.charAt(3) + ", " + pair.charAt(0))
                        .collect(Collectors.joining(", ", "(", ")"));
    }

    String any(int depth) {
        if (depth > 0 && !callees.isEmpty() && random.nextInt(6) == 0) {
            return call();
        }
        return random.nextInt(20) == 0
                ? pick(List.of("null", "later", "abs"))
                : of(pick(List.of(Sort.values())), depth);
    }

    String of(Sort sort, int depth) {
        return depth == 0 ? oneOf(sort.leaves) : fill(oneOf(sort.templates), depth);
    }

    /** An operation that is likely to fail, with a message that describes its operands. */
    private String misuse() {
        String template = oneOf(pick(List.of(Sort.I, Sort.D)).templates);
        return fill(template.replaceFirst("\\b[IDSO]\\b", pick(List.of("A", "A", "A", "E", "later"))), 1);
    }

    private String fill(String template, int depth) {
        StringBuilder text = new StringBuilder();
        for (String word : template.splitWithDelimiters("\\b[IDSBAOE]\\b", -1)) {
            if (word.matches("[IDSBAOE]")) {
                int below = random.nextInt(depth);
                boolean isFree = word.equals("E") || random.nextInt(ONE_WRONG_IN) == 0;
                text.append(isFree ? "(" + any(below) + ")" : of(Sort.valueOf(word), below));
            } else {
                text.append(word);
            }
        }
        return text.toString();
    }

    private String oneOf(String choices) {
        return pick(List.of(choices.split("; ", -1)));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
