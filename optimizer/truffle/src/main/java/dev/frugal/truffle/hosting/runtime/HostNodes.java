package dev.frugal.truffle.hosting.runtime;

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
import dev.frugal.truffle.hosting.Adapter;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.build.FrameState;
import dev.frugal.truffle.hosting.build.HostOp;
import dev.frugal.truffle.hosting.profile.Applier;
import dev.frugal.truffle.hosting.profile.FunctionProfile;
import dev.frugal.truffle.hosting.profile.Outline;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Unwinder;
import dev.frugal.truffle.hosting.profile.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes of the {@link HostOp}s. */
final class HostNodes {
    private HostNodes() {}

    /** A node that uses the host's frame. */
    private abstract static class OnFrame extends FastPathNodes.Strict {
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
                // This turns off Graal's intrinsics for the host's frames. They do not see the accesses from here, and
                // keep a double in another form, so a merge of the two would fail the compilation.
                ((VirtualFrame) host).materialize();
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

        Opaque(Adapter adapter, Part part, Part root) {
            this.adapter = adapter;
            this.part = part;
            this.root = root;
            node = requireNonNull(part.node);
            unwinder = Unwinder.around(part, root);
            List<Object> found = new ArrayList<>();
            for (Part at = part; at != root && at.parent != null; at = at.parent) {
                if (at.parent.shape instanceof Shape.Labelled around) {
                    found.add(around.label());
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
                    part.profile.escapesTo(part.target(adapter.labelOf(jump), root));
                    throw new Deoptimization(new FrameState(part, FrameState.Stage.THROWN), values, jump, true);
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

        Generic(ValueNode[] operands, Adapter adapter, Part part, Part root) {
            super(operands);
            generic = Applier.generic(part, adapter);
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

    static final class Release extends OnFrame {
        @Children
        private final Variable[] variables;

        Release(Variable[] variables) {
            this.variables = variables;
        }

        @Override
        @ExplodeLoop
        Object on(VirtualFrame host, Object[] values) {
            for (Variable variable : variables) {
                variable.release(host);
            }
            return true;
        }
    }

    static final class Compare extends OnFrame {
        @Children
        private final Variable[] variables;

        private final Adapter adapter;
        private final Outline outline;
        private final List<Integer> slots;
        private final FrameState frameState;
        private final Assumption assumption;

        private final int failAt;
        private int executions;

        Compare(
                ValueNode[] operands,
                FunctionProfile function,
                List<Integer> slots,
                FrameState frameState,
                int failAt) {
            super(operands);
            this.slots = slots;
            outline = function.outline;
            adapter = function.dialect.adapter;
            this.frameState = frameState;
            assumption = function.assumption;
            variables = Variable.of(function, slots);
            this.failAt = failAt;
        }

        @Override
        @ExplodeLoop
        Object on(VirtualFrame host, Object[] values) {
            boolean isIntact = true;
            for (int v = 0; v < variables.length; v++) {
                if (!Variable.isSame(variables[v].load(host), adapter.compact(values[1 + v]))) {
                    CompilerDirectives.transferToInterpreterAndInvalidate();
                    if (slots.get(v) < 0) {
                        outline.assignedArguments.add(~slots.get(v));
                    } else {
                        frameState.part().profile.clobber(slots.get(v));
                    }
                    isIntact = false;
                }
            }
            if (isIntact && assumption.isValid() && (failAt == 0 || ++executions != failAt)) {
                return true;
            }
            CompilerDirectives.transferToInterpreterAndInvalidate();
            throw new Deoptimization(frameState, values, values[0], !isIntact);
        }
    }

    static final class Deoptimize extends ValueNode {
        @Children
        private final ValueNode[] state;

        private final FrameState frameState;

        Deoptimize(ValueNode[] state, FrameState frameState) {
            this.state = state;
            this.frameState = frameState;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            throw Deoptimization.failing(frameState, executeAll(frame, state), true);
        }
    }
}
