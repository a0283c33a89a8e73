package example.plugin;

import dev.frugal.ir.Block;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Type;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import dev.frugal.pass.Remark;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A pass that turns {@code x * 2} into {@code x + x}, in any dialect, wherever the operands form a ring. */
public final class Doubling implements Pass {
    @Override
    public String name() {
        return "double";
    }

    @Override
    public String description() {
        return "turns x * 2 into x + x";
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        List<Block> blocks = new ArrayList<>();
        for (Block block : graph.blocks()) {
            List<Instr> code = new ArrayList<>();
            for (Instr instr : block.instrs()) {
                code.add(rewrite(
                        instr,
                        context.types(graph).of(blocks.size(), code.size()).args(),
                        context));
            }
            blocks.add(block.with(code));
        }
        return graph.with(blocks);
    }

    private static Instr rewrite(Instr instr, List<Type> types, PassContext context) {
        Ring ring = instr.op().ring(types);
        if (ring == null
                || !instr.op().generic().equals(ring.multiply())
                || !ring.toConstant(BigInteger.TWO).equals(types.get(1).constant())) {
            return instr;
        }
        context.remark(Remark.Kind.REPLACED, instr, "is a sum now");
        Operand x = instr.args().getFirst();
        return new Instr(instr.dest(), ring.add(), List.of(x, x), instr.site());
    }
}
