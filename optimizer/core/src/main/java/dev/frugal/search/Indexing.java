package dev.frugal.search;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Loops;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Seek;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.util.ArrayList;
import java.util.List;

/**
 * Has a loop that searches skip to the next position that could match. The loop itself stays as it is, and makes that trip.
 * The executor keeps an index of the keys once the search has been repeated enough, for as long as they are unchanged.
 */
public final class Indexing implements Pass {
    @Override
    public String name() {
        return "index";
    }

    @Override
    public String description() {
        return "turns a search that is repeated into a lookup";
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        if (!context.semantics().keepsTables()) {
            return graph;
        }
        List<Block> blocks = new ArrayList<>(graph.blocks());
        Names names = new Names(graph);
        Dialect dialect = context.semantics().dialect();
        for (Loops.Loop loop : context.loops(graph).all()) {
            List<Scan> scans = graph.block(loop.header()).cold()
                    ? List.of()
                    : Scan.of(graph, loop, context.liveness(graph), context.types(graph), dialect);
            if (scans.isEmpty()) {
                continue;
            }
            Scan scan = scans.getFirst();
            Var position = scan.counter().store() == null ? scan.counter().variable() : names.temporary();
            List<Instr> seeks = new ArrayList<>();
            for (Scan each : scans) {
                if (Query.of(each, names.temporary(), position) instanceof Instr seek) {
                    seeks.add(seek);
                }
            }
            if (seeks.size() == scans.size()) {
                insert(loop, scan, seeks, position, dialect.typeOf(true).withoutConstant(), blocks, names);
                seeks.forEach(seek -> context.remark(
                        Remark.Kind.REPLACED,
                        Remark.Subject.UNPRICED,
                        seek,
                        "is answered from an index, once the search repeats"));
            }
        }
        return graph.with(blocks);
    }

    /** A run of the loop for which there is no index asks only once. */
    private static void insert(
            Loops.Loop loop, Scan scan, List<Instr> seeks, Var position, Type truth, List<Block> blocks, Names names) {
        Var asks = names.temporary();
        List<Instr> code = new ArrayList<>(seeks);
        Var skipped = requireNonNull(seeks.getFirst().dest());
        for (Instr other : seeks.subList(1, seeks.size())) {
            code.add(new Instr(skipped, new Seek.Nearer(), List.of(skipped, requireNonNull(other.dest())), Site.NONE));
        }
        code.addAll(List.of(
                new Instr(asks, new Seek.Found(truth), List.of(skipped), Site.NONE),
                new Instr(position, new Seek.Advance(scan.step()), List.of(position, skipped), Site.NONE)));
        Counter counter = scan.counter();
        if (counter.store() != null) {
            code.addFirst(new Instr(position, counter.load(), List.of(counter.variable()), Site.NONE));
            code.add(new Instr(null, counter.store(), List.of(counter.variable(), position), Site.NONE));
        }
        int entry = blocks.size();
        int head = entry + 1;
        for (int b = 0; b < entry; b++) {
            int instead = loop.contains(b) ? head : entry;
            blocks.set(b, blocks.get(b).mapTargets(target -> target == loop.header() ? instead : target));
        }
        blocks.add(new Block(List.of(Instr.copy(asks, new Const(true), Site.NONE)), new Exit.Jump(head)));
        blocks.add(new Block(List.of(), new Exit.Branch(asks, head + 1, loop.header(), Site.NONE), true));
        blocks.add(new Block(code, new Exit.Jump(loop.header())));
    }
}
