package dev.frugal.tests.prove;

import dev.frugal.tests.prove.Terms.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The unknowns of one path, made when a run first looks at them: arguments, memory, and what opaque calls do. */
final class World {
    static final int LARGEST_ARRAY = 64;

    /** A place in memory. {@code key} is a field's name, or the term of an index. No two places of a path are one. */
    record Place(Symbol container, Object key) {}

    private record Input(Symbol symbol, List<Kind> choices) {}

    private record Contents(int calls, Place place) {}

    final Terms terms;
    final Branches branches;
    final List<Symbol> arguments = new ArrayList<>();

    private final List<Input> unknowns = new ArrayList<>();
    private final Map<Term, List<Kind>> possible = new HashMap<>();
    private final List<Place> places = new ArrayList<>();
    private final Map<Contents, Symbol> contents = new LinkedHashMap<>();
    private final Map<Term, Term> sizes = new LinkedHashMap<>();
    private final List<Symbol> replies = new ArrayList<>();

    World(Terms terms, Branches branches) {
        this.terms = terms;
        this.branches = branches;
    }

    Symbol of(Kind kind, Term bits) {
        return new Symbol(terms.number(kind.code()), bits, terms.number(0));
    }

    /** A new input, which has one of the kinds. */
    Symbol unknown(List<Kind> choices) {
        String name = "x" + unknowns.size();
        Term bits = terms.unknown(name);
        Term offset = choices.contains(Kind.POINTER) ? terms.unknown(name + ".offset") : terms.number(0);
        Term kind = choices.size() == 1 ? terms.number(choices.getFirst().code()) : terms.unknown(name + ".kind");

        possible.put(kind, new ArrayList<>(choices));
        unknowns.add(new Input(new Symbol(kind, bits, offset), choices));
        return unknowns.getLast().symbol();
    }

    /** What holds on the path, with the range of each input. */
    List<Term> condition() {
        List<Term> all = branches.condition();
        for (Input input : unknowns) {
            all.add(input.choices().stream()
                    .map(kind -> has(input.symbol(), kind))
                    .reduce((a, b) -> terms.apply("either", a, b))
                    .orElseThrow());
        }
        sizes.values().forEach(size -> all.add(terms.between(0, size, LARGEST_ARRAY)));
        return all;
    }

    /** Formulas that keep each input that is an integer near zero. */
    Stream<Term> smallIntegers(int limit) {
        return unknowns.stream()
                .map(Input::symbol)
                .map(value -> terms.apply(
                        "either",
                        terms.apply("ne", value.kind(), terms.number(Kind.INTEGER.code())),
                        terms.between(-limit, value.bits(), limit)));
    }

    private Term has(Symbol value, Kind kind) {
        Term is = terms.apply("eq", value.kind(), terms.number(kind.code()));
        long highest = switch (kind) {
            case NULL, ABSENT, FUNCTION -> 0;
            case BOOLEAN -> 1;
            default -> Integer.MAX_VALUE;
        };
        // Arrays and objects get identities of their own, so that an identity alone says which one is meant.
        long lowest = kind == Kind.OBJECT ? Short.MAX_VALUE : 0;
        return kind == Kind.INTEGER
                ? is
                : terms.apply(
                        "both",
                        is,
                        terms.between(lowest, value.bits(), kind == Kind.ARRAY ? Short.MAX_VALUE - 1 : highest));
    }

    boolean is(Symbol value, Kind kind) {
        if (value.kind().value != null) {
            return value.kind().value.intValue() == kind.code();
        }
        List<Kind> left = possible.get(value.kind());
        if (!left.contains(kind) || left.size() == 1) {
            return left.contains(kind);
        }
        boolean answer = branches.decide(terms.apply("eq", value.kind(), terms.number(kind.code())));
        left.removeIf(other -> (other == kind) != answer);
        return answer;
    }

    /** The value with its kind as a numeral, if the path has decided it. */
    Symbol settled(Symbol value) {
        List<Kind> left = value.kind().value == null ? possible.get(value.kind()) : List.of();
        return left.size() == 1
                ? new Symbol(terms.number(left.getFirst().code()), value.bits(), value.offset())
                : value;
    }

    private boolean same(Term a, Term b) {
        return a == b || branches.decide(terms.apply("eq", a, b));
    }

    private boolean sameKey(Object a, Object b) {
        return (a instanceof Term index && b instanceof Term other) ? same(index, other) : a.equals(b);
    }

    /** The place that this path has met before, if it is that one. */
    Place place(Symbol container, Object key) {
        for (Place known : places) {
            if (known.container().bits() == container.bits() && known.key().equals(key)) {
                return known;
            }
        }
        for (Place known : places) {
            boolean alike =
                    known.container().kind() == container.kind() && isNew(known.container()) == isNew(container);
            if (alike && sameKey(key, known.key()) && same(known.container().bits(), container.bits())) {
                return known;
            }
        }
        places.add(new Place(container, key));
        return places.getLast();
    }

    static boolean isNew(Symbol container) {
        return container.bits().value != null && container.bits().value.signum() < 0;
    }

    /** What a place holds after so many opaque calls, unless the function has stored to it since. */
    Symbol contents(int calls, Place place, List<Kind> choices) {
        return contents.computeIfAbsent(new Contents(calls, place), _ -> unknown(choices));
    }

    Term size(Symbol container) {
        return sizes.computeIfAbsent(container.bits(), bits -> {
            Term size = terms.unknown("size" + sizes.size());
            sizes.forEach((other, known) -> branches.assume(
                    terms.apply("either", terms.apply("ne", other, bits), terms.apply("eq", known, size))));
            return size;
        });
    }

    Symbol reply(int call, List<Kind> choices) {
        if (call == replies.size()) {
            replies.add(unknown(choices));
        }
        return replies.get(call);
    }

    /** The inputs as a solver's model has them. */
    Witness witness(Function<Term, BigInteger> model) {
        Function<Symbol, Witness.Value> value = symbol -> new Witness.Value(
                Kind.of(model.apply(symbol.kind())), model.apply(symbol.bits()), model.apply(symbol.offset()));
        Map<BigInteger, Integer> lengths = new TreeMap<>();
        sizes.forEach((identity, size) ->
                lengths.put(model.apply(identity), model.apply(size).intValue()));
        List<Witness.Cell> cells = new ArrayList<>();
        contents.forEach((at, symbol) -> cells.add(new Witness.Cell(
                at.calls(),
                value.apply(at.place().container()),
                at.place().key() instanceof Term index
                        ? model.apply(index)
                        : at.place().key(),
                value.apply(symbol))));
        return new Witness(
                arguments.stream().map(value).toList(),
                lengths,
                cells,
                replies.stream().map(value).toList());
    }
}
