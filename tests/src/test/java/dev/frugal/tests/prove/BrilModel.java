package dev.frugal.tests.prove;

import dev.frugal.bril.Bril;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.launcher.io.Failure;
import dev.frugal.tests.prove.Terms.Term;
import java.util.ArrayList;
import java.util.List;

/** What Bril's operations do on ints, bools and pointers to ints. */
final class BrilModel extends SymbolicMachine {
    private final List<Term> freed = new ArrayList<>();

    BrilModel(World world) {
        super(world);
    }

    private static Kind kindOf(String type) {
        return switch (type) {
            case "int" -> Kind.INTEGER;
            case "bool" -> Kind.BOOLEAN;
            case "ptr<int>" -> Kind.POINTER;
            default -> throw new Unmodelled("the type " + type);
        };
    }

    private static String typeIn(Op op) {
        return op.attribute().split(" ", 2)[0];
    }

    @Override
    Symbol argument(Type type) {
        return world.unknown(List.of(kindOf(Bril.dialect().printType(type))));
    }

    @Override
    List<Kind> results(Op call) {
        return List.of(typeIn(call).equals("void") ? Kind.INTEGER : kindOf(typeIn(call)));
    }

    @Override
    public Symbol constant(Object constant) {
        return switch (constant) {
            case Long number -> integer(terms.number(number));
            case Boolean truth -> world.of(Kind.BOOLEAN, terms.number(truth ? 1 : 0));
            default ->
                throw new Unmodelled("a constant of " + constant.getClass().getSimpleName());
        };
    }

    @Override
    public Symbol nothing() {
        return world.of(Kind.ABSENT, terms.number(0));
    }

    @Override
    public boolean admits(Type type, Symbol value) {
        throw new Unmodelled("a guard in Bril");
    }

    @Override
    public String functionName(Symbol value) {
        return null;
    }

    @Override
    public Symbol apply(Op op, List<Symbol> operands) {
        String name = op.mnemonic();
        Symbol first = operands.isEmpty() ? nothing() : operands.getFirst();
        operands.forEach(operand -> require(!world.is(operand, Kind.ABSENT)));
        return switch (name) {
            case "add", "sub", "mul", "div", "eq", "lt", "le", "gt", "ge" -> calculate(name, operands);
            case "and", "or", "not" -> {
                requireAll(operands, Kind.BOOLEAN);
                yield truth(
                        name.equals("not")
                                ? terms.not(holds(first))
                                : terms.apply(
                                        name.equals("and") ? "both" : "either", holds(first), holds(operands.get(1))));
            }
            case "const" -> constant(Long.valueOf(op.attribute()));
            case "id", "nop", "print" -> first;
            case "check" -> {
                require(typeIn(op).equals("any") || world.is(first, kindOf(typeIn(op))));
                yield first;
            }
            case "fail" -> throw new Failure(op.attribute());
            case "alloc" -> {
                require(world.is(first, Kind.INTEGER) && decide("gt", first.bits(), terms.number(0)));
                yield allocate(kindOf(typeIn(op)), first.bits());
            }
            case "ptradd" -> {
                require(world.is(first, Kind.POINTER) && world.is(operands.get(1), Kind.INTEGER));
                yield new Symbol(
                        first.kind(),
                        first.bits(),
                        terms.apply("add", first.offset(), operands.get(1).bits()));
            }
            case "load" -> load(usable(first), first.offset(), List.of(Kind.INTEGER), true);
            case "store" -> {
                require(world.is(operands.get(1), Kind.INTEGER));
                yield store(usable(first), first.offset(), operands.get(1));
            }
            case "free" -> {
                require(decide("eq", usable(first).offset(), terms.number(0)));
                freed.add(first.bits());
                yield nothing();
            }
            default -> throw new Unmodelled(name);
        };
    }

    private Symbol usable(Symbol pointer) {
        require(world.is(pointer, Kind.POINTER)
                && freed.stream().noneMatch(gone -> decide("eq", gone, pointer.bits())));
        requireInside(pointer, pointer.offset());
        return pointer;
    }
}
