package dev.frugal.expansion;

import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.lab.Toy;
import dev.frugal.lab.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts the computations of one path that are no k-redundancies, by the 1999 paper's definition and nothing else. */
final class Redundancies {
    /** A value, and for each instruction that gave it, how often that had run by then. */
    private record Computed(Object value, Map<Instr, Integer> givenAt) {}

    private Redundancies() {}

    /** The instructions must differ in their sites. */
    static int unavoidable(Trace trace, int k) {
        Map<Operand, Object> variables = new HashMap<>();
        Map<List<Object>, Computed> known = new HashMap<>();
        Map<Instr, Integer> executions = new HashMap<>();
        int stores = 0;
        int count = 0;
        for (Instr instr : trace.instrs().toList()) {
            List<Object> term = new ArrayList<>(List.of(instr.op(), instr.op() == Toy.Action.LOAD ? stores : 0));
            instr.args().forEach(arg -> term.add(variables.getOrDefault(arg, arg)));
            Object value = instr.isCopy() ? term.getLast() : new Object();
            if (instr.op() instanceof Toy.Operator || instr.op() == Toy.Action.LOAD) {
                Computed earlier = known.get(term);
                if (earlier == null
                        || earlier.givenAt().entrySet().stream()
                                .allMatch(giver -> executions.get(giver.getKey()) - giver.getValue() > k)) {
                    known.put(term, new Computed(value, new HashMap<>()));
                    count++;
                }
                value = known.get(term).value();
                known.get(term).givenAt().put(instr, executions.merge(instr, 1, Integer::sum));
            }
            stores += instr.op() == Toy.Action.STORE ? 1 : 0;
            variables.put(instr.dest(), value);
        }
        return count;
    }
}
