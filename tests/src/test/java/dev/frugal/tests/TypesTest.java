package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.analysis.Liveness;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.catalog.Catalog;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Var;
import dev.frugal.lang.Frugal;
import dev.frugal.text.IrParser;
import dev.frugal.text.SourceText;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Types grow only at joins, even where an operation expects less of its result once it knows less of its operands. */
class TypesTest {
    private static final Semantics SEMANTICS = Semantics.withoutCalls(Frugal.dialect());

    /** While i is taken for 2, t folds to a big integer. For any small i it is expected to be small. */
    private static final Graph OVERFLOW = IrParser.parse(new SourceText("a.fir", """
                    fir 1 frugal
                    function f(n) {
                    b0:
                      i = copy 2
                      jump b1
                    b1:
                      t = mul i, 9223372036854775807
                      more = lt i, n
                      branch more, b2, b3
                    b2:
                      i = add i, 1
                      x = add t, 1
                      jump b1
                    b3:
                      x = add t, 1
                      return x
                    }"""), List.of(Frugal.dialect()))
            .functions()
            .getFirst();

    @Test
    void aBlockWithOnePredecessorTakesItsTypesUnchanged() {
        Types types = new Types(OVERFLOW, new Liveness(OVERFLOW), SEMANTICS);
        Var t = OVERFLOW.block(1).instrs().getFirst().dest();
        assertThat(List.of(types.before(2, 0, t), types.before(3, 0, t)))
                .containsOnly(types.of(1, 0).result());
    }

    @Test
    void thriftyMotionFindsNothingCostlyBelowTheBranch() {
        Graph moved = Catalog.load().pipeline("tcm(min=100,steps=0,forms=0)").run(OVERFLOW, SEMANTICS);
        assertThat(moved.blocks()).isEqualTo(OVERFLOW.blocks());
    }
}
