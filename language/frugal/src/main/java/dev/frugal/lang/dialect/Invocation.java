package dev.frugal.lang.dialect;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Calls. The first operand is the function. */
public enum Invocation implements Op {
    CALL,
    /** The second half of a method call. The second operand is the receiver, which only a method is given. */
    INVOKE;

    @Override
    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean accepts(int operands) {
        return operands >= (this == CALL ? 1 : 2);
    }

    @Override
    public int cost(List<Type> args) {
        return Prices.CALL;
    }

    @Override
    public @Nullable Call call(List<Type> args) {
        if (args.getFirst().constant() instanceof FunctionName callee) {
            return new Call(
                    callee.name(),
                    args.subList(this == INVOKE && !callee.isMethod() ? 2 : 1, args.size()),
                    Effects.PURE);
        }
        Call call = Closure.call(args);
        if (call == null || this == CALL) {
            return call;
        }
        // The arguments are not the last operands. These effects keep the call from being inlined, or followed by
        // objects.
        List<Type> withoutReceiver = new ArrayList<>(args);
        withoutReceiver.remove(1);
        return new Call(call.callee(), withoutReceiver, Effects.FAILS.reading(Effects.CODE));
    }
}
