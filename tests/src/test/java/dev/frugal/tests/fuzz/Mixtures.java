package dev.frugal.tests.fuzz;

import static dev.frugal.tests.fuzz.Expressions.PARAMETERS;

import dev.frugal.tests.fuzz.Expressions.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Generates programs that repeat {@link Expressions} on values of every sort, between changes to all that those could read: lengths,
 * elements, fields, classes and the definitions of functions. Each result and each error's text is shown.
 */
final class Mixtures {
    /** A string that costs nothing as a tree of concatenations, and nearly 2 GB once something reads it. */
    private static final String VAST = "vast = \"\\u0100 seven\"; for (i = 0; i < 27; i++) { vast += vast; }";

    private final SplittableRandom random;
    private final Expressions expressions;
    private final List<String> work = new ArrayList<>();
    private int loops;

    private Mixtures(long seed) {
        random = new SplittableRandom(seed);
        expressions = new Expressions(random);
    }

    static Algebra.Program program(long seed) {
        return new Algebra.Program("mixtures.fg", new Mixtures(seed).program());
    }

    private Statement program() {
        List<Statement> parts = new ArrayList<>(List.of(Statement.line(Expressions.CLASSES)));
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            parts.add(Statement.line(expressions.callee()));
        }
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            work.add(random.nextBoolean() ? expressions.call() : expressions.any(random.nextInt(1, 4)));
        }
        List<Statement> body = block(1, 0, 2);
        body.add(loop(0));
        body.addAll(block(1, 0, 2));
        parts.add(new Statement("function f(" + PARAMETERS + ") { p = 0;", body, "return [p, a, x, s]; }"));
        parts.add(Statement.line(stopsShort()));
        parts.add(main());
        return new Statement("", parts, "");
    }

    /** Work that is partly redundant, behind a division. With d at 0 it never runs, so its operands may be too large for it. */
    private String stopsShort() {
        String reads = pick("str(v)", "str(s)", "s == t", "indexOf(s, t)", "has(o, s)", expressions.any(1));
        return ("function g(d, %1$s) { s = \"\" + s; t = \"\" + t; o = new Plain(v); if (d > 2) { p = %2$s; }"
                        + " q = 60 / d; return [p, q, %2$s]; }")
                .formatted(PARAMETERS, reads);
    }

    private Statement main() {
        List<Statement> calls = new ArrayList<>();
        calls.add(Statement.line("for (i = 0; i < %d; i++) { a += 1; %s %s }"
                .formatted(pick(1, 3, 8), shown("f(" + PARAMETERS + ")"), shown("g(i + 1, " + PARAMETERS + ")"))));
        for (int count = 0; count < 3; count++) {
            calls.add(Statement.line(pick(
                            pick("u = v;", "w = o;", "t = s;", "v = [];", "push(u, v);"),
                            pick("a = 0;", "b = -1;", "a = 1 << 70;", "b = 9223372036854775807;"),
                            pick("x = 0.0 / 0.0;", "y = -0.0;", "x = 1.0 / 0.0;", "y = 2;"),
                            pick("a", "x", "s", "v", "o") + " = " + expressions.any(0) + ";")
                    + shown("f(" + PARAMETERS + ")")));
        }
        calls.add(Statement.line(
                VAST + " s = vast + \"s\"; t = vast + \"t\"; v = [s]; " + shown("g(0, " + PARAMETERS + ")")));
        return new Statement(
                "function main() { a = " + pick("5", "5", "3 << 80")
                        + "; b = 2; x = 0.5; y = 1e16; s = \"f\"; t = \"12\";"
                        + " v = [1, 2, 3]; u = array(9, 4); o = new Plain(u); w = new Scaled(v);",
                calls,
                "}");
    }

    private static String shown(String expression) {
        return "try { println(" + expression + "); } catch (e) { println(e.message); }";
    }

    private List<Statement> block(int depth, int least, int most) {
        List<Statement> block = new ArrayList<>();
        for (int count = random.nextInt(least, most + 1); count > 0; count--) {
            block.add(
                    switch (random.nextInt(depth > 1 ? 6 : 8)) {
                        case 0, 1, 2 -> use();
                        case 3, 4, 5 -> change();
                        case 6 ->
                            new Statement("if (" + expressions.of(Sort.B, 1) + ") {", block(depth + 1, 1, 2), "}");
                        default -> loop(depth);
                    });
        }
        return block;
    }

    private Statement loop(int depth) {
        List<Statement> body = block(depth + 1, 0, 3);
        body.add(random.nextInt(body.size() + 1), use());
        body.add(random.nextInt(body.size() + 1), random.nextBoolean() ? change() : resizing());
        return new Statement("for (i%1$d = 0; i%1$d < %2$d; i%1$d++) {".formatted(loops++, pick(2, 3, 4)), body, "}");
    }

    private Statement use() {
        String repeated = work.get(random.nextInt(work.size()));
        return Statement.line(pick(
                shown(repeated),
                "println(" + repeated + ");",
                "p = " + repeated + ";",
                "try { p = " + repeated + "; } catch (e) { p = e.message; }"));
    }

    private Statement resizing() {
        return Statement.line(pick("push(v, b); push(u, x);", "push(v, pop(u));", "push(u, pop(v)); push(v, a);"));
    }

    /** What is stored is a leaf, so no value grows faster than the trips do. */
    private Statement change() {
        String array = pick("v", "u", "v", "o.items");
        String object = pick("o", "w");
        return Statement.line(pick(
                "push(" + array + ", " + expressions.of(pick(Sort.I, Sort.I, Sort.D, Sort.S), 0) + ");",
                pick("push(%s, 7);", "if (length(%1$s) > 1) { pop(%1$s); }", "%s[0] = b;")
                        .formatted(array),
                object + pick(".f = a;", ".g = b;", "[s] = a;", "[b] = x;", ".items = v;", ".m = abs;"),
                pick("a += 1;", "b -= 1;", "x += 0.1;", "y = -y;", "s += \"1\";", "t = s;", "u = v;"),
                pick(
                        object + " = " + expressions.of(Sort.O, 1) + ";",
                        "defineFunction(\"function later() { }\");",
                        "p = [p];")));
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
