package dev.frugal.js;

import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.ObjectLiteralNode;
import com.oracle.truffle.js.nodes.access.PrivateFieldGetNode;
import com.oracle.truffle.js.nodes.access.PropertyNode;
import com.oracle.truffle.js.nodes.access.RegExpLiteralNode;
import com.oracle.truffle.js.nodes.arguments.AccessRestArgumentsNode;
import com.oracle.truffle.js.nodes.function.AbstractFunctionRootNode;
import com.oracle.truffle.js.nodes.function.BlockScopeNode;
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.nodes.function.JSFunctionExpressionNode;
import com.oracle.truffle.js.nodes.function.JSNewNode;
import dev.frugal.js.builtin.ArrayCopies;
import dev.frugal.js.builtin.ArrayMethods;
import dev.frugal.js.builtin.Builtins;
import dev.frugal.js.builtin.Formats;
import dev.frugal.js.builtin.Idioms;
import dev.frugal.js.builtin.LocaleMethods;
import dev.frugal.js.builtin.ObjectCopies;
import dev.frugal.js.builtin.Patterns;
import dev.frugal.js.builtin.SpreadCalls;
import dev.frugal.js.fastpath.BuiltinTest;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.fastpath.SeatNode;
import dev.frugal.js.syntax.ArgumentLists;
import dev.frugal.js.syntax.Closures;
import dev.frugal.js.syntax.Constructions;
import dev.frugal.js.syntax.CountedIteration;
import dev.frugal.js.syntax.PrivateFields;
import dev.frugal.js.syntax.Properties;
import dev.frugal.js.syntax.Statements;
import dev.frugal.js.syntax.Variables;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.Terms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shapes that only a term may have, since the host could not take over from the middle of them. */
final class JsTerms implements Terms {
    private final JsKeeper keeper = new JsKeeper();
    private final Candidates candidates = new Candidates();

    @Override
    public Keeper keeper() {
        return keeper;
    }

    /** That of a generator or an async function, from its first resumption on. */
    @Override
    public @Nullable Node bodyOf(RootNode root) {
        return root instanceof AbstractFunctionRootNode && !(root instanceof FunctionRootNode)
                ? (Node) Nodes.optional(root, "functionBody")
                : null;
    }

    @Override
    public boolean isCostlyItself(Node node) {
        return node instanceof LoopNode loop
                ? Candidates.isSearch(loop)
                : node instanceof JavaScriptNode known && candidates.test(known, -1);
    }

    @Override
    public boolean isPromising(Node node) {
        return node instanceof JavaScriptNode known && candidates.test(known, Candidates.DEEPEST_CALLEE);
    }

    @Override
    public @Nullable Shape shape(Node node, FrameDescriptor frame, int arguments) {
        if (!(node instanceof JavaScriptNode known)
                || !JsAdapter.hasUsualOptions(JavaScriptLanguage.get(node).getJSContext())) {
            return null;
        }
        return own(known, frame, arguments) instanceof Shape shape ? shape : Statements.of(known);
    }

    private static @Nullable Shape own(JavaScriptNode node, FrameDescriptor frame, int arguments) {
        if (node instanceof JSFunctionExpressionNode function) {
            return Closures.function(function, frame);
        }
        return switch (Nodes.name(node)) {
            case "FrameBlockScopeNode" -> Closures.block((BlockScopeNode.FrameBlockScopeNode) node);
            case "ClearFrameSlotNode", "ClearFrameSlotsNode", "ClearFrameSlotRangeNode" -> Variables.clearShared(node);
            case "AccessRestArgumentsNode" ->
                arguments < 0 ? null : ArgumentLists.array(((AccessRestArgumentsNode) node).getIndex(), arguments);
            case "ArgumentsObjectNode" -> arguments < 0 ? null : ArgumentLists.object(node, arguments);
            case "JSGuardDisconnectedArgumentRead" -> arguments < 0 ? null : Nodes.shape(node, "readElementNode");
            case "ObjectLiteralNode" -> ObjectCopies.literal((ObjectLiteralNode) node);
            case "DefaultArrayLiteralWithSpreadNode" -> ArrayCopies.literal(Nodes.children(node, "elements"));
            case "RegExpLiteralNode" -> Patterns.literal((RegExpLiteralNode) node);
            case "JSNewNode" ->
                Formats.construction((JSNewNode) node) instanceof Shape format
                        ? format
                        : Constructions.of((JSNewNode) node);
            case "InvokeSpreadNode" -> SpreadCalls.of((JSFunctionCallNode.InvokeNode) node);
            case "Invoke1Node", "InvokeNNode" -> Idioms.of((JSFunctionCallNode) node);
            case "PrivateFieldGetNode" -> PrivateFields.read((PrivateFieldGetNode) node);
            case "PropertyNode" -> Properties.throughGetter((PropertyNode) node);
            // Whatever would throw makes the term bail out first.
            case "TryCatchNode" -> Nodes.shape(node, "tryBlock");
            default -> CountedIteration.of(node, frame);
        };
    }

    @Override
    public @Nullable Shape lastExpansion(Node term, Object callee, int count) {
        return SeatNode.lastCall(term) != null
                        && BuiltinTest.nameOf(callee) instanceof String name
                        && ArrayMethods.visits(name, ArgumentLists.from(0, count)) instanceof Shape visits
                ? visits
                : expansion(callee, count);
    }

    @Override
    public @Nullable Shape expansion(Object callee, int count) {
        List<Shape> given = ArgumentLists.from(0, count);
        String name = BuiltinTest.nameOf(callee);
        if (name == null) {
            return null;
        }
        Shape localized = LocaleMethods.expansion(name, given);
        if (localized != null || given.isEmpty()) {
            return localized != null ? localized : ArrayMethods.expansion(name, given);
        }
        List<Operator> matches = Patterns.fastPaths(name, given.size());
        if (!matches.isEmpty()) {
            matches.addAll(Builtins.fastPaths(name, given.size()));
            given.addAll(0, List.of(Shape.argument(1), Shape.argument(0), Shape.argument(1)));
            return Shape.apply(matches, null, given.toArray(new Shape[0]));
        }
        return switch (name) {
            case "Object.assign" -> given.size() > 1 ? ObjectCopies.assign(given) : null;
            case "Function.prototype.call" ->
                ArrayMethods.call(
                        Shape.argument(0),
                        given.getFirst(),
                        given.subList(1, given.size()).toArray(new Shape[0]));
            case "Function.prototype.apply" ->
                given.size() == 2 ? SpreadCalls.call(Shape.argument(0), given.getFirst(), given.getLast()) : null;
            default -> ArrayMethods.expansion(name, given);
        };
    }
}
