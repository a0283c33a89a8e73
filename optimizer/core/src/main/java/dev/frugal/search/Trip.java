package dev.frugal.search;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Loops;
import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Access;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Const;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Role;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Runs one trip of a loop on symbols, along every path that has no effect but on the counter and on the trip's own objects. */
final class Trip {
    /** Paths beyond so many instructions in all count as stops. */
    private static final int MOST_INSTRUCTIONS = 1200;

    private record Term(Op op, List<Expr> args) {}

    /** What holds at a point of one path. */
    private static final class State {
        final Map<Var, Expr> variables = new HashMap<>();
        final Map<Term, Expr> computed = new HashMap<>();
        final Map<Expr, Boolean> decided = new HashMap<>();
        Expr inMemory;

        State(Expr counter) {
            inMemory = counter;
        }

        State given(Expr condition, boolean truth) {
            State next = new State(inMemory);
            next.variables.putAll(variables);
            next.computed.putAll(computed);
            next.decided.putAll(decided);
            next.decided.put(condition, truth);
            return next;
        }
    }

    /** The counter at the loop's head. */
    final Expr start = Expr.counter();

    private final Graph graph;
    private final Types types;
    private final Loops.Loop loop;
    private final Set<Var> live;
    private final Counter counter;
    private final long truths;
    private final long counterHeap;
    private final Map<Operand, Expr> leaves = new HashMap<>();
    private final Map<Term, Expr> invariants = new HashMap<>();
    private int budget = MOST_INSTRUCTIONS;

    Trip(Graph graph, Types types, Dialect dialect, Loops.Loop loop, Set<Var> live, Counter counter) {
        this.graph = graph;
        this.types = types;
        this.loop = loop;
        this.live = live;
        this.counter = counter;
        truths = dialect.typeOf(true).kinds();
        counterHeap = counter.store() instanceof Op store
                ? store.effects(List.of(Type.ANY, Type.ANY)).writes()
                : 0;
    }

    Path unfold() {
        State state = new State(start);
        if (counter.store() == null) {
            state.variables.put(counter.variable(), start);
        }
        return from(loop.header(), 0, state);
    }

    private Expr valueOf(Operand operand, State state) {
        return state.variables.get(operand) instanceof Expr known ? known : leaves.computeIfAbsent(operand, Expr::of);
    }

    private Path from(int block, int index, State state) {
        List<Instr> code = graph.block(block).instrs();
        if (index == code.size()) {
            return switch (graph.block(block).exit()) {
                case Exit.Jump jump -> enter(jump.target(), state);
                case Exit.Branch branch ->
                    test(
                            valueOf(branch.condition(), state),
                            state,
                            (truth, next) -> enter(truth ? branch.ifTrue() : branch.ifFalse(), next));
                case Exit.Return _ -> Path.Stop.STOP;
            };
        }
        Instr instr = code.get(index);
        Semantics.Meaning meaning = types.of(block, index);
        if (--budget < 0 || meaning.isUnreachable()) {
            return Path.Stop.STOP;
        }
        List<Expr> args =
                instr.inputs().stream().map(arg -> valueOf(arg, state)).toList();
        if (instr.op() instanceof Guard guard && !guard.testsCode()) {
            Expr subject = args.getFirst();
            assign(instr, subject, state);
            if (guard.expected().constant() instanceof Boolean wanted && subject.isBoolean) {
                return test(
                        subject,
                        state,
                        (truth, next) -> truth.equals(wanted) ? from(block, index + 1, next) : Path.Stop.STOP);
            }
            Path next = from(block, index + 1, state);
            return subject.isBoolean && guard.expected().includes(Type.of(truths))
                    ? next
                    : new Path.Check(subject, guard.expected(), next);
        }
        if (known(instr, meaning, args, state) instanceof Expr same) {
            assign(instr, same, state);
            return from(block, index + 1, state);
        }
        if (!isHarmless(instr, meaning, args)) {
            return Path.Stop.STOP;
        }
        Expr value = compute(instr, meaning, args, state);
        assign(instr, value, state);
        Path next = from(block, index + 1, state);
        return value.role != null ? next : new Path.Compute(value, next);
    }

    private static void assign(Instr instr, Expr value, State state) {
        if (instr.dest() != null) {
            state.variables.put(instr.dest(), value);
        }
    }

    /** The result of an instruction that needs no work on this path, or null. */
    private @Nullable Expr known(Instr instr, Semantics.Meaning meaning, List<Expr> args, State state) {
        Op op = instr.op();
        if (instr.isCopy()
                || op instanceof Guard
                || (op.role(meaning.args()) == Role.TRUTH && args.getFirst().isBoolean)) {
            return args.getFirst();
        }
        if (counter.store() != null && !args.isEmpty() && args.getFirst() == leaves.get(counter.variable())) {
            if (op.equals(counter.store())) {
                state.inMemory = args.getLast();
            }
            if (op.equals(counter.store()) || op.equals(counter.load())) {
                return state.inMemory;
            }
        }
        return state.computed.get(new Term(op, args));
    }

    /** Whether an instruction may run for a trip that the program never makes. It may fail, since that is caught. */
    private boolean isHarmless(Instr instr, Semantics.Meaning meaning, List<Expr> args) {
        Effects effects = meaning.effects();
        if (effects.observable()
                || effects.mayNotReturn()
                || (effects.reads() & counterHeap) != 0
                || instr.op() instanceof Attempt
                || instr.op() instanceof Deferred) {
            return false;
        }
        if (effects.writes() == 0) {
            return true;
        }
        long own = 0;
        long others = 0;
        for (int a = 0; a < args.size(); a++) {
            own |= args.get(a).isOwn ? Access.operand(a) : 0;
            others |= args.get(a).isOwn ? 0 : Access.operand(a);
        }
        return instr.op().access(meaning.args()) instanceof Access access && access.writesOnly(own & ~others);
    }

    private Expr compute(Instr instr, Semantics.Meaning meaning, List<Expr> args, State state) {
        Effects effects = meaning.effects();
        Term term = new Term(instr.op(), args);
        Expr fresh = Expr.result(instr, args, !effects.isTerm());
        Expr value = fresh.varies ? fresh : invariants.computeIfAbsent(term, _ -> fresh);
        value.isBoolean = meaning.result().is(truths);
        value.reads |= effects.reads();
        value.cost = meaning.cost();
        value.isOwn = instr.op().access(meaning.args()) instanceof Access access && access.yields() == Access.NEW;
        Role played = instr.op().role(meaning.args());
        value.isScope = played == Role.SCOPE;
        value.usesVariable = !args.isEmpty()
                && args.getFirst().isScope
                && instr.op().projects(requireNonNull(args.getFirst().instr).op()) < 0
                && (played == Role.VARIABLE || (effects.writes() != 0 && effects.reads() == 0));
        Role role = effects.equals(Effects.PURE) ? played : null;
        if (role != null && value.varies) {
            value.offset = offset(role, args);
            boolean isCondition = role.compares()
                    || (role == Role.NEGATION && args.getFirst().isBoolean)
                    || (role == Role.TRUTH && args.getFirst().offset != null);
            value.role = isCondition ? role : null;
        }
        if (!effects.isTerm()) {
            state.computed.values().removeIf(earlier -> earlier.varies && earlier.role == null);
        } else {
            state.computed.put(term, value);
        }
        return value;
    }

    private static @Nullable Integer offset(Role role, List<Expr> args) {
        if (!(args.getFirst().offset instanceof Integer base)) {
            return role == Role.SUM && args.getLast().offset != null ? offset(role, args.reversed()) : null;
        }
        boolean byOne = args.getLast().leaf instanceof Const constant
                && constant.value() instanceof Number number
                && number.doubleValue() == 1;
        if (role == Role.INCREMENT || (role == Role.SUM && byOne)) {
            return base + 1;
        }
        return role == Role.DECREMENT || (role == Role.DIFFERENCE && byOne) ? (Integer) (base - 1) : null;
    }

    private Path test(Expr condition, State state, BiFunction<Boolean, State, Path> then) {
        if (condition.role == Role.NEGATION) {
            return test(condition.args.getFirst(), state, (truth, next) -> then.apply(!truth, next));
        }
        Object known = condition.leaf instanceof Const constant ? constant.value() : state.decided.get(condition);
        return known instanceof Boolean truth
                ? then.apply(truth, state)
                : new Path.Test(
                        condition,
                        then.apply(true, state.given(condition, true)),
                        then.apply(false, state.given(condition, false)));
    }

    private Path enter(int block, State state) {
        if (block != loop.header()) {
            return loop.contains(block) && !graph.isCycleHead(block) ? from(block, 0, state) : Path.Stop.STOP;
        }
        Expr stepped = counter.store() != null ? state.inMemory : valueOf(counter.variable(), state);
        Map<Var, Expr> assigned = new HashMap<>(state.variables);
        assigned.entrySet()
                .removeIf(entry ->
                        !live.contains(entry.getKey()) || entry.getKey().equals(entry.getValue().leaf));
        if (counter.store() == null) {
            assigned.remove(counter.variable());
        }
        return stepped.offset instanceof Integer step && Math.abs(step) == 1
                ? new Path.Around(step, assigned)
                : Path.Stop.STOP;
    }
}
