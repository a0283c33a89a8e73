package dev.frugal.tests.fuzz;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Generates programs full of what the laws feed on, in Frugal or in Bril. A program has a small vocabulary, so that its
 * formulas share subterms and meet again after joins: products of neighbouring sums, identities, and quotients of those.
 * Its function is made hot on harmless values, and only then gets 0, -1 and the edges of a long.
 */
public final class Algebra {
    private static final List<Long> EDGES = List.of(
            0L,
            0L,
            0L,
            -1L,
            -1L,
            -1L,
            1L,
            -2L,
            Long.MAX_VALUE,
            Long.MIN_VALUE,
            Long.MAX_VALUE - 1,
            Long.MIN_VALUE + 1,
            1L << 62,
            1L << 32);

    /** A generated program, and a name that gives its language. */
    public record Program(String name, Statement code) {}

    private final SplittableRandom random;
    private final Notation notation;
    private final boolean integersOnly;
    private final List<Formula> vocabulary = new ArrayList<>();
    private final Deque<String> counters = new ArrayDeque<>();
    private int loops;

    private Algebra(long seed, Notation notation, boolean integersOnly) {
        random = new SplittableRandom(seed);
        this.notation = notation;
        this.integersOnly = integersOnly;
    }

    /** With {@code integersOnly}, the function {@code f} has only integers, booleans, memory and calls. */
    public static Program program(long seed, boolean bril, boolean integersOnly) {
        Notation notation = bril ? new BrilNotation() : new FrugalNotation();
        return new Program(notation.fileName(), new Algebra(seed, notation, integersOnly).program());
    }

    private Statement program() {
        for (int words = random.nextInt(1, 4); words > 0; words--) {
            vocabulary.add(word());
        }
        List<Statement> body = block(0, 2, 4);
        // Only a variable that is a divisor somewhere is guarded as nonzero, and facts about values are what can leak.
        if (random.nextInt(3) > 0) {
            body.add(random.nextInt(body.size() + 1), use(Formula.of(Formula.of(pick("b", "n")), "/", factor())));
        }
        Statement function = notation.function(body);
        List<Formula> warm = Stream.generate(this::harmless).limit(4).toList();
        List<List<Formula>> others = Stream.generate(
                        () -> Stream.generate(this::late).limit(4).toList())
                .limit(6)
                .toList();
        return new Statement(
                "",
                List.of(
                        Statement.line(notation.helpers()),
                        function,
                        notation.main(pick(3, 6, 12), warm, others, random.nextBoolean())),
                "");
    }

    private Formula harmless() {
        Formula base = Formula.of(random.nextInt(3, 12));
        return random.nextInt(4) == 0 ? base : Formula.of(base, "+", Formula.of("i"));
    }

    private Formula late() {
        return Formula.of(random.nextInt(3) == 0 ? EDGES.get(random.nextInt(EDGES.size())) : random.nextLong(1, 14));
    }

    private List<Statement> block(int depth, int least, int most) {
        List<Statement> block = new ArrayList<>();
        for (int count = random.nextInt(least, most + 1); count > 0; count--) {
            block.addAll(statements(depth));
        }
        return block;
    }

    private List<Statement> statements(int depth) {
        return switch (random.nextInt(depth == 0 ? 26 : depth == 1 ? 19 : 13)) {
            case 0, 1, 2 -> List.of(use(known()));
            case 3, 4 -> Stream.generate(() -> use(product())).limit(2).toList();
            case 5, 6, 7 -> List.of(change());
            case 8, 9 -> List.of(barrier());
            case 10 -> List.of(notation.store(load(), random.nextBoolean() ? known() : sum()));
            case 11 ->
                List.of(notation.choice(
                        condition(),
                        List.of(counters.isEmpty() ? notation.exit(known()) : notation.leave(counters.peek())),
                        List.of()));
            case 12 ->
                integersOnly
                        ? pick(List.of(use(word())), steppedProduct())
                        : List.of(notation.other(random, sum(), known()));
            case 13, 14 ->
                List.of(notation.choice(
                        condition(), block(depth + 1, 1, 3), random.nextBoolean() ? List.of() : block(2, 1, 1)));
            case 15, 16, 17 -> List.of(loop(depth));
            case 24, 25 -> List.of(repeatedScan());
            default -> partialRedundancy(depth);
        };
    }

    /** The same product before and after a factor may have moved, so that the second can be an update of the first. */
    private List<Statement> steppedProduct() {
        Formula product = Formula.of(Formula.of("a"), "*", factor());
        // Without a join, lowering would give the moved factor a variable of its own.
        Statement step = notation.choice(condition(), List.of(notation.assign("a", nextValue("a"))), List.of());
        return List.of(use(product), step, use(product));
    }

    /** A formula that is needed after a choice, one arm of which has its value already, in part or under other names. */
    private List<Statement> partialRedundancy(int depth) {
        Formula formula = known();
        return List.of(notation.choice(condition(), leadingTo(formula, depth), List.of()), use(formula));
    }

    /** Built backwards, as values flow: an assignment, before it things in the way, and before those the same value. */
    private List<Statement> leadingTo(Formula formula, int depth) {
        Formula a = random.nextInt(4) == 0 ? null : nextValue("a");
        Formula earlier = a == null ? formula : substitute(formula, a);
        List<Statement> arm = new ArrayList<>();
        arm.add(
                switch (random.nextInt(depth < 2 ? 4 : 1)) {
                    case 0 -> use(earlier);
                    case 1 -> notation.choice(condition(), leadingTo(earlier, 2), List.of());
                    default -> notation.choice(condition(), List.of(change(), use(earlier)), List.of());
                });
        for (int count = depth < 2 ? random.nextInt(2, 4) : 0; count > 0; count--) {
            arm.addAll(
                    switch (random.nextInt(5)) {
                        case 0 -> statements(2);
                        case 1, 2 -> List.of(barrier());
                        default -> relatives(earlier);
                    });
        }
        if (a != null) {
            arm.add(notation.assign("a", a));
        }
        return arm;
    }

    /** Near misses of a product in the formula: two with {@code a} a step away, and one with an identity for a factor. */
    private List<Statement> relatives(Formula formula) {
        Formula product = productIn(formula).orElseGet(this::product);
        Formula factor = product.parts()
                .get(
                        product.parts().getFirst().parts().isEmpty()
                                        && !product.parts().getFirst().head().equals("a")
                                ? 0
                                : 1);
        return List.of(
                use(neighbour(product, "+")), use(neighbour(product, "-")), use(Formula.of(factor, "*", identity())));
    }

    private static Optional<Formula> productIn(Formula formula) {
        return formula.head().equals("*")
                ? Optional.of(formula)
                : formula.parts().stream()
                        .flatMap(part -> productIn(part).stream())
                        .findFirst();
    }

    private Statement loop(int depth) {
        String counter = "i" + loops++;
        Formula limit = random.nextInt(4) == 0
                ? Formula.of(random.nextInt(4))
                : Formula.of(Formula.of(pick(2, 3)), "-", Formula.of(Formula.of(5), "/", Formula.of("n")));
        Formula sideEntry = random.nextInt(6) == 0 ? condition() : null;
        counters.push(counter);
        List<Statement> body = block(depth + 1, 1, 3);
        body.add(
                random.nextInt(body.size() + 1),
                use(pick(
                        known(),
                        known(),
                        Formula.of(Formula.of(counter), "*", factor()),
                        Formula.of(
                                Formula.of(Formula.of(counter), pick("*", "+", "-"), factor()),
                                pick("*", "+", "-"),
                                factor()))));
        counters.pop();
        return notation.loop(
                counter, random.nextBoolean() ? Formula.of(pick(2, 3)) : limit, random.nextInt(3) > 0, sideEntry, body);
    }

    /** A loop without effects inside another, which now and then changes what the first reads. */
    private Statement repeatedScan() {
        String outer = "i" + loops++;
        String inner = "i" + loops++;
        counters.push(inner);
        List<Statement> scan = new ArrayList<>();
        scan.add(notation.assign("q", Formula.of(pick(Formula.of("q"), factor()), "+", pick(load(), known()))));
        if (random.nextInt(3) == 0) {
            scan.add(random.nextInt(2), notation.choice(condition(), List.of(notation.leave(inner)), List.of()));
        }
        counters.pop();
        List<Statement> body = new ArrayList<>();
        if (random.nextInt(4) > 0) {
            body.add(notation.assign("q", pick(Formula.of(0), sum())));
        }
        body.add(notation.loop(inner, Formula.of(pick(1, 2)), random.nextBoolean(), null, scan));
        body.add(use(Formula.of("q")));
        body.add(notation.choice(
                pick(condition(), Formula.of(Formula.of(outer), "==", Formula.of(pick(0, 1)))),
                List.of(pick(change(), barrier(), notation.store(load(), sum()))),
                List.of()));
        return notation.loop(outer, Formula.of(3), random.nextBoolean(), null, body);
    }

    private Statement use(Formula formula) {
        String result = pick("p", "q", "r");
        return switch (random.nextInt(4)) {
            case 0 -> notation.print(formula);
            case 1 -> notation.assign(result, Formula.of(Formula.of(result), "+", formula));
            default -> notation.assign(result, formula);
        };
    }

    /** No variable that is a factor ever takes a product, so the numbers stay short. */
    private Statement change() {
        String variable = pick("a", "a", "a", "b");
        return notation.assign(variable, nextValue(variable));
    }

    private Formula nextValue(String variable) {
        Formula step = Formula.of(Formula.of(variable), pick("+", "-"), Formula.of(pick("1", "1", "1", "2", "k")));
        return pick(step, step, step, step, Formula.of(pick("b", "n")), Formula.of(pick(0, 1, 3)));
    }

    private Statement barrier() {
        return pick(
                notation.print(variable()),
                notation.print(Formula.of(pick("p", "q", "r"))),
                notation.assign("r", new Formula("check", List.of(variable(), Formula.of("r")))),
                notation.assign("q", new Formula("unknown", List.of(variable(), factor()))));
    }

    private Formula known() {
        return vocabulary.get(random.nextInt(vocabulary.size()));
    }

    /** The formula with {@code a} one further on or back. */
    private static Formula neighbour(Formula formula, String direction) {
        return substitute(formula, Formula.of(Formula.of("a"), direction, Formula.of(1)));
    }

    private static Formula substitute(Formula formula, Formula a) {
        return formula.head().equals("a")
                ? a
                : new Formula(
                        formula.head(),
                        formula.parts().stream()
                                .map(part -> substitute(part, a))
                                .toList());
    }

    private Formula word() {
        return switch (random.nextInt(18)) {
            case 16, 17 -> multipliedBack();
            case 0, 1, 2, 3, 14, 15 -> Formula.of(Formula.of(pick("n", "n", "b")), "/", product());
            case 4 -> Formula.of(product(), "/", pick(factor(), sum()));
            case 5, 6 -> product();
            case 7 -> Formula.of(product(), pick("+", "-", "*"), pick(product(), sum()));
            case 8 -> Formula.of(Formula.of(sum(), "+", factor()), "-", variable());
            case 9, 10 -> Formula.of(load(), pick("+", "*", "/"), pick(factor(), load()));
            case 11, 12 -> new Formula(pick("pure", "quot", "scratch"), List.of(sum(), pick(factor(), sum())));
            default ->
                Formula.of(
                        sum(),
                        notation.moreOperators()
                                .get(random.nextInt(notation.moreOperators().size())),
                        factor());
        };
    }

    /** A remainder that is spelled out, or nearly. */
    private Formula multipliedBack() {
        Formula dividend = variable();
        Formula divisor = factor();
        Formula multiple = Formula.of(Formula.of(dividend, "/", divisor), "*", pick(divisor, divisor, factor()));
        return random.nextInt(3) == 0
                ? multiple
                : Formula.of(pick(dividend, variable()), pick("-", "-", "+"), multiple);
    }

    private Formula product() {
        Formula other = random.nextInt(4) == 0 ? identity() : sum();
        return random.nextInt(4) == 0 ? Formula.of(factor(), "*", other) : Formula.of(other, "*", factor());
    }

    /** 1, 0 or a variable, the long way round. */
    private Formula identity() {
        Formula x = variable();
        Formula one = Formula.of(Formula.of(x, "+", Formula.of(1)), "-", x);
        return pick(
                one,
                one,
                one,
                one,
                Formula.of(1),
                Formula.of(x, "-", x),
                Formula.of(x, pick("*", "/"), Formula.of(1)),
                Formula.of(x, pick("*", "+"), Formula.of(0)));
    }

    private Formula sum() {
        Formula x = variable();
        return random.nextInt(3) == 0
                ? x
                : Formula.of(x, pick("+", "+", "-"), Formula.of(pick("1", "1", "1", "2", "2", "b")));
    }

    private Formula variable() {
        return Formula.of(pick("a", "a", "a", "a", "b"));
    }

    private Formula factor() {
        return Formula.of(random.nextInt(6) > 0 ? "k" : pick("n", "3"));
    }

    private Formula load() {
        Formula index = counters.isEmpty() || random.nextBoolean()
                ? Formula.of(pick(0, 1, 1, 3))
                : Formula.of(Formula.of(counters.peek()), "+", Formula.of(pick(0, 1)));
        return new Formula("[]", List.of(Formula.of(pick("v", "v", "u")), index));
    }

    private Formula condition() {
        Formula comparison = Formula.of(
                pick(variable(), Formula.of(pick("b", "n")), Formula.of(pick("b", "n")), known()),
                pick("<", "<=", ">", ">=", "=="),
                pick(Formula.of(random.nextInt(12)), factor()));
        return random.nextInt(8) == 0 ? Formula.of(comparison, pick("&&", "||"), condition()) : comparison;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
