package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.truffle.Settings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;

/** A small interpreter and its adapter. It is attached by hand, and has no variables but its frames' arguments. */
class Calculator implements Adapter {
    /** Each node knows its own shape, and is opaque unless it says otherwise. */
    abstract static class Term extends Node {
        abstract Object execute(VirtualFrame frame);

        Shape shape() {
            return null;
        }
    }

    static final class Root extends RootNode {
        @Child
        Term body;

        private final String name;

        Root(String name, Term body) {
            super(null);
            this.name = name;
            this.body = body;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return body.execute(frame);
        }

        @Override
        public String getName() {
            return name;
        }
    }

    static final class Constant extends Term {
        private final Object value;

        Constant(Object value) {
            this.value = value;
        }

        @Override
        Object execute(VirtualFrame frame) {
            return value;
        }

        @Override
        Shape shape() {
            return Shape.constant(value);
        }
    }

    static final class Argument extends Term {
        private final int index;

        Argument(int index) {
            this.index = index;
        }

        @Override
        Object execute(VirtualFrame frame) {
            return frame.getArguments()[index];
        }

        @Override
        Shape shape() {
            return Shape.argument(index);
        }
    }

    static final class Assign extends Term {
        private final int index;

        @Child
        private Term value;

        Assign(int index, Term value) {
            this.index = index;
            this.value = value;
        }

        @Override
        Object execute(VirtualFrame frame) {
            frame.getArguments()[index] = value.execute(frame);
            return frame.getArguments()[index];
        }
    }

    /** A node that takes the values of all its children. */
    abstract static class Strict extends Term {
        @Children
        private final Term[] children;

        Strict(Term... children) {
            this.children = children;
        }

        abstract Object apply(Object... values);

        @Override
        Object execute(VirtualFrame frame) {
            return apply(Stream.of(children).map(child -> child.execute(frame)).toArray());
        }

        Shape[] parts() {
            return Stream.of(children).map(Shape::of).toArray(Shape[]::new);
        }
    }

    static final class Block extends Strict {
        Block(Term... statements) {
            super(statements);
        }

        @Override
        Object apply(Object... values) {
            return values[values.length - 1];
        }

        @Override
        Shape shape() {
            return Shape.sequence(parts());
        }
    }

    static class Add extends Strict {
        Add(Term left, Term right) {
            super(left, right);
        }

        @Override
        Object apply(Object... values) {
            return (Long) values[0] + (Long) values[1];
        }

        @Override
        Shape shape() {
            Supplier<Node> node = () -> new Add(new Argument(0), new Argument(1));
            return Shape.apply(List.of(Operator.SUM), node, parts());
        }
    }

    static final class Positive extends Strict {
        Positive(Term number) {
            super(number);
        }

        @Override
        Object apply(Object... values) {
            return (Long) values[0] > 0;
        }

        @Override
        Shape shape() {
            Supplier<Node> node = () -> new Positive(new Argument(0));
            return Shape.apply(
                    List.of(Operator.of("positive", node, Kinds.BOOLEAN, Kinds.SMALL)
                            .pure()),
                    node,
                    parts());
        }
    }

    /** Calls a root without arguments. */
    static final class Call extends Strict {
        Call(Term callee) {
            super(callee);
        }

        @Override
        Object apply(Object... values) {
            return ((Root) values[0]).getCallTarget().call();
        }

        @Override
        Shape shape() {
            return Shape.call(() -> new Call(new Argument(0)), parts());
        }
    }

    static final class While extends Term {
        @Child
        private LoopNode loop;

        While(Term test, Term body) {
            loop = Truffle.getRuntime().createLoopNode(new Trip(test, body));
        }

        @Override
        Object execute(VirtualFrame frame) {
            loop.execute(frame);
            return NOTHING;
        }

        @Override
        Shape shape() {
            return Shape.of(loop);
        }
    }

    private static final class Trip extends Term implements RepeatingNode {
        @Child
        private Term test;

        @Child
        private Term body;

        Trip(Term test, Term body) {
            this.test = test;
            this.body = body;
        }

        @Override
        Object execute(VirtualFrame frame) {
            return executeRepeating(frame);
        }

        @Override
        public boolean executeRepeating(VirtualFrame frame) {
            boolean goesOn = (Boolean) test.execute(frame);
            if (goesOn) {
                body.execute(frame);
            }
            return goesOn;
        }

        @Override
        Shape shape() {
            return Shape.loop(this, Shape.choice(Shape.of(test), Shape.of(body), Shape.jump(this, Shape.sequence())));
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

    private static final Object NOTHING = "nothing";

    /** Attaches to a function named f, hands that to its caller, and returns the log. */
    final List<String> run(Term body, Settings settings, Consumer<CallTarget> caller) {
        List<String> log = new ArrayList<>();
        try (Context context = Context.create()) {
            context.enter();
            Root root = new Root("f", body);
            CallTarget function = root.getCallTarget();
            Hosting hosting = new Hosting("calculator", this, settings, log::add);
            try {
                hosting.attach(root.body);
                caller.accept(function);
            } finally {
                hosting.close();
                context.leave();
            }
        }
        return log;
    }

    @Override
    public Shape shape(Node node) {
        return ((Term) node).shape();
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
        return NOTHING;
    }

    @Override
    public long kindOf(Object value) {
        return switch (value) {
            case Long _ -> Kinds.SMALL;
            case BigInteger _ -> Kinds.BIG;
            case Double _ -> Kinds.FLOAT;
            case Boolean _ -> Kinds.BOOLEAN;
            case Root _ -> Kinds.FUNCTION;
            default -> Kinds.NOTHING;
        };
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
        if (standard != Operator.SUM) {
            throw new AssertionError("the host has no " + standard);
        }
        return new Add(new Argument(0), new Argument(1));
    }

    @Override
    public Object codeOf(Object callee) {
        return callee instanceof Root ? callee : null;
    }
}
