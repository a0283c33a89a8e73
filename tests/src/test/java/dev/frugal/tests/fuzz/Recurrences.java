package dev.frugal.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Generates loops that are long enough for something to be carried round them: polynomials of their counters, and totals under
 * keys that are put together from parts. The objects o and w, and the texts s and t, turn out to be the same only after the code is hot.
 */
final class Recurrences {
    private static final String HELPERS = """
            function cube(a, x) { return a * x * x * x - x; }
            function nested(a, x) { y = cube(a, x + 1); return y * x + a; }
            function bent(a, x) { if (x > 4) { return a; } return a * x * x; }
            function halved(a, x) { return a * x * x / 2 * x; }
            function scale(x, a) { next = x + 1; return a; }
            function line(x, y, a) { return a * y; }
            function named(s) { return s + "/sum"; }""";

    private static final List<String> KEYS = List.of(
            "[s + \"/sum\"]",
            "[t + \"/sum\"]",
            "[s + \"/all\"]",
            "[s + \"um\"]",
            "[\"n/\" + t]",
            "[\"m\" + s]",
            "[named(s)]",
            "[\"n/sum\"]",
            "[s]",
            "[k]",
            "[\"\" + k]",
            ".f",
            ".g",
            ".n");

    private final SplittableRandom random;
    private final List<String> cells = new ArrayList<>();
    private final boolean quiet;

    private Recurrences(long seed) {
        random = new SplittableRandom(seed);
        quiet = random.nextBoolean();
    }

    static Algebra.Program program(long seed) {
        return new Algebra.Program("recurrences.fg", new Recurrences(seed).program());
    }

    private Statement program() {
        List<Statement> body = new ArrayList<>();
        StringBuilder shown = new StringBuilder("return [p, j");
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            String cell = pick("o", "o", "o", "w") + KEYS.get(random.nextInt(KEYS.size()));
            cells.add(cell);
            body.add(Statement.line(cell + " = " + pick("0", "k", "a") + ";"));
            shown.append(", ").append(cell);
        }
        body.add(random.nextInt(3) > 0 ? loop() : new Statement("for (e = 0; e < 2; e += 1) {", List.of(loop()), "}"));
        List<Statement> calls = new ArrayList<>();
        calls.add(Statement.line(
                "for (r = 0; r < " + pick(1, 4, 10) + "; r += 1) { println(f(a + r, r + 1, 9, o, w, s, t)); }"));
        for (int count = 0; count < 3; count++) {
            calls.add(Statement.line(
                    pick("w = o;", "t = s;", "s = \"n/s\";", "t = \"sum\";", "s = \"f\";", "a = 0.5;", "")));
            calls.add(Statement.line("println(f(a, %s, %s, o, w, s, t));"
                    .formatted(pick("2", "0", "-3", "1 << 61", "1 << 70"), pick(0, 1, 2, 3, 5, 12))));
        }
        return new Statement(
                "",
                List.of(
                        Statement.line(HELPERS),
                        new Statement("function f(a, k, n, o, w, s, t) { p = 0; j = k;", body, shown + "]; }"),
                        new Statement(
                                "function main() { a = " + pick("7", "3 << 59", "-5 << 80")
                                        + "; o = new(); w = new(); s = \"n\"; t = \"x\";",
                                calls,
                                "}")),
                "");
    }

    private Statement loop() {
        List<Statement> body = new ArrayList<>();
        for (int count = random.nextInt(2, 6); count > 0; count--) {
            String line = random.nextInt(quiet ? 12 : 3) == 0 ? disturbance() : work();
            body.add(
                    random.nextInt(5) == 0
                            ? new Statement("if (i > " + pick(0, 3, 6) + ") {", List.of(Statement.line(line)), "}")
                            : Statement.line(line));
        }
        return new Statement("for (i = 0; i < n; i += " + pick(1, 1, 2) + ") {", body, "}");
    }

    private String work() {
        return switch (random.nextInt(6)) {
            case 0, 1 -> cell() + " += " + pick("i", "a", "j", cell(), polynomial()) + ";";
            case 2 -> pick("j += k;", "j -= 3;", "j = k + j;", cell() + " = i;");
            default -> "p += " + polynomial() + ";";
        };
    }

    private String disturbance() {
        return pick(
                "println(" + cell() + ");",
                "if (i == " + pick(2, 5, 7) + ") { " + pick("break;", "continue;", "return p;") + " }",
                "p += 100 / (k - i - 1 + n * 2 - 7);",
                pick("j = k - j;", "j += i;", "a += 1;", "k += 1;"),
                pick("s = t;", "o = w;", "w.f = i;"),
                "for (m = 0; m < 2; m += 1) { " + work() + " }",
                "if (i == 6) { defineFunction(\"function cube(a, x) { return a * x * x * 3; }\"); }");
    }

    private String polynomial() {
        String x = pick("i", "i", "j", "(i + 1)", "(j - i)");
        String y = pick("i", "j", x);
        return pick(
                "(a * %1$s * %2$s + k * %1$s - a * %2$s * 3 + 7)".formatted(x, y),
                "(((a * %1$s + k) * %2$s - a) * %1$s + a * %1$s * %2$s + k * %2$s)".formatted(x, y),
                "(a * %1$s * %2$s + p * 0 + k * %1$s)".formatted(x, y),
                "(a * %1$s * %1$s * %2$s + %3$s * %1$s * %2$s)"
                        .formatted(
                                x,
                                y,
                                pick("scale(%s, a)", "line(%s * i, i, a)", "line(i, k, a)")
                                        .formatted(x)),
                pick("cube", "nested", "nested", "bent", "halved") + "(a, " + x + ")");
    }

    private String cell() {
        return cells.get(random.nextInt(cells.size()));
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
