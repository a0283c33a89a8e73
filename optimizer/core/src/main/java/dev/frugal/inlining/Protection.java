package dev.frugal.inlining;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Handlers;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Block;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.List;

/** Puts the code that takes the place of an attempted call under that call's handler. */
final class Protection {
    private final Var result;
    private final Var failed;
    private final Exit.Branch test;
    private final Names names;

    /** The block ends with the attempt and its test. */
    Protection(Block host, Names names) {
        this.names = names;
        result = requireNonNull(requireNonNull(Handlers.attemptEnding(host)).dest());
        test = (Exit.Branch) host.exit();
        failed = (Var) test.condition();
    }

    /** Where the inlined code goes on once it has its result. */
    Block success(boolean cold) {
        return new Block(List.of(Instr.copy(failed, new Const(false), Site.NONE)), new Exit.Jump(test.ifFalse()), cold);
    }

    /** Makes an attempt of each instruction that may fail, in the blocks from {@code first} on. */
    void cover(List<Block> blocks, int first) {
        for (int b = first, end = blocks.size(); b < end; b++) {
            Block block = blocks.get(b);
            int current = b;
            List<Instr> code = new ArrayList<>();
            for (Instr instr : block.instrs()) {
                if (!Attempt.isNeededFor(instr)) {
                    code.add(instr);
                    continue;
                }
                Var tried = names.temporary();
                Var lost = names.temporary();
                code.add(instr.withOp(new Attempt(instr.op())).withDest(tried));
                code.add(new Instr(lost, Handling.FAILED, List.of(tried), Site.NONE));
                blocks.set(
                        current,
                        new Block(
                                code,
                                new Exit.Branch(lost, blocks.size(), blocks.size() + 1, Site.NONE),
                                block.cold()));
                blocks.add(failure(tried));
                current = blocks.size();
                blocks.add(block);
                code = new ArrayList<>(
                        List.of(new Instr(instr.dest(), Handling.OUTCOME, List.of(tried), Site.NONE, instr.seen())));
            }
            blocks.set(current, block.with(code));
        }
    }

    private Block failure(Var tried) {
        return new Block(
                List.of(Instr.copy(result, tried, Site.NONE), Instr.copy(failed, new Const(true), Site.NONE)),
                new Exit.Jump(test.ifTrue()),
                true);
    }
}
