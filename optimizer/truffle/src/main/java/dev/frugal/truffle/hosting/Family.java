package dev.frugal.truffle.hosting;

import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The roots that run one function's code: the original, and those that Truffle has split from it. */
final class Family {
    private final Set<HostedFunction> members = Collections.newSetFromMap(new WeakHashMap<>());
    private @Nullable WeakReference<HostedFunction> sampled;
    private int callsWanted;
    private boolean isRejected;

    Family(int callsWanted) {
        this.callsWanted = callsWanted;
    }

    synchronized void add(HostedFunction member) {
        members.add(member);
    }

    /** The member whose profile stands for all. */
    synchronized @Nullable HostedFunction sampled() {
        return sampled == null ? null : sampled.get();
    }

    synchronized void noteSample(HostedFunction member, int trips, boolean wasDeep) {
        callsWanted -= trips;
        if (wasDeep || sampled() == null) {
            sampled = new WeakReference<>(member);
        }
    }

    /** No copy will be made of the function, so its callers need no more samples of it. */
    synchronized void rejectCopies() {
        callsWanted = 0;
        isRejected = true;
    }

    synchronized boolean isRejected() {
        return isRejected;
    }

    /** Whether a sample of a member would tell its callers anything. */
    synchronized boolean learnsFrom(HostedFunction member) {
        return sampled() == null || (sampled() == member && !isRejected);
    }

    /** A {@code deep} sample follows long loops too, to find what a copy has declined. */
    synchronized void sampleNextCall(boolean deep) {
        if (deep || callsWanted > 0) {
            callsWanted--;
            for (HostedFunction member : members) {
                if (deep || learnsFrom(member)) {
                    member.sampleNextCall(deep);
                }
            }
        }
    }
}
