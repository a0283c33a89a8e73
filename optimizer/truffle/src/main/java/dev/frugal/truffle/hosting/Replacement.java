package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.body.HostedBody;
import java.util.List;

/** The optimized code of a region. It takes its variables from the host's frame, and puts them back when it is left. */
final class Replacement extends Node {
    final Assumption premise;

    private final Region region;
    private final Part root;
    private final Object nothing;

    @CompilationFinal(dimensions = 1)
    private final int[] arguments;

    @Children
    private final Variable[] variables;

    @Child
    private HostedBody body;

    Replacement(Region region, Plan plan, Assumption premise) {
        this.region = region;
        this.premise = premise;
        root = plan.entries().root;
        nothing = region.function.adapter().nothing();
        arguments = plan.arguments().stream().mapToInt(Integer::intValue).toArray();
        variables = Variable.of(region.function, plan.entries().slots);
        body = new Assembly(region.function, plan, premise).body(plan.graph());
    }

    Object run(VirtualFrame frame) {
        try {
            return body.run(frame, inputs(frame));
        } catch (Departure departure) {
            CompilerDirectives.transferToInterpreter();
            List<Integer> slots = departure.point.slots();
            for (int v = 0; v < slots.size(); v++) {
                region.function.variable(slots.get(v)).write(frame, departure.state[v]);
            }
            return region.depart(this, root, departure, frame);
        }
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
}
