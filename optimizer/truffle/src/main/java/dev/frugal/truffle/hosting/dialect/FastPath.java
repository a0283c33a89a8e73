package dev.frugal.truffle.hosting.dialect;

import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Role;
import dev.frugal.ir.Size;
import dev.frugal.ir.Type;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.memo.Recorded;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An operator of the adapter's, as the passes see it. */
public record FastPath(Operator operator) implements Op, Recorded.Watchable {
    private static final Map<Operator, Exact> STANDARD = Map.of(
            Operator.SUM, Exact.SUM,
            Operator.DIFFERENCE, Exact.DIFFERENCE,
            Operator.PRODUCT, Exact.PRODUCT,
            Operator.QUOTIENT, Exact.QUOTIENT,
            Operator.REMAINDER, Exact.REMAINDER,
            Operator.POWER, Exact.POWER,
            Operator.APPEND, Exact.CONCATENATION,
            Operator.PREPEND, Exact.CONCATENATION);

    /** The tag of a function whose code is known. */
    public record Code(Object code) {
        @Override
        public String toString() {
            return "closure";
        }
    }

    /** The operation for any operator. That of {@link Operator#passing} is a copy. */
    public static Op of(Operator operator) {
        return operator.node() != null
                ? new FastPath(operator)
                : STANDARD.get(operator) instanceof Exact exact ? exact : Copy.COPY;
    }

    public static boolean needsNonzero(Operator operator, int operand) {
        return operand == 1 && (operator == Operator.QUOTIENT || operator == Operator.REMAINDER);
    }

    /** Whether an operator needs no guard, before or after. */
    public static boolean isUniversal(Operator operator) {
        for (long kinds : operator.domain()) {
            if (kinds != Kinds.ANY) {
                return false;
            }
        }
        return operator.node() != null
                && !operator.mayBailOut()
                && !operator.effects().observable();
    }

    @Override
    public String mnemonic() {
        return operator.name();
    }

    @Override
    public @Nullable String attribute() {
        return operator.details().isEmpty()
                ? null
                : operator.details().stream().map(Labels::of).collect(Collectors.joining(" "));
    }

    /** What is made of bounded values has at most the next level, unless the operator may bail out. */
    @Override
    public Type result(List<Type> args) {
        int level = -1;
        int width = -1;
        for (Type arg : args) {
            level = Math.max(level, Exact.textLevel(arg));
            width = Math.max(width, Sizes.INTEGERS.width(arg));
        }
        long bounded =
                ~(Sizes.BIG_LEVELS | Kinds.STRING) | Sizes.INTEGERS.upTo(level + 1) | Sizes.STRINGS.upTo(level + 1);
        boolean isOpen = operator.mayBailOut() || operator.effects().reads() != 0;
        long kinds = operator.results() | (operator.mayBailOut() ? HostDialect.BAILOUT : 0);
        Type result =
                Sizes.INTEGERS.expecting(Type.of(isOpen ? kinds : kinds & bounded), width < 0 ? Size.NARROW : width);

        return operator.laws().code() instanceof Object code ? result.withTag(new Code(code)) : result;
    }

    /** One that may bail out is kept near its guard, where its result can be traced to its operands. */
    @Override
    public Effects effects(List<Type> args) {
        boolean isTotal = !operator.mayBailOut();
        for (int a = 0; a < args.size(); a++) {
            isTotal &= args.get(a).is(operator.domain().get(a));
        }
        return operator.effects().and(Effects.failsUnless(isTotal));
    }

    @Override
    public boolean isWatched() {
        return operator.watcher() != null;
    }

    @Override
    public Access access(List<Type> args) {
        return operator.access();
    }

    @Override
    public int cost(List<Type> args) {
        int cost = operator.cost();
        long results = operator.results();
        if ((results & (Kinds.BIG | Kinds.STRING)) != 0 && (results & Kinds.OBJECT) == 0) {
            for (Type arg : args) {
                cost = Math.max(cost, Prices.bigAdd(Sizes.INTEGERS, arg, arg));
            }
        }
        return cost;
    }

    @Override
    public @Nullable Role role(List<Type> args) {
        return operator.laws().role();
    }

    @Override
    public @Nullable Op loadsBack() {
        return ofAny(operator.laws().loadsBack());
    }

    @Override
    public int projects(Op maker) {
        return maker instanceof FastPath other ? operator.laws().projects(other.operator) : -1;
    }

    @Override
    public @Nullable Op fused(int position, Op producer) {
        return producer instanceof FastPath other ? ofAny(operator.laws().fused(position, other.operator)) : null;
    }

    @Override
    public @Nullable Op unused() {
        return ofAny(operator.laws().unused());
    }

    @Override
    public @Nullable Op extension() {
        return ofAny(operator.laws().extension());
    }

    @Override
    public @Nullable Op reusing() {
        return ofAny(operator.laws().reusing());
    }

    private static @Nullable Op ofAny(@Nullable Operator operator) {
        return operator == null ? null : of(operator);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FastPath that
                && operator.name().equals(that.operator.name())
                && operator.details().equals(that.operator.details())
                && operator.domain().equals(that.operator.domain());
    }

    @Override
    public int hashCode() {
        return 31 * operator.name().hashCode() + Objects.hashCode(attribute());
    }
}
