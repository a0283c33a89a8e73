package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.frugal.lang.dialect.ClassInfo;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A class at run time: its method table. */
public final class FrugalClass {
    public final ClassInfo info;
    private final Map<String, FrugalFunction> methods = new HashMap<>();

    FrugalClass(ClassInfo info, FrugalContext context) {
        this.info = info;
        info.methods().forEach((method, function) -> methods.put(method, context.function(function)));
    }

    @TruffleBoundary
    public @Nullable FrugalFunction method(String name) {
        return methods.get(name);
    }
}
