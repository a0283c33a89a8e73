package dev.frugal.truffle.hosting.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.body.HostedBody;
import dev.frugal.truffle.compile.Compiler;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.build.FrameState;
import dev.frugal.truffle.hosting.build.Plan;
import dev.frugal.truffle.hosting.profile.FunctionProfile;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Profiler;
import dev.frugal.truffle.hosting.profile.Variable;
import dev.frugal.truffle.memo.Accounts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The optimized code of a region. It takes its variables from the host's frame, and puts them back when it is left. */
public final class Replacement extends Node {
    public interface Listener {
        /** Called ahead of the host's nodes. It is no failure if a tool or a test has asked for it. */
        void deoptimized(Replacement code, boolean isFailure);

        /** One of its indexes or tables of results has cost more than it has saved. */
        void unprofitable(Replacement code);
    }

    public final Assumption assumption;
    public final Accounts accounts;

    /** See {@link Part#mayHaveHandler}. */
    public final boolean mayHaveHandler;

    private final Listener listener;
    private final FunctionProfile function;
    private final Part root;
    private final Object nothing;
    private final @Nullable Probes probes;

    @CompilationFinal(dimensions = 1)
    private final int[] arguments;

    @Children
    private final Variable[] variables;

    @Child
    private HostedBody body;

    public Replacement(Plan plan, Compiler compiler, Listener listener) {
        this.listener = listener;
        function = plan.entries().function;
        assumption = function.assumption;
        root = plan.entries().root;
        mayHaveHandler = root.mayHaveHandler();
        nothing = function.dialect.adapter.nothing();
        arguments = plan.arguments().stream().mapToInt(Integer::intValue).toArray();
        variables = Variable.of(function, plan.entries().slots);
        probes = Probes.of(plan);
        Assembly assembly = new Assembly(plan, compiler, () -> listener.unprofitable(this), probes);
        body = assembly.body(plan.graph());
        accounts = assembly.tables.accounts;
    }

    /** Null if a term has bailed out, and so is the host's to evaluate. */
    public @Nullable Object run(VirtualFrame frame) {
        try {
            Object result = probes == null ? body.run(frame, inputs(frame)) : runProbed(frame.materialize());
            if (function.terms != null && result == Operator.BAILOUT) {
                CompilerDirectives.transferToInterpreter();
                listener.deoptimized(this, true);
                return null;
            }
            return result;
        } catch (Deoptimization request) {
            CompilerDirectives.transferToInterpreter();
            return deoptimize(request, frame);
        }
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private Object runProbed(MaterializedFrame frame) {
        return requireNonNull(probes).run(() -> body.run(frame, inputs(frame)), frame);
    }

    @ExplodeLoop
    private Object[] inputs(VirtualFrame frame) {
        Object[] values = new Object[variables.length + arguments.length];
        for (int v = 0; v < variables.length; v++) {
            values[v] = variables[v].load(frame);
        }
        Object[] given = frame.getArguments();
        for (int a = 0; a < arguments.length; a++) {
            values[variables.length + a] = arguments[a] < given.length ? given[arguments[a]] : nothing;
        }
        return values;
    }

    /** The rest of the call or the trip is profiled, so that the next graph has what this one lacked. */
    private @Nullable Object deoptimize(Deoptimization request, VirtualFrame frame) {
        FrameState state = request.state;
        for (int v = 0; v < state.slots().size(); v++) {
            function.variable(state.slots().get(v)).write(frame, request.values[v]);
        }
        Arrays.fill(request.values, nothing);
        listener.deoptimized(this, request.isFailure);
        if (function.terms != null) {
            return null;
        }
        Profiler rest = new Profiler(function, root, frame);
        return switch (state.stage()) {
            case BEFORE, BAILED_OUT -> {
                request.drop();
                yield rest.resumeBefore(state.part(), request.isFailure);
            }
            case AFTER -> rest.resumeAfter(state.part(), request);
            case THROWN -> rest.resumeAfterThrow(state.part(), (RuntimeException) request.get());
        };
    }
}
