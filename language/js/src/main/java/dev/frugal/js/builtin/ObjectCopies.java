package dev.frugal.js.builtin;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.js.nodes.access.GetPrototypeNode;
import com.oracle.truffle.js.nodes.access.ObjectLiteralNode;
import com.oracle.truffle.js.nodes.cast.JSToPropertyKeyNode;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSProperty;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Layout;
import dev.frugal.js.fastpath.Lookup;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.fastpath.Nodes;
import dev.frugal.js.syntax.Expressions;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Object literals with spread or computed keys, and {@code Object.assign}. Each is a row of steps on an object of the term's own. */
public final class ObjectCopies {
    private static final long SOURCE = Kinds.OBJECT | Kinds.NOTHING;
    private static final int MOST_UNROLLED = 32;
    private static final Need.Of FIRST_IS_DATA = PlainObjects.Data.ENTRIES.of(0);

    static final Operator EMPTY = Operator.of("object", EmptyNode::new, Kinds.OBJECT)
            .costing(Prices.ALLOCATION)
            .allocating(0);

    /** It takes its source's shape, and so spares the search for each property's place. */
    private static final Operator CLONE = copy("clone", Prices.ALLOCATION, true);

    /** An object that a term has made holds nothing but plain data. */
    private static final Operator ITSELF = Checked.routine(
                    "reuse",
                    (operands, realm) -> isPlain(operands[0], realm) ? operands[0] : Operator.BAILOUT,
                    List.of(),
                    Kinds.OBJECT,
                    SOURCE)
            .pure()
            .yielding(Access.operand(0));

    private static final Operator COPY =
            copy("copy", Prices.FORMATTING, false).obeying(new Laws.Extending(CLONE, ITSELF));

    static final Operator DEFINE = Operator.of(
                    "define", DefineNode::new, Kinds.NOTHING, Kinds.OBJECT, Kinds.STRING | Kinds.FLOAT, Kinds.ANY)
            .costing(Prices.LOOKUP)
            .writing(Heaps.PROPERTIES, Access.operand(0), Access.operand(2));

    private static final Operator ASSIGNABLE = Checked.routine(
                    "assignable",
                    (operands, realm) -> isAssignable(operands[0], realm) ? (Object) true : Operator.BAILOUT,
                    List.of(Formats.Defaults.NONE.of(0), PlainObjects.Data.KEYS.of(0)),
                    Kinds.BOOLEAN,
                    SOURCE)
            .reading(Heaps.PROPERTIES, Access.operand(0));

    private static final Operator SPREAD = merge("spread", false);
    private static final Operator ASSIGN = merge("assign", true);

    private ObjectCopies() {}

    private static Operator copy(String name, int cost, boolean sharesShape) {
        return Checked.operator(name, () -> new CopyNode(sharesShape), List.of(), Kinds.OBJECT, SOURCE)
                .costing(cost)
                .reading(Heaps.PROPERTIES, Access.operand(0))
                .allocating(Access.heldBy(0))
                .watchedBy(() -> new Checked.NeedWatcher(List.of(FIRST_IS_DATA)));
    }

    private static Operator merge(String name, boolean assigns) {
        List<Need.Of> read = assigns
                ? List.of(PlainObjects.Data.ENTRIES.of(1), Formats.Defaults.NONE.of(1))
                : List.of(PlainObjects.Data.ENTRIES.of(1));
        return Checked.operator(name, () -> new MergeNode(assigns), List.of(), Kinds.NOTHING, Kinds.OBJECT, SOURCE)
                .costing(Prices.FORMATTING)
                .reading(Heaps.PROPERTIES, Access.operand(1))
                .writing(Heaps.PROPERTIES, Access.operand(0), Access.heldBy(1))
                .watchedBy(() -> new Checked.NeedWatcher(read));
    }

    /** Null for a literal that has only plain members, or has one that needs its object before it is made. */
    public static @Nullable Shape literal(ObjectLiteralNode node) {
        List<Node> members = Nodes.nodes(node, "members");
        boolean isPlain = true;
        for (Node member : members) {
            boolean isData = Nodes.name(member).equals("ObjectLiteralDataMemberNode");
            boolean isComputed = Nodes.name(member).equals("ComputedObjectLiteralDataMemberNode")
                    && Nodes.optional(member, "setFunctionName") == null
                    && !((ObjectLiteralNode.ObjectLiteralMemberNode) member).isAnonymousFunctionDefinition();
            if (!(isData || isComputed || isSpread(member))
                    || Nodes.child(member, "valueNode") instanceof ObjectLiteralNode.MakeMethodNode) {
                return null;
            }
            isPlain &= isData;
        }
        if (isPlain || Nodes.optional(node, "prototypeExpression") != null) {
            return null;
        }
        boolean copies = isSpread(members.getFirst());
        return Shape.with(
                copies
                        ? Expressions.apply(COPY, Nodes.shape(members.getFirst(), "valueNode"))
                        : Expressions.apply(EMPTY),
                object -> {
                    List<Shape> steps = new ArrayList<>();
                    for (Node member : members.subList(copies ? 1 : 0, members.size())) {
                        Shape value = Nodes.shape(member, "valueNode");
                        steps.add(
                                isSpread(member)
                                        ? Expressions.apply(SPREAD, object, value)
                                        : Expressions.apply(
                                                DEFINE,
                                                object,
                                                Nodes.optional(member, "propertyKey") instanceof Node key
                                                        ? Shape.of(key)
                                                        : Shape.constant(Nodes.field(member, "name")),
                                                value));
                    }
                    steps.add(object);
                    return Shape.sequence(steps.toArray(new Shape[0]));
                });
    }

    @TruffleBoundary
    private static boolean isPlain(Object value, JSRealm realm) {
        return JSOrdinary.isJSOrdinaryObject(value)
                && JSObjectUtil.getPrototype((JSObject) value) == realm.getObjectPrototype();
    }

    public static boolean isSpread(Node member) {
        return Nodes.name(member).equals("ObjectLiteralSpreadMemberNode");
    }

    public static Shape assign(List<Shape> arguments) {
        List<Shape> steps = new ArrayList<>();
        for (Shape source : arguments.subList(1, arguments.size())) {
            steps.add(Expressions.apply(ASSIGN, arguments.getFirst(), source));
        }
        steps.add(arguments.getFirst());
        return Shape.sequence(steps.toArray(new Shape[0]));
    }

    /** {@code Object.assign({}, first, ...)}, which starts as a copy. The callee has been checked. */
    static Shape assignToEmpty(List<Shape> sources) {
        return assignToEmpty(List.of(), sources);
    }

    /** All sources are evaluated before any is read, since a later one may change an earlier one. */
    private static Shape assignToEmpty(List<Shape> values, List<Shape> pending) {
        if (!pending.isEmpty()) {
            return Shape.with(
                    pending.getFirst(),
                    value -> assignToEmpty(
                            Stream.concat(values.stream(), Stream.of(value)).toList(),
                            pending.subList(1, pending.size())));
        }
        Shape first = values.getFirst();
        return Shape.with(
                Shape.sequence(Expressions.apply(ASSIGNABLE, first), Expressions.apply(COPY, first)),
                target ->
                        assign(Stream.concat(Stream.of(target), values.stream().skip(1))
                                .toList()));
    }

    /** Whether to assign an object's properties to a blank object is to define them. */
    @TruffleBoundary
    private static boolean isAssignable(Object source, JSRealm realm) {
        for (Property inherited : realm.getObjectPrototype().getShape().getProperties()) {
            if (!(Lookup.isPlainData(inherited) && JSProperty.isWritable(inherited))
                    && source instanceof JSObject object
                    && object.getShape().hasProperty(inherited.getKey())) {
                return false;
            }
        }
        return true;
    }

    private static final class EmptyNode extends FastPathNode {
        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return JSOrdinary.create(context(), getRealm());
        }
    }

    private static final class DefineNode extends FastPathNode {
        @Child
        private JSToPropertyKeyNode conversion = JSToPropertyKeyNode.create();

        @Child
        private DynamicObjectLibrary properties =
                DynamicObjectLibrary.getFactory().createDispatched(2);

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            properties.putWithFlags(
                    (JSObject) operands[0], conversion.execute(operands[1]), operands[2], JSAttributes.getDefault());
            return Undefined.instance;
        }
    }

    private static final class CopyNode extends FastPathNode {
        private final boolean sharesShape;

        @Child
        private MergeNode merge = new MergeNode(false);

        CopyNode(boolean sharesShape) {
            this.sharesShape = sharesShape;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            JSObject copy = JSOrdinary.create(context(), getRealm());
            return merge.merge(copy, operands[0], sharesShape) ? copy : bailOut();
        }
    }

    private static final class MergeNode extends FastPathNode {
        private final boolean assigns;

        /** That of the first source, and the shape that the prototype had then. */
        @CompilationFinal
        private @Nullable Layout known;

        @CompilationFinal
        private @Nullable Object inherited;

        @CompilationFinal
        private boolean hasLooked;

        @Child
        private GetPrototypeNode prototypeOf = GetPrototypeNode.create();

        MergeNode(boolean assigns) {
            this.assigns = assigns;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return merge((JSObject) operands[0], operands[1], true) ? Undefined.instance : bailOut();
        }

        boolean merge(JSObject target, Object given, boolean sharesShape) {
            if (!(given instanceof JSObject source)) {
                return true;
            }
            JSDynamicObject prototype = getRealm().getObjectPrototype();
            if (prototypeOf.execute(target) != prototype) {
                return false;
            }
            boolean mayShare = sharesShape && prototypeOf.execute(source) == prototype;
            if (mayShare
                    && known instanceof Layout same
                    && source.getShape() == same.shape
                    && target.getShape() == same.blank
                    && same.shape.isValid()
                    && (!assigns || prototype.getShape() == inherited)) {
                same.fill(target, same.read(source));
                return true;
            }
            if (!hasLooked) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                hasLooked = true;
                if (admits(target, source, prototype)
                        && Layout.of(source, target) instanceof Layout layout
                        && layout.size() <= MOST_UNROLLED) {
                    inherited = prototype.getShape();
                    known = layout;
                }
            }
            return mergeAny(target, source, prototype, mayShare);
        }

        /** An assignment would find what the target inherits. */
        private boolean admits(JSObject target, JSObject source, JSDynamicObject prototype) {
            for (Object key : assigns ? source.getShape().getKeys() : List.of()) {
                if (prototype.getShape().hasProperty(key)) {
                    return false;
                }
            }
            return JSOrdinary.isJSOrdinaryObject(target);
        }

        @TruffleBoundary
        private boolean mergeAny(JSObject target, JSObject source, JSDynamicObject prototype, boolean mayShare) {
            if (!admits(target, source, prototype)) {
                return false;
            }
            if (mayShare && Layout.of(source, target) instanceof Layout layout) {
                layout.fill(target, layout.read(source));
                return true;
            }
            if (!PlainObjects.Data.ENTRIES.isMet(source, context())) {
                return false;
            }
            DynamicObjectLibrary properties = DynamicObjectLibrary.getUncached();
            for (Property property : source.getShape().getPropertyList()) {
                if (JSProperty.isEnumerable(property)) {
                    properties.putWithFlags(
                            target,
                            property.getKey(),
                            properties.getOrDefault(source, property.getKey(), null),
                            JSAttributes.getDefault());
                }
            }
            return true;
        }
    }
}
