package dev.frugal.truffle.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.text.IrParser;
import dev.frugal.text.IrPrinter;
import dev.frugal.text.SourceText;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeadTestsTest {
    private record Named(String mnemonic) implements Op {}

    private static final Dialect NAMES = new Dialect() {
        @Override
        public String id() {
            return "names";
        }

        @Override
        public Type typeOf(Object constant) {
            return Type.ANY;
        }

        @Override
        public Op parseOp(String mnemonic, String attribute) {
            return new Named(mnemonic);
        }
    };

    private static Graph graph(String blocks) {
        String text = "fir 1 names\nfunction f(i) {\n" + blocks.replace(';', '\n') + "\n}";
        return IrParser.parse(new SourceText("f.fir", text), List.of(NAMES))
                .functions()
                .getFirst();
    }

    @Test
    void theFirstIterationIsCopiedAndTheTestMovesToTheHead() {
        Graph before = graph("b0:; jump b1; b1:; i = step i; c = more i; branch c, b1, b2; b2:; return i");
        Graph after = graph("b0:; jump b1; b1:; i = step i; jump b2;"
                + "b2:; c = more i; branch c, b3, b4; b3:; i = step i; jump b2; b4:; return i");
        IrPrinter printer = new IrPrinter(NAMES, false);
        assertThat(printer.graph(HeadTests.restore(before))).isEqualTo(printer.graph(after));
        assertThat(HeadTests.restore(after)).isSameAs(after);
    }

    @Test
    void anUpdateOnTheBackEdgeOpensTheBody() {
        Graph before = graph("b0:; jump b1; b1:; i = step i; c = more i; branch c, b2, b3;"
                + "b2:; i = update i; jump b1; b3:; return i");
        Graph after = graph("b0:; jump b1; b1:; i = step i; jump b2; b2:; c = more i; branch c, b3, b5;"
                + "b3:; i = update i; jump b4; b4:; i = step i; jump b2; b5:; return i");
        IrPrinter printer = new IrPrinter(NAMES, false);
        assertThat(printer.graph(HeadTests.restore(before))).isEqualTo(printer.graph(after));
    }

    @Test
    void aLongLoopStaysAsItIs() {
        Graph loop =
                graph("b0:; jump b1; b1:;" + "i = step i;".repeat(40) + "c = more i; branch c, b1, b2; b2:; return i");
        assertThat(HeadTests.restore(loop)).isSameAs(loop);
    }
}
