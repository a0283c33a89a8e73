package dev.frugal.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Generates JavaScript. A function gets hot on plain values, and is then called again and again with one more oddity each time.
 * Some of those strike while its loop is running. In one program of five, the function's body stands at the top level instead.
 */
final class Scripts {
    private static final String HELPERS = """
            const LIMIT = 3, MODULUS = 2n ** 89n - 1n;
            let count = 1, shelf = [4, 5, 6], fuse = 0, strike = null;
            function sum(v) { let r = 0; for (let e = 0; e < v.length; e++) { r += v[e]; } return r; }
            function least(v) { var m = v[0]; for (var e = 1; e < v.length; ++e) m = Math.min(m, v[e]); return m; }
            function each(v) { let r = 0; for (const e of v) { if (e > 50) break; r += e * LIMIT; } return r; }
            function deepSum(g) { let r = count; for (let e = 0; e < g.length; e++) { r += sum(g[e]); } return r; }
            function build(m) { const v = []; for (let e = 0; e < m && e < 9; e++) { v.push(e * e); } return v; }
            function sieve(m) { const v = new Array(m & 15).fill(1); let r = 0; for (let e = 2; e < v.length; e++) { r += v[e]; v[e * 2 % v.length] = 0; } return r; }
            function gcd(u, v) { for (let e = 0; e < 9 && v !== 0n; e++) { const r = u % v; u = v; v = r; } return u; }
            function affine(u, v, w) { return u + v * w; }
            function checked(u) { if (u % 29n === 5n) { throw new RangeError("unlucky " + u); } return u; }
            function label(u, v) { return v > 2 ? u + ":" + v : u; }
            function fib(m) { return m > 1 ? fib(m - 1) + fib(m - 2) : m; }
            function kind(m) { switch (m) { case 0: case 1: return 5; case 2: m = 8; default: m++; break; case 7: return -1; } return m; }
            function note(v) { if (--fuse === 0) { strike(); } return v; }
            function loud(v) { return { valueOf() { print("valueOf", new Error().stack); count++; return v; } }; }
            function show(...vs) { print(vs.map(v => Object.is(v, -0) ? "-0" : typeof v === "object" ? "object" : String(v).slice(-90)).join()); }
            class Box { constructor() { this.w = 2; this.big = 5n; this.name = "box"; this.on = false; } area(h) { return this.w * h; } }
            var A = 3n ** 70n, B = 1234567890123456789012345n, N = 4, X = 3, S = "text", XS = [3, 1, 4, 1], YS = [2.5, 7, 1, 8], O = new Box();
            var GRID = [[1, 2], [3, 4, 5]];""";

    private static final String SHARED =
            "let tally = 0, factor = 2; const scaled = v => v * factor; rescale = v => { factor = v; };";
    private static final String LOCALS = "i = 0, j = 0, y = 1, p = 1n, q = 2n, k = 0n, t = \"t\", own = [1, 2, 3]";
    private static final String RESULTS = "y, p, q, k, t, x, i, j, tally, own?.length, own?.[1]";

    private static final String[] ODDITIES = {
        "A = loud(A)",
        "B = 0n",
        "B = -7n",
        "A = 5",
        "B = \"3\"",
        "X = -0",
        "X = NaN",
        "X = 2147483647",
        "X = 0.25",
        "X = loud(2)",
        "X = undefined",
        "X = 3n",
        "X = Symbol()",
        "N = 0",
        "N = 7",
        "N = \"3\"",
        "S = loud(\"v\")",
        "S = 12",
        "S = null",
        "YS = XS",
        "GRID[1] = XS",
        "GRID[0] = YS",
        "shelf = YS",
        "XS[1] = loud(2)",
        "XS[2] = \"s\"",
        "delete XS[1]",
        "XS.length = 2",
        "XS[6] = 1",
        "XS = []",
        "XS = null",
        "XS = \"1234\"",
        "XS = new Int8Array([1, 2, 3])",
        "Object.freeze(YS)",
        "Object.seal(XS)",
        "Object.defineProperty(YS, \"length\", { writable: false })",
        "Object.defineProperty(XS, 1, { get() { print(\"get\"); return count++; }, set(v) { print(\"set\"); }, configurable: true })",
        "XS = new Proxy([1, 2, 3], { get(v, key) { print(String(key)); return v[key]; } })",
        "delete XS[0], Array.prototype[0] = 9",
        "Object.defineProperty(Object.prototype, 4, { get() { return count++; }, set(v) { print(\"four\"); }, configurable: true })",
        "Object.defineProperty(Array.prototype, -1, { get() { return count++; }, set(v) { print(\"minus\"); }, configurable: true })",
        "delete XS[2], Object.setPrototypeOf(XS, YS)",
        "XS.indexOf = () => count++",
        "Math.min = (u, v) => (count++, u)",
        "Math.sin = Math.cos",
        "Math = { min: Math.max, floor: Math.ceil, sin: Math.abs }",
        "Array.prototype.includes = () => count++ % 2",
        "BigInt = v => 4n",
        "Array.prototype.push = function (v) { print(\"push\"); }",
        "String.prototype.slice = () => \"cut\" + count++",
        "BigInt.prototype.toString = () => \"big\" + count++",
        "sum = least",
        "sum = v => count++",
        "gcd = affine",
        "affine = undefined",
        "fib = v => -v",
        "O.area = h => count++",
        "Box.prototype.area = function (h) { return this.w++; }",
        "O = { w: 1.5, big: 1n, name: 5, on: true, area: Math.abs }",
        "Object.defineProperty(O, \"w\", { get() { return count++; }, set(v) { print(\"w\"); }, configurable: true })",
        "Object.freeze(O)",
        "delete O.w, Box.prototype.w = 9",
        "O = Object.create(O)",
        "O.on = true",
        "O.w = sum",
        "O = undefined",
        "count = { valueOf: () => (print(\"count\"), 1) }",
        "count = 2n",
        "Object.defineProperty(globalThis, \"BigInt\", { get() { print(\"global\"); return v => 1n; }, configurable: true })",
        "Object.getPrototypeOf([][Symbol.iterator]()).return = () => (print(\"closed\"), {})",
        "XS[Symbol.iterator] = function* () { try { yield count++; yield 60; } finally { print(\"done\"); } }",
        "rescale(7)",
        "rescale(loud(3))",
        "(() => { throw new Error(\"struck\"); })()"
    };

    private final SplittableRandom random;
    private final ScriptTheme theme;
    private final ScriptTerms terms;
    private final boolean isTopLevel;
    private final List<String> labels = new ArrayList<>();
    private int names;

    /** Whether the function has what GraalJS lays out differently: closures, {@code arguments}, {@code eval}. */
    private final boolean isExotic;

    Scripts(long seed) {
        random = new SplittableRandom(seed);
        theme = ScriptTheme.draw(random);
        terms = new ScriptTerms(random, theme);
        isTopLevel = random.nextInt(5) == 0;
        isExotic = !isTopLevel && random.nextInt(5) == 0;
    }

    String theme() {
        return theme.name() + (isTopLevel ? ", at the top level" : "");
    }

    Statement program() {
        List<Statement> body = new ArrayList<>(statements(0, random.nextInt(2)));
        body.add(loop("i", 0));
        body.addAll(statements(2, random.nextInt(2)));
        String mode = terms.pick("", "\"use strict\";");
        String declare = terms.pick("let", "var");
        List<Statement> all = new ArrayList<>(List.of(Statement.line(HELPERS), Statement.line(theme.globals())));
        all.addAll(isTopLevel ? inRounds(declare, body) : inFunction(mode + declare, body));
        return new Statement(isTopLevel ? mode : "", all, "");
    }

    private List<Statement> inFunction(String declare, List<Statement> body) {
        List<Statement> all = new ArrayList<>();
        all.add(new Statement(
                """
                var rescale;
                var f = (function () { %s
                return function f(n, x, a, b, s, xs, ys, grid, o) { %s %s; %s""".formatted(SHARED, declare, LOCALS, theme.entry()), body, "return [" + RESULTS + "]; }; })();"));
        all.add(Statement.line("""
                function call() { return f(N, X, A, B, S, XS, YS, GRID, O); }
                function attempt(times) { while (times-- > 0) { try { show(...call(), count); } catch (e) { print(e.stack); } } }
                attempt(%d);""".formatted(warmUp())));
        for (int twists = random.nextInt(1, 4); twists > 0; twists--) {
            all.add(Statement.line(twist() + " attempt(" + random.nextInt(1, 4) + ");"));
        }
        all.add(Statement.line("show(...call());"));
        return all;
    }

    /** Rounds of a loop stand in for calls. The variables are global, and the script's result is the body's completion value. */
    private List<Statement> inRounds(String declare, List<Statement> body) {
        List<Statement> round = new ArrayList<>();
        int rounds = warmUp();
        for (int twists = random.nextInt(1, 4); twists > 0; twists--) {
            round.add(Statement.line("if (round === " + rounds + ") { " + twist() + " }"));
            rounds += random.nextInt(1, 4);
        }
        String entry =
                "show(%s, count); n = N, x = X, a = A, b = B, s = S, xs = XS, ys = YS, grid = GRID, o = O, %s; %s"
                        .formatted(RESULTS, LOCALS, theme.entry());
        round.add(
                random.nextInt(3) == 0
                        ? new Statement(entry, body, "")
                        : new Statement("try { " + entry, body, "} catch (e) { print(e.stack); }"));
        return List.of(
                Statement.line(
                        "var rescale; %s %s n, x, a, b, s, xs, ys, grid, o, %s;".formatted(SHARED, declare, LOCALS)),
                new Statement("for (let round = 0; round < " + rounds + "; round++) {", round, "}"));
    }

    private int warmUp() {
        return random.nextInt(3, 7) + theme.warmUp();
    }

    private String twist() {
        String oddity = terms.pick(theme.oddities(), terms.pick(theme.oddities(), ODDITIES));
        return random.nextInt(3) == 0
                ? "strike = () => { " + oddity + "; }; fuse = " + random.nextInt(1, 8) + ";"
                : "try { " + oddity + "; } catch (e) { }";
    }

    private List<Statement> statements(int depth, int count) {
        return IntStream.range(0, count).mapToObj(_ -> statement(depth)).toList();
    }

    private Statement block(String opening, int depth, String closing) {
        return new Statement(
                terms.fill(opening, 1), statements(depth + 1, random.nextInt(1, 3)), terms.fill(closing, 1));
    }

    /** Each loop has a count of its own, which nothing else assigns. */
    private Statement loop(String counter, int depth) {
        String label = "L" + names++;
        String own = "c" + names++;
        String limit = own + " < 8 && " + own + " < " + terms.pick("n", "n", "3", "xs.length");
        labels.add(label);
        List<Statement> body = new ArrayList<>(statements(depth + 1, random.nextInt(1, depth == 0 ? 5 : 3)));
        labels.removeLast();
        if (depth == 0 && !theme.everyTrip().isEmpty()) {
            body.add(Statement.line(theme.everyTrip()));
        }
        String start = counter + " = " + own + "; " + (depth == 0 ? terms.pick("k += 1n;", "k++;", "") : "");
        return switch (random.nextInt(7)) {
            case 0 ->
                new Statement(
                        "{ let %s = -1; %s: while (++%s, %s) { %s".formatted(own, label, own, limit, start),
                        body,
                        "} }");
            case 1 ->
                new Statement(
                        "{ var %s = 0; %s: do { %s".formatted(own, label, start),
                        body,
                        "} while (++%s, %s); }".formatted(own, limit));
            case 2 ->
                new Statement(
                        terms.fill(
                                "{ let %s = -1; %s: for (const e of #a) { if (++%s > 6) break; y = e; %s"
                                        .formatted(own, label, own, start),
                                0),
                        body,
                        "} }");
            default ->
                new Statement(
                        "%s: for (%s %s = 0; %s; %s++) { %s"
                                .formatted(label, terms.pick("let", "var"), own, limit, own, start),
                        body,
                        "}");
        };
    }

    private Statement statement(int depth) {
        String fresh = "v" + names++;
        return switch (random.nextInt(depth > 2 ? 9 : 0, 26)) {
            case 0, 1, 2 ->
                block("if (#t) {", depth, terms.pick("}", "} else { p += #b; }", "} else if (#t) { y = #n; }"));
            case 3, 4 -> depth == 0 || labels.size() > 1 ? simple() : loop("j", depth);
            case 5 ->
                block(
                        "try {",
                        depth,
                        terms.pick(
                                "} catch (e) { print(e.stack); y = #n; }",
                                "} finally { y += 1; }",
                                "} catch { p++; } finally { if (#t) q = 3n; }"));
            case 6 -> block("switch (#n) { case 0: y++; case 1: y += 2; break; case 3:", depth, "default: p += #b; }");
            case 7 -> block("{ const " + fresh + " = #b;", depth, "if (#t) { p -= " + fresh + "; } }");
            case 8 ->
                block(
                        "{ if (i === 3 && #t) { " + terms.pick("y = " + fresh, fresh + " = 1", fresh + "++")
                                + "; } let " + fresh + " = #n;",
                        depth,
                        "y += " + fresh + "; }");
            case 9 -> Statement.line(terms.fill("if (#t) { " + jump() + "; }", 1));
            case 10 -> isExotic ? exotic() : simple();
            default -> simple();
        };
    }

    private String jump() {
        String label = labels.isEmpty() ? "" : labels.get(random.nextInt(labels.size()));
        if (!labels.isEmpty() && random.nextInt(4) != 0) {
            return terms.pick("", "", "#n; ") + terms.pick("break", "continue", "break " + label, "continue " + label);
        }
        return isTopLevel || random.nextInt(3) == 0
                ? "throw new TypeError(#s)"
                : terms.pick("return [#n, p]", "return [y, q]");
    }

    private Statement exotic() {
        return Statement.line(terms.fill(
                terms.pick(
                        "(() => { y += #n; })();",
                        "own.push([1].map(e => e + i + x)[0]);",
                        "arguments[1] = #n;",
                        "y = arguments[1];",
                        "y += eval(\"x++\");",
                        "eval(\"var least = v => 77\");",
                        "[x, y] = [y, #n, null];",
                        "y = xs?.[#i];",
                        "for (const e in own) y++;"),
                1));
    }

    private Statement simple() {
        String template = terms.pick(
                theme.statements(),
                "p += #b;",
                "p += #b;",
                "p = (p + #b) % MODULUS;",
                "q = #b % MODULUS;",
                "y += #n;",
                "y += #n;",
                "y = #n;",
                "x = #n;",
                "a += 1n;",
                "t = (#s).slice(0, 40);",
                "#a[#i] = #n;",
                "#a[#i] = #n;",
                "#a[#i] += #n;",
                "#a[#i]++;",
                "own.push(#n);",
                "if (ys.length < 9) ys.push(#n);",
                "y = own.pop();",
                // GraalJS itself can get an assignment wrong that stands in a literal of ints and doubles.
                "{ const u = #n, v = #n; own = [u, v]; }",
                "own = xs;",
                "grid[0] = own;",
                "o.w = #n;",
                "o.w++;",
                "o.big = #b % MODULUS;",
                "count = #n;",
                "count++;",
                "tally += #n;",
                "show(#n, #b);",
                "note(0);",
                "note(0);",
                "y = { u: #n, v: 1 }.u;",
                "own.fill(#n);",
                "y = own[i] = xs[j] = #n;");
        String line = terms.fill(template, random.nextInt(1, 4));
        // A value that is multiplied by itself on each trip would soon fill the heap.
        return Statement.line(
                line.startsWith("p +=") && line.substring(2).matches(".*\\bp\\b.*") ? line + " p %= MODULUS;" : line);
    }
}
