package dev.frugal.sinking;

import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.cost.Nodes;
import dev.frugal.ir.Block;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.motion.Rounds;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import dev.frugal.tidy.DeadCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds the cells that a loop stores to in variables, and stores them when the loop is left or one of its guards fails. */
public final class Promotion implements Pass {
    private static final int MOST_CELLS = 8;

    @Override
    public String name() {
        return "promote";
    }

    @Override
    public String description() {
        return "holds the fields that a loop updates in variables, and stores them once";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("min", "0");
    }

    @Override
    public Graph run(Graph input, PassContext context) {
        Graph graph = input;
        int attempts = Rounds.fewFor(input);
        for (int l = 0; l < context.loops(graph).all().size() && attempts > 0; l++) {
            Loops.Loop loop = context.loops(graph).all().get(l);
            List<Cell> cells = cellsOf(loop, graph, context.types(graph));
            if (cells.stream().anyMatch(cell -> cell.meaning().cost() >= context.number("min"))
                    && areUnseen(cells, loop, graph, context.types(graph))) {
                attempts--;
                if (Cell.areKnownAt(loop, cells, new Nodes(graph, context))) {
                    graph = promote(cells, loop, graph, context);
                }
            }
        }
        return graph;
    }

    /** The cells of the stores that cannot fail; none if there are too many. */
    private static List<Cell> cellsOf(Loops.Loop loop, Graph graph, Types types) {
        List<Cell> cells = new ArrayList<>();
        for (int b : loop.blocks()) {
            for (int i = 0; i < graph.block(b).instrs().size() && cells.size() <= MOST_CELLS; i++) {
                Instr instr = graph.block(b).instrs().get(i);
                if (Movables.isStore(instr, types.of(b, i).effects())
                        && instr.op().rewritesUnseen()
                        && cells.stream().noneMatch(cell -> cell.address().isStoredBy(instr))) {
                    cells.add(new Cell(instr, types.of(b, i)));
                }
            }
        }
        return cells.size() <= MOST_CELLS ? cells : List.of();
    }

    /** Whether the cells stay the same, and nothing but a guard could show that they are out of date. */
    private static boolean areUnseen(List<Cell> cells, Loops.Loop loop, Graph graph, Types types) {
        for (int b : loop.blocks()) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Instr instr = graph.block(b).instrs().get(i);
                Semantics.Meaning meaning = types.of(b, i);
                boolean loads = cells.stream().anyMatch(cell -> cell.address().isLoadedBy(instr));
                boolean stores = Movables.isStore(instr, meaning.effects())
                        && cells.stream().anyMatch(cell -> cell.address().isStoredBy(instr));
                if ((meaning.effects().isBarrier() && !loads && !stores && !(instr.op() instanceof Guard))
                        // A cell keeps its first value meanwhile, which an allocation may need the room of.
                        || (meaning.effects().allocates() && !(instr.op() instanceof Guard))
                        || cells.stream()
                                .anyMatch(cell -> cell.address().isMovedBy(instr)
                                        || !(loads
                                                || cell.address().isStoredBy(instr)
                                                || cell.isApartFrom(instr, meaning)))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Graph promote(List<Cell> cells, Loops.Loop loop, Graph graph, PassContext context) {
        Names names = new Names(graph);
        Map<Address, Var> holders = new LinkedHashMap<>();
        List<Instr> stores = new ArrayList<>();
        for (Cell cell : cells) {
            Var holder = names.temporary();
            holders.put(cell.address(), holder);
            stores.add(cell.storing(holder));
            context.remark(Remark.Kind.REPLACED, cell.store(), "is held in a variable, and stored after the loop");
        }
        List<Block> blocks = new ArrayList<>(graph.blocks());
        for (int b = 0; b < graph.blockCount(); b++) {
            List<Instr> code = new ArrayList<>();
            for (Instr instr : graph.block(b).instrs()) {
                if (loop.contains(b) && instr.op() instanceof Guard) {
                    stores.forEach(store -> code.add(store.withOp(new Deferred(store.op()))));
                }
                if (holderOf(instr, holders) instanceof Var holder) {
                    code.addAll(loop.contains(b) ? List.of(within(instr, holder)) : outside(instr, holder));
                } else {
                    code.add(instr);
                }
            }
            Block block = graph.block(b).with(code);
            blocks.set(b, loop.contains(b) ? block.mapTargets(to -> wayOut(to, loop, stores, blocks)) : block);
        }
        return DeadCode.sweep(graph.with(blocks), context, instr -> holders.containsValue(instr.dest()), _ -> {});
    }

    private static int wayOut(int target, Loops.Loop loop, List<Instr> stores, List<Block> blocks) {
        if (loop.contains(target)) {
            return target;
        }
        blocks.add(new Block(stores, new Exit.Jump(target), blocks.get(target).cold()));
        return blocks.size() - 1;
    }

    /** The variable of the cell that an instruction loads or stores, if there is one. */
    private static @Nullable Var holderOf(Instr instr, Map<Address, Var> holders) {
        for (Map.Entry<Address, Var> held : holders.entrySet()) {
            if (held.getKey().isStoredBy(instr) || held.getKey().isLoadedBy(instr)) {
                return held.getValue();
            }
        }
        return null;
    }

    private static Instr within(Instr access, Var holder) {
        return access.dest() instanceof Var loaded
                ? Instr.copy(loaded, holder, access.site())
                : Instr.copy(holder, access.args().getLast(), access.site());
    }

    /** An access ahead of the loop gives the variable its first value. */
    private static List<Instr> outside(Instr access, Var holder) {
        Operand value =
                access.dest() instanceof Var loaded ? loaded : access.args().getLast();
        return List.of(access, Instr.copy(holder, value, Site.NONE));
    }
}
