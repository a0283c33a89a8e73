package dev.frugal.js.fastpath;

import com.oracle.truffle.js.runtime.JSContext;
import dev.frugal.truffle.Recording;

/** What a fast path needs of an operand beyond its kind, so that it runs no guest code. That is also all that it reads of it. */
public interface Need {
    record Of(int operand, Need need) {}

    /** The test of a need. One that has no caches is its own need. */
    public interface Check extends Need {
        /** It is partially evaluated. */
        boolean isMet(Object value, JSContext context);

        /** Adds the proofs that a value which meets the need is unchanged. */
        void watch(Recording recording, Object value);

        @Override
        default Check forSite() {
            return this;
        }
    }

    /** The test for one place in the code. It may be a node. */
    Check forSite();

    default Of of(int operand) {
        return new Of(operand, this);
    }
}
