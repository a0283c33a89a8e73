package dev.frugal.js;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.js.nodes.JSFrameSlot;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.FrameSlotNode;
import com.oracle.truffle.js.nodes.access.JSReadFrameSlotNode;
import com.oracle.truffle.js.nodes.access.JSWriteFrameSlotNode;
import com.oracle.truffle.js.nodes.access.ScopeFrameNode;
import com.oracle.truffle.js.nodes.access.TemporalDeadZoneCheckNode;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSFrameUtil;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.ir.Access;
import dev.frugal.js.Heaps.Load;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variables of a function's frame, and those of the scopes that closures share, which are memory. */
final class Variables {
    private static final List<Operator> WIDENING = List.of(
            Operator.of("widen", Widening::new, Kinds.FLOAT, Kinds.FLOAT).pure(), Operator.passing(Kinds.ANY));

    private Variables() {}

    /** A slot that has held only numbers, and a double among them, takes an int as a double. Java can tell the two apart. */
    private static final class Widening extends FastPathNode {
        @Override
        Object apply(VirtualFrame frame, Object[] operands) {
            return operands[0] instanceof Integer number ? (Object) number.doubleValue() : operands[0];
        }
    }

    static int[] range(int start, int end) {
        int[] slots = new int[Math.max(0, end - start)];
        for (int s = 0; s < slots.length; s++) {
            slots[s] = start + s;
        }
        return slots;
    }

    static @Nullable Shape clear(JavaScriptNode node) {
        if (Nodes.field(node, "scopeFrameNode") != ScopeFrameNode.createCurrent()) {
            return null;
        }
        return Shape.clear(
                switch (Nodes.name(node)) {
                    case "ClearFrameSlotNode" -> new int[] {(Integer) Nodes.field(node, "slot")};
                    case "ClearFrameSlotsNode" -> (int[]) Nodes.field(node, "slots");
                    default -> range((Integer) Nodes.field(node, "start"), (Integer) Nodes.field(node, "end"));
                });
    }

    static @Nullable Shape of(FrameSlotNode node) {
        if (node instanceof JSReadFrameSlotNode) {
            return read(node);
        }
        if (node instanceof JSWriteFrameSlotNode write) {
            return write(node, Shape.of(write.getRhs()));
        }
        if (node instanceof TemporalDeadZoneCheckNode) {
            return Shape.sequence(read(node), Nodes.shape(node, "child"));
        }
        boolean isPostfix = Nodes.name(node).equals("LocalVarPostfixIncNode");
        if (!isPostfix && !Nodes.name(node).equals("LocalVarPrefixIncNode")) {
            return null;
        }
        List<Operator> steps = Arithmetic.steps(
                Nodes.field(node, "op").getClass().getSimpleName().equals("IncOp"));
        return Shape.with(read(node), old -> {
            Shape stepped = write(node, Shape.apply(steps, null, old, Arithmetic.ONE));
            return isPostfix ? Shape.sequence(stepped, old) : stepped;
        });
    }

    static boolean isLocal(FrameSlotNode node) {
        return node.getLevelFrameNode() == ScopeFrameNode.createCurrent();
    }

    private static Shape read(FrameSlotNode node) {
        if (isLocal(node)) {
            return Shape.read(node.getSlotIndex());
        }
        Way way = Way.of(node);
        List<Operator> fastPaths = new ArrayList<>();
        for (Load load : Load.values()) {
            fastPaths.add(load.operator(Heaps.VARIABLES.at(way.name), () -> new GetNode(way, load), Kinds.ANY)
                    .with(way));
        }
        return Shape.apply(fastPaths, null, way.start());
    }

    private static Shape write(FrameSlotNode node, Shape assigned) {
        if (isLocal(node)) {
            return node.getRootNode().getFrameDescriptor().getSlotKind(node.getSlotIndex()) == FrameSlotKind.Double
                    ? Shape.write(node.getSlotIndex(), Shape.apply(WIDENING, Widening::new, assigned))
                    : Shape.write(node.getSlotIndex(), assigned);
        }
        Way way = Way.of(node);
        Operator store = Operator.of("assign", () -> new SetNode(way, true), Kinds.NOTHING, Kinds.ANY, Kinds.ANY)
                .bailingOut()
                .with(way)
                .writing(Heaps.VARIABLES.at(way.name), Access.OUTSIDE, Access.operand(1));
        return Shape.with(
                way.start(),
                start -> Shape.with(
                        assigned,
                        value -> Shape.sequence(
                                Shape.apply(List.of(store), () -> new SetNode(way, false), start, value), value)));
    }

    /**
     * The way to a shared variable: out through so many functions, and then through so many scopes.
     *
     * @param holder the slot that has the function's own innermost scope, if the way starts there; else -1
     */
    private record Way(Object name, int slot, int holder, int functions, int scopes) {
        static Way of(FrameSlotNode node) {
            ScopeFrameNode frame = node.getLevelFrameNode();
            String kind = Nodes.name(frame);
            boolean isOuter = kind.startsWith("EnclosingFunction");
            return new Way(
                    node.getIdentifier(),
                    node.getSlotIndex(),
                    isOuter ? -1 : (Integer) Nodes.field(frame, "blockScopeSlot"),
                    isOuter ? (Integer) Nodes.field(frame, "frameLevel") : 0,
                    kind.startsWith("Enclosing") && kind.endsWith("ScopeFrameNode")
                            ? (Integer) Nodes.field(frame, "scopeLevel")
                            : 0);
        }

        Shape start() {
            return holder < 0 ? Shape.argument(1) : Shape.read(holder);
        }

        @ExplodeLoop
        MaterializedFrame follow(Object start) {
            MaterializedFrame frame = JSFrameUtil.castMaterializedFrame(
                    holder < 0 ? ((JSFunctionObject) start).getEnclosingFrame() : start);
            for (int f = 1; f < functions; f++) {
                frame = JSFrameUtil.castMaterializedFrame(JSArguments.getEnclosingFrame(frame.getArguments()));
            }
            for (int s = 0; s < scopes; s++) {
                frame = JSFrameUtil.castMaterializedFrame(frame.getObject(ScopeFrameNode.PARENT_SCOPE_SLOT_INDEX));
            }
            return frame;
        }

        @Override
        public String toString() {
            return name + " " + functions + "." + scopes + "." + slot;
        }
    }

    private abstract static class SharedNode extends FastPathNode {
        final Way way;

        @Child
        JavaScriptNode reader;

        SharedNode(Way way) {
            this.way = way;
            reader = JSReadFrameSlotNode.create(JSFrameSlot.fromIndexedFrameSlot(descriptor(way), way.slot), false);
        }

        /** GraalJS makes a reader only for a slot that is described. */
        private static FrameDescriptor descriptor(Way way) {
            FrameDescriptor.Builder slots = FrameDescriptor.newBuilder();
            for (int s = 0; s <= way.slot; s++) {
                slots.addSlot(FrameSlotKind.Illegal, way.name, 0);
            }
            return slots.build();
        }

        final boolean isDeclared(Frame scope) {
            return scope.getTag(way.slot) != FrameSlotKind.Illegal.tag;
        }
    }

    private static final class GetNode extends SharedNode {
        private final Load load;

        @CompilationFinal
        private @Nullable Boolean isConstant;

        GetNode(Way way, Load load) {
            super(way);
            this.load = load;
        }

        @Override
        Object apply(VirtualFrame frame, Object[] operands) {
            MaterializedFrame scope = way.follow(operands[0]);
            if (isConstant == null) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                isConstant = JSFrameUtil.isConst(scope.getFrameDescriptor(), way.slot)
                        && !JSFrameUtil.isImportBinding(scope.getFrameDescriptor(), way.slot);
            }
            if (!isDeclared(scope) || (load == Load.CONSTANT && !isConstant)) {
                return bailOut();
            }
            Object value = reader.execute(scope);
            return load == Load.BINDING && !isBinding(value) ? bailOut() : value;
        }
    }

    private static final class SetNode extends SharedNode {
        private final boolean isPlain;

        @Child
        private JSWriteFrameSlotNode writer;

        SetNode(Way way, boolean isPlain) {
            super(way);
            this.isPlain = isPlain;
            writer = JSWriteFrameSlotNode.create(way.slot, way.name, ScopeFrameNode.createCurrent(), null, false);
        }

        @Override
        Object apply(VirtualFrame frame, Object[] operands) {
            MaterializedFrame scope = way.follow(operands[0]);
            if (isPlain && (!isDeclared(scope) || isBinding(operands[1]) || isBinding(reader.execute(scope)))) {
                return bailOut();
            }
            writer.executeWrite(scope, operands[1]);
            return Undefined.instance;
        }
    }
}
