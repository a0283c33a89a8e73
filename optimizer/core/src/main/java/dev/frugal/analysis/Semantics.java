package dev.frugal.analysis;

import dev.frugal.ir.Access;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Program;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.places.Outward;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What operations mean in one program: the dialect's answers, with calls resolved to the summaries inferred from
 * their callees. It caches those, so it is good only until a function is redefined, and for one thread at a time.
 */
public final class Semantics {
    /** Everything about one operation on operands of given types. */
    public record Meaning(List<Type> args, Type result, Effects effects, int cost) {
        /** Whether an operand comes from code that never completes, so that the operation never runs. */
        public boolean isUnreachable() {
            return effects == NEVER_RUNS;
        }
    }

    /** The source of the bodies, for a host that has to know what rests on them, or that may give an analysis up. */
    public interface Library {
        /**
         * A function's body, or null if it is unknown. What is inferred about {@code caller} rests on the answer, and is
         * remembered; with no caller, the question is about the graph that is being worked on.
         */
        @Nullable
        Graph body(String function, @Nullable String caller);

        /**
         * A function's body as it may be inlined into the graph that is being worked on, or null. The host sees to it that
         * the result is left when the function is redefined.
         */
        default @Nullable Graph inlinable(String function) {
            return null;
        }

        /** The same blocks as a body has, with its likely kinds and cold blocks. That bears on the cost of a call alone. */
        default Graph profiled(Graph body) {
            return body;
        }

        /** How often the loop at a body's block goes round for each entry, or 0 if that is unknown. */
        default int trips(Graph body, int header) {
            return 0;
        }

        /** Whether a call reads {@link Effects#CODE}, to find the body that its callee has at the time. */
        default boolean mayRedefine() {
            return true;
        }

        /** Whether the executor can keep indexes and results, and tell when what they were made from has changed. */
        default boolean keepsTables() {
            return false;
        }

        /**
         * Whether it watches the objects that a function's {@link Access} names. If not, it has to record what a graph reads as that
         * runs, and only a graph that changes nothing but its own objects may have {@link #repeats}.
         */
        default boolean watchesObjects() {
            return false;
        }

        /** The percentage of a graph's runs that were seen to repeat an earlier one. */
        default int repeats(Graph graph) {
            return 0;
        }

        /** The kinds that a foreign value may have, once the program holds one; else 0. See {@link #mayMeetForeignValue}. */
        default long foreignKinds() {
            return 0;
        }

        /** Called often while an analysis or a pass runs. It may throw, and the semantics is of no use after that. */
        default void poll() {}
    }

    // Pins the operation: types that describe no value would justify anything.
    private static final Effects NEVER_RUNS = Effects.FAILS.and(Effects.OBSERVABLE);

    private final Dialect dialect;
    private final Library library;
    private final Summaries summaries;

    /** Takes each function's body from {@code bodies}, which answers null for a function that is unknown. */
    public Semantics(Dialect dialect, Function<String, @Nullable Graph> bodies) {
        this((function, _) -> bodies.apply(function), dialect);
    }

    private Semantics(Library library, Dialect dialect) {
        this.library = library;
        this.dialect = dialect;
        summaries = new Summaries(this, library);
    }

    /** Semantics that takes the bodies from a library. */
    public static Semantics over(Library library, Dialect dialect) {
        return new Semantics(library, dialect);
    }

    /** Semantics in which every call may do anything. */
    public static Semantics withoutCalls(Dialect dialect) {
        return new Semantics(dialect, _ -> null);
    }

    /** Semantics for a program whose functions are never redefined. */
    public static Semantics of(Program program) {
        Map<String, Graph> byName = new HashMap<>();
        program.functions().forEach(function -> byName.put(function.name(), function));
        return new Semantics(program.dialect(), byName::get);
    }

    public Dialect dialect() {
        return dialect;
    }

    /** See {@link Library#keepsTables}. */
    public boolean keepsTables() {
        return library.keepsTables();
    }

    /** See {@link Library#watchesObjects}. */
    public boolean watchesObjects() {
        return library.watchesObjects();
    }

    /** See {@link Library#repeats}. */
    public int repeats(Graph graph) {
        return library.repeats(graph);
    }

    public @Nullable Graph body(String function) {
        return library.body(function, null);
    }

    @Nullable
    Graph body(Op.Call call) {
        return body(call, null);
    }

    @Nullable
    Graph body(Op.Call call, @Nullable String caller) {
        Graph body = library.body(call.callee(), caller);
        return body == null ? null : dialect.bodyFor(body, call.args().size());
    }

    /** A function's body if calls to it may be replaced by that; else null. */
    public @Nullable Graph inlinable(String function) {
        return dialect.allowsInlining() ? body(function) : library.inlinable(function);
    }

    public Meaning meaning(Op op, List<Type> args) {
        library.poll();
        for (int i = 0; i < (op instanceof Guard ? 1 : args.size()); i++) {
            if (args.get(i).isNone()) {
                return new Meaning(args, Type.NONE, NEVER_RUNS, 0);
            }
        }
        if (op instanceof Deferred deferred) {
            Meaning plain = meaning(deferred.op(), args);
            return new Meaning(args, plain.result(), plain.effects().and(Effects.ALLOCATES), 0);
        }
        if (op instanceof Attempt attempt) {
            Meaning plain = meaning(attempt.op(), args);
            return plain.effects().mayFail()
                    ? new Meaning(
                            args,
                            Attempt.orFailure(plain.result()),
                            plain.effects().reading(Attempt.FAILURES),
                            plain.cost())
                    : plain;
        }
        if (op instanceof Closure.Make make) {
            return new Meaning(args, Closure.typeOf(make.function(), args, dialect), op.effects(args), op.cost(args));
        }
        Object folded = op.fold(args);
        if (folded != null) {
            return new Meaning(args, dialect.typeOf(folded), Effects.PURE, op.cost(args));
        }
        Op.Call call = op.call(args);
        Summaries.Summary summary = summaryOf(call);
        Meaning meaning = call == null || summary == null
                ? new Meaning(args, op.result(args), op.effects(args), op.cost(args))
                : new Meaning(
                        args,
                        summary.result().meet(op.result(args)),
                        summary.effects().and(call.own()).reading(library.mayRedefine() ? Effects.CODE : 0),
                        op.cost(args) + summary.cost());
        return library.foreignKinds() == 0 ? meaning : Wariness.of(op, meaning, library.foreignKinds());
    }

    /**
     * Whether an operation could break its claims by meeting a foreign value. The host has to leave optimized code straight
     * after one that does, so it cannot be inlined.
     */
    public boolean mayMeetForeignValue(Meaning meaning) {
        return library.foreignKinds() != 0 && Wariness.isMarked(meaning.effects());
    }

    /** The objects that an operation with this meaning touches, or null if they may be any. */
    public @Nullable Access access(Op op, Meaning meaning) {
        if (meaning.isUnreachable() || op instanceof Deferred) {
            return Access.NONE;
        }
        Op.Call call = op.call(meaning.args());
        Summaries.Summary summary = summaryOf(call);
        if (call == null || summary == null) {
            return op.access(meaning.args());
        }
        return call.own().isTerm() && call.own().reads() == 0
                ? Outward.atCall(
                        summary.access(), meaning.args().size() - call.args().size())
                : null;
    }

    /** An operation's recurrence. A call has that of its callee, if that is built in: one operation on its parameters, with no site. */
    public Op.@Nullable Sequel sequel(Op op, List<Type> args) {
        if (args.contains(Type.NONE) || op instanceof Attempt) {
            return null;
        }
        if (!(op.call(args) instanceof Op.Call call)) {
            return op.sequel(args);
        }
        Graph body = body(call.callee());
        if (body == null
                || body.size() != 2
                || !call.own().equals(Effects.PURE)
                || body.block(0).instrs().isEmpty()) {
            return null;
        }
        Instr only = body.block(0).instrs().getFirst();
        boolean wraps = !only.site().isKnown()
                && only.args().equals(body.params())
                && call.args().size() == body.params().size()
                && body.block(0).exit().operand() instanceof Var result
                && result.equals(only.dest());
        return wraps ? only.op().sequel(call.args()) : null;
    }

    /** A callee that may redefine functions can invalidate its own summary. */
    private Summaries.@Nullable Summary summaryOf(Op.@Nullable Call call) {
        Summaries.Summary summary = call == null ? null : summaries.of(call);
        return summary == null || (summary.effects().writes() & Effects.CODE) != 0 ? null : summary;
    }
}
