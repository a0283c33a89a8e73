package dev.frugal.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Generates programs with closures and handlers. They repeat work that may fail, between changes to what the handlers and the
 * closures can see. The divisor d and the arrays v and u are arguments, which turn bad or shared only after the code is hot.
 * The variables c and q may be captured, g and h hold closures, and the array x is private until something gives it away.
 */
public final class Control {
    private static final String HELPERS = """
            function check(x, d) { if (x % 7 == d) { throw x; } return x + 1; }
            function boxed(r, d) { if (r[0] > 9 * d) { throw [r, d]; } return r[1]; }
            function both(r, d) { return check(r[0], d) + 60 / d; }
            function safe(r, i) { try { return r[i]; } catch (e) { return -1; } }
            function thrown(r, d) { try { boxed(r, d); } catch (e) { return e[0]; } return [1, 2]; }
            function tidy(r, d) { try { return 60 / d; } finally { r[1] += 1; } }
            function late(r, d) { r[0] = d; return 6 / (d - 3); }
            function sum(r, g) { s = 0; for (n = 0; n < 2; n++) { s += g(r[n]); } return s; }
            function twice(g, x) { return g(g(x) % 9); }
            function same(g, h) { if (g == h) { return 1; } return 0; }
            function keep(t, g) { n = same(t[0], g); t[0] = g; return n; }
            function square(x) { return x * x; }
            function adder(k) { return function (x) { return x + k; }; }
            function counter() { n = 0; return function (x) { n += 1; return n + x; }; }
            function after(g, h) { return function (x) { return h(g(x) % 9); }; }
            function words(e) { if (typeOf(e) == typeOf(new())) { return e.message; } return e; }""";

    private final SplittableRandom random;
    private final boolean modelled;
    private final List<String> work = new ArrayList<>();
    private int loops;

    private Control(long seed, boolean modelled) {
        random = new SplittableRandom(seed);
        this.modelled = modelled;
    }

    /** With {@code modelled}, the function {@code f} is small, and has only what the prover knows. */
    public static Algebra.Program program(long seed, boolean modelled) {
        return new Algebra.Program("control.fg", new Control(seed, modelled).program());
    }

    private Statement program() {
        for (int count = modelled ? 1 : random.nextInt(1, 4); count > 0; count--) {
            work.add(expression());
        }
        List<Statement> body = block(2, false, 0, modelled ? 1 : 2);
        body.add(random.nextBoolean() ? loop(0) : attempt(List.of(loop(1)), false));
        body.addAll(block(1, false, 0, modelled ? 0 : 2));
        Statement function = new Statement(
                "function f(k, d, v, u) { p = 0; q = 1; c = 2; last = 0; x = [k, 1]; g = %s; h = %s; t = [0];"
                        .formatted(plainClosure(), plainClosure()),
                body,
                "return " + pick("p", "p + q + c", "[p, q, c, x]") + "; }");
        List<Statement> calls = new ArrayList<>();
        calls.add(Statement.line("for (i = 0; i < %d; i++) { %s }"
                .formatted(pick(3, 4, 12), call("i + 2", pick("1", "1", "5", "i % 4")))));
        for (int count = 0; count < 3; count++) {
            calls.add(Statement.line(pick("u = v;", "v[0] = 30;", "", "")
                    + call(pick("3", "0", "30", "1 << 70"), pick("0", "1", "2", "3"))));
        }
        calls.add(Statement.line("println(f(40, " + pick(0, 3, 5) + ", v, u));"));
        return new Statement(
                "",
                List.of(
                        Statement.line(HELPERS),
                        function,
                        new Statement("function main() { v = [1, 2]; u = [3, 4];", calls, "return [v, u]; }")),
                "");
    }

    private static String call(String k, String d) {
        return "try { println(f(" + k + ", " + d + ", v, u)); } catch (e) { println([words(e), v, u]); }";
    }

    private List<Statement> block(int depth, boolean inLoop, int least, int most) {
        List<Statement> block = new ArrayList<>();
        for (int count = random.nextInt(least, most + 1); count > 0; count--) {
            block.add(statement(depth, inLoop));
        }
        return block;
    }

    private Statement statement(int depth, boolean inLoop) {
        return switch (random.nextInt(depth > 1 ? 8 : modelled ? 11 : 13)) {
            case 0, 1, 2 -> use();
            case 3, 4, 5 -> Statement.line(change());
            case 6 -> Statement.line(modelled ? change() : unmodelled());
            case 7 -> Statement.line("if (" + condition() + ") { " + exit(inLoop) + " }");
            case 8, 9 -> attempt(block(depth + 1, inLoop, 1, modelled ? 1 : 3), inLoop);
            case 10 -> new Statement("if (" + condition() + ") {", block(depth + 1, inLoop, 1, 2), "}");
            default -> loop(depth);
        };
    }

    private Statement loop(int depth) {
        List<Statement> body = block(depth + 1, true, 0, modelled ? 1 : 3);
        body.add(random.nextInt(body.size() + 1), random.nextBoolean() ? use() : attempt(List.of(use()), true));
        if (random.nextInt(5) == 0) {
            // The handler stores to a row that only the error leads to.
            String row = pick("x", "x", "v");
            body.add(Statement.line("p += sum(" + row + ", square); "
                    + pick("try { boxed(%s, 0); } catch (e) { e[0][1] += 1; }", "thrown(%s, 0)[1] += 1;")
                            .formatted(row)));
        }
        int trips = modelled ? 2 : pick(2, 3, 6);
        return new Statement("for (i%1$d = 0; i%1$d < %2$d; i%1$d++) {".formatted(loops++, trips), body, "}");
    }

    private Statement attempt(List<Statement> body, boolean inLoop) {
        String handler = "} catch (e) { "
                + pick(
                        "p += 100;",
                        "println([p, q, c, x[0]]);",
                        "if (e == last) { p += 1000; } last = e;",
                        "try { e[0][1] += 5; } catch (other) {}",
                        modelled ? "println(e);" : "println(words(e));",
                        change())
                + pick("", "", "", " throw e;", " " + exit(inLoop));
        String cleanup = "} finally { "
                + pick("p += 1;", "println(p);", change(), "if (" + condition() + ") { " + exit(inLoop) + " }");
        return new Statement("try {", body, pick(handler, handler, cleanup, handler + cleanup) + " }");
    }

    private Statement use() {
        String repeated = work.get(random.nextInt(work.size()));
        return Statement.line(pick(
                "p += " + repeated + ";",
                "p += " + repeated + ";",
                "q = (c + " + repeated + " + c) % 11;",
                "unused = " + repeated + ";",
                "q = 0; for (j = 0; j < " + (modelled ? 1 : 2) + "; j++) { q += " + row() + "[j] % d; } p += q;"));
    }

    private String expression() {
        return pick(
                pick("k / d", "k * k % d", row() + "[d]", "k * c / (d - 1)", "(k + c) * k"),
                pick("check(k, d)", "both(" + row() + ", d)", "boxed(" + row() + ", d)"),
                pick("safe(" + row() + ", d)", "tidy(" + row() + ", d)", "late(" + row() + ", d)", "boxed(x, d)"),
                "sum(" + row() + ", " + closure() + ")",
                pick("g(k)", "h(d)", "twice(" + closure() + ", k)"),
                pick(
                        "keep(t, " + pick(closure(), literal(), literal()) + ")",
                        "sum(" + row() + ", " + literal() + ")"));
    }

    private String closure() {
        return pick("g", "h", "square", plainClosure(), "after(g, " + plainClosure() + ")");
    }

    private String plainClosure() {
        return pick(literal(), literal(), "adder(" + pick("k", "c") + ")", "counter()");
    }

    private String literal() {
        return "function (y) { "
                + pick(
                        "return y * k;",
                        "return y * c + q;",
                        "return y / d;",
                        "c = (c + y) % 13; return c;",
                        "q++; return check(y, d);",
                        "return y + x[0];",
                        "x[1] = y % 5; return 1;",
                        "return twice(function (z) { c = z % 3; return z + y; }, 1);",
                        "try { return c / (y - 2); } catch (e) { return k; }")
                + " }";
    }

    private String change() {
        return pick(
                pick("c", "q") + pick("++;", " = p % 4;", " = k % 5;"),
                row() + "[" + pick(0, 1) + "] = " + pick("p % 20", "c") + ";",
                row() + "[" + pick(0, 1) + "] = " + pick("p % 20", "c") + ";",
                pick("g", "h") + " = " + pick("g", "h", plainClosure()) + ";",
                pick("u = thrown(x, d);", "u = x;", "d = (d + 1) % 4;", "p += same(g, h);"));
    }

    private String condition() {
        return pick("p % 3 == 0", "p > 9", "c > d");
    }

    private String exit(boolean inLoop) {
        return inLoop && random.nextInt(4) > 0
                ? pick("break;", "continue;")
                : pick("return p;", "throw " + pick("p", "x", "[x, 0]") + ";");
    }

    /** Methods, text, big numbers and redefinition. */
    private String unmodelled() {
        return pick(
                "o = new(); o.m = " + closure() + "; p += o.m(d) + o.m(d);",
                "down = function (n) { if (n < 1) { return c; } return down(n - 1) + 1; }; p += down(2);",
                "p += length(\"\" + " + row() + ") + max(c, d, q);",
                "p += ((k << 70) + c) / d % 9 + ((k << 70) + c) % d + pow(k, d - 1) % 7;",
                "t[0] = g; p += t[0](c);",
                "if (p % 7 == 3) { defineFunction(\"function "
                        + pick(
                                "check(x, d) { return x; }",
                                "square(x) { throw x; }",
                                "sum(r, g) { r[1] = g(1) % 9; return same(g, r); }")
                        + "\"); }");
    }

    private String row() {
        return pick("v", "u", "x");
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
