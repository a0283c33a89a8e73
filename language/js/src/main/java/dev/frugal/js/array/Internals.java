package dev.frugal.js.array;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Reaches the few fields of GraalJS's that have no accessor. */
public final class Internals {
    private Internals() {}

    public static VarHandle field(Class<?> owner, String name, Class<?> type) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup()).findVarHandle(owner, name, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(owner.getName() + "." + name, e);
        }
    }
}
