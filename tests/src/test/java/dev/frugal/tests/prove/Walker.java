package dev.frugal.tests.prove;

import dev.frugal.ir.Attempt;
import dev.frugal.ir.Const;
import dev.frugal.ir.Deferred;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Guard;
import dev.frugal.ir.Inlined;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Follows a graph on a machine. It knows operations by their names in the text form, and asks them nothing: what they
 * claim about themselves is part of what is to be checked.
 */
final class Walker<V> {
    private static final Set<String> OUTPUT = Set.of("print", "println");
    private static final Set<String> STORES = Set.of("store", "put", "free");
    private static final Set<String> ALLOCATIONS = Set.of("array", "new", "alloc");
    private static final Set<String> TRANSFERS = Set.of("checkpoint", "leave");
    private static final int DEEPEST_CALL = 6;

    /** Ends the run. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final boolean complete;

        Stop(boolean complete) {
            super(null, null, false, false);
            this.complete = complete;
        }
    }

    private record Frame(Graph graph, Site site, Frame caller, int depth) {
        /** The stack trace, with the frames of inlined functions. */
        String trace() {
            StringBuilder out = new StringBuilder();
            Site at = site;
            for (Inlined entry; (entry = at.inlined()) != null; at = entry.call()) {
                out.append(" at " + entry.function() + ":" + at.line() + ":" + at.column());
            }
            // A builtin has no source, and no frame.
            out.append(at.isKnown() ? " at " + graph.name() + ":" + at.line() + ":" + at.column() : "");
            return out + (caller == null ? "" : caller.trace());
        }
    }

    private final Machine<V> machine;
    private final Function<String, Graph> bodies;
    private final int bound;
    private final Journal<V> journal;
    private final Keepsakes<V> keepsakes;

    private Walker(Machine<V> machine, Function<String, Graph> bodies, int bound) {
        this.machine = machine;
        this.bodies = bodies;
        this.bound = bound;
        journal = new Journal<>(machine);
        keepsakes = new Keepsakes<>(machine, journal);
    }

    /** Runs a function. Each activation may take {@code bound} back edges, and a function with no body is opaque. */
    static <V> Trace run(Machine<V> machine, Function<String, Graph> bodies, int bound, Graph graph, List<V> args) {
        Walker<V> walker = new Walker<>(machine, bodies, bound);
        try {
            walker.journal.returned(walker.activate(graph, args, null));
            return walker.journal.trace(true);
        } catch (Keepsakes.Raised error) {
            walker.journal.note(error.describe(), walker.keepsakes.operandsOf(error));
            return walker.journal.trace(true);
        } catch (Stop stop) {
            return walker.journal.trace(stop.complete);
        }
    }

    /** An operation's name, without the type that it may be specialized to. */
    static String nameOf(Op op) {
        String mnemonic = op.mnemonic();
        return mnemonic.indexOf('.') < 0 ? mnemonic : mnemonic.substring(0, mnemonic.indexOf('.'));
    }

    private V activate(Graph graph, List<V> args, Frame caller) {
        Map<Operand, V> variables = new HashMap<>();
        for (int p = 0; p < Math.min(args.size(), graph.params().size()); p++) {
            variables.put(graph.params().get(p), args.get(p));
        }
        int depth = caller == null ? 0 : caller.depth() + 1;
        int backEdges = 0;
        for (int b = 0; backEdges <= bound && depth <= DEEPEST_CALL; ) {
            List<Instr> code = graph.block(b).instrs();
            for (int i = 0; i < code.size(); i++) {
                Instr instr = code.get(i);
                if (i + 1 < code.size() && isLeftOut(instr, code.get(i + 1), variables)) {
                    continue;
                }
                List<V> operands = new ArrayList<>(instr.args().size());
                instr.args().forEach(arg -> operands.add(read(arg, variables)));
                variables.put(
                        instr.dest(),
                        instr.isCopy()
                                ? operands.getFirst()
                                : step(instr.op(), operands, new Frame(graph, instr.site(), caller, depth)));
            }
            Exit exit = graph.block(b).exit();
            if (exit instanceof Exit.Return end) {
                return end.value() == null ? machine.nothing() : read(end.value(), variables);
            }
            int next =
                    exit.targets()[exit.operand() == null || machine.isTrue(read(exit.operand(), variables)) ? 0 : 1];
            backEdges += next <= b ? 1 : 0;
            b = next;
        }
        throw new Stop(false);
    }

    /** A deferred store is made only if its guard fails. */
    private boolean isLeftOut(Instr instr, Instr next, Map<Operand, V> variables) {
        return instr.op() instanceof Deferred
                && instr.dest() == null
                && next.op() instanceof Guard guard
                && (guard.testsCode()
                        || keepsakes.admits(guard.expected(), read(next.args().getFirst(), variables)));
    }

    private V read(Operand operand, Map<Operand, V> variables) {
        V value = operand instanceof Const constant ? machine.constant(constant.value()) : variables.get(operand);
        return value != null ? value : machine.nothing();
    }

    private V step(Op op, List<V> operands, Frame frame) {
        if (op instanceof Guard guard && guard.testsCode()) {
            return operands.getFirst();
        }
        if (op instanceof Guard guard) {
            if (!keepsakes.admits(guard.expected(), operands.getFirst())) {
                throw end("deoptimizes at frame state " + guard.frameState(), operands);
            }
            return guard.expected().constant() == null
                    ? operands.getFirst()
                    : machine.constant(guard.expected().constant());
        }
        if (op instanceof Deferred deferred) {
            return step(deferred.op(), operands, frame);
        }
        if (op instanceof Attempt attempt) {
            try {
                return step(attempt.op(), operands, frame);
            } catch (Keepsakes.Raised error) {
                return keepsakes.failure(error);
            }
        }
        String name = nameOf(op);
        if (name.equals("throw")) {
            throw new Keepsakes.Raised(name, frame.trace(), "", operands, true);
        }
        V kept = keepsakes.apply(name, op.attribute(), operands);
        if (kept != null) {
            return kept;
        }
        if (name.equals("exit")) {
            throw end(name, operands);
        }
        if (TRANSFERS.contains(name)) {
            journal.note(name + " " + op.attribute(), operands);
            return machine.nothing();
        }
        try {
            V result = name.equals("call") ? call(op, operands, frame) : machine.apply(op, operands);
            if (OUTPUT.contains(name)) {
                journal.note(name, operands);
            } else if (STORES.contains(name)) {
                journal.stored(name + (op.attribute() == null ? "" : " " + op.attribute()), operands);
            } else if (ALLOCATIONS.contains(name)) {
                journal.allocated(name, result, operands);
            }
            return result;
        } catch (Machine.Failure failure) {
            String failing = Machine.ZERO_DIVISOR.equals(failure.getMessage()) ? "div" : name;
            throw new Keepsakes.Raised(failing, frame.trace(), failure.getMessage(), operands, false);
        }
    }

    /** Bril names the callee in the attribute, after its type. In Frugal it is the first operand. */
    private V call(Op op, List<V> operands, Frame frame) {
        boolean named = op.attribute() != null;
        if (!named && keepsakes.functionOf(operands.getFirst()) instanceof String function) {
            return activate(bodies.apply(function), operands, frame);
        }
        String callee = named ? op.attribute().split(" ", 2)[1] : machine.functionName(operands.getFirst());
        Graph body = callee == null ? null : bodies.apply(callee);
        if (body != null) {
            return activate(body, operands.subList(named ? 0 : 1, operands.size()), frame);
        }
        journal.note("call" + (named ? " " + callee : ""), operands);
        return machine.callOpaque(op);
    }

    private Stop end(String what, List<V> values) {
        journal.note(what, values);
        return new Stop(true);
    }
}
