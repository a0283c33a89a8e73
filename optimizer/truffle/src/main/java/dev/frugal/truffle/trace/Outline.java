package dev.frugal.truffle.trace;

import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Statement;
import dev.frugal.ir.Var;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.body.BodyBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds a function's statements and calls, and rewrites its graph to report them. A variable holds the spot of the statement
 * that has begun, since where paths meet it may be one of several.
 */
final class Outline {
    static final Var OPEN = new Var("%statement");
    private static final Const NONE = new Const(false);

    /** The place of a spot, and its statement. */
    record Entry(Site site, @Nullable Statement statement, boolean isCall) {}

    /** An operation of a traced graph. Its last operand is {@link #OPEN}, and each of its operands is in a variable. */
    sealed interface Report extends Op, BodyBuilder.Lazy {
        /** The spots of the statements that may be open. */
        List<Integer> open();
    }

    /** Ends the open statement, and begins that of a spot, unless that is -1. */
    record Turn(List<Integer> open, int spot) implements Report, BodyBuilder.Uncounted {
        @Override
        public String mnemonic() {
            return "statement";
        }
    }

    /** Runs an operation, whose error ends the open statement. If it is a call it has a spot, and otherwise -1. */
    record Watched(List<Integer> open, Op op, int spot) implements Report {
        @Override
        public String mnemonic() {
            return op.generic().mnemonic();
        }
    }

    private final Graph marked;
    private final List<Entry> entries = new ArrayList<>();

    /** For each block and each of its marked instructions, the spot, or -1. */
    private final int[][] spots;

    private final BitSet[] openAtEntry;
    private final Set<Var> variables = new HashSet<>();

    Outline(Graph marked, Backend backend) {
        this.marked = marked;
        spots = new int[marked.blockCount()][];
        openAtEntry = new BitSet[marked.blockCount()];
        Set<Supplier<List<Var>>> scopes = Collections.newSetFromMap(new IdentityHashMap<>());
        Statement latest = null;
        for (int b = 0; b < spots.length; b++) {
            List<Instr> code = marked.block(b).instrs();
            spots[b] = new int[code.size()];
            openAtEntry[b] = new BitSet();
            for (int i = 0; i < code.size(); i++) {
                Op op = Attempt.bare(code.get(i).op());
                latest = op instanceof Statement statement ? statement : latest;
                boolean isSpot = code.get(i).site().isKnown()
                        && (op instanceof Statement
                                || backend.isCall(op, code.get(i).args().size()));
                spots[b][i] = isSpot ? entries.size() : -1;
                if (isSpot) {
                    entries.add(new Entry(code.get(i).site(), latest, !(op instanceof Statement)));
                }
                if (op instanceof Statement statement && scopes.add(statement.variables())) {
                    statement
                            .variables()
                            .get()
                            .forEach(variable -> Collections.addAll(variables, variable, Cell.holderOf(variable)));
                }
            }
        }
        findOpenStatements();
    }

    private void findOpenStatements() {
        BitSet pending = new BitSet();
        pending.set(0, spots.length);
        for (int b = 0; b >= 0; b = pending.nextSetBit(0)) {
            pending.clear(b);
            BitSet open = (BitSet) openAtEntry[b].clone();
            for (int i = 0; i < spots[b].length; i++) {
                step(b, i, open);
            }
            for (int next : marked.successors(b)) {
                int known = openAtEntry[next].cardinality();
                openAtEntry[next].or(open);
                if (openAtEntry[next].cardinality() > known) {
                    pending.set(next);
                }
            }
        }
    }

    private void step(int b, int i, BitSet open) {
        Op op = marked.block(b).instrs().get(i).op();
        if (op instanceof Statement || op == Handling.CAUGHT) {
            open.clear();
            if (spots[b][i] >= 0) {
                open.set(spots[b][i]);
            }
        }
    }

    List<Entry> entries() {
        return entries;
    }

    /** Those that tools may ask for, with the holders of their cells. */
    Set<Var> variables() {
        return variables;
    }

    /** The graph for a call. */
    Graph whole() {
        return from(0, 0, marked.params());
    }

    /** A graph that starts ahead of an instruction of the unmarked graph, and ahead of the marks before that. */
    Graph from(int block, int index, List<Var> params) {
        int first = 0;
        for (int passed = 0; passed < index; first++) {
            passed += marked.block(block).instrs().get(first).op() instanceof Statement ? 0 : 1;
        }
        List<Block> blocks = new ArrayList<>();
        blocks.add(traced(block, first, List.of(Instr.copy(OPEN, NONE, Site.NONE))));
        for (int b = 0; b < spots.length; b++) {
            blocks.add(traced(b, 0, List.of()));
        }
        return new Graph(marked.name(), params, blocks);
    }

    private Block traced(int b, int first, List<Instr> ahead) {
        Block block = marked.block(b);
        List<Instr> code = new ArrayList<>(ahead);
        BitSet open = (BitSet) openAtEntry[b].clone();
        for (int i = 0; i < spots[b].length; i++) {
            if (i >= first) {
                add(block.instrs().get(i), spots[b][i], open.stream().boxed().toList(), code);
            }
            step(b, i, open);
        }
        if (block.exit() instanceof Exit.Return) {
            code.add(new Instr(null, new Turn(open.stream().boxed().toList(), -1), List.of(OPEN), Site.NONE));
        }
        return new Block(code, block.exit().mapTargets(target -> target + 1));
    }

    private static void add(Instr instr, int spot, List<Integer> open, List<Instr> code) {
        if (instr.op() instanceof Statement) {
            code.add(new Instr(OPEN, new Turn(open, spot), List.of(OPEN), Site.NONE));
        } else if (spot >= 0 || instr.op() instanceof Attempt || Attempt.isNeededFor(instr)) {
            Op watched = new Watched(open, Attempt.bare(instr.op()), spot);
            List<Operand> args = new ArrayList<>(instr.args());
            args.add(OPEN);
            code.add(new Instr(
                    instr.dest(), instr.op() instanceof Attempt ? new Attempt(watched) : watched, args, instr.site()));
        } else {
            code.add(instr);
            if (instr.op() == Handling.CAUGHT) {
                code.add(Instr.copy(OPEN, NONE, Site.NONE));
            }
        }
    }
}
