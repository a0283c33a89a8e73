package dev.frugal.lang.dialect;

import static dev.frugal.lang.dialect.Kinds.ARRAY;
import static dev.frugal.lang.dialect.Kinds.BOOLEAN;
import static dev.frugal.lang.dialect.Kinds.DOUBLE;
import static dev.frugal.lang.dialect.Kinds.ELEMENTS;
import static dev.frugal.lang.dialect.Kinds.INTEGER;
import static dev.frugal.lang.dialect.Kinds.LENGTHS;
import static dev.frugal.lang.dialect.Kinds.NULL;
import static dev.frugal.lang.dialect.Kinds.NUMBER;
import static dev.frugal.lang.dialect.Kinds.SMALL;
import static dev.frugal.lang.dialect.Kinds.STRING;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.ir.Block;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Site;
import dev.frugal.ir.Size;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the optimizer knows about a built-in function. Builtins are called like any function and can be redefined, so
 * this operation appears only in the one-line bodies from which their summaries are inferred.
 *
 * @param domain the kinds that each argument may have without a failure
 * @param otherwise its effects on arguments of those kinds
 */
public record Builtin(String mnemonic, List<Long> domain, long yields, Effects otherwise, int price) implements Op {
    private static final long ANY = -1;
    private static final Effects PURE = Effects.PURE;
    private static final Effects FAILS = Effects.FAILS;
    private static final Effects EXTERNAL = Effects.OBSERVABLE.and(FAILS);
    private static final Effects RESIZES = FAILS.reading(ELEMENTS | LENGTHS).writing(ELEMENTS | LENGTHS);

    /** The builtins of SimpleLanguage. */
    public static final List<Builtin> SIMPLE = List.of(
            of("println", ANY, EXTERNAL.reading(ELEMENTS), Prices.CONCATENATION, ANY),
            of("readln", STRING, EXTERNAL, Prices.CONCATENATION),
            of("nanoTime", SMALL, Effects.OBSERVABLE, Prices.MATHS),
            // Its hooks may do anything, but nothing goes on after them.
            of("exit", NULL, EXTERNAL.and(Effects.LOOPS).reading(ANY), Prices.CALL, SMALL),
            of("registerShutdownHook", NULL, EXTERNAL, Prices.CALL, Kinds.CALLABLE),
            of("defineFunction", STRING, Effects.UNKNOWN, Prices.CALL, STRING),
            of("eval", ANY, Effects.UNKNOWN, Prices.CALL, STRING, STRING),
            of("new", Kinds.OBJECT, Effects.ALLOCATES, Prices.ALLOCATION, NULL),
            of("getSize", SMALL, PURE.reading(LENGTHS), Prices.SIMPLE, ARRAY),
            of("hasSize", BOOLEAN, PURE, Prices.SIMPLE, ANY),
            of("isExecutable", BOOLEAN, PURE, Prices.SIMPLE, ANY),
            of("isNull", BOOLEAN, PURE, Prices.SIMPLE, ANY),
            of("isInstance", BOOLEAN, PURE, Prices.SIMPLE, Kinds.TYPE, ANY),
            of("typeOf", Kinds.TYPE | NULL, PURE, Prices.SIMPLE, ANY),
            of("inNativeImage", BOOLEAN, PURE, Prices.SIMPLE),
            of("wrapPrimitive", ANY, PURE, Prices.SIMPLE, ANY));

    /** The builtins that .fg files have as well. */
    public static final List<Builtin> EXTENDED = List.of(
            of("print", ANY, EXTERNAL.reading(ELEMENTS), Prices.CONCATENATION, ANY),
            of("throw", 0, FAILS, Prices.CALL, ANY),
            of("array", ARRAY, Effects.ALLOCATES.and(FAILS), Prices.ALLOCATION, SMALL, ANY),
            of("length", SMALL, PURE.reading(LENGTHS), Prices.SIMPLE, ARRAY | STRING),
            of("push", NULL, RESIZES, Prices.ELEMENT, ARRAY, ANY),
            of("pop", ANY, RESIZES, Prices.ELEMENT, ARRAY),
            of("has", BOOLEAN, PURE.reading(Kinds.FIELDS), Prices.MEGAMORPHIC, Kinds.OBJECT, ~ARRAY),
            of("abs", NUMBER, PURE, Prices.SIMPLE, NUMBER),
            of("min", NUMBER, PURE, Prices.SIMPLE, NUMBER, NUMBER),
            of("max", NUMBER, PURE, Prices.SIMPLE, NUMBER, NUMBER),
            of("pow", NUMBER, FAILS, Prices.POWER, NUMBER, NUMBER),
            of("sqrt", DOUBLE, PURE, Prices.DIVIDE, NUMBER),
            of("sin", DOUBLE, PURE, Prices.MATHS, NUMBER),
            of("cos", DOUBLE, PURE, Prices.MATHS, NUMBER),
            of("exp", DOUBLE, PURE, Prices.MATHS, NUMBER),
            of("log", DOUBLE, PURE, Prices.MATHS, NUMBER),
            of("floor", INTEGER, FAILS, Prices.MULTIPLY, NUMBER),
            of("int", INTEGER, FAILS, Prices.MULTIPLY, NUMBER | STRING),
            of("double", DOUBLE, PURE, Prices.SIMPLE, NUMBER),
            of("str", STRING, PURE.reading(ELEMENTS), Prices.CONCATENATION, ANY),
            of("substring", STRING, FAILS, Prices.MEGAMORPHIC, STRING, SMALL, SMALL),
            of("indexOf", SMALL, PURE, Prices.MEGAMORPHIC, STRING, STRING),
            of("charCode", SMALL, FAILS, Prices.ELEMENT, STRING, SMALL),
            of("fromCharCode", STRING, FAILS, Prices.ALLOCATION, SMALL));

    private static Builtin of(String name, long yields, Effects effects, int price, Long... domain) {
        return new Builtin(name, List.of(domain), yields, effects, price);
    }

    /** The builtin of a name, in any kind of file; or null. */
    public static @Nullable Builtin named(String name) {
        for (List<Builtin> some : List.of(SIMPLE, EXTENDED)) {
            for (Builtin builtin : some) {
                if (builtin.mnemonic.equals(name)) {
                    return builtin;
                }
            }
        }
        return null;
    }

    public boolean takesAnyNumber() {
        return mnemonic.equals("min") || mnemonic.equals("max");
    }

    /** For one that {@link #takesAnyNumber}, its form for so many arguments. */
    Builtin taking(int arguments) {
        return new Builtin(
                mnemonic,
                Collections.nCopies(Math.max(1, arguments), NUMBER),
                yields,
                otherwise,
                price * Math.max(1, arguments - 1));
    }

    @Override
    public boolean accepts(int operands) {
        return operands == domain.size();
    }

    @Override
    public Type result(List<Type> args) {
        if (yields == NUMBER && args.stream().allMatch(arg -> arg.is(INTEGER))) {
            // Only a power outgrows its operands.
            int level = otherwise.mayFail() ? Size.UNBOUNDED : -1;
            for (Type arg : args) {
                level = Math.max(level, Kinds.level(arg));
            }
            return Kinds.integerFrom(args, level);
        }
        if (mnemonic.equals("str")) {
            return Type.of(Sizes.STRINGS.upTo(Sizes.ofText(args.getFirst().kinds())));
        }
        if (yields == NUMBER && args.stream().allMatch(arg -> arg.is(DOUBLE))) {
            return Type.of(DOUBLE);
        }
        return Type.of(yields);
    }

    @Override
    public Effects effects(List<Type> args) {
        Effects effects = otherwise;
        for (int a = 0; a < args.size(); a++) {
            effects = effects.and(Effects.failsUnless(args.get(a).is(domain.get(a))));
            if (readsAsText(a)) {
                effects = effects.and(Sizes.reading(Sizes.ofText(args.get(a).kinds())));
            }
        }
        return effects;
    }

    /** Others do too, but those may fail on any argument. */
    private boolean readsAsText(int argument) {
        return mnemonic.equals("str") || mnemonic.equals("indexOf") || (mnemonic.equals("has") && argument == 1);
    }

    @Override
    public @Nullable Access access(List<Type> args) {
        return Accesses.ofBuiltin(mnemonic);
    }

    @Override
    public int cost(List<Type> args) {
        return price;
    }

    @Override
    public @Nullable Sequel sequel(List<Type> args) {
        return mnemonic.equals("pow") && args.get(0).is(INTEGER) && args.get(1).is(INTEGER)
                ? new Sequel(Shortcut.REPOW, 0L, 1L)
                : null;
    }

    /** A function that does nothing but this operation. */
    public Graph body() {
        List<Var> params = IntStream.range(0, domain.size())
                .mapToObj(p -> new Var("p" + p))
                .toList();
        Var result = new Var("result");
        return new Graph(
                mnemonic,
                params,
                List.of(new Block(
                        List.of(new Instr(result, this, List.copyOf(params), Site.NONE)),
                        new Exit.Return(result, Site.NONE))));
    }
}
