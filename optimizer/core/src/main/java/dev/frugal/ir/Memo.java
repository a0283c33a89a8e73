package dev.frugal.ir;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * Yields what a graph does on its operands. The graph changes nothing but its own objects, so an executor may keep the result
 * for as long as what the graph has read is unchanged. An object that the graph has made is copied for each use.
 *
 * @param borrowedLevels what {@link #borrowing} was given, or 0
 */
public record Memo(Graph body, Type yields, Effects claimed, int borrowedLevels) implements Op {
    /** About a search of a small table. */
    private static final int COST = 100;

    private static final int OPERATIONS_SHOWN = 6;

    public Memo(Graph body, Type yields, Effects claimed) {
        this(body, yields, claimed, 0);
    }

    @Override
    public Op borrowing(int levels) {
        return new Memo(body, yields, claimed, levels);
    }

    @Override
    public String mnemonic() {
        return "memo";
    }

    /** The first of the operations whose result is kept. */
    @Override
    public String attribute() {
        return body.instrs()
                .filter(instr -> !instr.isCopy() && !(instr.op() instanceof Guard))
                .map(instr -> instr.op().mnemonic())
                .distinct()
                .limit(OPERATIONS_SHOWN)
                .collect(joining("."));
    }

    @Override
    public Type result(List<Type> args) {
        return yields;
    }

    @Override
    public Effects effects(List<Type> args) {
        return claimed;
    }

    @Override
    public int cost(List<Type> args) {
        return COST;
    }
}
