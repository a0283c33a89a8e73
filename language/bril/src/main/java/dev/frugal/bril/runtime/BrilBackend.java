package dev.frugal.bril.runtime;

import static java.util.Objects.requireNonNull;

import dev.frugal.bril.dialect.Basic;
import dev.frugal.bril.dialect.BitExact;
import dev.frugal.bril.dialect.BrilDialect;
import dev.frugal.bril.dialect.Scalar;
import dev.frugal.bril.dialect.Typed;
import dev.frugal.bril.translation.Raising;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Op;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.FunctionRoot;
import dev.frugal.truffle.ValueNode;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Connects the dialect to its nodes, for one program. Types are declared, so nothing is profiled or guarded. */
public final class BrilBackend implements Backend {
    private final boolean countsInstructions;
    private final Map<String, FunctionRoot> functions = new HashMap<>();

    public BrilBackend(boolean countsInstructions) {
        this.countsInstructions = countsInstructions;
    }

    void define(FunctionRoot function) {
        functions.put(function.getName(), function);
    }

    FunctionRoot function(String name) {
        return requireNonNull(functions.get(name));
    }

    @Override
    public Dialect dialect() {
        return BrilDialect.INSTANCE;
    }

    @Override
    public Object unassignedValue() {
        return Values.UNDEFINED;
    }

    @Override
    public Graph body(String function) {
        return function(function).graph();
    }

    @Override
    public boolean isThreadSafe() {
        return true;
    }

    @Override
    public boolean mayRedefine() {
        return false;
    }

    /** When instructions are counted, the code that runs is the Bril that {@code opt} would write. */
    @Override
    public Graph finish(Graph optimized) {
        return countsInstructions ? Raising.legalize(optimized) : optimized;
    }

    @Override
    public boolean isCall(Op op, int operands) {
        return op instanceof Typed.Invoke;
    }

    @Override
    public @Nullable Object toTool(Object value) {
        return Values.toTool(value);
    }

    @Override
    public @Nullable Object fromTool(Object value, Object old) {
        return Values.fromTool(value, old);
    }

    @Override
    public ValueNode node(Op operation, ValueNode[] in) {
        return switch (operation) {
            case Scalar op ->
                op.isUnary()
                        ? ScalarNodesFactory.UnaryNodeGen.create(op, in[0])
                        : ScalarNodesFactory.BinaryNodeGen.create(op, false, in[0], in[1]);
            case BitExact exact -> ScalarNodesFactory.BinaryNodeGen.create(exact.op(), true, in[0], in[1]);
            case Typed.Invoke call ->
                new EffectNodes.CallNode(in, call, function(call.callee()).getCallTarget());
            case Typed.Alloc alloc -> MemoryNodesFactory.AllocNodeGen.create(alloc.type(), in[0]);
            case Typed.Check check -> new EffectNodes.CheckNode(in[0], check.type());
            case Typed.Wide wide -> ValueNode.constant(wide.value());
            case Typed.Fail fail -> new EffectNodes.FailNode(fail.attribute());
            case Basic op ->
                switch (op) {
                    case ID -> new EffectNodes.CheckNode(in[0], null);
                    case NOP, PRINT -> new EffectNodes.PrintNode(in, op == Basic.PRINT);
                    case PTRADD -> MemoryNodesFactory.AddNodeGen.create(in[0], in[1]);
                    case LOAD -> MemoryNodesFactory.LoadNodeGen.create(in[0]);
                    case STORE -> MemoryNodesFactory.StoreNodeGen.create(in[0], in[1]);
                    case FREE -> MemoryNodesFactory.FreeNodeGen.create(in[0]);
                };
            default -> throw new IllegalArgumentException("no node for " + operation.mnemonic());
        };
    }
}
