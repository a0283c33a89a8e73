package dev.frugal.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A function's control flow graph. It is immutable and always in canonical form: every block is reachable, block 0
 * is the entry and has no predecessor, and the blocks stand in reverse postorder. So every cycle, in an irreducible
 * graph too, has an edge whose target's index is not above its source's.
 */
public final class Graph {
    private final String name;
    private final List<Var> params;
    private final List<Type> paramTypes;
    private final List<Block> blocks;
    private final int[][] successors;
    private final int[][] predecessors;
    private final int size;

    /** Builds a graph from blocks in any order, of which the first is the entry. */
    public Graph(String name, List<Var> params, List<Type> paramTypes, List<Block> blocks) {
        if (blocks.isEmpty() || params.size() != paramTypes.size()) {
            throw new IllegalArgumentException(name + " needs an entry block and one type for each parameter");
        }
        this.name = name;
        this.params = List.copyOf(params);
        this.paramTypes = List.copyOf(paramTypes);
        this.blocks = canonical(blocks);
        int count = this.blocks.size();
        int[] incoming = new int[count];
        int instructions = 0;
        successors = new int[count][];
        for (int b = 0; b < count; b++) {
            successors[b] = block(b).exit().targets();
            instructions += block(b).instrs().size() + 1;
            for (int target : successors[b]) {
                incoming[target]++;
            }
        }
        size = instructions;
        predecessors = new int[count][];
        for (int b = 0; b < count; b++) {
            predecessors[b] = new int[incoming[b]];
        }
        for (int b = count - 1; b >= 0; b--) {
            for (int target : successors[b]) {
                predecessors[target][--incoming[target]] = b;
            }
        }
    }

    /** Builds a graph whose parameters may hold anything. */
    public Graph(String name, List<Var> params, List<Block> blocks) {
        this(name, params, Collections.nCopies(params.size(), Type.ANY), blocks);
    }

    private static List<Block> canonical(List<Block> blocks) {
        int[] visited = new int[blocks.size()];
        int[] stack = new int[blocks.size()];
        boolean[] seen = new boolean[blocks.size()];
        List<Integer> postorder = new ArrayList<>();
        boolean entryIsTarget = false;
        seen[0] = true;
        for (int top = 0; top >= 0; ) {
            int b = stack[top];
            int[] targets = blocks.get(b).exit().targets();
            if (visited[b] == targets.length) {
                postorder.add(b);
                top--;
                continue;
            }
            int next = targets[targets.length - ++visited[b]];
            entryIsTarget |= next == 0;
            if (!seen[next]) {
                seen[next] = true;
                stack[++top] = next;
            }
        }
        List<Block> ordered = new ArrayList<>();
        if (entryIsTarget) {
            ordered.add(new Block(List.of(), new Exit.Jump(1)));
        }
        int[] position = new int[blocks.size()];
        int next = ordered.size();
        for (int b : postorder.reversed()) {
            position[b] = next++;
        }
        IntUnaryOperator renumber = target -> position[target];
        for (int b : postorder.reversed()) {
            ordered.add(blocks.get(b).mapTargets(renumber));
        }
        return List.copyOf(ordered);
    }

    public String name() {
        return name;
    }

    public List<Var> params() {
        return params;
    }

    public List<Type> paramTypes() {
        return paramTypes;
    }

    public List<Block> blocks() {
        return blocks;
    }

    public Stream<Instr> instrs() {
        return blocks.stream().flatMap(block -> block.instrs().stream());
    }

    public Block block(int index) {
        return blocks.get(index);
    }

    public int blockCount() {
        return blocks.size();
    }

    /** The number of instructions, exits included. */
    public int size() {
        return size;
    }

    /** A block's successors. The array is shared and must not be changed. */
    public int[] successors(int block) {
        return successors[block];
    }

    /** A block's predecessors in rising order, once for each edge. The array is shared and must not be changed. */
    public int[] predecessors(int block) {
        return predecessors[block];
    }

    public boolean isJoin(int block) {
        return predecessors[block].length > 1;
    }

    /** Whether an edge that closes a cycle enters the block. */
    public boolean isCycleHead(int block) {
        return block > 0 && predecessors[block][predecessors[block].length - 1] >= block;
    }

    /** The same function with other blocks; this very object if they are equal to its own. */
    public Graph with(List<Block> others) {
        return others.equals(blocks) ? this : new Graph(name, params, paramTypes, others);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Graph that
                && size == that.size
                && name.equals(that.name)
                && params.equals(that.params)
                && paramTypes.equals(that.paramTypes)
                && blocks.equals(that.blocks);
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + size;
    }
}
