package dev.frugal.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Generates whole programs from a seed. Every loop counts, so each program ends. Values stay small enough to compute
 * with, because no expression multiplies or joins two values that can themselves grow.
 *
 * <p>The variables a, b and c change by steps, and k never changes. The variables p, q and r take any result. The
 * containers o and w may be one object, and so may v and u.
 */
final class Generator {

    private final SplittableRandom random;
    private final boolean simple;
    private final List<String> pool = new ArrayList<>();
    private int function;
    private int names;

    /** With {@code simple}, the program is SimpleLanguage. */
    Generator(long seed, boolean simple) {
        random = new SplittableRandom(seed);
        this.simple = simple;
    }

    Statement program() {
        List<Statement> parts = new ArrayList<>();
        parts.add(Statement.line("function pure(x, y) { s = 0; i = 0; while (i < 2) { s = s + x; i = i + 1; } return s "
                + pick("+", "-", "/") + " y; }"));
        parts.add(
                Statement.line(
                        "function outer(x, y) { return pure(x, 3) + y; }\nfunction peek(o) { return o.f; }\nfunction poke(o, x) { o.f = x; return 1; }"));
        parts.add(
                Statement.line(
                        "function fresh(x) { o = new(); o.f = x; o.g = 2; return o; }\nfunction down(n, x) { if (n < 1) { return x; } return down(n - 1, x) + 1; }"));
        parts.add(Statement.line("function change(x) { defineFunction(\"function pure(x, y) { "
                + pick("", "println(y);") + " return x + \" + x + \"; }\"); return x; }"));
        if (!simple) {
            parts.add(
                    Statement.line(
                            "class A { f = 1; g = 2; function m(x) { return x + 1; } }\nclass B extends A { function m(x) { return this.g + x; } }"));
        }
        int functions = random.nextInt(8) == 0 ? 3 : 1;
        for (function = 0; function < functions; function++) {
            pool.clear();
            for (int i = 0; i < 4; i++) {
                pool.add(expression());
            }
            String opening = "function f" + function + "(a, b, k, o, w, v, u) { c = " + small()
                    + "; p = 0; q = 1; r = 2; t = " + (simple ? "0" : pick("new A()", "new B()")) + ";";
            parts.add(new Statement(
                    opening,
                    block(0, false, 5),
                    "println(a + \" \" + b + \" \" + c + \" \" + q + \" \" + r); return p; }"));
        }
        List<Statement> calls = new ArrayList<>();
        for (int i = random.nextInt(3, 7); i > 0; i--) {
            String call = "println(f" + random.nextInt(functions) + "(" + argument() + ", " + argument() + ", "
                    + argument() + ", o, " + pick("o", "w") + ", v, " + pick("v", "u") + "));";
            calls.add(
                    Statement.line(random.nextInt(3) == 0 ? "i = 0; while (i < 3) { " + call + " i = i + 1; }" : call));
        }
        String arrays = simple
                ? "v = new(); u = new(); i = 0; while (i < 6) { v[i] = i; u[i] = 7; i = i + 1; }"
                : "v = [0, 1, 2, 3, 4, 5]; u = array(6, 7);";
        parts.add(new Statement(
                "function main() { o = fresh(4); w = fresh(5); " + arrays,
                calls,
                "return o.f + \" \" + w.g + \" \" + v[1] + \" \" + u[2]; }"));
        return new Statement("", parts, "");
    }

    private List<Statement> block(int depth, boolean inLoop, int most) {
        return Stream.generate(() -> statement(depth, inLoop))
                .limit(random.nextInt(1, most + 1))
                .toList();
    }

    private Statement statement(int depth, boolean inLoop) {
        int choice = random.nextInt(depth < 3 ? 24 : 17);
        return switch (choice) {
            case 0, 1, 2, 3, 4, 5, 6 ->
                Statement.line(pick("p", "q", "r") + " = "
                        + pick(pooled(), pooled(), growing() + " + " + pooledBounded(), growing() + " * " + bounded())
                        + ";");
            case 7, 8, 9 -> Statement.line(step());
            case 10, 11 -> Statement.line("println(" + pooled() + ");");
            case 12, 13 ->
                Statement.line(pick("o.f", "w.f", "o.g", "w[\"f\"]", element(), element()) + " = "
                        + pick(pooled(), bounded()) + ";");
            case 14 -> Statement.line(rare(inLoop));
            case 15 ->
                Statement.line(
                        function > 0 && depth < 2
                                ? "r = f" + random.nextInt(function) + "(b, a, k, w, o, u, v);"
                                : "q = down(2, " + bounded() + ");");
            case 16 ->
                Statement.line(
                        inLoop
                                ? "if (" + condition() + ") { " + pick("break;", "continue;", "break;", "return q;")
                                        + " }"
                                : "p = " + pooled() + ";");
            case 17, 18 ->
                new Statement(
                        "if (" + condition() + ") {",
                        block(depth + 1, inLoop, 3),
                        random.nextBoolean() ? "}" : "} else { " + pick(step(), "q = " + pooled() + ";") + " }");
            default -> loop(depth);
        };
    }

    private Statement loop(int depth) {
        String i = "i" + names++;
        String limit = pick("0", "1", "2", "3", "4", "4");
        String own = pick(
                "",
                "",
                "p = p + " + i + " * " + bounded() + ";",
                "v[" + i + " + 1] = v[" + i + "] + " + bounded() + ";",
                "q = (a + " + i + " + 1) / k - (a + " + i + ") / k;");
        // Only the innermost loop's break and continue are generated, and never where they would skip the count.
        return switch (random.nextInt(simple ? 2 : 5)) {
            case 0 ->
                new Statement(
                        i + " = 0; while (" + i + " < " + limit + pick("", "", " && (" + condition() + ")") + ") { "
                                + own,
                        block(depth + 1, false, 4),
                        i + " = " + i + " + 1; }");
            case 1 ->
                new Statement(
                        i + " = 0; while (" + i + " < " + limit + ") { " + i + " = " + i + " + 1; " + own,
                        block(depth + 1, true, 4),
                        "}");
            case 2 ->
                new Statement(
                        "for (" + i + " = 0; " + i + " < " + limit + "; " + i + " += 1) { " + own,
                        block(depth + 1, true, 4),
                        "}");
            case 3 ->
                new Statement(
                        i + " = 0; do { " + i + " += 1; " + own,
                        block(depth + 1, true, 4),
                        "} while (" + i + " < " + limit + ");");
            default ->
                new Statement(
                        i + " = 0; if (" + condition() + ") { goto mid" + i + "; } top" + i + ": " + own,
                        block(depth + 1, false, 3),
                        "mid" + i + ": q = " + pooled() + "; " + step() + " " + i + " += 1; if (" + i + " < " + limit
                                + ") { goto top" + i + "; }");
        };
    }

    private String step() {
        String x = pick("a", "a", "b", "c");
        return x + " = "
                + pick(
                        x + " + 1",
                        x + " + 1",
                        x + " - 1",
                        x + " + " + small(),
                        x + " + k",
                        x + " - k",
                        bounded(),
                        small(),
                        x + " / 2")
                + ";";
    }

    private String rare(boolean inLoop) {
        return pick(
                "change(" + small() + ");",
                "q = change(2) + outer(a, b);",
                "poke(w, " + bounded() + ");",
                "w = o;",
                "w = fresh(a); o = fresh(a);",
                "u = v;",
                "p = a + (a = b);",
                "c = " + argument() + ";",
                inLoop ? "b = b + 4611686018427387904;" : "b = 0;",
                simple
                        ? "r = peek(o);"
                        : pick(
                                "t = new B();",
                                "t = new A();",
                                "t.g = a;",
                                "println(\"\" + v);",
                                "push(v, a);",
                                "r = length(v);",
                                "q = p & 255 | k << 2;"));
    }

    private String pooled() {
        return pool.get(random.nextInt(pool.size()));
    }

    private String pooledBounded() {
        String chosen = pooled();
        return "(" + (chosen.matches("[abck\\d\\s()*/%+-]*") ? chosen : arithmetic()) + ")";
    }

    private String expression() {
        String x = bounded();
        String y = bounded();
        return switch (random.nextInt(12)) {
            case 0, 1 -> pick("pure(", "outer(") + x + ", " + y + ")";
            case 2, 3 -> pick("o.f", "w.f", "w.g", "peek(o)", element()) + pick(" + ", " * ", " / ") + x;
            case 4 -> simple ? "down(1, " + x + ")" : pick("t.m(" + x + ")", "abs(" + x + ")", x + " % " + y, "-" + x);
            case 5 ->
                pick(
                        "(" + x + " + " + y + ") - " + y,
                        x + " + (" + y + " + k)",
                        "(a + 1) * " + y,
                        "(" + x + " + " + y + ") + k");
            default -> arithmetic();
        };
    }

    private String arithmetic() {
        String first = bounded() + pick(" * ", " * ", " + ", " - ", " / ") + bounded();
        return random.nextInt(3) == 0 ? "(" + first + ")" + pick(" * ", " + ", " / ") + bounded() : first;
    }

    private String condition() {
        return pick(bounded(), pooledBounded(), growing())
                + pick(" < ", " == ", " != ", " >= ")
                + bounded()
                + pick("", "", "", " || a < " + small());
    }

    private String element() {
        return pick("v", "u") + "[" + pick("0", "1", "1", "2") + "]";
    }

    private String bounded() {
        return random.nextInt(6) == 0 ? "" + random.nextInt(1, 5) : pick("a", "a", "b", "b", "c", "k");
    }

    private String growing() {
        return pick("p", "q", "r");
    }

    private String small() {
        return "" + random.nextInt(0, 12);
    }

    private String argument() {
        return switch (random.nextInt(40)) {
            case 0 -> pick("\"s\"", "0", "1 < 2");
            case 1, 2, 3 ->
                pick(
                        "9223372036854775806",
                        "4611686018427387904",
                        "100000000000000000000003",
                        "0 - 9223372036854775807");
            case 4, 5, 6, 7 -> simple ? "0 - 7" : pick("0.1", "1.0", "-0.0", "1e16", "2.7");
            default -> "" + random.nextInt(2, 60);
        };
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
