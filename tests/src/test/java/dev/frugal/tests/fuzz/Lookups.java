package dev.frugal.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Generates programs that search arrays and call pure helpers again and again, with a write of some kind now and then: to elements,
 * lengths, fields, captured variables, results and the definitions of functions.
 */
final class Lookups {
    private static final String HELPERS = """
            class Row { function init(id, v) { this.id = id; this.v = v; this.tags = [v]; } function key() { return this.id; } }
            function keyOf(r) { return r.id; }
            function weight(x) { return x; }
            function spin(k) { s = 0; for (i = 0; i < 60; i++) { s = (s * 31 + k) / 7 % 1009 / 3; } return s; }
            """;

    private final SplittableRandom random;

    private Lookups(long seed) {
        random = new SplittableRandom(seed);
    }

    static Algebra.Program program(long seed) {
        return new Algebra.Program("lookups.fg", new Lookups(seed).program());
    }

    private Statement program() {
        List<Statement> body = new ArrayList<>();
        List<Statement> parts = new ArrayList<>(List.of(Statement.line(HELPERS)));
        for (int n = random.nextInt(1, 3); n > 0; n--) {
            if (random.nextInt(5) == 0) {
                body.add(Statement.line("x = %s; c = 0; try { %s } catch (e) { println(e.message); } println(c);"
                        .formatted(needle(), search(pick("c += i;", "c = i; break;")))));
                continue;
            }
            boolean searches = random.nextBoolean();
            parts.add(Statement.line("function f%d(xs, rows, get, x) { c = 0; %s }"
                    .formatted(n, searches ? search(onMatch()) + " return c;" : helper(n))));
            String call = "p = f%d(xs, rows, get, %s); println(p);"
                    .formatted(n, searches ? needle() : pick("3", "k % 3", "k % 2 * 0.5 + 1"));
            body.add(Statement.line(pick(call, "try { " + call + " } catch (e) { println(e.message); }")));
        }
        for (int n = random.nextInt(0, 4); n > 0; n--) {
            String when = pick("k % 13 == 9", "k % 7 == 3", "k == 33", "k == 41");
            body.add(random.nextInt(body.size() + 1), Statement.line("if (" + when + ") { " + write() + " }"));
        }
        parts.add(new Statement(
                "function main() { xs = []; rows = []; p = 0; cell = 1; get = function() { return cell; };"
                        + " set = function(v) { cell = v; };"
                        // A preset indexes only the longer arrays.
                        + " for (k = 0; k < " + pick("24", "130")
                        + "; k++) { push(xs, k * 5 % 19); push(rows, new Row(k * 7 % 22, k)); }",
                List.of(new Statement("for (k = 0; k < 60; k++) {", body, "}")),
                "}"));
        return new Statement("", parts, "");
    }

    private String needle() {
        return pick("k % 25", "k % 25", "k * 3 % 23", "k % 20 * 1.0", "30 - k % 12");
    }

    private String onMatch() {
        return pick(
                "return i;",
                "return i;",
                "c += i;",
                "c = i; break;",
                "println(i);",
                "xs[i] = x + 1;",
                "return 9 / (i - 20);");
    }

    private String search(String onMatch) {
        String key = pick(
                "xs[i]",
                "xs[i]",
                "rows[i].id",
                "rows[i].id",
                "keyOf(rows[i])",
                "rows[i].key()",
                "rows[i].tags[0]",
                "length(rows[i].tags) + i",
                "xs[i] + get()",
                "weight(xs[i])",
                "rows[xs[i]].v",
                "100 / (xs[i] + 1)");
        String test = pick(
                        "%s == x",
                        "%s == x",
                        "x == %s",
                        "!(%s != x)",
                        "%s == x && rows[i].v > 2",
                        "%s > x",
                        "%s == x || rows[i].v == x + 1",
                        "i != x && %s == x",
                        "i < x + 9 && %s == x")
                .formatted(key);
        String loop = pick(
                "for (i = 0; i < length(xs); i++)",
                "for (i = 0; i < length(rows); i++)",
                "for (i = length(xs) - 1; i >= 0; i--)",
                "for (i = 1; i <= 22; i++)");
        return "%s { if (%s) { %s } }".formatted(loop, test, onMatch);
    }

    private String helper(int n) {
        String term = pick(
                "xs[i]",
                "rows[i].v",
                "keyOf(rows[i])",
                "rows[i].key()",
                "rows[i].tags[0]",
                "length(rows[i].tags)",
                "get()",
                "weight(xs[i])",
                "length(str(xs))",
                "length(xs)",
                "50 / (xs[i] + 1)");
        String sum = "c = spin(3); for (i = 0; i < min(20, length(xs)); i++) { c += " + term + " * x; } ";
        return pick(
                sum + "return c;",
                sum + "return c;",
                sum + "return [c, xs[0]];",
                sum + "return new Row(c, x);",
                sum + "r = new(); r.id = c; r.v = xs; return r;",
                sum + "return rows[int(abs(c)) % 9].tags;",
                sum + "if (has(rows[2], \"extra\")) { return xs; } return [c];",
                "if (x > 7) { i = 5; return %2$s; } return f%1$d(xs, rows, get, x + 2) + f%1$d(xs, rows, get, x + 3);"
                        .formatted(n, term));
    }

    private String write() {
        String value = pick("k % 25", "k % 25", "k % 25", "-1", "k % 25 * 1.0", "1 << 70", "0.0 / 0.0", "\"7\"");
        return pick(
                        "xs[k % 11] = @;",
                        "xs[k % 11] = @;",
                        "push(xs, @); push(rows, new Row(@, k));",
                        "pop(xs); pop(rows);",
                        "pop(xs); push(xs, @);",
                        "rows[k % 11].id = @;",
                        "rows[k % 11].v = @;",
                        "rows[k % 11][\"i\" + \"d\"] = @;",
                        "rows[2].extra = @;",
                        "rows[k % 11] = new Row(@, 3);",
                        "rows[k % 11].tags[0] = @;",
                        "push(rows[k % 11].tags, @);",
                        "rows[k % 11].tags = [@, 1];",
                        "rows[20] = new();",
                        "set(@);",
                        "ys = []; for (j = 0; j < length(xs); j++) { push(ys, xs[j] + 1); } xs = ys;",
                        "if (hasSize(p)) { p[0] = @; }",
                        "try { println(p.id); p.id = @; } catch (e) { }",
                        "defineFunction(\"function weight(x) { return x + \" + k + \"; }\");",
                        "defineFunction(\"function keyOf(r) { println(1); return r.v; }\");")
                .replace("@", value);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
