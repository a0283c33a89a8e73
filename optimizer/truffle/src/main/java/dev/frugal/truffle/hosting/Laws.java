package dev.frugal.truffle.hosting;

import dev.frugal.ir.Op;
import dev.frugal.ir.Role;
import org.jspecify.annotations.Nullable;

/** How an {@link Operator} relates to others. Each method is the one of {@link Op} with that name, and claims nothing by default. */
public interface Laws {
    Laws NONE = new Laws() {};

    /** The laws of an operator that has a role and no more. */
    record Playing(Role role) implements Laws {}

    /** Those of a copy that has cheaper forms. */
    record Extending(Operator extension, @Nullable Operator reusing) implements Laws {}

    default @Nullable Role role() {
        return null;
    }

    default @Nullable Operator loadsBack() {
        return null;
    }

    default int projects(Operator maker) {
        return -1;
    }

    default @Nullable Operator fused(int position, Operator producer) {
        return null;
    }

    default @Nullable Operator unused() {
        return null;
    }

    default @Nullable Operator extension() {
        return null;
    }

    default @Nullable Operator reusing() {
        return null;
    }

    /** For an operator that makes a function: what {@link Adapter#codeOf} says of it. */
    default @Nullable Object code() {
        return null;
    }

    /** Whether it leaves a trace that a {@link dev.frugal.truffle.Keeper#checkpoint} puts back. Only a term may then have it. */
    default boolean leavesTrace() {
        return false;
    }

    /** Whether it stands for reads that are made later, one by one. A term that has it must not write the heaps that it reads. */
    default boolean isSnapshot() {
        return false;
    }
}
