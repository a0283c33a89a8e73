package dev.frugal.search;

import dev.frugal.ir.Const;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Role;
import dev.frugal.ir.Var;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value within one trip of a loop, in terms of those with which the trip began. Two are one value only if they are one object. */
final class Expr {
    /** The variable that had the value at the loop's head, or the constant. Null for a result. */
    final @Nullable Operand leaf;

    final @Nullable Instr instr;
    final List<Expr> args;

    /** Whether it may differ from one idle trip to the next. */
    final boolean varies;

    /** What it adds to the counter, if it is no more than that. */
    @Nullable
    Integer offset;

    /** For a comparison, a negation or the truth of the counter, which is worked out only where something needs it. */
    @Nullable
    Role role;

    boolean isBoolean;

    /** The heaps that its own instruction reads. */
    long reads;

    /** The cost of its own instruction. */
    int cost;

    /** Whether it is an object that the trip has made. */
    boolean isOwn;

    /** Whether it is a scope that the trip has made. */
    boolean isScope;

    /** Whether it only reads or writes a variable in its first operand. */
    boolean usesVariable;

    private Expr(@Nullable Operand leaf, @Nullable Instr instr, List<Expr> args, boolean varies) {
        this.leaf = leaf;
        this.instr = instr;
        this.args = args;
        this.varies = varies;
    }

    static Expr of(Operand leaf) {
        Expr expr = new Expr(leaf, null, List.of(), false);
        expr.isBoolean = leaf instanceof Const constant && constant.value() instanceof Boolean;
        return expr;
    }

    static Expr counter() {
        Expr expr = new Expr(null, null, List.of(), true);
        expr.offset = 0;
        return expr;
    }

    static Expr result(Instr instr, List<Expr> args, boolean hasEffect) {
        return new Expr(null, instr, args, hasEffect || args.stream().anyMatch(arg -> arg.varies));
    }

    /** The variables whose values at the loop's head go into this one. */
    Stream<Var> roots() {
        return leaf instanceof Var variable
                ? Stream.of(variable)
                : args.stream().flatMap(Expr::roots);
    }
}
