package dev.frugal.reuse;

import dev.frugal.cost.Nodes;
import dev.frugal.ir.Block;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts code with tests into the middle of blocks. Each test ends a block, and the rest of the original goes on in a new one. */
final class Splicer {
    /** Code that runs if the condition has the given value, or always if there is none. */
    record Piece(@Nullable Var condition, boolean when, List<Instr> code) {
        static Piece always(List<Instr> code) {
            return new Piece(null, true, code);
        }
    }

    private final Nodes nodes;
    private final Map<Integer, List<Piece>> ahead = new HashMap<>();
    private final Map<Integer, List<Piece>> behind = new HashMap<>();
    private final Map<Integer, Instr> replacements = new HashMap<>();
    private final Map<Integer, List<Instr>> appended = new HashMap<>();

    Splicer(Nodes nodes) {
        this.nodes = nodes;
    }

    void insertBefore(int node, Piece piece) {
        ahead.computeIfAbsent(node, _ -> new ArrayList<>()).add(piece);
    }

    void insertAfter(int node, Piece piece) {
        behind.computeIfAbsent(node, _ -> new ArrayList<>()).add(piece);
    }

    void replace(int node, Instr instr) {
        replacements.put(node, instr);
    }

    /** Puts code at the end of the blocks that have the given exits. */
    void append(List<Integer> exits, List<Instr> code) {
        exits.forEach(
                exit -> appended.computeIfAbsent(exit, _ -> new ArrayList<>()).addAll(code));
    }

    /** The nodes' blocks may have had their exits changed, and no more. */
    void apply(List<Block> blocks) {
        for (int b = 0; b < nodes.graph().blockCount(); b++) {
            apply(b, blocks);
        }
    }

    private void apply(int b, List<Block> blocks) {
        Block block = blocks.get(b);
        int current = b;
        List<Instr> code = new ArrayList<>();
        for (int node = nodes.entry(b); node <= nodes.exit(b); node++) {
            List<Piece> pieces = new ArrayList<>(behind.getOrDefault(node - 1, List.of()));
            pieces.addAll(ahead.getOrDefault(node, List.of()));
            for (Piece piece : pieces) {
                if (piece.condition() instanceof Var condition) {
                    int run = blocks.size();
                    int rest = run + 1;
                    Exit test =
                            new Exit.Branch(condition, piece.when() ? run : rest, piece.when() ? rest : run, Site.NONE);
                    blocks.set(current, new Block(code, test, block.cold()));
                    blocks.add(new Block(piece.code(), new Exit.Jump(rest), block.cold()));
                    blocks.add(block);
                    current = rest;
                    code = new ArrayList<>();
                } else {
                    code.addAll(piece.code());
                }
            }
            if (nodes.instr(node) instanceof Instr instr) {
                code.add(replacements.getOrDefault(node, instr));
            }
        }
        code.addAll(appended.getOrDefault(nodes.exit(b), List.of()));
        blocks.set(current, block.with(code));
    }
}
