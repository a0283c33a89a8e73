package dev.frugal.analysis;

import static dev.frugal.analysis.Liveness.NO_VARIABLE;

import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Var;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a graph's variables, and looks each mention up only once. Those that some block reads before it writes them come
 * first, since only they need a bit in a table. The parameters follow, and then the rest.
 */
final class Numbering {
    final Map<Var, Integer> indices;
    final Var[] variables;

    /** In the order of {@link Liveness#mentions}. */
    final int[][] mentions;

    /** How many variables come first. */
    final int crossing;

    // These two go by a variable's draft: its place in the order of first mention.
    private int[] numbers = new int[16];
    private int[] lastWrittenIn = new int[16];
    private int count;

    Numbering(Graph graph) {
        indices = HashMap.newHashMap(graph.size() / 2);
        mentions = new int[graph.blockCount()][];
        for (int b = 0; b < mentions.length; b++) {
            mentions[b] = drafts(graph.block(b), b);
        }
        crossing = count;
        for (Var param : graph.params()) {
            number(draft(param));
        }
        for (int[] inBlock : mentions) {
            for (int at = 0; at < inBlock.length; at++) {
                inBlock[at] = inBlock[at] == NO_VARIABLE ? NO_VARIABLE : number(inBlock[at]);
            }
        }
        variables = new Var[count];
        for (Map.Entry<Var, Integer> entry : indices.entrySet()) {
            int number = numbers[entry.getValue()];
            variables[number] = entry.getKey();
            entry.setValue(number);
        }
    }

    private int[] drafts(Block block, int b) {
        int length = 1;
        for (int i = 0; i < block.instrs().size(); i++) {
            length += block.instrs().get(i).args().size() + 1;
        }
        int[] drafts = new int[length];
        int at = 0;
        for (int i = 0; i < block.instrs().size(); i++) {
            Instr instr = block.instrs().get(i);
            for (int a = 0; a < instr.args().size(); a++) {
                drafts[at++] = read(instr.args().get(a), b);
            }
            int dest = draft(instr.dest());
            if (dest != NO_VARIABLE) {
                lastWrittenIn[dest] = b;
            }
            drafts[at++] = dest;
        }
        drafts[at] = read(block.exit().operand(), b);
        return drafts;
    }

    private int read(@Nullable Operand operand, int block) {
        int draft = draft(operand);
        if (draft != NO_VARIABLE && lastWrittenIn[draft] != block) {
            number(draft);
        }
        return draft;
    }

    private int draft(@Nullable Operand operand) {
        if (!(operand instanceof Var variable)) {
            return NO_VARIABLE;
        }
        Integer known = indices.get(variable);
        if (known != null) {
            return known;
        }
        int draft = indices.size();
        indices.put(variable, draft);
        if (draft == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * draft);
            lastWrittenIn = Arrays.copyOf(lastWrittenIn, 2 * draft);
        }
        numbers[draft] = NO_VARIABLE;
        lastWrittenIn[draft] = -1;
        return draft;
    }

    private int number(int draft) {
        if (numbers[draft] == NO_VARIABLE) {
            numbers[draft] = count++;
        }
        return numbers[draft];
    }
}
