package dev.frugal.ir;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A three-address instruction.
 *
 * @param seen the kinds that a profile saw the result take, or {@link #UNPROFILED}; this decides costs alone
 */
public record Instr(@Nullable Var dest, Op op, List<Operand> args, Site site, long seen) {
    public static final long UNPROFILED = -1;

    public Instr {
        args = List.copyOf(args);
    }

    public Instr(@Nullable Var dest, Op op, List<Operand> args, Site site) {
        this(dest, op, args, site, UNPROFILED);
    }

    public static Instr copy(Var dest, Operand source, Site site) {
        return new Instr(dest, Copy.COPY, List.of(source), site);
    }

    public boolean isCopy() {
        return op == Copy.COPY;
    }

    /** The operands that decide the result: all of them, except the state that a guard carries. */
    public List<Operand> inputs() {
        return op instanceof Guard ? args.subList(0, 1) : args;
    }

    public Instr withDest(@Nullable Var other) {
        return new Instr(other, op, args, site, seen);
    }

    public Instr withOp(Op other) {
        return new Instr(dest, other, args, site, seen);
    }

    public Instr withSeen(long kinds) {
        return new Instr(dest, op, args, site, kinds);
    }

    /** This instruction with each operand mapped; the same object if none changes. */
    public Instr mapArgs(UnaryOperator<Operand> mapping) {
        Operand[] mapped = null;
        for (int i = 0; i < args.size(); i++) {
            Operand arg = mapping.apply(args.get(i));
            if (!arg.equals(args.get(i))) {
                mapped = mapped == null ? args.toArray(new Operand[0]) : mapped;
                mapped[i] = arg;
            }
        }
        return mapped == null ? this : new Instr(dest, op, List.of(mapped), site, seen);
    }
}
