package dev.frugal.strength;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a loop multiplies a stepping variable by an invariant, computes step times invariant ahead of the loop. The
 * papers' strength reductions use that product only if it happens to be available. It is total, so computing it is
 * harmless, but it is one multiplication that the original never makes.
 */
public final class StepProducts implements Pass {
    private static final int DERIVATION_DEPTH = 3;

    private record Definition(Instr instr, @Nullable Ring ring) {}

    @Override
    public String name() {
        return "steps";
    }

    @Override
    public String description() {
        return "computes step times factor ahead of a loop, for strength reduction by any step";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("min", "0");
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        return provide(graph, context, new HashSet<>());
    }

    /** Inserts the products, and adds the variables that hold them to {@code holders}. */
    public static Graph provide(Graph graph, PassContext context, Set<Var> holders) {
        Names names = new Names(graph);
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (Loops.Loop loop : context.loops(graph).all()) {
            List<Instr> products = new ArrayList<>();
            for (Instr product : wanted(graph, context, loop)) {
                products.add(product.withDest(names.temporary()));
                holders.add(requireNonNull(products.getLast().dest()));
            }
            if (!products.isEmpty()) {
                Preheaders.add(products, loop, graph, blocks);
            }
        }
        return graph.with(blocks);
    }

    private static Set<Instr> wanted(Graph graph, PassContext context, Loops.Loop loop) {
        Types types = context.types(graph);
        Map<Operand, List<Definition>> definitions = new HashMap<>();
        Map<Instr, Ring> candidates = new LinkedHashMap<>();
        for (int b : loop.blocks()) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Instr instr = graph.block(b).instrs().get(i);
                Semantics.Meaning meaning = types.of(b, i);
                Ring ring = meaning.isUnreachable() ? null : instr.op().ring(meaning.args());
                definitions
                        .computeIfAbsent(instr.dest(), _ -> new ArrayList<>())
                        .add(new Definition(instr, ring));
                if (ring != null
                        && instr.op().generic().equals(ring.multiply())
                        && context.loops(graph).around(b) == loop
                        && meaning.cost() >= context.number("min")
                        && meaning.cost() > ring.add().cost(List.of(meaning.result(), meaning.result()))) {
                    candidates.put(instr, ring);
                }
            }
        }
        Set<Instr> products = new LinkedHashSet<>();
        candidates.forEach((product, ring) -> {
            for (int side = 0; side < 2; side++) {
                Operand factor = product.args().get(1 - side);
                Set<Operand> steps = new LinkedHashSet<>();
                collectSteps(List.of(product.args().get(side)), definitions, ring, steps);
                for (Operand step : steps) {
                    boolean trivial = step instanceof Const size
                            && (factor instanceof Const
                                    || BigInteger.ONE.equals(requireNonNull(ring.toInteger(size.value()))
                                            .abs()));
                    if (!trivial && !definitions.containsKey(factor) && isInRing(types, loop, ring, step, factor)) {
                        products.add(new Instr(null, ring.multiply(), List.of(step, factor), Site.NONE));
                        context.remark(
                                Remark.Kind.NOTE,
                                Remark.Subject.HOUSEKEEPING,
                                product,
                                "changes by a fixed amount, which is offered ahead of the loop");
                    }
                }
            }
        });
        return products;
    }

    /** The step may be a value that the loop never multiplies, so its product has to be total in its own right. */
    private static boolean isInRing(Types types, Loops.Loop loop, Ring ring, Operand step, Operand factor) {
        List<Type> operands = List.of(types.before(loop.header(), 0, step), types.before(loop.header(), 0, factor));
        return !operands.contains(Type.NONE) && ring.multiply().ring(operands) == ring;
    }

    /** Follows a variable back through copies and invariant offsets until the trail closes on itself. */
    private static void collectSteps(
            List<Operand> trail, Map<Operand, List<Definition>> definitions, Ring ring, Set<Operand> steps) {
        for (Definition definition : definitions.getOrDefault(trail.getLast(), List.of())) {
            Instr instr = definition.instr();
            boolean adds = definition.ring() == ring && instr.op().generic().equals(ring.add());
            boolean offsets =
                    adds || (definition.ring() == ring && instr.op().generic().equals(ring.subtract()));
            for (int side = 0; side < (adds ? 2 : 1); side++) {
                if (!instr.isCopy()
                        && (!offsets || definitions.containsKey(instr.args().get(1 - side)))) {
                    continue;
                }
                Operand source = instr.args().get(side);
                if (offsets && trail.contains(source)) {
                    steps.add(instr.args().get(1 - side));
                } else if (!trail.contains(source) && trail.size() < DERIVATION_DEPTH) {
                    collectSteps(
                            Stream.concat(trail.stream(), Stream.of(source)).toList(), definitions, ring, steps);
                }
            }
        }
    }
}
