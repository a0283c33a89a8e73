package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.HostedBody;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes of the {@link HostOp}s. */
final class HostNodes {
    private HostNodes() {}

    /** A node that uses the host's frame. */
    private abstract static class OnFrame extends PlainNodes.Strict {
        /** Partial evaluation cannot tell the class of a frame that it takes from an array. */
        @CompilationFinal
        private @Nullable Class<? extends VirtualFrame> frameClass;

        OnFrame(ValueNode... operands) {
            super(operands);
        }

        @Override
        final Object apply(VirtualFrame frame, Object[] values) {
            Object host = HostedBody.hostFrame(frame);
            if (frameClass == null) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                frameClass = ((VirtualFrame) host).getClass();
            }
            return on(CompilerDirectives.castExact(host, frameClass), values);
        }

        abstract Object on(VirtualFrame host, Object[] values);
    }

    static final class Opaque extends OnFrame {
        private final Adapter adapter;
        private final Part part;
        private final Part root;

        /** The labels of the region's targets around the part. */
        @CompilationFinal(dimensions = 1)
        private final Object[] labels;

        /** No child of this node: it keeps its place in the host's tree. */
        private final Object node;

        @Child
        private @Nullable Unwinder unwinder;

        Opaque(HostedFunction function, Part part, Part root) {
            adapter = function.adapter();
            this.part = part;
            this.root = root;
            node = part.hostNode();
            unwinder = Unwinder.around(part, root);
            List<Object> found = new ArrayList<>();
            for (Part at = part; at != root && at.parent != null; at = at.parent) {
                if (at.parent.form == Shape.Form.TARGET || at.parent.form == Shape.Form.LOOP) {
                    found.add(at.parent.shape.detail);
                }
            }
            labels = found.toArray();
        }

        @Override
        Object on(VirtualFrame host, Object[] values) {
            try {
                if (node instanceof LoopNode loop) {
                    loop.execute(host);
                    return adapter.nothing();
                }
                return adapter.execute((Node) node, host);
            } catch (ControlFlowException jump) {
                if (endsInRegion(adapter.labelOf(jump))) {
                    CompilerDirectives.transferToInterpreterAndInvalidate();
                    part.escape = part.target(adapter.labelOf(jump), root);
                    throw new Departure(new Point(part, Point.Stage.JUMPED, List.of(), null), values, jump, true);
                }
                throw unwinder == null ? jump : unwinder.unwind(host, jump);
            } catch (AbstractTruffleException error) {
                throw unwinder == null ? error : unwinder.unwind(host, error);
            }
        }

        @ExplodeLoop
        private boolean endsInRegion(@Nullable Object label) {
            boolean found = false;
            for (Object own : labels) {
                found |= own == label;
            }
            return found;
        }
    }

    static final class Generic extends OnFrame {
        @Child
        private Applier generic;

        @Child
        private @Nullable Unwinder unwinder;

        Generic(ValueNode[] operands, HostedFunction function, Part part, Part root) {
            super(operands);
            generic = new Applier(
                    function.adapter(), requireNonNull(part.shape.generic).get(), part.place());
            unwinder = Unwinder.around(part, root);
        }

        @Override
        Object on(VirtualFrame host, Object[] values) {
            if (unwinder == null) {
                return generic.apply(values);
            }
            try {
                return generic.apply(values);
            } catch (AbstractTruffleException error) {
                throw unwinder.unwind(host, error);
            }
        }
    }

    static final class Spill extends OnFrame {
        @Children
        private final Variable[] variables;

        Spill(ValueNode[] operands, Variable[] variables) {
            super(operands);
            this.variables = variables;
        }

        @Override
        @ExplodeLoop
        Object on(VirtualFrame host, Object[] values) {
            for (int v = 0; v < variables.length; v++) {
                variables[v].write(host, values[v]);
            }
            return true;
        }
    }

    static final class Reload extends OnFrame {
        @Child
        private Variable variable;

        Reload(Variable variable) {
            this.variable = variable;
        }

        @Override
        Object on(VirtualFrame host, Object[] values) {
            return variable.load(host);
        }
    }

    static final class Compare extends OnFrame {
        @Children
        private final Variable[] variables;

        private final Adapter adapter;
        private final List<Integer> slots;
        private final Point point;
        private final Assumption premise;
        private final boolean numbersMerge;
        private final int failAt;
        private int executions;

        Compare(ValueNode[] operands, HostedFunction function, List<Integer> slots, Point point, Assumption premise) {
            super(operands);
            this.slots = slots;
            adapter = function.adapter();
            this.point = point;
            this.premise = premise;
            variables = Variable.of(function, slots);
            numbersMerge = function.hosting.values.numbersMerge();
            failAt = function.hosting.settings.failGuardsAt();
        }

        @Override
        @ExplodeLoop
        Object on(VirtualFrame host, Object[] values) {
            boolean isIntact = true;
            for (int v = 0; v < variables.length; v++) {
                if (!Variable.isSame(variables[v].load(host), adapter.compact(values[1 + v]), numbersMerge)) {
                    CompilerDirectives.transferToInterpreterAndInvalidate();
                    point.part().clobber(slots.get(v));
                    isIntact = false;
                }
            }
            if (isIntact && premise.isValid() && (failAt == 0 || ++executions != failAt)) {
                return true;
            }
            CompilerDirectives.transferToInterpreterAndInvalidate();
            throw new Departure(point, values, values[0], !isIntact);
        }
    }

    static final class Leave extends ValueNode {
        @Children
        private final ValueNode[] state;

        private final Point point;

        Leave(ValueNode[] state, Point point) {
            this.state = state;
            this.point = point;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            throw Departure.failing(point, executeAll(frame, state), true);
        }
    }
}
