package dev.frugal.js.builtin;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.binary.JSIdenticalNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.ir.Role;
import dev.frugal.js.fastpath.ArrayNeed;
import dev.frugal.js.fastpath.BuiltinTest;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.fastpath.Protocol;
import dev.frugal.js.syntax.Elements;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Laws;
import dev.frugal.truffle.hosting.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The pairs of operations that need less work together than apart. Each takes the call's operands, and then its user's others. */
public final class Fusions {
    private static final String SEARCH = "String.prototype.indexOf";
    private static final String SLICE = "Array.prototype.slice";

    /** For the load of an element. */
    public static final Laws OF_ELEMENT = new Laws() {
        @Override
        public @Nullable Operator fused(int position, Operator call) {
            if (position != 0 || !Builtin.isCall(call, SLICE)) {
                return null;
            }
            List<Need.Of> needs =
                    List.of(ArrayNeed.PLAIN.of(Builtin.RECEIVER), Protocol.ARRAY_SPECIES.of(Builtin.RECEIVER));
            return Checked.operator("sliced", SlicedNode::new, needs, Kinds.ANY, domain(call, Kinds.FLOAT))
                    .costing(Prices.DIVIDE)
                    .reading(Heaps.CONTENTS, Access.operand(Builtin.RECEIVER))
                    .yielding(Access.heldBy(Builtin.RECEIVER));
        }
    };

    /** For a test of equality. It has a second operand unless there is a constant. */
    public record OfEquality(@Nullable Role role, @Nullable Integer constant) implements Laws {
        @Override
        public @Nullable Operator fused(int position, Operator call) {
            if (!Builtin.isCall(call, SEARCH)
                    || call.domain().size() == Builtin.FIRST
                    || (constant != null && constant < 0)) {
                return null;
            }
            long[] domain = constant == null ? domain(call, Kinds.FLOAT) : domain(call);
            return Checked.operator("foundat", () -> new FoundAtNode(constant), List.of(), Kinds.BOOLEAN, domain)
                    .with(String.valueOf(constant))
                    .costing(Prices.DIVIDE)
                    .pure();
        }
    }

    private Fusions() {}

    private static long[] domain(Operator call, long... more) {
        return LongStream.concat(call.domain().stream().mapToLong(Long::longValue), LongStream.of(more))
                .toArray();
    }

    private static final class SlicedNode extends FastPathNode {
        @Child
        private BuiltinTest callee = new BuiltinTest(SLICE);

        @Child
        private ReadElementNode elements = ReadElementNode.create(context());

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            JSArrayObject array = (JSArrayObject) operands[Builtin.RECEIVER];
            int count = operands.length - 1 - Builtin.FIRST;
            long length = JSAbstractArray.arrayGetLength(array);
            long start = count < 1 ? 0 : bound(operands[Builtin.FIRST], length);
            long end = count < 2 ? length : bound(operands[Builtin.FIRST + 1], length);
            int index = Elements.index(operands[operands.length - 1]);
            if (!callee.test(operands[0]) || start < 0 || end < 0 || index < 0 || length > Elements.LONGEST) {
                return bailOut();
            }
            return start + index < end
                    ? elements.executeWithTargetAndIndex(array, (int) (start + index))
                    : Undefined.instance;
        }

        /** Negative for anything but an integer. */
        private static long bound(Object given, long length) {
            double number = given instanceof Integer whole ? whole : given instanceof Double real ? real : Double.NaN;
            return number != (int) number
                    ? -1
                    : number < 0 ? Math.max(0, length + (int) number) : Math.min((int) number, length);
        }
    }

    /** It searches only if the word does stand at the position, and might stand at an earlier one too. */
    private static final class FoundAtNode extends FastPathNode {
        private final @Nullable Integer constant;

        @Child
        private BuiltinTest callee = new BuiltinTest(SEARCH);

        @Child
        private Builtin.CallNode search = new Builtin.CallNode(SEARCH);

        @Child
        private TruffleString.RegionEqualByteIndexNode regions = TruffleString.RegionEqualByteIndexNode.create();

        @Child
        private JSIdenticalNode identical = JSIdenticalNode.createStrictEqualityComparison();

        private final BranchProfile searches = BranchProfile.create();

        FoundAtNode(@Nullable Integer constant) {
            this.constant = constant;
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            int given = constant == null ? operands.length - 1 : operands.length;
            Object wanted = constant == null ? operands[given] : constant;
            TruffleString text = (TruffleString) operands[Builtin.RECEIVER];
            Object from = given > Builtin.FIRST + 1 ? operands[Builtin.FIRST + 1] : (Object) 0;
            if (callee.test(operands[0])
                    && operands[Builtin.FIRST] instanceof TruffleString word
                    && from instanceof Integer start
                    && wanted instanceof Integer at
                    && at >= 0) {
                boolean standsThere = at <= Strings.length(text) - Strings.length(word)
                        && Strings.regionEquals(regions, text, at, word, 0, Strings.length(word));
                if (!standsThere || at.intValue() == start.intValue()) {
                    return standsThere;
                }
            }
            searches.enter();
            Object found = search.call(Arrays.copyOfRange(operands, 1, given));
            return found == Operator.BAILOUT ? found : (Object) identical.executeBoolean(found, wanted);
        }
    }
}
