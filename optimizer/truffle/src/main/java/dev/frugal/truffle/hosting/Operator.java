package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.truffle.Watcher;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A <em>fast path</em> of an operation: what it does on operands of certain kinds, where it runs no guest code and has no
 * output. Its node may <em>bail out</em>, by yielding {@link #BAILOUT} or by throwing a guest error before it has changed
 * anything. The host's own tree then does the work, so a fast path never has to word an error. It must not throw one whose
 * wording runs guest code.
 */
public final class Operator {
    private enum Signal {
        BAILOUT
    }

    public static final Object BAILOUT = Signal.BAILOUT;

    /** About a machine addition. */
    public static final int CHEAP = 4;

    /** Exact integers form a ring. A quotient is truncated, and its remainder has the dividend's sign. */
    public static final Operator SUM = standard("sum", Kinds.INTEGER, Kinds.INTEGER);

    public static final Operator DIFFERENCE = standard("difference", Kinds.INTEGER, Kinds.INTEGER);
    public static final Operator PRODUCT = standard("product", Kinds.INTEGER, Kinds.INTEGER);
    public static final Operator QUOTIENT = standard("quotient", Kinds.INTEGER, Kinds.INTEGER);
    public static final Operator REMAINDER = standard("remainder", Kinds.INTEGER, Kinds.INTEGER);
    public static final Operator POWER = standard("power", Kinds.INTEGER, Kinds.INTEGER);

    /** Concatenations. They must be able to yield 2^29 units. */
    public static final Operator APPEND = standard("append", Kinds.STRING, Kinds.PRIMITIVE);

    public static final Operator PREPEND = standard("prepend", Kinds.PRIMITIVE, Kinds.STRING);

    private final String name;
    private final @Nullable Supplier<Node> node;
    private final long results;
    private final List<Long> domain;

    /** These change only in a copy that has not been handed out. */
    private List<Object> details = List.of();

    private @Nullable Effects effects;
    private Access access = Access.NONE;
    private int cost = CHEAP;
    private boolean mayBailOut;
    private Laws laws = Laws.NONE;
    private @Nullable Supplier<Watcher> watcher;

    private Operator(String name, @Nullable Supplier<Node> node, long results, List<Long> domain) {
        this.name = name;
        this.node = node;
        this.results = results;
        this.domain = domain;
    }

    private static Operator standard(String name, Long... domain) {
        Operator operator = new Operator(name, null, Kinds.ANY, List.of(domain));
        operator.effects = Effects.PURE;
        return operator;
    }

    /**
     * An operator that claims nothing, and so is not used: the operation runs on its generic node. It becomes a fast path
     * through {@link #pure}, {@link #reading}, {@link #writing} or {@link #allocating}, which together must tell all that it does.
     *
     * @param name with the {@link #details} and the operands' kinds, it tells the operator from all others
     * @param node makes a node of the host's that takes the operands from the frame's arguments
     */
    public static Operator of(String name, Supplier<Node> node, long results, long... operands) {
        List<Long> domain = new ArrayList<>();
        for (long kinds : operands) {
            domain.add(kinds);
        }
        return new Operator(name, node, results, List.copyOf(domain));
    }

    /** The fast path of a conversion that yields its one operand as it is, if that has one of these kinds. */
    public static Operator passing(long kinds) {
        return standard("passing", kinds);
    }

    /** Adds what is built into the node, such as a field's name. Operators differ unless these are {@code equals}. */
    public Operator with(Object... builtIn) {
        Operator next = copy();
        List<Object> all = new ArrayList<>(details);
        all.addAll(List.of(builtIn));
        next.details = List.copyOf(all);
        return next;
    }

    /** On the scale of {@link Op#cost}, where 12 is a nanosecond. Work on a big integer is priced by its size as well. */
    public Operator costing(int price) {
        Operator next = copy();
        next.cost = price;
        return next;
    }

    public Operator bailingOut() {
        Operator next = copy();
        next.mayBailOut = true;
        return next;
    }

    /** Claims that the result depends on the operands alone, and that nothing changes. */
    public Operator pure() {
        return claiming(Effects.PURE, Access.NONE);
    }

    /** Claims a read of some objects, which are a set as {@link Access} has them. */
    public Operator reading(Heap heap, long objects) {
        return claiming(Effects.PURE.reading(heap.bits()), Access.NONE.reading(objects));
    }

    /** Claims a store to some objects, which may refer to the {@code stored} ones afterwards. */
    public Operator writing(Heap heap, long objects, long stored) {
        return claiming(Effects.PURE.writing(heap.bits()), Access.NONE.writing(objects, stored));
    }

    /** Claims that the result is a new object, which may refer to the {@code held} ones. */
    public Operator allocating(long held) {
        return claiming(Effects.ALLOCATES, Access.NONE.yielding(Access.NEW).holding(held, 0));
    }

    /** Says which objects the result may be. Without this it may be any that the operator can reach. */
    public Operator yielding(long objects) {
        Operator next = copy();
        next.access = access.yielding(objects);
        return next;
    }

    /** What an operator reads can be part of a kept result only if it has a watcher. */
    public Operator watchedBy(Supplier<Watcher> factory) {
        Operator next = copy();
        next.watcher = factory;
        return next;
    }

    public Operator obeying(Laws claimed) {
        Operator next = copy();
        next.laws = claimed;
        return next;
    }

    public Laws laws() {
        return laws;
    }

    public @Nullable Supplier<Watcher> watcher() {
        return watcher;
    }

    private Operator claiming(Effects more, Access objects) {
        Operator next = copy();
        next.effects = effects == null ? more : effects.and(more);
        next.access = access.and(objects);
        return next;
    }

    private Operator copy() {
        if (node == null) {
            throw new IllegalStateException("the standard operator " + this + " cannot be changed");
        }
        Operator copy = new Operator(name, node, results, domain);
        copy.details = details;
        copy.effects = effects;
        copy.access = access;
        copy.cost = cost;
        copy.mayBailOut = mayBailOut;
        copy.laws = laws;
        copy.watcher = watcher;
        return copy;
    }

    public String name() {
        return name;
    }

    public List<Object> details() {
        return details;
    }

    /** Null for a standard operator, and for {@link #passing}. */
    public @Nullable Supplier<Node> node() {
        return node;
    }

    /** The kinds of the result. */
    public long results() {
        return results;
    }

    /** The kinds of each operand. */
    public List<Long> domain() {
        return domain;
    }

    /** {@link Effects#UNKNOWN} if nothing is claimed. */
    public Effects effects() {
        return effects == null ? Effects.UNKNOWN : effects;
    }

    public Access access() {
        boolean isUnsaid = access.yields() == 0 && (results & Kinds.REFERENCE) != 0;
        return isUnsaid ? access.yielding(Access.OUTSIDE | Access.REACHABLE) : access;
    }

    public int cost() {
        return cost;
    }

    public boolean mayBailOut() {
        return mayBailOut;
    }

    @Override
    public String toString() {
        return details.isEmpty() ? name : name + details;
    }
}
