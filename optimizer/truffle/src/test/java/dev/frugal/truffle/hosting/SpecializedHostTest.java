package dev.frugal.truffle.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.dsl.Introspectable;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Settings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host of two nodes, whose square is {@code @Introspectable}. It is attached by hand, with no instrument. */
class SpecializedHostTest {
    abstract static class Term extends Node {
        abstract Object execute(VirtualFrame frame);
    }

    static final class Argument extends Term {
        @Override
        Object execute(VirtualFrame frame) {
            return frame.getArguments()[0];
        }
    }

    @Introspectable
    @NodeChild(type = Term.class)
    abstract static class Square extends Term {
        @Specialization
        static long small(long x) {
            return x * x;
        }

        @Specialization
        static BigInteger big(BigInteger x) {
            return x.multiply(x);
        }
    }

    private static final class Seated extends Term {
        @Child
        private Seat seat;

        Seated(Seat seat) {
            this.seat = seat;
        }

        @Override
        Object execute(VirtualFrame frame) {
            Object result = seat.enter(frame);
            return result != null ? result : ((Term) seat.original()).execute(frame);
        }
    }

    private static final class Root extends RootNode {
        @Child
        Term body = square();

        Root() {
            super(null);
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return body.execute(frame);
        }
    }

    private static Term square() {
        return SpecializedHostTestFactory.SquareNodeGen.create(new Argument());
    }

    private record Host(boolean readsSpecializations) implements Adapter {
        @Override
        public Shape shape(Node node) {
            Operator form = Operator.of("square", SpecializedHostTest::square, Kinds.INTEGER, Kinds.INTEGER)
                    .pure();
            return Shape.apply(List.of(form), SpecializedHostTest::square, Shape.argument(0));
        }

        @Override
        public long kindsSpecializedTo(List<String> specializations) {
            return !readsSpecializations ? 0 : specializations.contains("big") ? Kinds.INTEGER : Kinds.SMALL;
        }

        @Override
        public Object execute(Node node, VirtualFrame frame) {
            return ((Term) node).execute(frame);
        }

        @Override
        public Node seat(Seat seat) {
            return new Seated(seat);
        }

        @Override
        public Local local(FrameDescriptor descriptor, int slot) {
            throw new AssertionError("the host has no variables");
        }

        @Override
        public Object labelOf(ControlFlowException jump) {
            return null;
        }

        @Override
        public Object nothing() {
            return "nothing";
        }

        @Override
        public long kindOf(Object value) {
            return value instanceof Long
                    ? Kinds.SMALL
                    : value instanceof BigInteger
                            ? Kinds.BIG
                            : value instanceof Boolean ? Kinds.BOOLEAN : Kinds.NOTHING;
        }

        @Override
        public int sizeOf(Object value) {
            return numberOf(value).bitLength();
        }

        @Override
        public BigInteger numberOf(Object integer) {
            return new BigInteger(integer.toString());
        }

        @Override
        public Object integer(BigInteger number) {
            return number.longValueExact();
        }

        @Override
        public Node node(Operator standard) {
            throw new AssertionError("the host has no " + standard);
        }

        @Override
        public Object codeOf(Object callee) {
            return null;
        }
    }

    /** The one big argument comes before any call is profiled, so only the node itself remembers it. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void costsComeFromSpecializationsWhereTheyCanBeRead(boolean readable) {
        try (Context context = Context.create()) {
            context.enter();
            check(readable);
            context.leave();
        }
    }

    private static void check(boolean readable) {
        List<Observer.TierUp> tierUps = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void optimized(TierUp event) {
                tierUps.add(event);
            }
        };
        Root root = new Root();
        CallTarget target = root.getCallTarget();
        Hosting hosting =
                new Hosting("squares", new Host(readable), new Settings("fold", true, 4, false, false, 0), _ -> {});
        ScopedValue.where(Observer.CURRENT, observer).run(() -> hosting.attach(root.body));
        assertThat(target.call(BigInteger.TEN)).isEqualTo(BigInteger.valueOf(100));
        for (long x = 1; x < 20; x++) {
            assertThat(target.call(x)).isEqualTo(x * x);
        }
        hosting.close();
        assertThat(tierUps.getFirst().optimization().input().block(0).instrs())
                .filteredOn(instr -> instr.op().mnemonic().equals("square"))
                .singleElement()
                .matches(instr -> ((instr.seen() & Kinds.BIG) != 0) == readable);
    }
}
