package dev.frugal.demand;

import dev.frugal.analysis.Liveness;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import dev.frugal.pass.PassContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The uses of a guarded result that lives within one block, and has one user at most.
 *
 * @param aliases the indices of the copies and guards that it goes through
 * @param guards those of the guards alone
 * @param user the index of the instruction that uses it, or -1
 * @param position the user's operand that it is
 */
record Uses(Set<Integer> aliases, List<Integer> guards, int user, int position) {
    /** Null if the result has other uses, or if its operation could not wait until its user. */
    static @Nullable Uses of(Graph graph, int b, int index, PassContext context) {
        List<Instr> code = graph.block(b).instrs();
        Instr producer = code.get(index);
        if (producer.dest() == null || producer.args().contains(producer.dest())) {
            return null;
        }
        Set<Operand> holders = new HashSet<>(Set.of(producer.dest()));
        Set<Integer> aliases = new HashSet<>();
        List<Integer> guards = new ArrayList<>();
        int user = -1;
        int position = -1;
        boolean isDisturbed = false;
        for (int i = index + 1; i < code.size(); i++) {
            Instr instr = code.get(i);
            long uses = instr.args().stream().filter(holders::contains).count();
            boolean passesOn = instr.isCopy()
                    || (instr.op() instanceof Guard guard && guard.expected().constant() == null);
            if (uses > 0 && passesOn && instr.args().size() == 1) {
                aliases.add(i);
                guards.addAll(instr.isCopy() ? List.of() : List.of(i));
                holders.add(instr.dest());
                continue;
            }
            if (uses > 1 || (uses == 1 && (user >= 0 || isDisturbed))) {
                return null;
            }
            if (uses == 1) {
                user = i;
                position = instr.args()
                        .indexOf(instr.args().stream()
                                .filter(holders::contains)
                                .findFirst()
                                .orElseThrow());
            }
            holders.remove(instr.dest());
            Effects effects = context.types(graph).of(b, i).effects();
            boolean keepsValue =
                    instr.op() instanceof Guard && instr.args().getFirst().equals(instr.dest());
            isDisturbed |= effects.observable()
                    || effects.writes() != 0
                    || (instr.dest() != null && !keepsValue && producer.args().contains(instr.dest()));
        }
        Liveness liveness = context.liveness(graph);
        boolean livesOn = holders.contains(graph.block(b).exit().operand())
                || holders.stream()
                        .anyMatch(holder -> holder instanceof Var variable && liveness.isLiveOut(b, variable));
        return livesOn || guards.isEmpty() ? null : new Uses(aliases, guards, user, position);
    }
}
