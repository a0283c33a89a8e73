package dev.frugal.tests.prove;

import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.launcher.io.Failure;
import dev.frugal.tests.prove.Terms.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One run on symbolic values: what the two dialects' models share. */
abstract class SymbolicMachine implements Machine<Symbol> {
    private static final Set<String> COMPARISONS = Set.of("eq", "lt", "le", "gt", "ge");

    final World world;
    final Terms terms;
    private final Map<World.Place, Symbol> stored = new HashMap<>();
    private final Map<Term, Term> newSizes = new HashMap<>();
    private final Set<Object> allocated = new HashSet<>();
    private final Map<Term, Term> shown = new HashMap<>();
    private int calls;

    SymbolicMachine(World world) {
        this.world = world;
        terms = world.terms;
    }

    /** An argument of a parameter's type. */
    abstract Symbol argument(Type type);

    /** The kinds that an opaque call may yield. */
    abstract List<Kind> results(Op call);

    final Symbol integer(Term bits) {
        return world.of(Kind.INTEGER, bits);
    }

    final Symbol truth(Term formula) {
        return world.of(Kind.BOOLEAN, terms.bit(formula));
    }

    final Term holds(Symbol truth) {
        return terms.apply("ne", truth.bits(), terms.number(0));
    }

    final boolean decide(String comparison, Term a, Term b) {
        return world.branches.decide(terms.apply(comparison, a, b));
    }

    /** Why an operation fails follows from its operands, which are compared. So there is no message. */
    static void require(boolean condition) {
        if (!condition) {
            throw new Failure("");
        }
    }

    final void requireAll(List<Symbol> operands, Kind kind) {
        operands.forEach(operand -> require(world.is(operand, kind)));
    }

    /** An arithmetic operator or an order on two integers. */
    final Symbol calculate(String name, List<Symbol> operands) {
        requireAll(operands, Kind.INTEGER);
        Term right = operands.get(1).bits();
        if ((name.equals("div") || name.equals("mod")) && !decide("ne", right, terms.number(0))) {
            throw new Failure(ZERO_DIVISOR);
        }
        Term result = terms.apply(name, operands.get(0).bits(), right);
        return COMPARISONS.contains(name) ? truth(result) : integer(result);
    }

    final Symbol allocate(Kind kind, Term size) {
        Symbol container = world.of(kind, terms.number(-1 - newSizes.size()));
        newSizes.put(container.bits(), size);
        allocated.add(identity(container));
        return container;
    }

    final Term size(Symbol container) {
        return World.isNew(container) ? newSizes.get(container.bits()) : world.size(container);
    }

    final void requireInside(Symbol container, Term index) {
        require(world.branches.decide(terms.apply(
                "both", terms.apply("le", terms.number(0), index), terms.apply("lt", index, size(container)))));
    }

    /** What a place holds. No call takes away what is there, so only the first contents may be absent. */
    final Symbol load(Symbol container, Object key, List<Kind> choices, boolean mayBeAbsent) {
        World.Place place = world.place(container, key);
        Symbol value = stored.get(place);
        if (value == null) {
            require(!World.isNew(container));
            value = world.contents(calls, place, mayBeAbsent && calls == 0 ? with(choices, Kind.ABSENT) : choices);
        }
        require(!world.is(value, Kind.ABSENT));
        return value;
    }

    final Symbol store(Symbol container, Object key, Symbol value) {
        stored.put(world.place(container, key), value);
        return nothing();
    }

    private static List<Kind> with(List<Kind> kinds, Kind another) {
        List<Kind> more = new ArrayList<>(kinds);
        more.add(another);
        return more;
    }

    @Override
    public final boolean isTrue(Symbol condition) {
        return world.branches.decide(holds(condition));
    }

    @Override
    public final Symbol callOpaque(Op call) {
        Symbol reply = world.reply(calls++, with(results(call), Kind.ABSENT));
        stored.keySet().removeIf(place -> !World.isNew(place.container()));
        require(!world.is(reply, Kind.ABSENT));
        return reply;
    }

    @Override
    public final Symbol newObject() {
        return allocate(Kind.OBJECT, terms.number(0));
    }

    @Override
    public final Object identity(Symbol value) {
        return List.of(world.settled(value).kind(), value.bits());
    }

    /** New objects are numbered in the order in which they show themselves. */
    @Override
    public final Object observe(Symbol value) {
        if (!allocated.contains(identity(value))) {
            return value;
        }
        return new Symbol(
                value.kind(),
                shown.computeIfAbsent(value.bits(), _ -> terms.number(-1 - shown.size())),
                value.offset());
    }
}
