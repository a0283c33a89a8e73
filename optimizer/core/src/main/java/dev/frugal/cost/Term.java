package dev.frugal.cost;

import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operation on given operands: what code motion places.
 *
 * @param index the term's position in the list that a cost model is given
 * @param reads the heaps that it reads
 * @param temporary the variable that carries its value, the papers' {@code h}
 */
public record Term(int index, Op op, List<Operand> args, long reads, Var temporary) {
    /** An instruction that assigns to the temporary. */
    public Instr assign(Op operation, List<Operand> operands) {
        return new Instr(temporary, operation, operands, Site.NONE);
    }

    public boolean isComputedBy(@Nullable Instr instr) {
        return instr != null
                && instr.inputs().equals(args)
                && instr.op().generic().equals(op);
    }
}
