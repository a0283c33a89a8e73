package dev.frugal.js.syntax;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.EnumerateNode;
import com.oracle.truffle.js.nodes.access.FrameSlotNode;
import com.oracle.truffle.js.nodes.access.GetIteratorUnaryNode;
import com.oracle.truffle.js.nodes.access.IteratorCloseNode;
import com.oracle.truffle.js.nodes.access.IteratorGetNextValueNode;
import com.oracle.truffle.js.nodes.access.IteratorNextUnaryNode;
import com.oracle.truffle.js.nodes.access.JSConstantNode;
import com.oracle.truffle.js.nodes.access.JSWriteFrameSlotNode;
import com.oracle.truffle.js.nodes.access.ScopeFrameNode;
import com.oracle.truffle.js.nodes.binary.DualNode;
import com.oracle.truffle.js.nodes.control.TryFinallyNode;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSArrayIteratorObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSForInIteratorObject;
import com.oracle.truffle.js.runtime.builtins.JSObjectPrototype;
import com.oracle.truffle.js.runtime.objects.IteratorRecord;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSOrdinaryObject;
import com.oracle.truffle.js.runtime.objects.Null;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.BuiltinTest;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Hole;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Lookup;
import dev.frugal.js.fastpath.Lookup.Found;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.fastpath.Protocol;
import dev.frugal.js.release.Release;
import dev.frugal.truffle.hosting.Cleanup;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code for}-{@code of} over an array, and {@code for}-{@code in}. They step GraalJS's own iterators, so the host can take over on any trip. */
final class Iteration {
    private static final long RECORD = Kind.ITERATION.bit;
    private static final long ITSELF = Access.operand(0);

    /** The shapes of a walk over an array. Each can stand anywhere in its trip. */
    record Cursor(Shape array, Shape position, Shape advance, Shape finish) {
        Shape hasNext() {
            return Expressions.apply(Arithmetic.BELOW, position, Expressions.apply(Elements.LENGTH, array));
        }

        Shape element() {
            return Expressions.apply(Elements.ELEMENT, array, position);
        }
    }

    private enum Step {
        SOURCE,
        POSITION,
        MOVE,
        FINISH,
        NEXT_KEY,
        IS_IDLE;

        Operator operator(long results, long... operands) {
            return Operator.of(name().toLowerCase(Locale.ROOT), () -> new StepNode(this), results, operands);
        }
    }

    private static final Operator SOURCE = Step.SOURCE
            .operator(Kinds.ARRAY, RECORD)
            .bailingOut()
            .reading(Heaps.SOURCES, ITSELF)
            .yielding(Access.heldBy(0))
            .obeying(Variables.IS_VARIABLE);
    private static final Operator POSITION =
            Step.POSITION.operator(Kinds.FLOAT, RECORD).bailingOut().reading(Heaps.POSITIONS, ITSELF);
    private static final Operator MOVE = Step.MOVE
            .operator(Kinds.BOOLEAN, RECORD, Kinds.FLOAT)
            .writing(Heaps.POSITIONS, ITSELF, 0)
            .obeying(new Laws() {
                @Override
                public Operator loadsBack() {
                    return POSITION;
                }
            });
    private static final Operator FINISH =
            Step.FINISH.operator(Kinds.BOOLEAN, RECORD).writing(Heaps.SOURCES, ITSELF, 0);
    private static final Operator NEXT_KEY = Step.NEXT_KEY
            .operator(Kinds.STRING | Kinds.NOTHING, RECORD)
            .bailingOut()
            .costing(Prices.LOOKUP)
            .reading(Heaps.PROPERTIES, Access.REACHABLE | Access.OUTSIDE)
            .writing(Heaps.SOURCES, ITSELF, 0);
    private static final Operator IS_IDLE =
            Step.IS_IDLE.operator(Kinds.BOOLEAN, Kinds.ANY).reading(Heap.CODE, 0);

    private Iteration() {}

    static boolean isForIn(@Nullable Node source) {
        return source instanceof EnumerateNode && !(Boolean) Nodes.field(source, "values");
    }

    static @Nullable Shape of(JavaScriptNode node) {
        return switch (Nodes.name(node)) {
            case "GetIteratorUnaryNode" -> start(node);
            case "ForOfRepeatingNode" -> loop(node);
            case "IteratorCloseWrapperNode" ->
                (Boolean) Nodes.field(node, "arrayDestructuring")
                                || !(local(Nodes.child(node, "iteratorNode")) instanceof Integer slot)
                        ? null
                        : Shape.closing(
                                Nodes.shape(node, "blockNode"),
                                Expressions.apply(IS_IDLE, Shape.read(slot)),
                                () -> new Closer(slot));
            case "TryFinallyNode" ->
                released(Nodes.child(node, "finallyBlock")) instanceof int[] slots
                        ? Shape.scope(Nodes.shape(node, "tryBlock"), slots)
                        : null;
            default -> null;
        };
    }

    static @Nullable Integer local(Node node) {
        return node instanceof FrameSlotNode variable && variable.getLevelFrameNode() == ScopeFrameNode.createCurrent()
                ? variable.getSlotIndex()
                : null;
    }

    /** The variables that a {@code finally} ends the life of, if that is all it does and no program can name them. */
    private static int @Nullable [] released(JavaScriptNode cleanup) {
        JavaScriptNode[] steps =
                cleanup instanceof DualNode pair ? pair.getStatements() : new JavaScriptNode[] {cleanup};
        int[] slots = new int[steps.length];
        for (int s = 0; s < steps.length; s++) {
            if (!(steps[s] instanceof JSWriteFrameSlotNode release
                    && local(release) instanceof Integer slot
                    && release.getIdentifier().toString().startsWith(":tmp")
                    && release.getRhs() instanceof JSConstantNode.JSConstantUndefinedNode)) {
                return null;
            }
            slots[s] = slot;
        }
        return slots;
    }

    private static Shape start(JavaScriptNode node) {
        JavaScriptNode source = Nodes.child(node, "objectNode");
        boolean isForIn = isForIn(source);
        JavaScriptNode operand = isForIn ? Nodes.child(source, "targetNode") : source;
        Supplier<Node> inner = Hole.punch(isForIn ? source : node, operand);
        Supplier<Node> copy = !isForIn
                ? inner
                : () -> {
                    JavaScriptNode outer =
                            (JavaScriptNode) Hole.punch(node, source).get();
                    NodeUtil.replaceChild(outer, Nodes.child(outer, "objectNode"), inner.get());
                    return outer;
                };
        Need.Of intact = (isForIn ? Protocol.KEY_ITERATION : Protocol.ARRAY_ITERATION).of(0);
        Operator start = Checked.operator(
                        "iterate",
                        () -> new StartNode(copy.get()),
                        List.of(intact),
                        RECORD,
                        isForIn ? Kinds.OBJECT : Kinds.ARRAY)
                .allocating(ITSELF);
        return Shape.apply(List.of(start), copy, Shape.of(operand));
    }

    private static @Nullable Shape loop(JavaScriptNode node) {
        JavaScriptNode next = Nodes.child(node, "nextResultNode");
        if (!(next instanceof IteratorNextUnaryNode
                && local(Nodes.child(next, "iteratorNode")) instanceof Integer iterator)) {
            return null;
        }
        Shape record = Shape.read(iterator);
        if (!isOverKeys(node, iterator)) {
            Shape position = Expressions.apply(POSITION, record);
            return loop(
                    node,
                    new Cursor(
                            Expressions.apply(SOURCE, record),
                            position,
                            Expressions.apply(MOVE, record, Arithmetic.step(position, true)),
                            Expressions.apply(FINISH, record)));
        }
        if (!(local(Nodes.child(node, "writeNextValueNode")) instanceof Integer key)) {
            return null;
        }
        Shape trip = Shape.sequence(Nodes.shape(node, "bodyNode"), Shape.write(key, Statements.UNDEFINED));
        return Shape.loop(
                node,
                Shape.sequence(
                        Shape.write(key, Expressions.apply(NEXT_KEY, record)),
                        Shape.choice(
                                Expressions.isNullish(Shape.read(key)), Shape.jump(node, Statements.UNDEFINED), trip)));
    }

    private static boolean isOverKeys(JavaScriptNode loop, int iterator) {
        Node release = loop;
        while (release != null && !(release instanceof TryFinallyNode)) {
            release = release.getParent();
        }
        for (Node statement : release == null ? List.<Node>of() : NodeUtil.findNodeChildren(release.getParent())) {
            if (statement instanceof JSWriteFrameSlotNode write
                    && write.getSlotIndex() == iterator
                    && write.getRhs() instanceof GetIteratorUnaryNode start) {
                return isForIn(Nodes.child(start, "objectNode"));
            }
        }
        return false;
    }

    static @Nullable Shape loop(JavaScriptNode node, Cursor cursor) {
        if (!(local(Nodes.child(node, "writeNextValueNode")) instanceof Integer value)) {
            return null;
        }
        Shape trip = Shape.sequence(
                Shape.write(value, cursor.element()),
                cursor.advance(),
                Nodes.shape(node, "bodyNode"),
                Shape.write(value, Statements.UNDEFINED));
        return Shape.loop(
                node,
                Shape.choice(
                        cursor.hasNext(),
                        trip,
                        Shape.sequence(cursor.finish(), Shape.jump(node, Statements.UNDEFINED))));
    }

    private static final class StartNode extends FastPathNode {
        @Child
        private JavaScriptNode start;

        StartNode(Node start) {
            this.start = (JavaScriptNode) start;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return start.execute(frame);
        }
    }

    private static final class StepNode extends FastPathNode {
        private final Step step;

        @Child
        private Lookup closer = new Lookup(Strings.RETURN);

        @Child
        private BuiltinTest next = new BuiltinTest("Array Iterator.prototype.next");

        @Child
        private @Nullable JavaScriptNode keys;

        StepNode(Step step) {
            this.step = step;
            keys = step == Step.NEXT_KEY
                    ? IteratorGetNextValueNode.create(context(), new Hole(0), JSConstantNode.createUndefined(), false)
                    : null;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            if (step == Step.IS_IDLE) {
                return operands[0] instanceof IteratorRecord record
                        && record.getIterator() instanceof JSObject iterator
                        && closer.find(iterator) == Found.ABSENT;
            }
            IteratorRecord record = (IteratorRecord) operands[0];
            if (keys != null) {
                return record.getIterator() instanceof JSForInIteratorObject state && isOrdinary(state.object)
                        ? keys.execute(frame)
                        : bailOut();
            }
            if (!(record.getIterator() instanceof JSArrayIteratorObject iterator)) {
                return bailOut();
            }
            if (step == Step.POSITION) {
                return iterator.getNextIndex() < Elements.LONGEST ? (Object) (int) iterator.getNextIndex() : bailOut();
            }
            if (step == Step.SOURCE) {
                return iterator.getIteratedObject() instanceof JSArrayObject array
                                && iterator.getIterationKind() == JSRuntime.ITERATION_KIND_VALUE
                                && next.test(record.getNextMethod())
                        ? array
                        : bailOut();
            }
            if (step == Step.MOVE) {
                iterator.setNextIndex(Elements.index(operands[1]));
            } else {
                iterator.setIteratedObject(Undefined.instance);
            }
            return true;
        }

        /** Whether no proxy is left to enumerate. */
        @TruffleBoundary
        private static boolean isOrdinary(JSDynamicObject start) {
            for (JSDynamicObject holder = start; holder != Null.instance; holder = JSObjectUtil.getPrototype(holder)) {
                if (!(holder instanceof JSOrdinaryObject || JSObjectPrototype.isJSObjectPrototype(holder))) {
                    return false;
                }
            }
            return true;
        }
    }

    private static final class Closer extends Cleanup {
        private final int slot;

        @Child
        private IteratorCloseNode close =
                IteratorCloseNode.create(JavaScriptLanguage.get(null).getJSContext());

        Closer(int slot) {
            this.slot = slot;
        }

        @Override
        public void run(VirtualFrame frame, boolean isJump) {
            Release.CURRENT.close(close, (IteratorRecord) frame.getObject(slot), !isJump);
        }
    }
}
