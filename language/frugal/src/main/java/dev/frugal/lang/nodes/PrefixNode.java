package dev.frugal.lang.nodes;

import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import dev.frugal.lang.dialect.Arithmetic;
import dev.frugal.lang.dialect.Prefix;
import dev.frugal.lang.runtime.Hints;
import dev.frugal.lang.runtime.Integers;
import dev.frugal.lang.runtime.Text;
import dev.frugal.lang.runtime.Values;
import dev.frugal.truffle.GuestError;
import dev.frugal.truffle.ValueNode;

/** An operator with one operand. */
@NodeChild(value = "operand", type = ValueNode.class)
abstract class PrefixNode extends ValueNode {
    private final Prefix op;
    final boolean negates;
    final boolean logical;

    PrefixNode(Prefix op) {
        this.op = op;
        negates = op == Prefix.NEG;
        logical = op == Prefix.NOT || op == Prefix.TEST;
    }

    @Specialization(guards = "logical")
    boolean truth(boolean value) {
        return value == (op == Prefix.TEST);
    }

    @Specialization(guards = {"!logical", "isNegatable(value)"})
    long small(long value) {
        return negates ? -value : ~value;
    }

    @Specialization(guards = "negates")
    double real(double value) {
        return -value;
    }

    @Fallback
    Object other(Object value) {
        if (logical) {
            throw notBoolean(value);
        }
        if (!Values.isInteger(value)) {
            throw Values.typeError(this, negates ? "-" : "~", value);
        }
        return Integers.apply(this, Arithmetic.SUB, negates ? 0L : -1L, value);
    }

    private GuestError notBoolean(Object value) {
        GuestError.expectAt(this);
        return GuestError.at(
                this, "expected true or false, but got ", Text.describe(value), Hints.forUndefined(this, value));
    }

    static boolean isNegatable(long value) {
        return value != Long.MIN_VALUE;
    }
}
