package dev.frugal.js.syntax;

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
import com.oracle.truffle.js.runtime.JSFrameUtil;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.ir.Access;
import dev.frugal.ir.Role;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Heaps.Load;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.fastpath.Watchers;
import dev.frugal.js.version.Rereading;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variables of a function's frame, and those of the scopes that closures share, which are memory. */
public final class Variables {
    private static final List<Operator> WIDENING = List.of(
            Operator.of("widen", Widening::new, Kinds.FLOAT, Kinds.FLOAT).pure(), Operator.passing(Kinds.ANY));

    static final Laws IS_VARIABLE = new Laws.Playing(Role.VARIABLE);

    private static final String ASSIGN = "assign";
    private static final long SCOPE = Kind.SCOPE.bit;

    private Variables() {}

    /** A slot that has held only numbers, and a double among them, takes an int as a double. Java can tell the two apart. */
    private static final class Widening extends FastPathNode {
        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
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
        return Nodes.field(node, "scopeFrameNode") == ScopeFrameNode.createCurrent()
                ? Shape.clear(cleared(node))
                : null;
    }

    /** The same for variables that closures share. Null for any others. */
    public static @Nullable Shape clearShared(JavaScriptNode node) {
        ScopeFrameNode way = (ScopeFrameNode) Nodes.field(node, "scopeFrameNode");
        if (way == ScopeFrameNode.createCurrent()) {
            return null;
        }
        int[] slots = cleared(node);
        Operator clear = Operator.of("undeclare", () -> new ClearNode(slots), Kinds.NOTHING, SCOPE)
                .with(Arrays.toString(slots))
                .writing(Heaps.VARIABLES, Access.operand(0), 0);
        return Expressions.apply(clear, scope(way));
    }

    private static int[] cleared(JavaScriptNode node) {
        return switch (Nodes.name(node)) {
            case "ClearFrameSlotNode" -> new int[] {(Integer) Nodes.field(node, "slot")};
            case "ClearFrameSlotsNode" -> (int[]) Nodes.field(node, "slots");
            default -> range((Integer) Nodes.field(node, "start"), (Integer) Nodes.field(node, "end"));
        };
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

    public static boolean isLocal(FrameSlotNode node) {
        return node.getLevelFrameNode() == ScopeFrameNode.createCurrent();
    }

    private static Shape read(FrameSlotNode node) {
        if (isLocal(node)) {
            return Shape.read(node.getSlotIndex());
        }
        Place place = new Place(node.getIdentifier(), node.getSlotIndex());
        List<Operator> fastPaths = new ArrayList<>();
        for (Load load : Load.values()) {
            fastPaths.add(load.operator(
                            Heaps.VARIABLES.at(place.name), Access.operand(0), () -> new GetNode(place, load), SCOPE)
                    .with(place)
                    .obeying(place)
                    .watchedBy(() -> new Watchers.ByRereading(place, 0, 0)));
        }
        return Shape.apply(fastPaths, null, scope(node.getLevelFrameNode()));
    }

    private static Shape write(FrameSlotNode node, Shape assigned) {
        if (isLocal(node)) {
            return node.getRootNode().getFrameDescriptor().getSlotKind(node.getSlotIndex()) == FrameSlotKind.Double
                    ? Shape.write(node.getSlotIndex(), Shape.apply(WIDENING, Widening::new, assigned))
                    : Shape.write(node.getSlotIndex(), assigned);
        }
        Place place = new Place(node.getIdentifier(), node.getSlotIndex());
        Operator store = Operator.of(ASSIGN, () -> new SetNode(place, true), Kinds.NOTHING, SCOPE, Kinds.ANY)
                .bailingOut()
                .with(place)
                .writing(Heaps.VARIABLES.at(place.name), Access.operand(0), Access.operand(1));
        return Shape.with(
                scope(node.getLevelFrameNode()),
                scope -> Shape.with(
                        assigned,
                        value -> Shape.sequence(
                                Shape.apply(List.of(store), () -> new SetNode(place, false), scope, value), value)));
    }

    /** The way to a scope: out through so many functions, and then through so many scopes. */
    private static Shape scope(ScopeFrameNode way) {
        int functions = Nodes.optional(way, "frameLevel") instanceof Integer level ? level : 0;
        Shape scope = functions == 0
                ? Shape.read((Integer) Nodes.field(way, "blockScopeSlot"))
                : Closures.project(Closures.ENCLOSING, Shape.argument(1));
        for (int f = 1; f < functions; f++) {
            scope = Closures.project(Closures.ENCLOSING, Closures.project(Closures.OWNER, scope));
        }
        for (int s = Nodes.optional(way, "scopeLevel") instanceof Integer level ? level : 0; s > 0; s--) {
            scope = Closures.project(Closures.PARENT, scope);
        }
        return scope;
    }

    /** A variable of a scope, with the laws of its loads. */
    private record Place(Object name, int slot) implements Rereading.Reader, Laws {
        @Override
        public Role role() {
            return Role.VARIABLE;
        }

        @Override
        public int projects(Operator store) {
            return store.name().equals(ASSIGN) && store.details().contains(this) ? 1 : -1;
        }

        @Override
        public @Nullable Object read(Object holder, Object key) {
            Frame scope = (Frame) holder;
            return scope.getTag(slot) == FrameSlotKind.Illegal.tag ? null : scope.getValue(slot);
        }

        @Override
        public String toString() {
            return name + " " + slot;
        }
    }

    private static final class ClearNode extends FastPathNode {
        @CompilationFinal(dimensions = 1)
        private final int[] slots;

        ClearNode(int[] slots) {
            this.slots = slots;
        }

        @Override
        @ExplodeLoop
        public Object apply(VirtualFrame frame, Object[] operands) {
            for (int slot : slots) {
                JSFrameUtil.castMaterializedFrame(operands[0]).clear(slot);
            }
            return Undefined.instance;
        }
    }

    private abstract static class SharedNode extends FastPathNode {
        final Place place;

        @Child
        JavaScriptNode reader;

        SharedNode(Place place) {
            this.place = place;
            reader = JSReadFrameSlotNode.create(JSFrameSlot.fromIndexedFrameSlot(descriptor(place), place.slot), false);
        }

        /** GraalJS makes a reader only for a slot that is described. */
        private static FrameDescriptor descriptor(Place place) {
            FrameDescriptor.Builder slots = FrameDescriptor.newBuilder();
            for (int s = 0; s <= place.slot; s++) {
                slots.addSlot(FrameSlotKind.Illegal, place.name, 0);
            }
            return slots.build();
        }

        final boolean isDeclared(Frame scope) {
            return scope.getTag(place.slot) != FrameSlotKind.Illegal.tag;
        }
    }

    private static final class GetNode extends SharedNode {
        private final Load load;

        @CompilationFinal
        private @Nullable Boolean isConstant;

        GetNode(Place place, Load load) {
            super(place);
            this.load = load;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            MaterializedFrame scope = JSFrameUtil.castMaterializedFrame(operands[0]);
            if (isConstant == null) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                isConstant = JSFrameUtil.isConst(scope.getFrameDescriptor(), place.slot)
                        && !JSFrameUtil.isImportBinding(scope.getFrameDescriptor(), place.slot);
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

        SetNode(Place place, boolean isPlain) {
            super(place);
            this.isPlain = isPlain;
            writer = JSWriteFrameSlotNode.create(place.slot, place.name, ScopeFrameNode.createCurrent(), null, false);
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            MaterializedFrame scope = JSFrameUtil.castMaterializedFrame(operands[0]);
            if (isPlain && isDeclared(scope) && isBinding(reader.execute(scope))) {
                return bailOut();
            }
            writer.executeWrite(scope, operands[1]);
            return Undefined.instance;
        }
    }
}
