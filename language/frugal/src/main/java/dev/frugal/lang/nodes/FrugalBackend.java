package dev.frugal.lang.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.lang.dialect.Allocation;
import dev.frugal.lang.dialect.Arithmetic;
import dev.frugal.lang.dialect.Bitwise;
import dev.frugal.lang.dialect.Builtin;
import dev.frugal.lang.dialect.ClassInfo;
import dev.frugal.lang.dialect.Comparison;
import dev.frugal.lang.dialect.Element;
import dev.frugal.lang.dialect.Field;
import dev.frugal.lang.dialect.FrugalDialect;
import dev.frugal.lang.dialect.FunctionName;
import dev.frugal.lang.dialect.Invocation;
import dev.frugal.lang.dialect.Kinds;
import dev.frugal.lang.dialect.Nil;
import dev.frugal.lang.dialect.Prefix;
import dev.frugal.lang.dialect.Raising;
import dev.frugal.lang.dialect.Reaches;
import dev.frugal.lang.dialect.Shortcut;
import dev.frugal.lang.dialect.Sizes;
import dev.frugal.lang.runtime.BigInt;
import dev.frugal.lang.runtime.Foreign;
import dev.frugal.lang.runtime.FrugalClosure;
import dev.frugal.lang.runtime.FrugalContext;
import dev.frugal.lang.runtime.FrugalFunction;
import dev.frugal.lang.runtime.FrugalKeeper;
import dev.frugal.lang.runtime.FrugalObject;
import dev.frugal.lang.runtime.Null;
import dev.frugal.lang.runtime.Text;
import dev.frugal.lang.runtime.Values;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ClosureValue;
import dev.frugal.truffle.FunctionRoot;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.Watch;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Connects the dialect to its nodes and run-time values, for one context. */
public final class FrugalBackend implements Backend {
    /** The size, in bits or bytes, up to which code may be specialized to an integer or a string. */
    private static final int LARGEST_CONSTANT = 2048;

    private final FrugalContext context;
    private final Keeper keeper = new FrugalKeeper();
    private final Assumption unwatched = Assumption.create("no object is watched");

    /** One object for each constant, so that equal keys are also identical, which the object model tests first. */
    private final Map<Object, Object> constants = new WeakHashMap<>();

    public FrugalBackend(FrugalContext context) {
        this.context = context;
    }

    @Override
    public Dialect dialect() {
        return FrugalDialect.INSTANCE;
    }

    @Override
    public ValueNode node(Op operation, ValueNode[] in) {
        return switch (operation.generic()) {
            case Invocation op -> new CallNode(in, op == Invocation.INVOKE);
            case Arithmetic op -> ArithmeticNodeGen.create(op, in[0], in[1]);
            case Comparison op -> ComparisonNodeGen.create(op, in[0], in[1]);
            case Bitwise op -> BitwiseNodeGen.create(op, in[0], in[1]);
            case Prefix op -> PrefixNodeGen.create(op, in[0]);
            case Field.Get op -> FieldNodesFactory.GetNodeGen.create(key(op.name()), in[0]);
            case Field.Put op ->
                FieldNodesFactory.PutNodeGen.create(
                        key(op.name()), Kinds.heapOf(op.name()), new Watch.Barrier(unwatched), in[0], in[1]);
            case Field.Lookup op -> FieldNodesFactory.LookupNodeGen.create(op.name(), in[0]);
            case Field.Callee op -> FieldNodesFactory.CalleeNodeGen.create(key(op.name()), in[0], in[1]);
            case Element op ->
                op == Element.GET
                        ? ElementNodesFactory.LoadNodeGen.create(in[0], in[1])
                        : ElementNodesFactory.StoreNodeGen.create(new Watch.Barrier(unwatched), in[0], in[1], in[2]);
            case Raising op ->
                op == Raising.THROW
                        ? new ErrorNodes.ThrowNode(in[0])
                        : new ErrorNodes.PayloadNode(
                                in[0], context.emptyShape(), context.classFor(Raising.ERROR), key("message"));
            case Reaches op ->
                op == Reaches.SAME ? SameNodeGen.create(in[0], in[1]) : ReachesNodeGen.create(in[0], in[1]);
            case Shortcut op ->
                op == Shortcut.REST
                        ? ShortcutNodesFactory.RestNodeGen.create(in[0], in[1], in[2])
                        : ShortcutNodesFactory.PowerNodeGen.create(in[0], in[1], in[2], in[3]);
            case Builtin op ->
                new CallNode(
                        Stream.concat(Stream.of(ValueNode.constant(context.function(op.mnemonic()))), Arrays.stream(in))
                                .toArray(ValueNode[]::new),
                        false);
            case Allocation.Array _ -> new AllocationNodes.ArrayNode(in);
            case Allocation.Instance op ->
                new AllocationNodes.InstanceNode(context.emptyShape(), context.classFor(op.info()));
            default -> throw new IllegalArgumentException("no node for " + operation.mnemonic());
        };
    }

    private TruffleString key(String name) {
        return (TruffleString) value(name);
    }

    @Override
    public Object unassignedValue() {
        return Null.INSTANCE;
    }

    @Override
    public Object value(Object constant) {
        if (constant instanceof String text) {
            constants.putIfAbsent(text, Text.of(text));
            return requireNonNull(constants.get(text));
        }
        return constant instanceof BigInteger big
                ? BigInt.of(big)
                : constant instanceof FunctionName function
                        ? context.function(function.name())
                        : constant == Nil.NULL ? Null.INSTANCE : constant;
    }

    @Override
    public @Nullable Graph body(String function) {
        return context.body(function);
    }

    @Override
    public Keeper keeper() {
        return keeper;
    }

    @Override
    public Assumption unwatched() {
        return unwatched;
    }

    @Override
    public boolean isThreadSafe() {
        return true;
    }

    @Override
    public boolean mayInline() {
        return true;
    }

    @Override
    public boolean ownsArguments() {
        return true;
    }

    @Override
    public ClosureValue closure(FunctionRoot function, Object[] captured) {
        return new FrugalClosure(function, captured);
    }

    @Override
    public boolean isCall(Op op, int operands) {
        return op instanceof Invocation;
    }

    @Override
    public Object fromTool(Object value, Object old) {
        return Foreign.admit(value);
    }

    @Override
    public Type typeOf(Object value) {
        long kind = Values.kindOf(value);
        if (value instanceof FrugalObject object) {
            return Type.of(kind).withTag(object.ofClass == null ? null : object.ofClass.info);
        }
        if (value instanceof BigInt big) {
            return big.bitLength() > LARGEST_CONSTANT
                    ? Sizes.ofBig(big.bitLength())
                    : dialect().typeOf(big.value);
        }
        if (value instanceof TruffleString text) {
            return Text.length(text) > LARGEST_CONSTANT / 2
                    ? Type.of(Sizes.STRINGS.holding(Text.length(text)))
                    : dialect().typeOf(text.toString());
        }
        if (value instanceof FrugalFunction function) {
            return dialect().typeOf(function.name());
        }
        if (value == Null.INSTANCE) {
            return dialect().unassigned();
        }
        return value instanceof Number || value instanceof Boolean
                ? dialect().typeOf(value)
                : kind == 0 ? Type.ANY : Type.of(kind);
    }

    @Override
    public long bytesOf(Object value) {
        return value instanceof BigInt big
                ? big.bitLength() / Byte.SIZE
                : value instanceof TruffleString text ? 2L * Text.length(text) : 0;
    }

    @Override
    public long kindsToGuard(long seen) {
        if ((seen & ~Kinds.NUMBER) == 0) {
            return (seen & Kinds.INTEGER) == 0 ? seen : seen | Kinds.SMALL | Sizes.INTEGERS.holding(0);
        }
        return seen == Kinds.BOOLEAN || (seen & ~Kinds.STRING) == 0 || seen == Kinds.ARRAY || seen == Kinds.OBJECT
                ? seen
                : 0;
    }

    @Override
    public Check check(Type expected) {
        return new TypeCheck(
                expected.kinds(),
                Sizes.INTEGERS.largest(expected.kinds()),
                Sizes.STRINGS.largest(expected.kinds()),
                expected.constant() == null ? null : value(expected.constant()),
                Kinds.NONZERO.equals(expected.tag()),
                expected.tag() instanceof ClassInfo info ? context.classFor(info) : null);
    }

    @Override
    public long kindsSpecializedTo(List<String> specializations) {
        long kinds = 0;
        for (String specialization : specializations) {
            kinds |= switch (specialization) {
                case "small" -> Kinds.SMALL;
                case "overflowing", "big" -> Kinds.INTEGER;
                case "real", "realLeft", "realRight" -> Kinds.DOUBLE;
                case "string" -> Kinds.STRING;
                default -> Instr.UNPROFILED;
            };
        }
        return kinds;
    }
}
