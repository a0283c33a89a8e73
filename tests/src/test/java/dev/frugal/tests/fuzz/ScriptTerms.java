package dev.frugal.tests.fuzz;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The expressions of generated JavaScript. Many repeat an earlier one, and now and then one has the wrong type. */
final class ScriptTerms {
    enum Sort {
        NUMBER,
        BIG,
        TEXT,
        TEST
    }

    private final SplittableRandom random;
    private final ScriptTheme theme;
    private final Map<Sort, List<String>> earlier = new HashMap<>();
    private final int oddsOfConfusion;

    ScriptTerms(SplittableRandom random, ScriptTheme theme) {
        this.random = random;
        this.theme = theme;
        oddsOfConfusion = random.nextInt(3) == 0 ? 60 : 2000;
    }

    String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Half of the time one of the theme's choices, if it has any, and else a common one. */
    String pick(List<String> themed, String... common) {
        return !themed.isEmpty() && random.nextBoolean() ? themed.get(random.nextInt(themed.size())) : pick(common);
    }

    private String of(Sort wanted, int depth) {
        Sort sort = random.nextInt(oddsOfConfusion) == 0 ? Sort.values()[random.nextInt(Sort.values().length)] : wanted;
        List<String> known = earlier.computeIfAbsent(sort, _ -> new ArrayList<>());
        if (!known.isEmpty() && random.nextInt(4) == 0) {
            return known.get(random.nextInt(known.size()));
        }
        if (depth == 0) {
            return pick(theme.terms().getOrDefault(sort, List.of()), leaf(sort));
        }
        String term = fill(template(sort), depth - 1);
        if (term.length() < 80) {
            known.add(term);
        }
        return term;
    }

    /** Puts terms in place of #n, #b, #s and #t, an array for #a, and an index for #i. */
    String fill(String template, int depth) {
        return Pattern.compile("#(.)")
                .matcher(template)
                .replaceAll(hole -> Matcher.quoteReplacement(
                        switch (hole.group(1)) {
                            case "n" -> of(Sort.NUMBER, depth);
                            case "b" -> of(Sort.BIG, depth);
                            case "s" -> of(Sort.TEXT, depth);
                            case "t" -> of(Sort.TEST, depth);
                            case "a" -> pick("xs", "xs", "ys", "own", "grid[i % 2]", "shelf");
                            default ->
                                pick("i", "i", "j", "0", "1", "i + 1", "i - 1", "(" + of(Sort.NUMBER, 0) + " & 3)");
                        }));
    }

    private String leaf(Sort sort) {
        return switch (sort) {
            case NUMBER ->
                pick(
                        "n",
                        "x",
                        "x",
                        "y",
                        "i",
                        "i",
                        "j",
                        "0",
                        "1",
                        "2",
                        "7",
                        "0.5",
                        "(-0)",
                        "2147483647",
                        "LIMIT",
                        "count",
                        "tally",
                        "o.w");
            case BIG ->
                pick(
                        "a",
                        "a",
                        "b",
                        "b",
                        "p",
                        "q",
                        "k",
                        "k",
                        "0n",
                        "1n",
                        "2n",
                        "(-3n)",
                        "18446744073709551629n",
                        "MODULUS",
                        "o.big");
            case TEXT -> pick("s", "s", "t", "\"\"", "\"ab\"", "\"7\"", "o.name");
            case TEST -> pick("(i % 2 === 0)", "(i > 1)", "(i === 2)", "(n > 4)", "o.on", "true", "x");
        };
    }

    private String template(Sort sort) {
        return switch (sort) {
            case NUMBER ->
                pick(
                        "(#n + #n)",
                        "(#n - #n)",
                        "(#n * #n)",
                        "(#n / #n)",
                        "(#n % #n)",
                        "(#n + #n | 0)",
                        "(#n & #n)",
                        "(#n >>> 1)",
                        "(#n << #n)",
                        "(-#n)",
                        "(~#n)",
                        "(#n ** 2)",
                        "(#t ? #n : #n)",
                        "(#n || #n)",
                        "(#a[#i] ?? #n)",
                        "#a[#i]",
                        "#a[#i]",
                        "#a.length",
                        "#s.length",
                        "Math.min(#n, #n)",
                        "Math.floor(#n)",
                        "Math.sin(#n)",
                        "sum(#a)",
                        "sum(#a)",
                        "least(#a)",
                        "deepSum(grid)",
                        "each(#a)",
                        "sieve(n + 3)",
                        "#a.indexOf(#n)",
                        "#s.charCodeAt(#i)",
                        "Number(#b % 97n)",
                        "o.area(#n)",
                        "scaled(#n)",
                        "fib(n % 5)",
                        "kind(#n)",
                        "(y = #n)",
                        "y++",
                        "--tally",
                        "note(#n)",
                        "build(n)[#i]",
                        "(+#s)",
                        "(1 / #n)");
            case BIG ->
                pick(
                        "(#b + #b)",
                        "(#b + #b)",
                        "(#b - #b)",
                        "(#b * #b)",
                        "(#b * #b)",
                        "(a * b)",
                        "(a * k)",
                        "(k * k)",
                        "(#b / b)",
                        "(#b % b)",
                        "(#b / #b)",
                        "(a ** k)",
                        "(#b | #b)",
                        "(#b & 255n)",
                        "(#b >> 2n)",
                        "(-#b)",
                        "(#t ? #b : #b)",
                        "BigInt(i)",
                        "gcd(#b, b)",
                        "gcd(a, b)",
                        "affine(#b, a, b)",
                        "checked(#b)",
                        "(a - a / b * b)",
                        "note(#b)",
                        "(q = #b % MODULUS)");
            case TEXT ->
                pick(
                        "(#s + #s)",
                        "(s + #n)",
                        "(#b + s)",
                        "`${#n}/${#b}`",
                        "#s.slice(#i)",
                        "#s.toUpperCase()",
                        "String(#n)",
                        "#b.toString(16)",
                        "(typeof #n)",
                        "s[#i]",
                        "(#t ? #s : #s)",
                        "label(#s, #n)");
            case TEST ->
                pick(
                        "(#n < #n)",
                        "(#n === #n)",
                        "(#b < #b)",
                        "(#b === #b)",
                        "(#b == #n)",
                        "(#s !== #s)",
                        "(#t && #t)",
                        "(#t || #t)",
                        "(!#t)",
                        "#a.includes(#n)",
                        "(#a[#i] === undefined)",
                        "Object.is(#n, -0)",
                        "(xs === ys)");
        };
    }
}
