package dev.frugal.tests.prove;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.bril.Bril;
import dev.frugal.bril.runtime.BrilBackend;
import dev.frugal.ir.Fits;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.lang.Frugal;
import dev.frugal.lang.dialect.FunctionName;
import dev.frugal.lang.runtime.BigInt;
import dev.frugal.lang.runtime.FrugalLanguage;
import dev.frugal.launcher.io.Failure;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ValueNode;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Context;

/** Runs each operation on the language's own node, with the inputs of a witness. */
final class RealMachine implements Machine<Object> {
    private final Backend backend;
    private final Witness witness;
    private final Map<BigInteger, Object> containers = new HashMap<>();
    private final IdentityHashMap<Object, Integer> identities = new IdentityHashMap<>();
    private int calls;

    private RealMachine(Backend backend, Witness witness) {
        this.backend = backend;
        this.witness = witness;
    }

    /** Runs a function on a witness, in a context of its own. */
    static Trace run(Subject subject, Graph graph, Witness witness, int bound) {
        try (Context context = Context.newBuilder()
                .out(OutputStream.nullOutputStream())
                .option("engine.WarnInterpreterOnly", "false")
                .build()) {
            if (subject.isBril()) {
                context.initialize(Bril.ID);
            } else {
                context.eval(Frugal.ID, "");
            }
            context.enter();
            RealMachine machine = new RealMachine(
                    subject.isBril()
                            ? new BrilBackend(false)
                            : TruffleLanguage.ContextReference.create(FrugalLanguage.class)
                                    .get(null)
                                    .backend(),
                    witness);
            List<Object> args = witness.arguments().stream().map(machine::make).toList();
            // The inputs are named first, so that both runs give them the same names.
            args.forEach(machine::observe);
            machine.fill();
            Trace trace = Walker.run(machine, subject.bodies(), bound, graph, args);
            context.leave();
            return trace;
        }
    }

    private Object apply(String mnemonic, String attribute, Object... operands) {
        return apply(backend.dialect().parseOp(mnemonic, attribute), List.of(operands));
    }

    private Object make(Witness.Value value) {
        return switch (value.kind()) {
            case INTEGER ->
                constant(
                        value.bits().bitLength() < Long.SIZE
                                ? (Object) value.bits().longValue()
                                : value.bits());
            case BOOLEAN -> value.bits().signum() != 0;
            case NULL, ABSENT -> nothing();
            case FUNCTION -> constant(new FunctionName("an input"));
            case ARRAY, OBJECT -> container(value);
            case POINTER ->
                apply("ptradd", null, container(value), value.offset().longValue());
        };
    }

    private Object container(Witness.Value value) {
        return containers.computeIfAbsent(value.bits(), identity -> {
            int size = witness.sizes().getOrDefault(identity, 1);
            if (value.kind() != Kind.POINTER) {
                return value.kind() == Kind.ARRAY
                        ? apply("array", null, Collections.nCopies(size, 0L).toArray())
                        : apply("instance", "Input");
            }
            Object pointer = apply("alloc", "ptr<int> 0", (long) Math.max(size, 1));
            if (size == 0) {
                apply("free", null, pointer);
            }
            return pointer;
        });
    }

    /** Stores what the witness has in memory after the calls so far. */
    private void fill() {
        for (Witness.Cell cell : witness.cells()) {
            if (cell.calls() == calls && cell.value().kind() != Kind.ABSENT) {
                Object container = container(cell.container());
                Object value = make(cell.value());
                observe(value);
                if (!(cell.key() instanceof BigInteger index)) {
                    apply("put", (String) cell.key(), container, value);
                } else if (cell.container().kind() == Kind.POINTER) {
                    apply("store", null, apply("ptradd", null, container, index.longValue()), value);
                } else {
                    apply("store", null, container, make(new Witness.Value(Kind.INTEGER, index, index)), value);
                }
            }
        }
    }

    @Override
    public Object constant(Object constant) {
        return backend.value(constant);
    }

    @Override
    public Object nothing() {
        return backend.unassignedValue();
    }

    @Override
    public boolean isTrue(Object condition) {
        return (Boolean) condition;
    }

    @Override
    public boolean admits(Type type, Object value) {
        return backend.check(type).admits(value);
    }

    @Override
    public String functionName(Object value) {
        return backend.typeOf(value).constant() instanceof FunctionName function ? function.name() : null;
    }

    @Override
    public Object apply(Op op, List<Object> operands) {
        if (op == Fits.FITS) {
            return backend.bytesOf(operands.getFirst()) <= Fits.BUDGET;
        }
        ValueNode node =
                backend.node(op, operands.stream().map(ValueNode::constant).toArray(ValueNode[]::new));
        try {
            return new Host(node).getCallTarget().call();
        } catch (AbstractTruffleException error) {
            throw new Failure(error.getMessage());
        }
    }

    @Override
    public Object callOpaque(Op call) {
        Witness.Value reply =
                calls < witness.replies().size() ? witness.replies().get(calls) : null;
        calls++;
        fill();
        if (reply == null || reply.kind() == Kind.ABSENT) {
            throw new Failure("the callee fails");
        }
        return make(reply);
    }

    @Override
    public Object newObject() {
        return apply("instance", "Made");
    }

    /** A pointer's first part is its allocation. */
    @Override
    public Object identity(Object value) {
        return value.getClass().isRecord() ? read(value.getClass().getRecordComponents()[0], value) : value;
    }

    /** A constant, the parts of a pointer, or else the order in which the value first showed itself. */
    @Override
    public Object observe(Object value) {
        if (value instanceof Long || value instanceof Boolean || value instanceof BigInt) {
            return value instanceof BigInt big ? big.value : value;
        }
        if (backend.typeOf(value).constant() instanceof Object constant) {
            return constant;
        }
        if (value.getClass().isRecord()) {
            return Arrays.stream(value.getClass().getRecordComponents())
                    .map(part -> observe(read(part, value)))
                    .toList();
        }
        return value == nothing() ? "nothing" : "#" + identities.computeIfAbsent(value, _ -> identities.size());
    }

    private static Object read(RecordComponent part, Object value) {
        try {
            Method accessor = part.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(value);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot read " + part, e);
        }
    }

    private static final class Host extends RootNode {
        @Child
        private ValueNode node;

        Host(ValueNode node) {
            super(null);
            this.node = node;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return node.execute(frame);
        }
    }
}
