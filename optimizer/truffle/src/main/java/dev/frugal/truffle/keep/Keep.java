package dev.frugal.truffle.keep;

import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The operations that yield a value as it is kept. A large one is wrapped, and any other operation has to fetch it. */
public sealed interface Keep extends Op {
    /** Takes a result of {@code term}, and the operands from which it can be made again. It reads those only if it is large. */
    record Softly(Op term) implements Keep {
        @Override
        public String mnemonic() {
            return "keep";
        }
    }

    /** Yields its operand. */
    record Still() implements Keep {
        @Override
        public String mnemonic() {
            return "kept";
        }
    }

    /** Whether an instruction takes its operands as they are kept. */
    static boolean takesWrapped(Instr instr) {
        return instr.isCopy() || instr.op() instanceof Keep;
    }

    /** The variables that may hold a wrapped value. */
    static Set<Operand> holders(Graph graph) {
        Deque<Operand> work = new ArrayDeque<>();
        Map<Operand, List<Operand>> copies = new HashMap<>();
        for (Block block : graph.blocks()) {
            for (Instr instr : block.instrs()) {
                if (instr.dest() != null && instr.op() instanceof Keep) {
                    work.add(instr.dest());
                } else if (instr.dest() != null && instr.isCopy()) {
                    List<Operand> known = copies.getOrDefault(instr.args().getFirst(), new ArrayList<>());
                    known.add(instr.dest());
                    copies.put(instr.args().getFirst(), known);
                }
            }
        }
        Set<Operand> found = new HashSet<>();
        while (work.poll() instanceof Operand holder) {
            if (found.add(holder)) {
                work.addAll(copies.getOrDefault(holder, List.of()));
            }
        }
        return found;
    }
}
