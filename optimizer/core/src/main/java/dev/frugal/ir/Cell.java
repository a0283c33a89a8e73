package dev.frugal.ir;

import java.util.List;

/**
 * The home of a captured variable that changes. Each variable has a heap, and cells that may be assigned in the same
 * function have different ones while they last.
 *
 * @param number which of the {@link #HEAPS} it has
 */
public record Cell(String variable, int number) {
    /** The kind of a cell. A dialect that has closures must leave this bit free, and list it among its references. */
    public static final long KIND = 1L << 60;

    /** A dialect may use these heaps too. That only makes more accesses seem to meet. */
    public static final long HEAPS = ((1L << 11) - 1) << 50;

    /** The price of a field. */
    private static final int ACCESS_COST = 6;

    /** The variable that holds the cell of a variable of the source. */
    public static Var holderOf(Var variable) {
        return new Var(variable.name() + "%cell");
    }

    private long heap() {
        return Long.lowestOneBit(HEAPS) << Math.floorMod(number, Long.bitCount(HEAPS));
    }

    @Override
    public String toString() {
        return variable + "." + number;
    }

    /** Makes a cell that holds its operand. */
    public record Make() implements Op {
        @Override
        public String mnemonic() {
            return "cell";
        }

        @Override
        public boolean accepts(int operands) {
            return operands == 1;
        }

        @Override
        public Type result(List<Type> args) {
            return Type.of(KIND);
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.ALLOCATES;
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.yielding(Access.NEW).holding(Access.operand(0), 0);
        }
    }

    public record Load(Cell cell) implements Op {
        @Override
        public String mnemonic() {
            return "fetch";
        }

        @Override
        public String attribute() {
            return cell.toString();
        }

        @Override
        public boolean accepts(int operands) {
            return operands == 1;
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE.reading(cell.heap());
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.reading(Access.operand(0)).yielding(Access.heldBy(0));
        }

        @Override
        public int cost(List<Type> args) {
            return ACCESS_COST;
        }
    }

    /** Takes the cell and the value. */
    public record Store(Cell cell) implements Op {
        @Override
        public String mnemonic() {
            return "assign";
        }

        @Override
        public String attribute() {
            return cell.toString();
        }

        @Override
        public boolean accepts(int operands) {
            return operands == 2;
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.PURE.writing(cell.heap());
        }

        @Override
        public Access access(List<Type> args) {
            return Access.NONE.writing(Access.operand(0), Access.operand(1)).yielding(Access.operand(0));
        }

        @Override
        public int cost(List<Type> args) {
            return ACCESS_COST;
        }

        @Override
        public Op loadsBack() {
            return new Load(cell);
        }

        @Override
        public boolean rewritesUnseen() {
            return true;
        }
    }
}
