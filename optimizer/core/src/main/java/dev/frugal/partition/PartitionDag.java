package dev.frugal.partition;

import dev.frugal.analysis.Semantics;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Op;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of all structured partition DAGs of one function. The DAG at a program point is the part that its
 * variables lead to, so equal parts are stored once.
 *
 * <p>Without laws, two terms share a node exactly if they are Herbrand equivalent. With laws, also if folding,
 * identities, commutativity, a ring's axioms or a preceding store make them equal.
 */
public final class PartitionDag {
    private static final int STORES_LOOKED_PAST = 8;

    private final Semantics semantics;
    private final boolean laws;
    private final Map<Value.Shape, Value> nodes = new HashMap<>();

    public PartitionDag(Semantics semantics, boolean laws) {
        this.semantics = semantics;
        this.laws = laws;
    }

    public boolean hasLaws() {
        return laws;
    }

    private Value intern(Value.Shape shape, Type type, int rank) {
        Value value = nodes.get(shape);
        return value != null ? value : add(shape, type, rank);
    }

    private Value add(Value.Shape shape, Type type, int rank) {
        Value value = new Value(nodes.size() + 1, shape, type, rank);
        nodes.put(shape, value);
        return value;
    }

    public Value constant(Object constant) {
        return intern(new Value.Constant(constant), semantics.dialect().typeOf(constant), 0);
    }

    /** The unknown value that a variable, given by its slot, has at a block's entry. */
    public Value atEntry(int block, int slot, Type type) {
        return leaf(new Value.Leaf(block, slot, null), type, 2 * block);
    }

    /** The unknown value that an instruction gives to a variable or to memory. */
    Value defined(int block, int index, int slot, Type type) {
        return leaf(new Value.Leaf(-1 - block, index, slot < 0 ? null : Type.of(slot)), type, 2 * block + 1);
    }

    private Value leaf(Value.Leaf leaf, Type type, int rank) {
        return laws && type.constant() != null ? constant(type.constant()) : intern(leaf, type, rank);
    }

    /** The class of an operation on classes. {@code memory} is null unless the operation reads the heap. */
    public Value apply(Op operation, List<Value> operands, @Nullable Value memory) {
        Op op = operation.generic();
        List<Value> args = operands;
        Value state = memory;
        if (laws) {
            List<Type> types = typesOf(args);
            Value simpler = types.contains(Type.NONE) ? null : simplify(op, args, types);
            if (simpler != null) {
                return simpler;
            }
            for (Op.Relative relative : types.contains(Type.NONE) ? List.<Op.Relative>of() : op.relatives(types)) {
                // Of an operation and its mirror image, the one that sorts last stands for both.
                if (relative.finish() == Copy.COPY
                        && relative.partner().mnemonic().compareTo(op.mnemonic()) > 0) {
                    return apply(relative.partner(), relative.partnerOperands(args), memory);
                }
            }
            if (args.size() == 2 && args.get(0).id > args.get(1).id && op.commutes(types)) {
                args = List.of(args.get(1), args.get(0));
            }
            for (int step = 0;
                    step < STORES_LOOKED_PAST
                            && state != null
                            && state.store instanceof Value.Store store
                            && store.load().equals(Attempt.bare(op));
                    step++) {
                if (store.address().equals(args) && store.stored() instanceof Value stored) {
                    return stored;
                }
                Value key = store.address().getLast();
                if (!differ(key, args.getLast()) && !store.load().separates(key.type, args.getLast().type)) {
                    break;
                }
                state = store.previous();
            }
        }
        Value.Shape shape = new Value.Application(op, args, state);
        Value known = nodes.get(shape);
        if (known != null) {
            return known;
        }
        int rank = state == null ? 0 : state.rank;
        for (Value arg : args) {
            rank = Math.max(rank, arg.rank);
        }
        return add(shape, semantics.meaning(op, typesOf(args)).result(), rank);
    }

    public static List<Type> typesOf(List<Value> values) {
        List<Type> types = new ArrayList<>(values.size());
        for (Value value : values) {
            types.add(value.type);
        }
        return types;
    }

    private @Nullable Value simplify(Op op, List<Value> args, List<Type> types) {
        Object folded = op.fold(types);
        if (folded != null) {
            return constant(folded);
        }
        int same = op.identity(types);
        if (same >= 0) {
            return args.get(same);
        }
        Ring ring = op.ring(types);
        if (ring == null) {
            return null;
        }
        Polynomial left = Polynomial.of(ring, args.get(0));
        Polynomial right = Polynomial.of(ring, args.get(1));
        return valueOf(op.equals(ring.multiply()) ? left.times(right) : left.plus(right, op.equals(ring.subtract())));
    }

    /** The class of a polynomial, or null if that is too large to keep. */
    public @Nullable Value valueOf(Polynomial polynomial) {
        if (!polynomial.isSmall()) {
            return null;
        }
        BigInteger constant = polynomial.asConstant();
        if (constant != null) {
            return constant(polynomial.ring().toConstant(constant));
        }
        Value known = polynomial.asFactor() instanceof Value factor ? factor : nodes.get(polynomial);
        return known != null ? known : add(polynomial, polynomial.type(semantics.dialect()), polynomial.rank());
    }

    /** Whether two addresses are certainly different. */
    private static boolean differ(Value a, Value b) {
        if (a.shape instanceof Value.Application x
                && b.shape instanceof Value.Application y
                && x.op().isInjective()
                && x.op().equals(y.op())) {
            int last = x.args().size() - 1;
            return x.args().subList(0, last).equals(y.args().subList(0, last))
                    && differ(x.args().get(last), y.args().get(last));
        }
        if (a.constant() instanceof Long x && b.constant() instanceof Long y) {
            return !x.equals(y);
        }
        Ring ring = a.shape instanceof Polynomial p ? p.ring() : b.shape instanceof Polynomial p ? p.ring() : null;
        BigInteger distance = ring == null
                ? null
                : Polynomial.of(ring, a).plus(Polynomial.of(ring, b), true).asConstant();
        return distance != null && distance.signum() != 0;
    }
}
