package dev.frugal.tests.prove;

import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.lang.Frugal;
import dev.frugal.lang.dialect.Builtin;
import dev.frugal.lang.dialect.FunctionName;
import dev.frugal.lang.dialect.Nil;
import dev.frugal.tests.prove.Terms.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What Frugal's operations do, as docs/language.md describes them. */
final class FrugalModel extends SymbolicMachine {
    private static final List<Kind> ANY =
            List.of(Kind.INTEGER, Kind.BOOLEAN, Kind.ARRAY, Kind.OBJECT, Kind.NULL, Kind.FUNCTION);

    /** The functions that are named as constants. A function that is an input is none of them. */
    private final List<String> functions;

    /** Pairs of a container and a value that was in it. */
    private final List<List<Symbol>> held = new ArrayList<>();

    FrugalModel(World world, List<String> functions) {
        super(world);
        this.functions = functions;
    }

    @Override
    Symbol argument(Type type) {
        if (type.constant() != null) {
            return constant(type.constant());
        }
        Symbol value = world.unknown(ANY);
        if (!admits(type, value)) {
            throw new Branches.Excluded();
        }
        return value;
    }

    @Override
    List<Kind> results(Op call) {
        return ANY;
    }

    @Override
    public Symbol constant(Object constant) {
        return switch (constant) {
            case Long small -> integer(terms.number(small));
            case BigInteger big -> integer(terms.number(big));
            case Boolean truth -> world.of(Kind.BOOLEAN, terms.number(truth ? 1 : 0));
            case Nil _ -> nothing();
            case FunctionName function -> {
                if (!functions.contains(function.name())) {
                    functions.add(function.name());
                }
                yield world.of(Kind.FUNCTION, terms.number(1 + functions.indexOf(function.name())));
            }
            default ->
                throw new Unmodelled("a constant of " + constant.getClass().getSimpleName());
        };
    }

    @Override
    public Symbol nothing() {
        return world.of(Kind.NULL, terms.number(0));
    }

    @Override
    public String functionName(Symbol value) {
        return value.bits().value != null && world.is(value, Kind.FUNCTION)
                ? functions.get(value.bits().value.intValue() - 1)
                : null;
    }

    /** It goes by the type's text, such as {@code small|big nonzero}. */
    @Override
    public boolean admits(Type type, Symbol value) {
        if (type.constant() != null) {
            return world.branches.decide(equal(value, constant(type.constant())));
        }
        String[] words = Frugal.dialect().printType(type).split(" ", 2);
        boolean nonzero = words.length > 1;
        if (nonzero && !words[1].equals("nonzero")) {
            throw new Unmodelled("a class");
        }
        if (words[0].equals("any")) {
            return true;
        }
        boolean small = words[0].contains("small");
        boolean big = words[0].contains("big");
        if ((small || big) && world.is(value, Kind.INTEGER)) {
            return (small == big
                            || world.branches.decide(terms.between(Long.MIN_VALUE, value.bits(), Long.MAX_VALUE))
                                    == small)
                    && (!nonzero || decide("ne", value.bits(), terms.number(0)));
        }
        return ANY.stream()
                .anyMatch(kind -> words[0].contains(kind.name().toLowerCase(Locale.ROOT)) && world.is(value, kind));
    }

    private Term equal(Symbol a, Symbol b) {
        return terms.apply(
                "both",
                terms.apply("eq", world.settled(a).kind(), world.settled(b).kind()),
                terms.apply("eq", a.bits(), b.bits()));
    }

    @Override
    public Symbol apply(Op op, List<Symbol> operands) {
        String name = Walker.nameOf(op);
        Symbol first = operands.isEmpty() ? null : operands.getFirst();
        return switch (name) {
            case "add", "sub", "mul", "div", "mod", "lt", "le", "gt", "ge", "and", "or", "xor" ->
                calculate(name, operands);
            case "eq", "same" -> truth(equal(first, operands.get(1)));
            case "ne" -> truth(terms.not(equal(first, operands.get(1))));
            case "reaches" -> reaches(first, operands.get(1));
            // Sizes are not modelled.
            case "fits" -> constant(true);
            case "neg" -> calculate("sub", List.of(constant(0L), first));
            case "invert" -> calculate("sub", List.of(constant(-1L), first));
            case "shl", "shr" -> shift(name, operands);
            case "abs" -> choose("lt", first, calculate("sub", List.of(constant(0L), first)));
            case "min", "max" -> choose(name.equals("max") ? "lt" : "gt", first, operands.get(1));
            case "test", "not" -> {
                requireAll(operands, Kind.BOOLEAN);
                yield name.equals("test") ? first : truth(terms.not(holds(first)));
            }
            case "print", "println" -> first;
            case "length", "getSize" -> {
                requireAll(operands, Kind.ARRAY);
                yield integer(size(first));
            }
            case "new" -> {
                requireAll(operands, Kind.NULL);
                yield allocate(Kind.OBJECT, terms.number(0));
            }
            case "array" -> array(op, operands);
            case "get", "put", "load", "store" -> access(op, operands, name.equals("put") || name.equals("store"));
            default -> throw new Unmodelled(name);
        };
    }

    /** Of what an array has held, only what the run has loaded or stored can have been read. */
    private Symbol reaches(Symbol container, Symbol target) {
        if (!world.is(container, Kind.ARRAY)) {
            return constant(world.is(container, Kind.OBJECT));
        }
        boolean nests = held.stream()
                .anyMatch(pair -> world.branches.decide(equal(pair.getFirst(), container))
                        && (world.is(pair.getLast(), Kind.ARRAY) || world.is(pair.getLast(), Kind.OBJECT)));
        return nests ? constant(true) : truth(equal(container, target));
    }

    /** The second value if the first compares so with it. */
    private Symbol choose(String comparison, Symbol a, Symbol b) {
        return integer(terms.choose(holds(calculate(comparison, List.of(a, b))), b.bits(), a.bits()));
    }

    private Symbol shift(String name, List<Symbol> operands) {
        requireAll(operands, Kind.INTEGER);
        BigInteger count = operands.get(1).bits().value;
        if (count == null || count.bitLength() > Byte.SIZE) {
            throw new Unmodelled("a shift by a variable");
        }
        require(count.signum() >= 0);
        return integer(terms.apply(
                name.equals("shl") ? "mul" : "floored",
                operands.getFirst().bits(),
                terms.number(BigInteger.TWO.pow(count.intValue()))));
    }

    private Symbol array(Op op, List<Symbol> elements) {
        if (op instanceof Builtin) {
            throw new Unmodelled("the builtin array");
        }
        Symbol array = allocate(Kind.ARRAY, terms.number(elements.size()));
        for (int i = 0; i < elements.size(); i++) {
            store(array, terms.number(i), elements.get(i));
            held.add(List.of(array, elements.get(i)));
        }
        return array;
    }

    private Symbol access(Op op, List<Symbol> operands, boolean stores) {
        Symbol container = operands.getFirst();
        boolean indexed = op.attribute() == null;
        Object key = indexed ? operands.get(1).bits() : op.attribute();
        boolean isArray = indexed && world.is(container, Kind.ARRAY);
        if (isArray) {
            require(world.is(operands.get(1), Kind.INTEGER));
            requireInside(container, operands.get(1).bits());
        } else {
            require(world.is(container, Kind.OBJECT));
            if (indexed && !world.is(operands.get(1), Kind.INTEGER)) {
                // Such a key turns into a string, and there is no model of those.
                throw new Branches.Excluded();
            }
        }
        Symbol result = stores
                ? store(world.settled(container), key, operands.getLast())
                : load(world.settled(container), key, ANY, !isArray);
        held.add(List.of(container, stores ? operands.getLast() : result));
        return result;
    }
}
