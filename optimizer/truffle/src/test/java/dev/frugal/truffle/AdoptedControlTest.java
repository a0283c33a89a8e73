package dev.frugal.truffle;

import static org.assertj.core.api.Assertions.assertThat;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.source.Source;
import dev.frugal.analysis.Captures;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Const;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.GraphBuilder;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A language of three operations gets closures and handlers from the pack alone. */
class AdoptedControlTest {
    private static final Var N = new Var("n");
    private static final Var TOTAL = new Var("total");

    private enum Operation implements Op {
        ADD,
        DIV,
        CALL;

        @Override
        public String mnemonic() {
            return name();
        }

        @Override
        public Effects effects(List<Type> args) {
            return this == ADD ? Effects.PURE : this == DIV ? Effects.FAILS : Op.super.effects(args);
        }

        @Override
        public Call call(List<Type> args) {
            return this == CALL ? Closure.call(args) : null;
        }
    }

    private static final class Language implements Backend, Dialect {
        @Override
        public String id() {
            return "small";
        }

        @Override
        public Dialect dialect() {
            return this;
        }

        @Override
        public Object unassignedValue() {
            return 0L;
        }

        @Override
        public Type typeOf(Object value) {
            return value instanceof Long ? Type.constant(1, value) : Type.ANY;
        }

        @Override
        public long references() {
            return Closure.KIND | Cell.KIND;
        }

        @Override
        public ValueNode node(Op op, ValueNode[] operands) {
            return new ValueNode() {
                @Override
                public Object execute(VirtualFrame frame) {
                    Object[] values = executeAll(frame, operands);
                    if (op == Operation.CALL) {
                        return ((ClosureValue) values[0]).target().call(values);
                    }
                    long left = (Long) values[0];
                    long right = (Long) values[1];
                    if (op == Operation.DIV && right == 0) {
                        throw GuestError.at(this, "division by zero");
                    }
                    return op == Operation.ADD ? left + right : left / right;
                }
            };
        }
    }

    private static void addToTotal(GraphBuilder out, Operand amount) {
        out.add(new Instr(TOTAL, Operation.ADD, List.of(TOTAL, amount), Site.NONE));
    }

    /** {@code total += 1; total += 60 / n;} */
    private static Graph inner() {
        GraphBuilder out = new GraphBuilder();
        addToTotal(out, new Const(1L));
        addToTotal(out, out.compute(Operation.DIV, Site.NONE, new Const(60L), N));
        out.end(new Exit.Return(null, Site.NONE));
        return new Graph("inner", List.of(), out.blocks());
    }

    /** {@code total = 0; try { inner(); inner(); } catch (error) { total += 1000; } return total;} */
    private static Graph outer() {
        GraphBuilder out = new GraphBuilder();
        int handler = out.newBlock();
        out.add(Instr.copy(TOTAL, new Const(0L), Site.NONE));
        Var closure = out.compute(new Closure.Make("inner", false), Site.NONE);
        out.catchInto(new GraphBuilder.Handler(handler, new Var("error")));
        out.compute(Operation.CALL, Site.NONE, closure);
        out.compute(Operation.CALL, Site.NONE, closure);
        out.catchInto(null);
        out.end(new Exit.Return(TOTAL, Site.NONE));
        out.start(handler);
        addToTotal(out, new Const(1000L));
        out.end(new Exit.Return(TOTAL, Site.NONE));
        return new Graph("outer", List.of(N), out.blocks());
    }

    @ParameterizedTest
    @CsvSource({"none, false", "max, false", "max, true"})
    void aHandlerSeesWhatAClosureDidBeforeItFailed(String passes, boolean adaptive) {
        Tiering tiering =
                new Tiering(new Language(), new Settings(passes, adaptive, 2, true, false, 0, false, false), _ -> {});
        Script script = Script.of(Source.newBuilder("small", "", "a.small").build());
        Captures.Nest inner = new Captures.Nest(inner(), List.of(N, TOTAL)::contains, List.of());
        List<FunctionRoot> roots =
                Captures.convert(new Captures.Nest(outer(), _ -> false, List.of(inner)), new Const(0L)).stream()
                        .map(graph -> new FunctionRoot(null, tiering, graph, script, Site.NONE))
                        .toList();
        roots.getFirst().enclose(roots.subList(1, roots.size()));
        CallTarget function = roots.getFirst().getCallTarget();
        assertThat(LongStream.of(1, 2, 3, 4, 5, 6, 0, 60, 0).mapToObj(n -> function.call(n)))
                .containsExactly(122L, 62L, 42L, 32L, 26L, 22L, 1001L, 4L, 1001L);
    }
}
