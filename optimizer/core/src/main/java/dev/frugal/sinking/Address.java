package dev.frugal.sinking;

import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import java.util.List;

/** Where a store writes: its operation, and all its operands but the value. */
record Address(Op op, List<Operand> operands) {
    static Address of(Instr store) {
        return new Address(store.op(), store.args().subList(0, store.args().size() - 1));
    }

    boolean isStoredBy(Instr instr) {
        return instr.dest() == null && instr.op().equals(op) && equals(of(instr));
    }

    boolean isLoadedBy(Instr instr) {
        return instr.dest() != null
                && instr.op().equals(op.loadsBack())
                && instr.args().equals(operands);
    }

    /** Whether the address is another after the instruction. */
    boolean isMovedBy(Instr instr) {
        return instr.dest() != null && operands.contains(instr.dest());
    }
}
