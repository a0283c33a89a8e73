package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Access;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A <em>plain form</em> of an operation: what it does on operands of certain kinds, where it runs no guest code and has no
 * output. Its node may <em>decline</em>, by yielding {@link #DECLINED} or throwing a guest error before it has changed anything.
 * The host's own tree then does the work, so a plain form never has to word an error.
 */
public final class Operator {
    public static final Object DECLINED = Token.DECLINED;

    /** Regions of memory. Each other bit up to 59 is a region for the adapter to assign. */
    public static final long ELEMENTS = 1;

    /** What no plain form ever writes, such as the bindings of functions. */
    public static final long CODE = Effects.CODE;

    /** Exact integers form a ring. A quotient is truncated, and its remainder has the dividend's sign. */
    public static final Operator SUM = standard(Exact.SUM, Kinds.INTEGER, Kinds.INTEGER);

    public static final Operator DIFFERENCE = standard(Exact.DIFFERENCE, Kinds.INTEGER, Kinds.INTEGER);
    public static final Operator PRODUCT = standard(Exact.PRODUCT, Kinds.INTEGER, Kinds.INTEGER);
    public static final Operator QUOTIENT = standard(Exact.QUOTIENT, Kinds.INTEGER, Kinds.INTEGER);
    public static final Operator REMAINDER = standard(Exact.REMAINDER, Kinds.INTEGER, Kinds.INTEGER);
    public static final Operator POWER = standard(Exact.POWER, Kinds.INTEGER, Kinds.INTEGER);

    /** Concatenations. They must be able to yield 2^29 units. */
    public static final Operator APPEND = standard(Exact.CONCATENATION, Kinds.STRING, Kinds.PRIMITIVE);

    public static final Operator PREPEND = standard(Exact.CONCATENATION, Kinds.PRIMITIVE, Kinds.STRING);

    final Op op;
    final List<Long> domain;
    final Effects effects;

    private Operator(Op op, List<Long> domain, Effects effects) {
        this.op = op;
        this.domain = domain;
        this.effects = effects;
    }

    private Operator(Described op) {
        this(op, op.domain(), op.claimed());
    }

    private static Operator standard(Exact op, long left, long right) {
        return new Operator(op, List.of(left, right), Effects.PURE);
    }

    /**
     * A form that is pure, cheap and never declines, until the other methods say otherwise.
     *
     * @param name with the operands' kinds, it tells the form from all others; it may end in an attribute, as {@code get[x]}
     * @param node makes a node of the host's that takes the operands from the frame's arguments
     */
    public static Operator of(String name, Supplier<Node> node, long yields, long... operands) {
        List<Long> domain = new ArrayList<>();
        for (long kinds : operands) {
            domain.add(kinds);
        }
        return new Operator(
                new Described(name, node, List.copyOf(domain), yields, Effects.PURE, Access.NONE, Described.CHEAP));
    }

    /** The form of a conversion that yields its one operand as it is, if that has one of these kinds. */
    public static Operator passing(long kinds) {
        return new Operator(Copy.COPY, List.of(kinds), Effects.PURE);
    }

    boolean passes() {
        return op == Copy.COPY;
    }

    /** On the scale of {@link Op#cost}, where 12 is a nanosecond. Work on a big integer is priced by its size as well. */
    public Operator costing(int cost) {
        return new Operator(described().costing(cost));
    }

    public Operator declining() {
        return new Operator(described().with(Kinds.DECLINED, Effects.PURE, Access.NONE));
    }

    /** Adds the regions and the objects that the form reads, writes, allocates or yields. */
    public Operator touching(Effects regions, Access objects) {
        return new Operator(described().with(0, regions, objects));
    }

    private Described described() {
        if (op instanceof Described described) {
            return described;
        }
        throw new IllegalStateException("the standard operator " + this + " cannot be changed");
    }

    /** Whether it needs no guard, before or after. */
    boolean isUniversal() {
        for (long kinds : domain) {
            if (kinds != Kinds.ANY) {
                return false;
            }
        }
        return op instanceof Described described && (described.yields() & Kinds.DECLINED) == 0;
    }

    boolean needsNonzero(int operand) {
        return operand == 1 && op instanceof Exact exact && exact.divides();
    }

    @Override
    public String toString() {
        return op.mnemonic();
    }
}
