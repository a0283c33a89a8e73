package dev.frugal.truffle.tier;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.nodes.ControlFlowException;
import dev.frugal.ir.Block;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Var;
import java.util.Arrays;

/**
 * While a function's calls agree in their number of arguments, Truffle hands its compiled code a copy of them, cast to their
 * profiled classes. An interpreted caller then holds the original, which the function cannot empty. So a function that
 * lets go of an argument begins with one call of another length, which does nothing.
 */
final class ArgumentCopies {
    /** The arguments of that call, and what it ends with. A result would spoil the profile of the function's results. */
    private static final class Idle extends ControlFlowException {
        private static final long serialVersionUID = 1L;
    }

    private ArgumentCopies() {}

    static void endIfIdle(Object[] arguments) {
        if (arguments.length > 0 && arguments[0] instanceof Idle idle) {
            throw idle;
        }
    }

    /** Given the arguments of the function's first call. */
    static void preventIfHarmful(Graph function, CallTarget target, Object[] arguments) {
        for (int a = 0; a < arguments.length; a++) {
            if (!(arguments[a] instanceof Number || arguments[a] instanceof Boolean)
                    && (a >= function.params().size()
                            || mayChange(function.params().get(a), function))) {
                callIdly(target, arguments.length + 1);
                return;
            }
        }
    }

    private static void callIdly(CallTarget target, int count) {
        Object[] arguments = new Object[count];
        Arrays.fill(arguments, new Idle());
        try {
            target.call(arguments);
        } catch (Idle ended) {
            // The call has been profiled, which is all that it is for.
        }
    }

    private static boolean mayChange(Var parameter, Graph function) {
        for (Block block : function.blocks()) {
            for (Instr instr : block.instrs()) {
                if (parameter.equals(instr.dest())
                        || (instr.op() instanceof Cell.Make && instr.args().contains(parameter))) {
                    return true;
                }
            }
        }
        return false;
    }
}
