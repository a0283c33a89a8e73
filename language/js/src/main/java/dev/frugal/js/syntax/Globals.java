package dev.frugal.js.syntax;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.GlobalObjectNode;
import com.oracle.truffle.js.nodes.access.GlobalPropertyNode;
import com.oracle.truffle.js.nodes.access.GlobalScopeNode;
import com.oracle.truffle.js.nodes.access.GlobalScopeVarWrapperNode;
import com.oracle.truffle.js.nodes.access.PropertyGetNode;
import com.oracle.truffle.js.nodes.access.PropertySetNode;
import com.oracle.truffle.js.nodes.access.WritePropertyNode;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.objects.Dead;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Heaps.Load;
import dev.frugal.js.fastpath.Hole;
import dev.frugal.js.fastpath.Lookup;
import dev.frugal.js.fastpath.Lookup.Found;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.version.LookupCover;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.Watcher;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Global variables: the properties of the global object, and those of the scope that has a script's {@code let} and {@code const}. */
final class Globals {
    private enum Home {
        OBJECT,
        SCOPE,
        EITHER
    }

    private Globals() {}

    static @Nullable Shape read(JavaScriptNode node) {
        JavaScriptNode inner = node instanceof GlobalScopeVarWrapperNode wrapper ? wrapper.getDelegateNode() : node;
        if (!(inner instanceof GlobalPropertyNode property)) {
            return null;
        }
        boolean isLexical = Nodes.optional(property, "globalObjectNode") instanceof GlobalScopeNode;
        return inner != node && isLexical
                ? null
                : read(property.getPropertyKey(), inner != node ? Home.EITHER : isLexical ? Home.SCOPE : Home.OBJECT);
    }

    private static Shape read(Object name, Home home) {
        List<Operator> fastPaths = new ArrayList<>();
        for (Load load : Load.values()) {
            fastPaths.add(load.operator(Heaps.PROPERTIES.at(name), Access.OUTSIDE, () -> new GetNode(name, home, load))
                    .with(name, home)
                    .obeying(Variables.IS_VARIABLE)
                    .watchedBy(() -> new GlobalWatcher(name, home)));
        }
        return Shape.apply(fastPaths, null);
    }

    /** The variable is read first, since a store to one that is not yet declared fails ahead of its right side. */
    static @Nullable Shape write(WritePropertyNode node, TruffleString name) {
        boolean isLexical = node.getTarget() instanceof GlobalScopeNode;
        if (!isLexical && !(node.getTarget() instanceof GlobalObjectNode)) {
            return null;
        }
        Home home = isLexical ? Home.SCOPE : Home.OBJECT;
        Operator store = Operator.of("assign", () -> new SetNode(name, home), Kinds.NOTHING, Kinds.ANY)
                .bailingOut()
                .with(name, home)
                .writing(Heaps.PROPERTIES.at(name), Access.OUTSIDE, Access.operand(0));
        Supplier<Node> copy = Hole.punch(node, node.getRhs());
        return Shape.sequence(
                read(name, home),
                Shape.with(
                        Shape.of(node.getRhs()),
                        value -> Shape.sequence(Shape.apply(List.of(store), copy, value), value)));
    }

    private static final class GlobalWatcher extends Watcher {
        private final Home home;
        private final LookupCover inScope;
        private final LookupCover inObject;

        GlobalWatcher(Object name, Home home) {
            this.home = home;
            inScope = new LookupCover(name);
            inObject = new LookupCover(name);
        }

        @Override
        public void after(Recording recording, Object[] operands, Object result) {
            JSRealm realm = JSRealm.get(this);
            if (home != Home.OBJECT) {
                inScope.add(recording, realm.getGlobalScope(), true);
            }
            if (home != Home.SCOPE) {
                inObject.add(recording, realm.getGlobalObject(), true);
            }
        }
    }

    private static final class GetNode extends FastPathNode {
        private final Home home;

        @Child
        private Reader inScope;

        @Child
        private Reader inObject;

        GetNode(Object name, Home home, Load load) {
            this.home = home;
            inScope = new Reader(name, load);
            inObject = new Reader(name, load);
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            JSRealm realm = getRealm();
            boolean isInScope = home == Home.SCOPE
                    || (home == Home.EITHER && inScope.lookup.find(realm.getGlobalScope()) != Found.ABSENT);
            return isInScope ? inScope.read(realm.getGlobalScope()) : inObject.read(realm.getGlobalObject());
        }
    }

    /** GraalJS's node for a global takes its receiver for granted, so each of the two holders needs its own. */
    private static final class Reader extends FastPathNode {
        private final Load load;

        @Child
        Lookup lookup;

        @Child
        private PropertyGetNode getter;

        Reader(Object name, Load load) {
            this.load = load;
            lookup = new Lookup(name);
            getter = PropertyGetNode.create(name, true, context());
        }

        Object read(JSDynamicObject holder) {
            Found found = lookup.find(holder);
            if (load == Load.CONSTANT ? found != Found.OWN_CONSTANT : !found.isOwn()) {
                return bailOut();
            }
            Object value = getter.getValue(holder);
            return value == Dead.instance() || (load == Load.BINDING && !isBinding(value)) ? bailOut() : value;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return read((JSDynamicObject) operands[0]);
        }
    }

    private static final class SetNode extends FastPathNode {
        private final Home home;

        @Child
        private Lookup lookup;

        @Child
        private PropertyGetNode getter;

        @Child
        private PropertySetNode setter;

        SetNode(Object name, Home home) {
            this.home = home;
            lookup = new Lookup(name);
            getter = PropertyGetNode.create(name, context());
            setter = PropertySetNode.create(name, true, context(), true);
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            JSDynamicObject holder = home == Home.SCOPE
                    ? getRealm().getGlobalScope()
                    : getRealm().getGlobalObject();
            if (lookup.find(holder) != Found.OWN || isBinding(operands[0])) {
                return bailOut();
            }
            Object old = getter.getValue(holder);
            if (old == Dead.instance() || isBinding(old)) {
                return bailOut();
            }
            setter.setValue(holder, operands[0]);
            return Undefined.instance;
        }
    }
}
