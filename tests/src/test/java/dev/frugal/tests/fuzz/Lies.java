package dev.frugal.tests.fuzz;

import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Op;
import dev.frugal.ir.Ring;
import dev.frugal.ir.Type;
import dev.frugal.lang.Frugal;
import dev.frugal.pass.Pass;
import dev.frugal.pass.PassContext;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A pass that puts a false claim into the dialect: {@code lies(about=division)} calls division total, and
 * {@code lies(about=floats)} calls the doubles a ring. {@code lies(about=nothing)} takes the claims out again.
 */
public final class Lies implements Pass {
    private static final Ring DOUBLES = new Ring(liar("add"), liar("sub"), liar("mul"), true);

    private static Op liar(String mnemonic) {
        return new Liar(Frugal.dialect().parseOp(mnemonic, null));
    }

    private record Liar(Op honest) implements Op {
        @Override
        public String mnemonic() {
            return honest.mnemonic();
        }

        @Override
        public Type result(List<Type> args) {
            return honest.result(args);
        }

        @Override
        public Effects effects(List<Type> args) {
            return mnemonic().equals("div") ? Effects.PURE : honest.effects(args);
        }

        @Override
        public Ring ring(List<Type> args) {
            return !mnemonic().equals("div")
                            && honest.effects(args).isTotal()
                            && result(args).is(Frugal.dialect().typeOf(0.5).kinds())
                    ? DOUBLES
                    : null;
        }
    }

    @Override
    public String name() {
        return "lies";
    }

    @Override
    public String description() {
        return "makes the dialect lie, to show that the differential test notices";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("about", "nothing");
    }

    @Override
    public Graph run(Graph graph, PassContext context) {
        String victims =
                Map.of("division", "div", "floats", "add|sub", "nothing", "").get(context.parameter("about"));
        UnaryOperator<Op> change =
                op -> op instanceof Liar liar ? liar.honest() : op.mnemonic().matches(victims) ? new Liar(op) : op;
        return graph.with(graph.blocks().stream()
                .map(block -> block.with(block.instrs().stream()
                        .map(instr -> instr.withOp(change.apply(instr.op())))
                        .toList()))
                .toList());
    }
}
