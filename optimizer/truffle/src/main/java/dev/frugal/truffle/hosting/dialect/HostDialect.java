package dev.frugal.truffle.hosting.dialect;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import dev.frugal.ir.Const;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.text.IrPrinter;
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The host's values, as types and as constants of the IR. */
public final class HostDialect implements Dialect {
    /** The kind of {@link Operator#BAILOUT}. */
    public static final long BAILOUT = 1 << 27;

    /** The kind of an {@link Unset}. */
    public static final long UNSET = 1 << 28;

    /** Stands in a variable until its first value comes. */
    private record Placeholder(long kinds) {}

    /** A value of the host's that the passes must not mistake for an exact integer. */
    private record Inexact(Object value) {}

    private static final List<String> NAMES =
            List.of("boolean", "small", "float", "nothing", "array", "object", "function", "other");

    public final Adapter adapter;
    private final String id;

    public HostDialect(String id, Adapter adapter) {
        this.id = id;
        this.adapter = adapter;
    }

    /** Whether a value is one that only the pack's own code holds. */
    public static boolean isSignal(Object value) {
        return value == Operator.BAILOUT || value instanceof Unset;
    }

    /** Whether it tells that the context is being interrupted. Truffle throws that again at each safepoint. */
    @TruffleBoundary
    public static boolean isInterruption(Throwable thrown) {
        try {
            return thrown instanceof AbstractTruffleException
                    && InteropLibrary.getUncached().getExceptionType(thrown) == ExceptionType.INTERRUPT;
        } catch (UnsupportedMessageException e) {
            throw CompilerDirectives.shouldNotReachHere(e);
        }
    }

    public long kindOf(Object value) {
        return value == Operator.BAILOUT ? BAILOUT : value instanceof Unset ? UNSET : adapter.kindOf(value);
    }

    public boolean isZero(Object integer) {
        return integer instanceof Long small ? small == 0 : signum(integer) == 0;
    }

    @TruffleBoundary(allowInlining = true)
    private int signum(Object integer) {
        return adapter.numberOf(integer).signum();
    }

    /** The type of a run-time value, without the value itself. */
    public Type observe(Object value) {
        long kind = kindOf(value);
        Type type = kind == Kinds.BIG
                ? Sizes.INTEGERS.typeOf(adapter.sizeOf(value))
                : Type.of(kind == Kinds.STRING ? Sizes.STRINGS.holding(adapter.sizeOf(value)) : kind);
        return type.is(Kinds.INTEGER) && !isZero(value) ? type.withTag(Exact.NONZERO) : type;
    }

    public boolean fit(Object[] operands, Operator operator) {
        for (int a = 0; a < operands.length; a++) {
            if ((kindOf(operands[a]) & operator.domain().get(a)) == 0
                    || (FastPath.needsNonzero(operator, a) && isZero(operands[a]))) {
                return false;
            }
        }
        return true;
    }

    public Const constant(Object value) {
        if ((kindOf(value) & Kinds.INTEGER) != 0) {
            return new Const(Exact.constant(adapter.numberOf(value)));
        }
        return new Const(Exact.number(value) != null ? new Inexact(value) : value);
    }

    /** The run-time value of a constant. */
    public Object value(Object constant) {
        if (Exact.number(constant) instanceof BigInteger number) {
            return adapter.integer(number);
        }
        return constant instanceof Inexact inexact
                ? inexact.value
                : constant instanceof Placeholder ? Unset.CLEAR : constant;
    }

    @Override
    public Type typeOf(Object constant) {
        if (constant instanceof Placeholder placeholder) {
            return Type.of(placeholder.kinds).withLikely(0);
        }
        Type type = observe(value(constant));
        return new Type(type.kinds(), type.likely(), constant, type.tag());
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Type unassigned() {
        return typeOf(constant(adapter.nothing()).value());
    }

    @Override
    public Object placeholder(Type type) {
        return new Placeholder(type.kinds());
    }

    @Override
    public Type expecting(Type inferred, long seen) {
        return inferred.may(seen & ~Sizes.WIDTHS) ? inferred.withLikely(seen) : inferred;
    }

    @Override
    public long references() {
        return Kinds.REFERENCE;
    }

    @Override
    public long mostBytes(Type type) {
        return type.may(Sizes.BIG_LEVELS | Kinds.STRING) ? Long.MAX_VALUE : 0;
    }

    public long bytesOf(Object value) {
        long kind = kindOf(value);
        return kind == Kinds.BIG
                ? adapter.sizeOf(value) / Byte.SIZE
                : kind == Kinds.STRING ? 2L * adapter.sizeOf(value) : 0;
    }

    @Override
    public Op aliasTest(Type first, boolean deep) {
        return deep ? AliasTest.REACHES : AliasTest.SAME;
    }

    @Override
    public String printConstant(Object constant) {
        if (constant instanceof Placeholder || constant instanceof Unset) {
            return constant instanceof Unset unset ? unset.name().toLowerCase(Locale.ROOT) : "placeholder";
        }
        Object value = constant instanceof Inexact inexact ? inexact.value : constant;
        return value instanceof Number || value instanceof Boolean
                ? value.toString()
                : value == adapter.nothing() ? "nothing" : IrPrinter.quote(Labels.of(value), '"');
    }

    @Override
    public String printType(Type type) {
        List<String> names = new ArrayList<>();
        for (int bit = 0; bit < NAMES.size(); bit++) {
            if (type.may(1L << bit)) {
                names.add(NAMES.get(bit));
            }
        }
        for (int k = 0; k < adapter.declaredKinds().size(); k++) {
            if (type.may(Kinds.declared(k))) {
                names.add(adapter.declaredKinds().get(k));
            }
        }
        names.addAll(type.may(Sizes.BIG_LEVELS) ? List.of("big") : List.of());
        names.addAll(type.may(Kinds.STRING) ? List.of("string") : List.of());
        return ((type.kinds() & Kinds.ANY) == Kinds.ANY ? "any" : String.join("|", names))
                + (type.tag() == null ? "" : " " + type.tag());
    }
}
