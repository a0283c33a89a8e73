package dev.frugal.sinking;

import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Numbers the assignments that are to sink: the costly ones, and the cheap ones that read those and so stand in their way. */
final class Movables {
    /** The size of one table of blocks by assignments. */
    private static final int MOST_BITS = 1 << 20;

    private final Map<Assignment, Integer> numbers = new HashMap<>();
    private final List<Instr> samples = new ArrayList<>();
    private final List<Effects> effects = new ArrayList<>();
    private final Map<Operand, BitSet> assigning = new HashMap<>();
    private final Map<Operand, BitSet> mentioning = new HashMap<>();
    private final BitSet usingMemory = new BitSet();

    Movables(Graph graph, Types types, int least, Set<Assignment> anchored) {
        Deque<Instr> work = new ArrayDeque<>();
        Map<Assignment, Effects> joined = new HashMap<>();
        Map<Operand, List<Instr>> readers = new HashMap<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            for (int i = 0; i < graph.block(b).instrs().size(); i++) {
                Instr instr = graph.block(b).instrs().get(i);
                Semantics.Meaning meaning = types.of(b, i);
                if (canMove(instr, meaning) && !anchored.contains(Assignment.of(instr))) {
                    joined.merge(Assignment.of(instr), meaning.effects(), Effects::and);
                    instr.args()
                            .forEach(arg -> readers.computeIfAbsent(arg, _ -> new ArrayList<>())
                                    .add(instr));
                    if (meaning.cost() >= least) {
                        work.add(instr);
                    }
                }
            }
        }
        int limit = Math.max(Long.SIZE, MOST_BITS / graph.blockCount());
        while (!work.isEmpty() && samples.size() < limit) {
            Instr instr = work.poll();
            if (numbers.putIfAbsent(Assignment.of(instr), samples.size()) == null) {
                add(instr, joined.getOrDefault(Assignment.of(instr), Effects.PURE));
                if (readers.remove(instr.dest()) instanceof List<Instr> waiting) {
                    work.addAll(waiting);
                }
            }
        }
    }

    private void add(Instr instr, Effects its) {
        int number = samples.size();
        samples.add(instr);
        effects.add(its);
        usingMemory.set(number, (its.reads() | its.writes()) != 0);
        for (Operand arg : instr.args()) {
            mentioning.computeIfAbsent(arg, _ -> new BitSet()).set(number);
        }
        if (instr.dest() instanceof Operand dest) {
            mentioning.computeIfAbsent(dest, _ -> new BitSet()).set(number);
            assigning.computeIfAbsent(dest, _ -> new BitSet()).set(number);
        }
    }

    /** What may fail has to run where it stands, whether or not its result is used. */
    static boolean canMove(Instr instr, Semantics.Meaning meaning) {
        Effects effects = meaning.effects();
        return instr.dest() != null ? effects.isTerm() && effects.isTotal() : isStore(instr, effects);
    }

    /** Whether the instruction is a store that cannot fail, and does nothing else. */
    static boolean isStore(Instr instr, Effects effects) {
        return instr.dest() == null
                && instr.op().loadsBack() != null
                && effects.writes() != 0
                && effects.equals(Effects.PURE.writing(effects.writes()));
    }

    int count() {
        return samples.size();
    }

    /** The number of an instruction's assignment, or -1. */
    int numberOf(Instr instr) {
        return numbers.getOrDefault(Assignment.of(instr), -1);
    }

    Instr sample(int number) {
        return samples.get(number);
    }

    long reads(int number) {
        return effects.get(number).reads();
    }

    long writes(int number) {
        return effects.get(number).writes();
    }

    /** The assignments that read or assign a variable. */
    IntStream mentioning(Operand variable) {
        return mentioning.get(variable) instanceof BitSet some ? some.stream() : IntStream.empty();
    }

    /** The assignments that cannot sink past some code. */
    BitSet blockedBy(Footprint code) {
        BitSet blocked = new BitSet();
        BitSet none = new BitSet();
        code.assigned().forEach(variable -> blocked.or(mentioning.getOrDefault(variable, none)));
        code.read().forEach(operand -> blocked.or(assigning.getOrDefault(operand, none)));
        if (!code.isQuiet()) {
            usingMemory.stream()
                    .filter(number -> code.blocks(sample(number), reads(number), writes(number)))
                    .forEach(blocked::set);
        }
        return blocked;
    }
}
