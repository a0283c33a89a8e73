package dev.frugal.strength;

import static dev.frugal.dataflow.Problem.Paths.ALL;
import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Semantics;
import dev.frugal.cost.Nodes;
import dev.frugal.dataflow.BitTable;
import dev.frugal.dataflow.Problem;
import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.motion.NodeFlow;
import dev.frugal.motion.Terms.Spelling;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Derives a result from that of a related operation on the same operands, as a remainder from its quotient. That partner must
 * have been computed on every path. If it is total and every path without an error computes it later, it moves up first.
 */
final class Relatives {
    /** The size of one table of nodes by partners. */
    private static final int MOST_BITS = 8 << 20;

    /** A cheaper way to a node's result, from a partner that the function computes somewhere. */
    private record Offer(Op.Relative relative, Spelling partner, int column, boolean mayMoveUp) {}

    private final Nodes nodes;
    private final Map<Spelling, Instr> samples = new HashMap<>();
    private final Map<Spelling, Integer> columns = new HashMap<>();
    private final Map<Integer, List<Offer>> offers = new TreeMap<>();
    private final BitTable computed;
    private final BitTable changed;

    private Relatives(Graph graph, PassContext context) {
        nodes = new Nodes(graph, context);
        for (int n = 0; n < nodes.size(); n++) {
            if (termAt(n) instanceof Instr instr) {
                samples.putIfAbsent(Spelling.of(instr), instr);
            }
        }
        int least = context.number("min");
        for (int n = 0; n < nodes.size() && columns.size() < Math.max(Long.SIZE, MOST_BITS / nodes.size()); n++) {
            if (termAt(n) instanceof Instr instr && nodes.meaning(n).cost() >= least) {
                findOffers(n, instr);
            }
        }
        computed = new BitTable(nodes.size(), columns.size());
        changed = computed.blank();
        findLocalPredicates();
    }

    static Graph derive(Graph graph, PassContext context) {
        Relatives relatives = new Relatives(graph, context);
        if (relatives.offers.isEmpty()) {
            return graph;
        }
        Graph early = relatives.movePartnersUp();
        return (early == graph ? relatives : new Relatives(early, context)).replace();
    }

    private @Nullable Instr termAt(int node) {
        return nodes.instr(node) instanceof Instr instr
                        && instr.dest() != null
                        && nodes.meaning(node).effects().isTerm()
                        && nodes.meaning(node).effects().reads() == 0
                ? instr
                : null;
    }

    private void findOffers(int node, Instr instr) {
        Semantics semantics = nodes.context().semantics();
        List<Type> types = nodes.meaning(node).args();
        for (Op.Relative relative : instr.op().generic().relatives(types)) {
            Spelling partner = new Spelling(relative.partner(), relative.partnerOperands(instr.args()));
            Semantics.Meaning its = semantics.meaning(relative.partner(), relative.partnerOperands(types));
            int cost = relative.finish().cost(relative.finishOperands(its.result(), types));
            if (samples.containsKey(partner) && cost < nodes.meaning(node).cost()) {
                columns.putIfAbsent(partner, columns.size());
                // A partner that has relatives of its own is derived where it stands.
                boolean mayMoveUp = its.effects().isTotal()
                        && relative.partner().relatives(its.args()).isEmpty();
                offers.computeIfAbsent(node, _ -> new ArrayList<>())
                        .add(new Offer(relative, partner, requireNonNull(columns.get(partner)), mayMoveUp));
            }
        }
    }

    private void findLocalPredicates() {
        Map<Operand, List<Integer>> readers = new HashMap<>();
        columns.forEach((partner, column) -> partner.args()
                .forEach(arg ->
                        readers.computeIfAbsent(arg, _ -> new ArrayList<>()).add(column)));
        for (int n = 0; n < nodes.size() && !columns.isEmpty(); n++) {
            if (nodes.instr(n) instanceof Instr instr && instr.dest() instanceof Var dest) {
                for (int column : readers.getOrDefault(dest, List.of())) {
                    changed.set(n, column);
                }
                if (termAt(n) != null && columns.get(Spelling.of(instr)) instanceof Integer column) {
                    computed.set(n, column);
                }
            }
        }
    }

    private BitTable available() {
        return Problem.forward(new NodeFlow(nodes), ALL)
                .gen(computed.andNot(changed))
                .kill(changed)
                .solve()
                .before();
    }

    private Graph movePartnersUp() {
        BitTable available = available();
        BitTable anticipated = Problem.backward(new FlowWithoutErrors(nodes), ALL)
                .gen(computed)
                .kill(changed)
                .solve()
                .after();
        Names names = new Names(nodes.graph());
        return rewrite(n -> Stream.concat(
                        offers.getOrDefault(n, List.of()).stream()
                                .filter(offer -> offer.mayMoveUp()
                                        && anticipated.get(n, offer.column())
                                        && !available.get(n, offer.column()))
                                .limit(1)
                                .map(offer -> requireNonNull(samples.get(offer.partner())))
                                .map(sample ->
                                        sample.withOp(sample.op().generic()).withDest(names.temporary())),
                        Stream.of(requireNonNull(nodes.instr(n))))
                .toList());
    }

    private Graph replace() {
        BitTable available = available();
        Names names = new Names(nodes.graph());
        Map<Integer, Offer> taken = new HashMap<>();
        Map<Spelling, Var> holders = new HashMap<>();
        offers.forEach((n, some) -> some.stream()
                .filter(offer -> available.get(n, offer.column()))
                .findFirst()
                .ifPresent(offer -> {
                    taken.put(n, offer);
                    holders.computeIfAbsent(offer.partner(), _ -> names.temporary());
                }));
        return rewrite(n -> {
            Instr instr = requireNonNull(nodes.instr(n));
            Instr result = taken.get(n) instanceof Offer offer
                    ? derived(instr, offer, requireNonNull(holders.get(offer.partner())))
                    : instr;
            if (termAt(n) == null || !(holders.get(Spelling.of(instr)) instanceof Var holder)) {
                return List.of(result);
            }
            Instr copy = Instr.copy(requireNonNull(instr.dest()), holder, instr.site());
            return available.get(n, requireNonNull(columns.get(Spelling.of(instr))))
                    ? List.of(copy)
                    : List.of(result.withDest(holder), copy);
        });
    }

    private Instr derived(Instr instr, Offer offer, Operand partner) {
        String source = offer.partner().op().mnemonic();
        nodes.context().remark(Remark.Kind.REPLACED, instr, "is derived from the " + source + " of the same operands");
        return new Instr(
                instr.dest(),
                offer.relative().finish(),
                offer.relative().finishOperands(partner, instr.args()),
                instr.site(),
                instr.seen());
    }

    private Graph rewrite(IntFunction<List<Instr>> codeAt) {
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < nodes.graph().blockCount(); b++) {
            List<Instr> code = new ArrayList<>();
            for (int n = nodes.entry(b); n < nodes.exit(b); n++) {
                code.addAll(codeAt.apply(n));
            }
            blocks.add(nodes.graph().block(b).with(code));
        }
        return nodes.graph().with(blocks);
    }
}
