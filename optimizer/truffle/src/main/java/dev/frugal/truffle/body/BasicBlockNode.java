package dev.frugal.truffle.body;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import com.oracle.truffle.api.profiles.CountingConditionProfile;
import dev.frugal.truffle.ValueNode;
import org.jspecify.annotations.Nullable;

/** A block's statements and its exit. Edge 0 is a jump or a branch's true side, and edge 1 the false side. */
final class BasicBlockNode extends Node {
    private static final int VISITS_PER_FALSE_ALARM = 1 << 10;

    @Children
    private final StatementNode[] statements;

    /** The branch's condition or the returned value; null for a jump. */
    @Child
    private @Nullable ValueNode operand;

    /** Whether the body's monitor is told when the block is entered. */
    @CompilationFinal
    boolean watched;

    private int visits;

    final boolean returns;
    final int first;
    final int second;
    private final Meter.@Nullable Counter exits;
    private final CountingConditionProfile profile = CountingConditionProfile.create();

    /** For each edge, the slots that die on it. Clearing them lets frames agree where paths meet. */
    @CompilationFinal(dimensions = 2)
    private final int[][] dying;

    /** Those among them that may still hold a value. The interpreter clears no others. */
    private final Slot[][] abandoned;

    BasicBlockNode(
            StatementNode[] statements,
            @Nullable ValueNode operand,
            int[] targets,
            int[][] dying,
            Slot[][] abandoned,
            Meter.@Nullable Counter exits) {
        this.statements = statements;
        this.operand = operand;
        this.dying = dying;
        this.abandoned = abandoned;
        this.exits = exits;
        returns = targets.length == 0;
        first = returns ? -1 : targets[0];
        second = targets.length < 2 ? -1 : targets[1];
    }

    /**
     * Whether the block is watched, with a false alarm now and then in the interpreter. The JVM's own compiler drops a
     * branch that it has never seen taken. Once the hot blocks were no longer watched, the next visit to a cold one would
     * then throw away the machine code of the whole interpreter.
     */
    @SuppressWarnings("ShortCircuitBoolean") // Both reasons must share one branch.
    boolean mayBeWatched() {
        if (CompilerDirectives.inCompiledCode()) {
            return watched;
        }
        boolean falseAlarm = (++visits & (VISITS_PER_FALSE_ALARM - 1)) == 0;
        return watched | falseAlarm;
    }

    /** Puts a gate ahead of each statement, and of the exit. */
    void addGates(Body.Gates gates, int block) {
        int next = 0;
        for (StatementNode statement : statements) {
            int first = next;
            statement.wrap(value -> new GateNode(value, gates, block, first));
            next = statement.end;
        }
        operand = insert(new GateNode(operand != null ? operand : ValueNode.constant(true), gates, block, next));
    }

    /** Runs the statements. Returns the function's result if the block ends it, and otherwise null. */
    @ExplodeLoop
    @Nullable
    Object execute(VirtualFrame frame) {
        for (StatementNode statement : statements) {
            statement.execute(frame);
        }
        if (exits != null) {
            exits.count++;
        }
        return returns && operand != null ? operand.execute(frame) : null;
    }

    boolean takesFirstEdge(VirtualFrame frame) {
        try {
            return operand == null || profile.profile(operand.executeBoolean(frame));
        } catch (UnexpectedResultException e) {
            throw CompilerDirectives.shouldNotReachHere("the dialect let a condition through that is no Boolean", e);
        }
    }

    @ExplodeLoop
    void clearDying(VirtualFrame frame, int edge) {
        if (CompilerDirectives.inInterpreter()) {
            Slot.releaseAll(frame, abandoned[edge]);
            return;
        }
        for (int slot : dying[edge]) {
            frame.clear(slot);
        }
    }
}
