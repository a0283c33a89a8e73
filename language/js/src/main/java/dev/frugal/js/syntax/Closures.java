package dev.frugal.js.syntax;

import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import com.oracle.truffle.js.nodes.JSFrameSlot;
import com.oracle.truffle.js.nodes.access.ScopeFrameNode;
import com.oracle.truffle.js.nodes.function.BlockScopeNode;
import com.oracle.truffle.js.nodes.function.JSFunctionExpressionNode;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSFrameUtil;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.ir.Access;
import dev.frugal.ir.Role;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The making of scopes and closures, which only a term may do. */
public final class Closures {
    private static final long SCOPE = Kind.SCOPE.bit;
    private static final FrameDescriptor NO_SLOTS = new FrameDescriptor();

    /** The scope that a function was made in. */
    static final Operator ENCLOSING = projection("enclosing", "closure", 0, SCOPE, Kinds.FUNCTION);

    static final Operator LEXICAL_THIS = projection("this", "closure", 1, Kinds.ANY, Kinds.FUNCTION);

    /** The scope around a scope, in the same function. */
    static final Operator PARENT = projection("parent", "scope", 0, SCOPE, SCOPE);

    /** The function whose call has made a scope. */
    static final Operator OWNER = projection("owner", "scope", 1, Kinds.FUNCTION, SCOPE);

    private record Projects(String maker, int operand) implements Laws, Supplier<Node> {
        @Override
        public int projects(Operator other) {
            return other.name().equals(maker) ? operand : -1;
        }

        @Override
        public Role role() {
            return Role.VARIABLE;
        }

        @Override
        public Node get() {
            return new ProjectionNode(maker.equals("scope"), operand == 0);
        }
    }

    private record Runs(Object code) implements Laws {}

    private Closures() {}

    private static Operator projection(String name, String maker, int operand, long results, long whole) {
        Projects laws = new Projects(maker, operand);
        return Operator.of(name, laws, results, whole)
                .pure()
                .yielding(Access.OUTSIDE | Access.heldBy(0))
                .obeying(laws);
    }

    static Shape project(Operator projection, Shape whole) {
        return Shape.apply(List.of(projection), projection.node(), whole);
    }

    /** A block whose variables closures share. */
    public static @Nullable Shape block(BlockScopeNode.FrameBlockScopeNode node) {
        if ((Boolean) Nodes.field(node, "captureFunctionFrame")
                || (Boolean) Nodes.field(node, "generatorFunctionBlock")) {
            return null;
        }
        int slot = (Integer) Nodes.field(node, "blockScopeSlot");
        Shape body = Shape.scope(Shape.of(node.getBlock()), Variables.range(node.getFrameStart(), node.getFrameEnd()));
        return Shape.let(slot, scope(node.getFrameDescriptor(), Shape.read(slot)), body);
    }

    private static Shape scope(FrameDescriptor slots, Shape parent) {
        Operator make = Operator.of("scope", () -> new ScopeNode(slots), SCOPE, Kinds.ANY, Kinds.ANY)
                .with(slots)
                .obeying(new Laws.Playing(Role.SCOPE))
                .allocating(Access.OPERANDS);
        return Expressions.apply(make, parent, Shape.argument(1));
    }

    /** A closure, within a function that has such a frame. Null if the closure may reach into that. */
    public static @Nullable Shape function(JSFunctionExpressionNode node, FrameDescriptor frame) {
        JSFunctionData code = node.getFunctionData();
        Shape scope = Statements.UNDEFINED;
        if (Nodes.optional(node, "blockScopeSlot") instanceof Integer slot) {
            if (slot < 0 && mayReachInto(frame, node)) {
                return null;
            }
            // Such a closure wants of the frame only the way out of it.
            scope = slot >= 0 ? Shape.read(slot) : scope(NO_SLOTS, Statements.UNDEFINED);
        }
        Shape receiver = Nodes.optional(node, "thisNode") instanceof Node lexical ? Shape.of(lexical) : null;
        Operator make = Operator.of(
                        "closure", () -> new ClosureNode(code, receiver != null), Kinds.FUNCTION, Kinds.ANY, Kinds.ANY)
                .with(code)
                .allocating(Access.OPERANDS);
        return Expressions.apply(
                isCalledPlainly(code) ? make.obeying(new Runs(code)) : make,
                scope,
                receiver == null ? Statements.UNDEFINED : receiver);
    }

    private static boolean mayReachInto(FrameDescriptor frame, Node node) {
        return isClosedOver(frame)
                || !(node.getRootNode().getSourceSection() instanceof SourceSection function)
                || function.getCharacters().toString().contains("eval");
    }

    private static final class ProjectionNode extends FastPathNode {
        private final boolean isOfScope;
        private final boolean isFirst;

        ProjectionNode(boolean isOfScope, boolean isFirst) {
            this.isOfScope = isOfScope;
            this.isFirst = isFirst;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            if (isOfScope) {
                MaterializedFrame scope = JSFrameUtil.castMaterializedFrame(operands[0]);
                return isFirst
                        ? scope.getObject(ScopeFrameNode.PARENT_SCOPE_SLOT_INDEX)
                        : JSArguments.getFunctionObject(scope.getArguments());
            }
            JSFunctionObject function = (JSFunctionObject) operands[0];
            return isFirst ? function.getEnclosingFrame() : JSFunction.getLexicalThis(function);
        }
    }

    private static final class ScopeNode extends FastPathNode {
        private final FrameDescriptor slots;

        ScopeNode(FrameDescriptor slots) {
            this.slots = slots;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            MaterializedFrame scope = Truffle.getRuntime()
                    .createVirtualFrame(JSArguments.createZeroArg(Undefined.instance, operands[1]), slots)
                    .materialize();
            if (slots != NO_SLOTS) {
                scope.setObject(ScopeFrameNode.PARENT_SCOPE_SLOT_INDEX, operands[0]);
            }
            return scope;
        }
    }

    private static final class ClosureNode extends FastPathNode {
        private final JSFunctionData code;
        private final boolean hasLexicalThis;

        ClosureNode(JSFunctionData code, boolean hasLexicalThis) {
            this.code = code;
            this.hasLexicalThis = hasLexicalThis;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            MaterializedFrame scope = code.needsParentFrame()
                    ? JSFrameUtil.castMaterializedFrame(operands[0])
                    : JSFrameUtil.NULL_MATERIALIZED_FRAME;
            return hasLexicalThis
                    ? JSFunction.createLexicalThis(getRealm(), code, scope, operands[1])
                    : JSFunction.create(getRealm(), code, scope);
        }
    }

    /** Whether a call goes straight to the function's root, with the arguments as they are. */
    public static boolean isCalledPlainly(JSFunctionData code) {
        return !code.requiresNew() && !code.needsNewTarget();
    }

    public static boolean isClosedOver(FrameDescriptor frame) {
        for (int slot = 0; slot < frame.getNumberOfSlots(); slot++) {
            if (JSFrameUtil.isClosedOver(JSFrameSlot.fromIndexedFrameSlot(frame, slot))) {
                return true;
            }
        }
        return false;
    }
}
