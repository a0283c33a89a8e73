package dev.frugal.tests.fuzz;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Programs that make objects and let go of them, for {@link Retention}. Each object holds a big integer from a pool, too wide to become a constant, by which it
 * is traced. Each line of output is a probe. The text between « and » makes a probe print what the variables lead to.
 */
final class Dropping {
    private static final List<String> VARIABLES = List.of("a", "b", "c");
    private static final String ROOTS = "[a, b, c, xs, ys]";

    private static final String LIBRARY = """
            class Node {
              id = 0; tag; next;
              function init(pool) { this.tag = tracer(pool); this.id = length(pool); this.next = this; }
            }
            function base() { return 1 << 4200; }
            function fill(n) { pool = []; for (i = 0; i < n; i++) { push(pool, base() + i); } return pool; }
            function tracer(pool) { if (length(pool) == 0) { return base() - 1; } return pop(pool); }
            function node(pool) { n = new(); n.tag = tracer(pool); n.id = length(pool); n.next = n; return n; }
            function chain(pool) { n = node(pool); n.next = node(pool); n.next.next = node(pool); return n; }
            function pick(xs, big) { if (big * big > 0) { return xs[0]; } return xs[1]; }
            function pad(doc, k) { return substring(doc + "0123456789", k, length(doc) + k); }
            function spell(doc, xs) { return substring(doc + xs[0].id, 1, length(doc)); }
            function walk(«roots, »head, big, n) {
              s = 0;
              for (i = 0; i < n; i++) {
                head = head.next; s = big * big + i;
                if (i % 800 == 2) { println(«held([roots, head]) + »s % 7); }
              }
              return head.id;
            }
            function round(pool, big, shares, doc) {
              xs = [node(pool), node(pool)]; ys = [node(pool), node(pool)];
              if (shares) { ys = xs; }
              return work(chain(pool), node(pool), pool, big, xs, ys, doc) % 1000003;
            }
            «function held(roots) { ids = ""; seen = new(); pending = [roots];
              while (length(pending) > 0) {
                x = pop(pending);
                if (hasSize(x)) { for (i = 0; i < length(x); i++) { push(pending, x[i]); } }
                else if (!has(x, "seen") || x.seen != seen) {
                  x.seen = seen; push(pending, x.next);
                  if (x.tag >= base()) { ids = ids + (x.tag - base()) + " "; }
                }
              }
              return ids + ":";
            }»
            """;

    /** A bulky one makes strings of the length of {@code doc}, which is then to be long. */
    record Program(String marked, boolean isBulky) {
        String text() {
            return marked.replaceAll("(?s)«.*?»", "");
        }

        /** The same program, whose probes begin with the objects that it holds, and a colon. */
        String telling() {
            return marked.replaceAll("[«»]", "");
        }
    }

    private final SplittableRandom random;
    private final int longRun;
    private int names;

    private Dropping(long seed, int longRun) {
        this.longRun = longRun;
        random = new SplittableRandom(seed);
    }

    /** @param longRun the trips of the longest loops */
    static Program program(long seed, int longRun) {
        Dropping writer = new Dropping(seed, longRun);
        boolean isBulky = writer.random.nextInt(5) == 0;
        String body =
                writer.statements(0, 1, 3) + (isBulky ? writer.bulk() : writer.loop(0)) + writer.statements(0, 0, 3);
        return new Program(
                LIBRARY + "function work(a, b, pool, big, xs, ys, doc) {\nc = b; s = 0; i = 0;\n" + body + probe()
                        + "return s + " + writer.variable() + ".id;\n}\n",
                isBulky);
    }

    private static String probe() {
        return "println(«held(" + ROOTS + ") + »s % 7);\n";
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String variable() {
        return any(VARIABLES);
    }

    private String fresh() {
        return any(List.of("node(pool)", "new Node(pool)", "chain(pool)"));
    }

    private String statements(int depth, int least, int most) {
        return IntStream.range(0, random.nextInt(least, most + 1))
                .mapToObj(_ -> statement(depth))
                .collect(joining());
    }

    private String loop(int depth) {
        int trips = depth == 0 ? any(List.of(6, 15, longRun)) : 3;
        String counter = depth == 0 ? "i" : "j" + names++;
        return "for (%1$s = 0; %1$s < %2$d; %1$s++) {\n%3$s%4$sif (%1$s %% %5$d == %6$d) { %7$s}\n}\n"
                .formatted(
                        counter,
                        trips,
                        statements(depth + 1, 1, 4) + (depth == 0 ? lateDrop(trips) : ""),
                        random.nextInt(4) == 0 ? "" : "s = big * big + " + counter + ";\n",
                        trips / 3,
                        trips / 3 - 1,
                        depth == 0 ? probe() : "s++; ");
    }

    /** Lets go of an object that has come along into whatever code took over in the first half of a loop. */
    private String lateDrop(int trips) {
        return "if (i == %1$d) { s += %2$s.id; %2$s = xs[1]; }\n".formatted(trips / 2, variable());
    }

    private String statement(int depth) {
        String v = variable();
        String name = "t" + names++;
        return switch (random.nextInt(depth == 0 ? 19 : depth == 1 ? 12 : 9)) {
            case 0, 1 -> v + " = " + fresh() + ";\n";
            case 2 -> v + " = " + variable() + ";\n";
            case 3 -> v + " = " + v + ".next;\n";
            case 4 -> v + ".next = " + fresh() + "; " + v + " = " + v + ".next;\n";
            case 5 -> "s += " + v + ".id + " + fresh() + ".id;\n";
            case 6 -> "try { throw " + fresh() + "; } catch (e) { e = null; }\n";
            case 7 -> "if (s % 3 == 1) { s += " + v + ".id; }\n";
            case 8 -> any(List.of("xs", "ys")) + "[0] = " + fresh() + ";\n";
            case 9 -> "if (i % 2 == 0) {\n" + statements(depth + 1, 1, 2) + "}\n";
            case 10 -> loop(depth + 1);
            case 11 ->
                "if (i % 4 != 3) { s += pick(xs, big).id; } if (i % 2 == 1) { ys[0] = " + any(List.of(v, "ys[1]"))
                        + "; }\n";
            case 12 -> loop(depth);
            case 16 ->
                "for (i = 0; i < 6; i++) { if (i %% 4 != 3) { s += pick(xs, big).id; } if (i %% 2 == 1) { ys[0] = %s; %s} }\n"
                        .formatted(v, probe());
            case 13 ->
                "%1$s = function () { %2$s return %3$s.id; }; s += %1$s();\n"
                        .formatted(name, random.nextBoolean() ? v + " = " + v + ".next;" : "", v);
            case 14, 15 ->
                "%1$s = has(%2$s, \"id\"); %2$s = %3$s;\n%4$sif (s %% 2 == 0) { if (%1$s) { s++; } }\n"
                        .formatted(name, v, any(List.of("xs[1]", variable())), probe());
            default -> walk(name);
        };
    }

    /** A call whose callee lets go of an argument. */
    private String walk(String name) {
        String arguments = "(«" + ROOTS + ", »" + any(List.of("chain(pool)", "[new Node(pool), chain(pool)][1]"))
                + ", big, " + any(List.of("4", "4 + 0 * a.id", "" + longRun))
                + (random.nextInt(4) == 0 ? ", node(pool));\n" : ");\n");
        return switch (random.nextInt(3)) {
            case 0 -> "s += walk" + arguments;
            case 1 -> "%1$s = new(); %1$s.go = walk; s += %1$s.go".formatted(name) + arguments;
            default ->
                name + " = function («roots, »head, k, n) { head = head.next; println(«held([roots, head]) + »n); "
                        + "return head.id; }; s += " + name + arguments;
        };
    }

    /** Many large results that repeat, of which the source holds one at a time. */
    private String bulk() {
        int sort = random.nextInt(4);
        String terms = IntStream.range(0, 8)
                .mapToObj(k -> switch (sort) {
                    case 0 -> "s += charCode(pad(doc, " + k + "), i);\n";
                    case 1 -> "if (i % 3 != 1) { s += charCode(pad(doc, " + k + "), i); }\n";
                    case 2 -> "if (i % 3 != 1) { s += charCode(spell(doc + " + k + ", xs), i); }\n";
                    default -> "u = doc + " + k + "; s += indexOf(u, \"c\") + charCode(u, i);\n";
                })
                .collect(joining());
        String store = sort == 2 ? "if (i == 4) { ys[1] = b; }\n" : "";
        return random.nextInt(3) == 0
                ? terms + probe() + terms.replace(", i)", ", i + 1)")
                : "for (i = 0; i < 6; i++) {\n" + terms + store + "if (i % 3 == 2) { " + probe() + "}\n}\n";
    }
}
