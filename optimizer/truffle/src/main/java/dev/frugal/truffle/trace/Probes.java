package dev.frugal.truffle.trace;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.frugal.analysis.Loops;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.text.SourceText;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.BodyBuilder;
import dev.frugal.truffle.probe.Expression;
import dev.frugal.truffle.probe.Expression.Role;
import dev.frugal.truffle.probe.Inspector;
import dev.frugal.truffle.probe.Probe;
import dev.frugal.truffle.probe.Tracer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rewrites a graph so that it tells a {@link Tracer} of its operations and loops. */
public final class Probes {
    /** An entry takes the operands, and an exit the result, if there is one. */
    public record Event(Probe probe, boolean isEntry) implements Op, BodyBuilder.Uncounted {
        @Override
        public String mnemonic() {
            return "probe";
        }

        public ValueNode node(ValueNode[] operands) {
            return new EventNode(probe, isEntry, operands);
        }
    }

    private static final Inspector INSPECTOR = new Inspector();

    private final Graph graph;
    private final SourceText source;
    private final Backend backend;
    private final Tracer tracer;
    private final int function;

    public Probes(Graph graph, SourceText source, Backend backend, Tracer tracer) {
        this.graph = graph;
        this.source = source;
        this.backend = backend;
        this.tracer = tracer;
        function = extent(graph.blocks().stream()).offset();
    }

    public Graph inserted() {
        List<Loops.Loop> loops = new ArrayList<>(new Loops(graph).all());
        loops.sort(Comparator.comparingInt(loop -> loop.body().cardinality()));
        IdentityHashMap<Loops.Loop, @Nullable Probe> probes = new IdentityHashMap<>();
        loops.forEach(loop -> probes.put(loop, probe(loop)));
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (int b = 0; b < graph.blockCount(); b++) {
            int from = b;
            Block block = probed(graph.block(b)).mapTargets(to -> {
                List<Instr> events = new ArrayList<>();
                for (Loops.Loop loop : loops) {
                    if (loop.contains(from) != loop.contains(to) && probes.get(loop) instanceof Probe probe) {
                        events.add(event(probe, loop.contains(to), List.of()));
                    }
                }
                if (events.isEmpty()) {
                    return to;
                }
                events.sort(Comparator.comparing(event -> ((Event) event.op()).isEntry()));
                blocks.add(new Block(events, new Exit.Jump(to)));
                return blocks.size() - 1;
            });
            blocks.set(b, block);
        }
        return graph.with(blocks);
    }

    private @Nullable Probe probe(Loops.Loop loop) {
        Site test = loop.body().stream()
                .mapToObj(b -> graph.block(b).exit().site())
                .filter(Site::isKnown)
                .findFirst()
                .orElse(Site.NONE);
        Site site = extent(loop.body().stream().mapToObj(graph::block));
        String text = source.excerpt(test) instanceof String spelled ? "the loop on " + spelled : "the loop";
        return site.isKnown()
                ? tracer.probe(new Expression(Role.LOOP, source, site, function, text, 0), INSPECTOR)
                : null;
    }

    private Site extent(Stream<Block> blocks) {
        List<Site> sites = blocks.flatMap(block -> block.instrs().stream())
                .map(Instr::site)
                .filter(Site::isKnown)
                .toList();
        int start = sites.stream().mapToInt(Site::offset).min().orElse(0);
        int end = sites.stream()
                .mapToInt(site -> site.offset() + site.length())
                .max()
                .orElse(0);
        return sites.isEmpty() ? Site.NONE : source.site(start, end - start);
    }

    private Block probed(Block block) {
        List<Instr> code = new ArrayList<>();
        for (Instr instr : block.instrs()) {
            if (role(instr) instanceof Role role
                    && source.excerpt(instr.site()) instanceof String text
                    && tracer.probe(new Expression(role, source, instr.site(), function, text, 0), INSPECTOR)
                            instanceof Probe probe) {
                code.add(event(probe, true, tracer.wantsValues() ? instr.args() : List.of()));
                code.add(instr);
                code.add(event(probe, false, instr.dest() == null ? List.of() : List.of(instr.dest())));
            } else {
                code.add(instr);
            }
        }
        return block.with(code);
    }

    private @Nullable Role role(Instr instr) {
        Op op = Attempt.bare(instr.op());
        if (instr.isCopy()
                || op instanceof Handling
                || op instanceof Closure.Part
                || op instanceof Cell.Make
                || op instanceof Cell.Load
                || op instanceof Cell.Store) {
            return null;
        }
        if (backend.isCall(op, instr.args().size())) {
            return Role.CALL;
        }
        Effects effects = op.effects(Collections.nCopies(instr.args().size(), Type.ANY));
        boolean loads = effects.isTerm() && effects.reads() != 0;
        Role role = op.loadsBack() != null ? Role.STORE : loads ? Role.LOAD : Role.OPERATOR;
        return role == Role.OPERATOR || tracer.wantsValues() ? role : null;
    }

    private static Instr event(Probe probe, boolean isEntry, List<Operand> operands) {
        return new Instr(null, new Event(probe, isEntry), operands, Site.NONE);
    }

    private static final class EventNode extends ValueNode {
        private final Probe probe;
        private final boolean isEntry;

        @Children
        private final ValueNode[] operands;

        EventNode(Probe probe, boolean isEntry, ValueNode[] operands) {
            this.probe = probe;
            this.isEntry = isEntry;
            this.operands = operands;
        }

        @Override
        @ExplodeLoop
        public Object execute(VirtualFrame frame) {
            Object[] values = executeAll(frame, operands);
            if (isEntry) {
                probe.enter();
                for (int a = 0; a < operands.length; a++) {
                    probe.operand(values[a]);
                }
            } else {
                probe.exit(operands.length == 0 ? null : values[0]);
            }
            return false;
        }
    }
}
