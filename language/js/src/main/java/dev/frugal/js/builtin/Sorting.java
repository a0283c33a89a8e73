package dev.frugal.js.builtin;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.array.Storage;
import dev.frugal.js.fastpath.ArrayNeed;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.syntax.Expressions;
import dev.frugal.js.syntax.Statements;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.Arrays;
import java.util.List;

/** {@code sort} and {@code toSorted} with a comparator. They ask what GraalJS would, in its order, so even an inconsistent one gets its result. */
final class Sorting {
    private static final Operator SORT = Checked.routine(
                    "sort",
                    (operands, _) -> sort((JSArrayObject) operands[0], (Shape.Pairwise) operands[1]),
                    List.of(ArrayNeed.RESIZABLE.of(0)),
                    Kinds.ARRAY,
                    Kinds.ARRAY,
                    Kinds.ANY)
            .costing(Prices.FORMATTING)
            .reading(Heaps.CONTENTS, Access.operand(0))
            .writing(Heaps.CONTENTS, Access.operand(0), 0)
            .yielding(Access.operand(0));

    private static final class Bailout extends ControlFlowException {
        private static final long serialVersionUID = 1L;
    }

    private Sorting() {}

    static Shape of(Shape array, Shape comparator) {
        return Shape.sequence(
                Expressions.apply(Operator.passing(Kinds.FUNCTION), comparator),
                Expressions.apply(
                        SORT,
                        array,
                        Shape.callback((a, b) -> ArrayMethods.call(comparator, Statements.UNDEFINED, a, b))));
    }

    @TruffleBoundary
    private static Object sort(JSArrayObject array, Shape.Pairwise comparator) {
        if (!(Storage.elements(array) instanceof Object[] elements)) {
            return Operator.BAILOUT;
        }
        try {
            Arrays.sort(elements, (a, b) -> order(a, b, comparator));
        } catch (Bailout | IllegalArgumentException _) {
            return Operator.BAILOUT;
        }
        for (int e = 0; e < elements.length; e++) {
            array.setArrayType(array.getArrayType().setElement(array, e, elements[e], true));
        }
        return array;
    }

    private static int order(Object a, Object b, Shape.Pairwise comparator) {
        if (a == Undefined.instance || b == Undefined.instance) {
            return Boolean.compare(a == Undefined.instance, b == Undefined.instance);
        }
        Object answer = comparator.apply(a, b);
        if ((Kind.of(answer) & (Kinds.FLOAT | Kinds.BOOLEAN)) == 0) {
            throw new Bailout();
        }
        return (int) Math.signum(JSRuntime.toDouble(answer));
    }
}
