package dev.frugal.tests.fuzz;

import dev.frugal.tests.fuzz.ScriptTerms.Sort;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A part of JavaScript on which one generated program dwells. A fault needs two or three things to meet, and they seldom would if
 * each program drew from all there is. The text has the holes of {@link ScriptTerms#fill}.
 *
 * @param globals declarations for the top of the script
 * @param entry what runs ahead of the loop, on each call
 * @param everyTrip what ends each trip of the outer loop
 * @param warmUp further calls ahead of the first oddity, for nodes of GraalJS's that change only after many executions
 */
record ScriptTheme(
        String name,
        String globals,
        String entry,
        String everyTrip,
        int warmUp,
        Map<Sort, List<String>> terms,
        List<String> statements,
        List<String> oddities) {

    static ScriptTheme draw(SplittableRandom random) {
        return switch (random.nextInt(16)) {
            case 0, 1, 2 -> inheritance(random);
            case 3, 4 -> integrity(random);
            case 5, 6 -> computedKeys(random);
            case 7 -> oddStrings(random);
            case 8 -> handedToJava();
            case 9 -> retention();
            default -> new ScriptTheme("none", "", "", "", 0, Map.of(), List.of(), List.of());
        };
    }

    private static String pick(SplittableRandom random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** One property under two names: through an heir, and where it lives, which may be the global object. */
    private static ScriptTheme inheritance(SplittableRandom random) {
        String home = pick(
                random, "globalThis", "globalThis", "{}", "Box.prototype", "Object.prototype", "Box", "XS", "Math");
        String heir = pick(
                random, "Object.create(HOME)", "Object.create(HOME)", "Object.create(Object.create(HOME))", "HOME");
        boolean isGlobal = home.equals("globalThis") || home.equals("Object.prototype");
        String at = isGlobal ? pick(random, "", "", "", "home.", "globalThis.") : "home.";
        return new ScriptTheme(
                "inheritance",
                (home.equals("globalThis") ? pick(random, "var level, mass; ", "") : "")
                        + "var HOME = %s, HEIR = %s; HOME.level = 2; HOME.mass = 7n ** 30n;".formatted(home, heir)
                        + " function weigh(v) { return v.mass * MODULUS; }",
                "var home = HOME, heir = HEIR;",
                pick(
                        random,
                        "",
                        at + "level++;",
                        "p += heir.mass * a; " + at + "mass = k;",
                        "y += heir.level; " + at + "level = i;"),
                0,
                Map.of(
                        Sort.NUMBER, List.of("heir.level", "heir.level", at + "level", "heir[\"level\"]"),
                        Sort.BIG, List.of("heir.mass", "(heir.mass * a)", at + "mass", "weigh(heir)")),
                List.of(
                        at + "level = #n;",
                        at + "mass = #b % MODULUS;",
                        at + "mass += 1n;",
                        "y += heir.level;",
                        "p += heir.mass * a;",
                        "p += " + at + "mass * a;",
                        "if (#t) heir.level = #n;",
                        "if (#t) delete heir.level;"),
                List.of(
                        "HEIR.mass = 3n",
                        "HEIR = HOME",
                        "HEIR = globalThis",
                        "delete HOME.level",
                        "Object.setPrototypeOf(HEIR, { level: 9, mass: 9n })",
                        "Object.setPrototypeOf(HEIR, null)",
                        "Object.setPrototypeOf(HEIR, new Proxy({ ...HOME }, { get(v, key) { print(String(key)); return v[key]; } }))",
                        "Object.setPrototypeOf(O, HOME)",
                        "Object.defineProperty(HOME, \"level\", { get() { return count++; }, set(v) { print(\"level\"); } })",
                        "Object.defineProperty(HOME, \"mass\", { writable: false })",
                        "load({ name: \"shadow.js\", script: \"let level = 40, mass = 41n;\" })"));
    }

    /** Stores that an object refuses. Sloppy code ignores that, and strict code words an error, which may run a getter. */
    private static ScriptTheme integrity(SplittableRandom random) {
        String lock = "Object." + pick(random, "freeze", "seal", "preventExtensions");
        String spy = "Object.defineProperty(%s, "
                + pick(random, "Symbol.toStringTag", "Symbol.toStringTag", "\"constructor\"", "\"toString\"")
                + ", { get() { print(\"spied\"); count++; return \"T\"; }, configurable: true })";
        return new ScriptTheme(
                "integrity",
                "var CELLS = [{ w: 1 }, { w: 2 }], ROWS = [[1, 2], [3, 4]], dial = 1; globalThis.knob = 2;",
                "var cells = CELLS, rows = ROWS;",
                pick(random, "", "cells[i % 2].mark = i;", "cells[1].w = i;", "rows[1][i % 3] = i;"),
                0,
                Map.of(Sort.NUMBER, List.of("cells[i % 2].w", "rows[i % 2][0]", "rows[1].length", "dial", "knob")),
                List.of(
                        "cells[i % 2].w = #n;",
                        "cells[i % 2].w++;",
                        "cells[i % 2].mark = i;",
                        "cells[1][\"w\"] = #n;",
                        "rows[i % 2][0] = #n;",
                        "rows[1][#i] = i;",
                        "if (rows[1].length < 9) rows[1].push(i);",
                        "dial = #n;",
                        "knob++;"),
                Stream.concat(
                                Stream.of(
                                                "CELLS[1]",
                                                "CELLS[1] = {}",
                                                "CELLS[0] = { w: 5 }",
                                                "ROWS[1]",
                                                "ROWS[1] = [7]",
                                                "O")
                                        .flatMap(target -> Stream.of(target, spy.formatted(target)))
                                        .map(target -> lock + "(" + target + ")"),
                                Stream.of(
                                        spy.formatted("Object.prototype") + ", CELLS.forEach(" + lock
                                                + "), ROWS.forEach(" + lock + ")",
                                        "CELLS[1] = Object.create(Object.freeze(" + spy.formatted("{ w: 3, mark: 0 }")
                                                + "))",
                                        "Object.defineProperty(" + spy.formatted("CELLS[1]")
                                                + ", \"w\", { writable: false })",
                                        "Object.defineProperty(" + spy.formatted("ROWS[1]")
                                                + ", \"length\", { writable: false })",
                                        "Object.defineProperty(" + spy.formatted("globalThis")
                                                + ", \"dial\", { writable: false })",
                                        "delete globalThis.knob, Object.preventExtensions("
                                                + spy.formatted("globalThis") + ")"))
                        .toList());
    }

    /** How GraalJS words a failed access depends on the keys that the node has seen. */
    private static ScriptTheme computedKeys(SplittableRandom random) {
        String keys = pick(
                random,
                "\"u\", \"u\", \"u\"",
                "\"u\", \"v\", \"w\"",
                "\"u\", \"v\", \"w\"",
                "\"u\", 0, TAG",
                "0, 1, \"1\"");
        String cell = "table[names[i % 2]][keys[i % 3]]";
        return new ScriptTheme(
                "computed keys",
                """
                var TAG = Symbol("tag"), KEYS = [%s], NAMES = ["r", "s"];
                var TABLE = { r: { u: 1, v: 2, w: 3, 0: 4, 1: 5, [TAG]: 6 }, s: { u: 7, v: 8, w: 9, 0: 1, 1: 2, [TAG]: 3 } };""".formatted(keys),
                "var table = TABLE, names = NAMES, keys = KEYS;",
                "",
                random.nextBoolean() ? 40 : 0,
                Map.of(Sort.NUMBER, List.of(cell, "table.r[keys[j % 3]]", "(table[names[1]]?.[keys[0]] ?? 0)")),
                List.of(
                        "y += " + cell + ";",
                        cell + " = #n;",
                        cell + " += 1;",
                        cell + "++;",
                        "y = table[names[i % 2]].u;",
                        "y = table[names[i % 2]][keys[i % 3]].toFixed(1).length;"),
                List.of(
                        "NAMES[1] = \"missing\"",
                        "NAMES[0] = \"missing\"",
                        "TABLE.s = null",
                        "TABLE.s = 5",
                        "TABLE.s = \"text\"",
                        "TABLE = undefined",
                        "delete TABLE.s.u",
                        "Object.freeze(TABLE.s)",
                        "KEYS[1] = { toString() { print(\"key\"); return \"v\"; } }",
                        "KEYS[1] = { toString() { print(\"key\"); return \"v\"; } }, delete TABLE.s",
                        "KEYS[1] = Symbol(\"odd\"), delete TABLE.s",
                        "KEYS[1] = -1.5, delete TABLE.s",
                        "KEYS[0] = \"__proto__\"",
                        "KEYS.length = 1"));
    }

    /** Constants that differ, but would print alike or like a piece of an operation's name. */
    private static ScriptTheme oddStrings(SplittableRandom random) {
        String stem = pick(random, "a", "", "1", "null", "true", "undefined", "number");
        String odd = stem
                + pick(
                        random,
                        "",
                        " ",
                        "]",
                        ", ",
                        "\\\"",
                        "\\0",
                        "\\n",
                        "\\ud800",
                        ".0",
                        " of object",
                        " leftConstant=true",
                        " leftConstant=true");
        List<String> constants = List.of(
                '"' + stem + '"',
                '"' + odd + '"',
                stem.isEmpty() || stem.equals("a") || stem.equals("number") ? "0" : stem);
        String equals = pick(random, " === ", " === ", " == ", " !== ", " < ");
        List<String> tests = constants.stream()
                .flatMap(c -> Stream.of("(" + c + equals + "word)", "(word" + equals + c + ")"))
                .toList();
        return new ScriptTheme(
                "odd strings",
                "var WORD = %1$s, BAG = { %1$s: 1, %2$s: 20 };".formatted(constants.get(0), constants.get(1)),
                "var word = WORD, bag = BAG;",
                "",
                0,
                Map.of(
                        Sort.TEST, tests,
                        Sort.TEXT,
                                constants.stream()
                                        .flatMap(c -> Stream.of("(word + " + c + ")", "(" + c + " + word)"))
                                        .toList(),
                        Sort.NUMBER,
                                constants.stream().map(c -> "bag[" + c + "]").toList()),
                List.of(
                        "y += String(#t).length + 10 * String(#t).length;",
                        "y += "
                                + String.join(
                                        " + 2 * ",
                                        tests.stream()
                                                .map(test -> "(" + test + " ? 1 : 3)")
                                                .toList()) + ";",
                        "t = (#s + #s).slice(0, 40);",
                        "bag[" + constants.get(1) + "] = #n;"),
                constants.stream().map(c -> "WORD = " + c).toList());
    }

    /**
     * Java tells an Integer from the equal Double. These numbers are only moved, through places that have held other things.
     * Which of the two a calculation or a variable of numbers gives depends on its history, on stock GraalJS too.
     */
    private static ScriptTheme handedToJava() {
        return new ScriptTheme(
                "handed to Java",
                """
                var MIXED = [[0.5], [1], [2, "two"]], PAIR = [{ v: 1 }, { v: null }], carried = null; PAIR[1].v = 2.5;
                function first(v) { return v[0]; }""",
                "var mixed = MIXED, pair = PAIR, held = null, kept = [null];",
                "print(java.describe(held, kept[0], carried));",
                0,
                Map.of(),
                List.of(
                        "held = mixed[i % 2][0];",
                        "held = mixed[i % 3][0];",
                        "held = first(mixed[i % 2]);",
                        "held = pair[i % 2].v;",
                        "held = #t ? 1 : mixed[0][0];",
                        "held = mixed[i % 2][0] ?? 3;",
                        "held = mixed[i % 2].length;",
                        "kept[0] = held;",
                        "kept[0] = mixed[i % 2][0];",
                        "carried = held;",
                        "print(java.describe(mixed[i % 2][0]));"),
                List.of(
                        "MIXED.reverse()",
                        "MIXED[0] = [7]",
                        "MIXED[1] = [2147483648]",
                        "MIXED[1] = [-0]",
                        "MIXED[0] = [5n]"));
    }

    /** Objects that the program lets go of, and a census of those that are left, in the middle of the loop or between calls. */
    private static ScriptTheme retention() {
        return new ScriptTheme(
                "retention",
                """
                function link() { return { w: 1, big: 3n ** 50n, next: null, token: java.token() }; }
                function weigh(v) { return v.big * MODULUS; }
                var spare = link(), trips = 0;""",
                "var head = link(), tail = head, last = link(), box = [link()];",
                "if (++trips % 7 === 0 && trips < 22) java.census();",
                0,
                Map.of(
                        Sort.NUMBER, List.of("head.w", "last.w", "box[0].w", "spare.w"),
                        Sort.BIG, List.of("(head.big * a)", "weigh(last)", "weigh(spare)", "weigh(box[0])")),
                List.of(
                        "tail = tail.next = link(); head = head.next;",
                        "tail.next = link(); tail = tail.next; head = head.next;",
                        "last = link();",
                        "last = O;",
                        "if (i === 1) last = O;",
                        "if (i === 2) head = tail = link();",
                        "box[0] = link();",
                        "box = [O];",
                        "spare = link();",
                        "{ const brief = link(); p += weigh(brief); }",
                        "y += link().w;"),
                List.of("java.census()", "spare = O, java.census()"));
    }
}
