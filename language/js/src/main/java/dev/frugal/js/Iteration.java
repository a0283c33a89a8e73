package dev.frugal.js;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.builtins.ArrayIteratorPrototypeBuiltins;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.FrameSlotNode;
import com.oracle.truffle.js.nodes.access.IteratorCloseNode;
import com.oracle.truffle.js.nodes.access.IteratorNextUnaryNode;
import com.oracle.truffle.js.nodes.access.JSConstantNode;
import com.oracle.truffle.js.nodes.access.JSWriteFrameSlotNode;
import com.oracle.truffle.js.nodes.access.PropertyGetNode;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.access.ScopeFrameNode;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.Symbol;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayIteratorObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.IteratorRecord;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.ir.Access;
import dev.frugal.js.Lookup.Found;
import dev.frugal.truffle.hosting.Cleanup;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code for (x of array)}. It steps GraalJS's own iterator, so the host can take over on any trip. */
final class Iteration {
    private static final long RECORD = Kind.ITERATION.bit;
    private static final Heap CONTENTS = Heaps.CONTENTS.and(Heaps.POSITIONS);
    private static final long ARRAY = Access.operand(0) | Access.heldBy(0);

    private enum Step {
        HAS_NEXT,
        PEEK,
        ADVANCE,
        FINISH,
        IS_IDLE;

        Shape on(Shape record) {
            Operator operator = Operator.of(
                    name().toLowerCase(Locale.ROOT),
                    () -> new StepNode(this),
                    this == PEEK ? Kinds.ANY : Kinds.BOOLEAN,
                    this == IS_IDLE ? Kinds.ANY : RECORD);
            Operator claimed = switch (this) {
                case HAS_NEXT -> operator.bailingOut().reading(CONTENTS, ARRAY);
                case PEEK ->
                    operator.bailingOut()
                            .costing(Prices.ELEMENT)
                            .reading(CONTENTS, ARRAY)
                            .yielding(Access.within(0));
                case ADVANCE, FINISH -> operator.writing(Heaps.POSITIONS, Access.operand(0), 0);
                case IS_IDLE -> operator.reading(Heap.CODE, 0);
            };
            return Shape.apply(List.of(claimed), null, record);
        }
    }

    private Iteration() {}

    static @Nullable Shape of(JavaScriptNode node) {
        return switch (Nodes.name(node)) {
            case "GetIteratorUnaryNode" -> {
                JavaScriptNode source = Nodes.child(node, "objectNode");
                Supplier<Node> copy = Hole.punch(node, source);
                Operator start = Operator.of("iterate", () -> new StartNode(copy.get()), RECORD, Kinds.ARRAY)
                        .bailingOut()
                        .reading(Heap.CODE, 0)
                        .allocating(Access.operand(0));
                yield Shape.apply(List.of(start), copy, Shape.of(source));
            }
            case "ForOfRepeatingNode" -> loop(node);
            case "IteratorCloseWrapperNode" ->
                (Boolean) Nodes.field(node, "arrayDestructuring")
                                || !(local(Nodes.child(node, "iteratorNode")) instanceof Integer slot)
                        ? null
                        : Shape.closing(
                                Nodes.shape(node, "blockNode"),
                                Step.IS_IDLE.on(Shape.read(slot)),
                                () -> new Closer(slot));
            case "TryFinallyNode" ->
                releasesTemporary(node)
                        ? Shape.scope(
                                Nodes.shape(node, "tryBlock"), requireNonNull(local(Nodes.child(node, "finallyBlock"))))
                        : null;
            default -> null;
        };
    }

    private static @Nullable Integer local(Node node) {
        return node instanceof FrameSlotNode variable && variable.getLevelFrameNode() == ScopeFrameNode.createCurrent()
                ? variable.getSlotIndex()
                : null;
    }

    /** Such a {@code finally} only ends the life of a variable that no program can name. */
    private static boolean releasesTemporary(JavaScriptNode node) {
        return Nodes.child(node, "finallyBlock") instanceof JSWriteFrameSlotNode release
                && local(release) != null
                && release.getIdentifier().toString().startsWith(":tmp")
                && release.getRhs() instanceof JSConstantNode.JSConstantUndefinedNode;
    }

    private static @Nullable Shape loop(JavaScriptNode node) {
        JavaScriptNode next = Nodes.child(node, "nextResultNode");
        if (!(next instanceof IteratorNextUnaryNode
                && local(Nodes.child(next, "iteratorNode")) instanceof Integer iterator
                && local(Nodes.child(node, "writeNextValueNode")) instanceof Integer value)) {
            return null;
        }
        Shape record = Shape.read(iterator);
        return Shape.loop(
                node,
                Shape.choice(
                        Step.HAS_NEXT.on(record),
                        Shape.sequence(
                                Shape.write(value, Step.PEEK.on(record)),
                                Step.ADVANCE.on(record),
                                Nodes.shape(node, "bodyNode"),
                                Shape.write(value, Statements.UNDEFINED)),
                        Shape.sequence(Step.FINISH.on(record), Shape.jump(node, Statements.UNDEFINED))));
    }

    private static final class StartNode extends FastPathNode {
        @Child
        private Lookup method = new Lookup(Symbol.SYMBOL_ITERATOR);

        @Child
        private PropertyGetNode getter = PropertyGetNode.create(Symbol.SYMBOL_ITERATOR, context());

        @Child
        private Lookup next = new Lookup(Strings.NEXT);

        @Child
        private JavaScriptNode start;

        StartNode(Node start) {
            this.start = (JavaScriptNode) start;
        }

        @Override
        Object apply(VirtualFrame frame, Object[] operands) {
            JSArrayObject array = (JSArrayObject) operands[0];
            return method.find(array) != Found.EXOTIC
                            && getter.getValue(array) == getRealm().getArrayProtoValuesIterator()
                            && next.find(getRealm().getArrayIteratorPrototype()) == Found.OWN
                    ? start.execute(frame)
                    : bailOut();
        }
    }

    private static final class StepNode extends FastPathNode {
        private final Step step;

        @Child
        private ReadElementNode elements = ReadElementNode.create(context());

        @Child
        private Lookup closer = new Lookup(Strings.RETURN);

        @CompilationFinal
        private @Nullable JSFunctionData builtinNext;

        StepNode(Step step) {
            this.step = step;
        }

        @Override
        Object apply(VirtualFrame frame, Object[] operands) {
            if (!(operands[0] instanceof IteratorRecord record
                    && record.getIterator() instanceof JSArrayIteratorObject iterator)) {
                return step == Step.IS_IDLE ? (Object) false : bailOut();
            }
            if (step == Step.IS_IDLE) {
                return closer.find(iterator) == Found.ABSENT;
            }
            if (step == Step.ADVANCE) {
                iterator.setNextIndex(iterator.getNextIndex() + 1);
                return true;
            }
            if (step == Step.FINISH) {
                iterator.setIteratedObject(Undefined.instance);
                return true;
            }
            long index = iterator.getNextIndex();
            if (!(iterator.getIteratedObject() instanceof JSArrayObject array && Elements.isPlain(array, context()))
                    || iterator.getIterationKind() != JSRuntime.ITERATION_KIND_VALUE
                    || index >= Integer.MAX_VALUE
                    || !isBuiltinNext(record.getNextMethod())) {
                return bailOut();
            }
            return step == Step.HAS_NEXT
                    ? (Object) (index < JSAbstractArray.arrayGetLength(array))
                    : elements.executeWithTargetAndIndex(array, (int) index);
        }

        private boolean isBuiltinNext(Object method) {
            if (!(method instanceof JSFunctionObject.Unbound function)) {
                return false;
            }
            if (function.getFunctionData() != builtinNext) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                if (!(Builtins.nodeOf(function) instanceof ArrayIteratorPrototypeBuiltins.ArrayIteratorNextNode)) {
                    return false;
                }
                builtinNext = function.getFunctionData();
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
            Object iterator = ((IteratorRecord) frame.getObject(slot)).getIterator();
            if (isJump) {
                close.executeVoid(iterator);
            } else {
                close.executeAbrupt(iterator);
            }
        }
    }
}
