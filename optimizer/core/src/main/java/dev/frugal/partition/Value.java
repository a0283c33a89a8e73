package dev.frugal.partition;

import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of a structured partition DAG: a class of terms that have one value. Nodes are unique within their
 * {@link PartitionDag}, so equivalence is identity.
 */
public final class Value {
    sealed interface Shape permits Leaf, Constant, Application, Polynomial {}

    /** A value about which nothing is known but where it arises. */
    record Leaf(int place, int slot, @Nullable Type distinction) implements Shape {}

    record Constant(Object value) implements Shape {}

    /** An operation on values. One that reads the heap has the state of memory as a further operand. */
    record Application(Op op, List<Value> args, @Nullable Value memory) implements Shape {}

    /** What the store that led to a state of memory wrote. {@code stored} is null if the state also follows that store's failure. */
    record Store(Op load, List<Value> address, @Nullable Value stored, Value previous) {}

    final int id;
    final Shape shape;
    final Type type;

    /** Twice the latest block that the value depends on, plus one if it depends on an instruction of that block. */
    final int rank;

    @Nullable
    Store store;

    Value(int id, Shape shape, Type type, int rank) {
        this.id = id;
        this.shape = shape;
        this.type = type;
        this.rank = rank;
    }

    public Type type() {
        return type;
    }

    public @Nullable Object constant() {
        return shape instanceof Constant(Object value) ? value : null;
    }

    /** Whether the value is built from others by operations. */
    public boolean isCompound() {
        return shape instanceof Application || shape instanceof Polynomial;
    }

    /** Whether everything that the value depends on exists at the block's entry. */
    public boolean existsAtEntry(int block) {
        return rank <= 2 * block;
    }

    /** Whether everything that the value depends on exists at the block's exit. */
    public boolean existsAtExit(int block) {
        return rank <= 2 * block + 1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    // Not the identity hash, so that the order of hash tables repeats from run to run.
    @Override
    public int hashCode() {
        return id * 0x9E3779B1;
    }
}
