package dev.frugal.truffle.deopt;

import dev.frugal.ir.Access;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.truffle.body.BodyBuilder;
import java.util.List;

/** The operations by which optimized code hands over to the baseline. Their operands are the frame state's live variables. */
public sealed interface Transfer extends Op {
    int frameState();

    @Override
    default String attribute() {
        return String.valueOf(frameState());
    }

    /** The state is read only once this code has been left. */
    @Override
    default Access access(List<Type> args) {
        return Access.NONE;
    }

    @Override
    default int cost(List<Type> args) {
        return 0;
    }

    /** Hands over if a function has been redefined. It counts as writing code, so no call moves across it. */
    record Checkpoint(int frameState) implements Transfer, BodyBuilder.Lazy {
        @Override
        public String mnemonic() {
            return "checkpoint";
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.FAILS.writing(Effects.CODE);
        }
    }

    /** Yields the request to go on at the frame state; the body then returns that. */
    record Leave(int frameState) implements Transfer {
        @Override
        public String mnemonic() {
            return "leave";
        }

        @Override
        public Effects effects(List<Type> args) {
            return Effects.OBSERVABLE;
        }
    }
}
