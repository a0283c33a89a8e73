package dev.frugal.strength;

import static java.util.Objects.requireNonNull;

import dev.frugal.cost.Nodes;
import dev.frugal.cost.Term;
import dev.frugal.ir.Const;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.motion.Terms;
import dev.frugal.partition.Evaluator;
import dev.frugal.partition.Value;
import dev.frugal.strength.ProductInfo.Factor;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Strength reduction by the analysis of Hailperin's section 4. It goes past the paper in two ways: constants arrive
 * from the type analysis, and so through any variable; and a step of any size has an update form wherever the step
 * times the other factor is at hand.
 */
public final class Products {
    private static final int STEP_BUDGET = 60_000;

    @SuppressWarnings("ArrayRecordComponent") // It is filled in place, and never compared.
    private record Product(Ring ring, Var carrier, ProductInfo[] info) {}

    private final Nodes nodes;
    private final Witnesses witnesses;
    private final Map<Term, Product> products = new HashMap<>();

    public Products(Nodes nodes, List<Term> terms, Witnesses witnesses) {
        this.nodes = nodes;
        this.witnesses = witnesses;
        Map<Terms.Spelling, Ring> rings = new HashMap<>();
        Set<Operand> changing = new HashSet<>();
        for (int n = 0; n < nodes.size(); n++) {
            Instr instr = nodes.instr(n);
            Ring ring = instr == null ? null : ringOf(n, instr);
            if (instr != null && ring != null && instr.op().generic().equals(ring.multiply())) {
                rings.put(Terms.Spelling.of(instr), ring);
            }
            if (instr != null
                    && (nodes.meaning(n).result().constant() != null
                            || (ring != null
                                    && instr.dest() != null
                                    && instr.args().contains(instr.dest())))) {
                changing.add(instr.dest());
            }
        }
        int allowed = 4 + STEP_BUDGET / nodes.size();
        for (Term term : terms) {
            Ring ring = rings.get(new Terms.Spelling(term.op(), term.args()));
            if (ring != null
                    && products.size() < allowed
                    && !term.args().get(0).equals(term.args().get(1))
                    && !Collections.disjoint(changing, term.args())) {
                Product product = new Product(ring, witnesses.newVariable(), new ProductInfo[nodes.size()]);
                solve(term, product);
                products.put(term, product);
            }
        }
    }

    private @Nullable Ring ringOf(int node, Instr instr) {
        return nodes.meaning(node).isUnreachable()
                ? null
                : instr.op().ring(nodes.meaning(node).args());
    }

    /** The least fixed point of the paper's flow functions. */
    private void solve(Term term, Product product) {
        ProductInfo[] info = product.info();
        Map<Integer, Boolean> delivered = new HashMap<>();
        info[0] = new ProductInfo(
                initial(term.args().get(0), product.ring()), initial(term.args().get(1), product.ring()));
        BitSet pending = new BitSet();
        for (int n = 0; n >= 0; n = pending.nextSetBit(0)) {
            pending.clear(n);
            ProductInfo after = transfer(term, product, n, delivered);
            for (int s : nodes.successors(n)) {
                ProductInfo joined = info[s] == null || nodes.predecessors(s).length == 1 ? after : info[s].join(after);
                if (!joined.equals(info[s])) {
                    info[s] = joined;
                    pending.set(s);
                }
            }
        }
    }

    private static Factor initial(Operand factor, Ring ring) {
        return new Factor(factor instanceof Const constant ? ring.toInteger(constant.value()) : null, null, 0);
    }

    private ProductInfo transfer(Term term, Product product, int node, Map<Integer, Boolean> delivered) {
        ProductInfo info = product.info()[node];
        Instr instr = nodes.instr(node);
        if (instr == null || instr.dest() == null) {
            return info;
        }
        Factor a = info.a();
        Factor b = info.b();
        // A deferred product leaves the temporary as it is.
        if (term.isComputedBy(instr) && !(instr.op() instanceof Deferred)) {
            boolean exact = ringOf(node, instr) == product.ring()
                    && nodes.meaning(node).effects().isTerm();
            a = exact ? a.computed() : new Factor(a.value(), null, 0);
            b = exact ? b.computed() : new Factor(b.value(), null, 0);
        }
        int changed = term.args().indexOf(instr.dest());
        if (changed < 0) {
            return a == info.a() ? info : new ProductInfo(a, b);
        }
        Factor next =
                assign(term, product, node, changed == 0 ? a : b, term.args().get(1 - changed), delivered);
        // What the carrier holds was a multiple of the factor that has just changed, or has been overwritten.
        Factor other = changed == 0 ? b : a;
        other = new Factor(other.value(), other.delta(), 0);
        return changed == 0 ? new ProductInfo(next, other) : new ProductInfo(other, next);
    }

    private Factor assign(
            Term term, Product product, int node, Factor factor, Operand other, Map<Integer, Boolean> delivered) {
        Instr instr = requireNonNull(nodes.instr(node));
        Ring ring = product.ring();
        BigInteger constant = integer(nodes.meaning(node).result(), ring);
        int self = instr.args().indexOf(instr.dest());
        boolean adds = instr.op().generic().equals(ring.add()) && self >= 0;
        if (ringOf(node, instr) != ring || !(adds || (instr.op().generic().equals(ring.subtract()) && self == 0))) {
            return factor.assigned(constant);
        }
        BigInteger amount = integer(nodes.meaning(node).args().get(1 - self), ring);
        boolean carried = delivered.computeIfAbsent(
                node, _ -> deliverStep(term, product, node, instr.args().get(1 - self), other));
        return factor.stepped(amount == null || adds ? amount : amount.negate(), carried ? (adds ? 1 : -1) : 0);
    }

    private boolean deliverStep(Term term, Product product, int node, Operand step, Operand other) {
        // A step that has only just been computed is not invariant, and asking about it would start a costly analysis.
        for (int n = nodes.entry(nodes.block(node)); n < node; n++) {
            if (step.equals(requireNonNull(nodes.instr(n)).dest())) {
                return false;
            }
        }
        Evaluator state = witnesses.values().enter(nodes.block(node));
        for (int i = 0; i < nodes.index(node); i++) {
            state.step(nodes.block(node), i);
        }
        Value value = state.evaluate(term.op(), List.of(step, other), 0);
        return value != null && witnesses.deliver(value, node, product.carrier());
    }

    private static @Nullable BigInteger integer(Type type, Ring ring) {
        return type.constant() == null ? null : ring.toInteger(type.constant());
    }

    /** The paper's info(n), or null if the term is no product that changes. */
    public @Nullable ProductInfo info(Term term, int node) {
        Product product = products.get(term);
        return product == null ? null : product.info()[node];
    }

    /** The cheapest member of the paper's set S(n) that is a negation or an update, if there is one. */
    public @Nullable Form form(Term term, int node, List<Type> types) {
        Product product = products.get(term);
        if (product == null || types.get(0).isNone() || types.get(1).isNone()) {
            return null;
        }
        ProductInfo info = product.info()[node];
        if (info.a().isUnchanged() && info.b().isUnchanged()) {
            return Form.NOTHING;
        }
        Ring ring = product.ring();
        Type result = term.op().result(types).withoutConstant();
        int cost = ring.add().cost(List.of(result, result));
        for (int side = 0; side < 2 && term.op().ring(types) == ring; side++) {
            if (BigInteger.ONE.negate().equals(integer(types.get(side), ring))) {
                return new Form(
                        cost,
                        List.of(term.assign(
                                ring.subtract(),
                                List.of(
                                        new Const(ring.toConstant(BigInteger.ZERO)),
                                        term.args().get(1 - side)))));
            }
        }
        Instr update = info.b().isUnchanged()
                ? update(term, product, info.a(), info.b(), term.args().get(1))
                : info.a().isUnchanged()
                        ? update(term, product, info.b(), info.a(), term.args().get(0))
                        : null;
        return update == null ? null : new Form(cost, List.of(update));
    }

    private static @Nullable Instr update(
            Term term, Product product, Factor moved, Factor fixed, Operand fixedOperand) {
        Ring ring = product.ring();
        BigInteger delta = moved.delta();
        if (delta != null && delta.abs().equals(BigInteger.ONE)) {
            return term.assign(
                    delta.signum() > 0 ? ring.add() : ring.subtract(), List.of(term.temporary(), fixedOperand));
        }
        if (delta != null && fixed.value() != null) {
            return term.assign(
                    ring.add(), List.of(term.temporary(), new Const(ring.toConstant(delta.multiply(fixed.value())))));
        }
        return moved.carried() == 0
                ? null
                : term.assign(
                        moved.carried() > 0 ? ring.add() : ring.subtract(),
                        List.of(term.temporary(), product.carrier()));
    }
}
