package dev.frugal.js.syntax;

import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.function.ConstructorRootNode;
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.nodes.function.JSNewNode;
import com.oracle.truffle.js.nodes.function.SpecializedNewObjectNode;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSObject;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.fastpath.Watchers;
import dev.frugal.js.version.Rereading;
import dev.frugal.truffle.hosting.Heap;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code new} of a class or a function of the program's, within a term. It makes the object, and calls the constructor's body on that. */
public final class Constructions {
    private static final Rereading.Reader PROTOTYPE =
            (constructor, key) -> JSObject.get((JSFunctionObject) constructor, JSObject.PROTOTYPE);

    private static final Operator IS_OBJECT = Checked.routine(
                    "isobject",
                    (operands, _) -> (Kind.of(operands[0]) & Kinds.PRIMITIVE) == 0,
                    List.of(),
                    Kinds.BOOLEAN,
                    Kinds.ANY & ~Kinds.OTHER)
            .pure();

    /** What a call takes in place of the constructor, since to call a class is an error. */
    public record Body(RootNode root) {}

    private Constructions() {}

    /** Null unless the node has been seen to run a constructor that has no base class and does not ask for {@code new.target}. */
    public static @Nullable Shape of(JSNewNode node) {
        if (!(Invocations.arguments(node) instanceof JavaScriptNode[] arguments
                && Nodes.optional(node, "callNew") instanceof Node site
                && NodeUtil.findFirstNodeInstance(site, DirectCallNode.class) instanceof DirectCallNode call
                && ((RootCallTarget) call.getCallTarget()).getRootNode() instanceof ConstructorRootNode wrapper
                && Nodes.field(wrapper, "callTarget") instanceof RootCallTarget target
                && target.getRootNode() instanceof FunctionRootNode root)) {
            return null;
        }
        JSFunctionData code = root.getFunctionData();
        if (code.isBuiltin()
                || !code.isConstructor()
                || code.isDerived()
                || code.needsNewTarget()
                || code.isGenerator()) {
            return null;
        }
        Operator instance = Operator.of("instance", () -> new InstanceNode(code), Kinds.OBJECT, Kinds.FUNCTION)
                .with(code)
                .bailingOut()
                .costing(Prices.FIELD)
                .reading(Heap.CODE, 0)
                .reading(Heaps.PROPERTIES.at(JSObject.PROTOTYPE), Access.operand(0))
                .allocating(Access.OUTSIDE)
                .watchedBy(() -> new Watchers.ByRereading(PROTOTYPE, 0, 0));
        Body body = new Body(root);
        Operator bodyOf = Checked.routine("constructor", (_, _) -> body, List.of(), Kinds.OTHER)
                .with(code)
                .pure();
        return Shape.with(
                Shape.of(node.getTarget()),
                constructor -> Shape.with(Expressions.apply(instance, constructor), made -> {
                    List<Shape> operands = new ArrayList<>(List.of(Expressions.apply(bodyOf), made, constructor));
                    operands.addAll(List.of(Nodes.shapes(arguments)));
                    return Shape.with(
                            Shape.call(Invocations.NO_GENERIC, operands.toArray(new Shape[0])),
                            result -> Shape.choice(Expressions.apply(IS_OBJECT, result), result, made));
                }));
    }

    private static final class InstanceNode extends FastPathNode {
        private final JSFunctionData code;

        @Child
        private SpecializedNewObjectNode allocation;

        InstanceNode(JSFunctionData code) {
            this.code = code;
            allocation = SpecializedNewObjectNode.create(code, JSOrdinary.INSTANCE);
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return operands[0] instanceof JSFunctionObject.Unbound constructor
                            && constructor.getFunctionData() == code
                            && constructor.getRealm() == getRealm()
                    ? allocation.execute(frame, constructor)
                    : bailOut();
        }
    }
}
