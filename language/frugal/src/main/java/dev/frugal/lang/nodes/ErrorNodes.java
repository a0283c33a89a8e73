package dev.frugal.lang.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.object.DynamicObjectLibrary;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.api.profiles.ConditionProfile;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.lang.runtime.FrugalClass;
import dev.frugal.lang.runtime.FrugalObject;
import dev.frugal.lang.runtime.Text;
import dev.frugal.lang.runtime.ThrownValue;
import dev.frugal.truffle.ValueNode;

/** The nodes of {@code throw} and {@code catch}. */
final class ErrorNodes {
    private ErrorNodes() {}

    static final class ThrowNode extends ValueNode {
        @Child
        private ValueNode value;

        ThrowNode(ValueNode value) {
            this.value = value;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            throw new ThrownValue(value.execute(frame), this);
        }
    }

    static final class PayloadNode extends ValueNode {
        @Child
        private ValueNode error;

        @Child
        private DynamicObjectLibrary fields = DynamicObjectLibrary.getFactory().createDispatched(1);

        private final ConditionProfile wasThrown = ConditionProfile.create();
        private final Shape empty;
        private final FrugalClass ofErrors;
        private final TruffleString message;

        PayloadNode(ValueNode error, Shape empty, FrugalClass ofErrors, TruffleString message) {
            this.error = error;
            this.empty = empty;
            this.ofErrors = ofErrors;
            this.message = message;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object caught = error.execute(frame);
            if (wasThrown.profile(caught instanceof ThrownValue)) {
                return ((ThrownValue) caught).value();
            }
            FrugalObject object = new FrugalObject(empty, ofErrors);
            fields.put(object, message, messageOf(caught));
            return object;
        }

        @TruffleBoundary
        private static TruffleString messageOf(Object error) {
            InteropLibrary interop = InteropLibrary.getUncached();
            try {
                return Text.of(interop.asString(
                        interop.hasExceptionMessage(error)
                                ? interop.getExceptionMessage(error)
                                : interop.toDisplayString(error, false)));
            } catch (UnsupportedMessageException e) {
                throw CompilerDirectives.shouldNotReachHere(e);
            }
        }
    }
}
