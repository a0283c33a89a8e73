package dev.frugal.tests.prove;

import java.util.List;

/**
 * All that a run shows: its output, stores and opaque calls, and last how it ended.
 *
 * @param complete false if the run was given up at the bound, and so has no end
 */
record Trace(List<Event> events, boolean complete) {
    record Event(String what, List<Object> values) {
        @Override
        public String toString() {
            return what + (values.isEmpty() ? "" : " " + values);
        }
    }

    /** The events that the other run must have too: no more than that one has reached, if it was given up. */
    List<Event> upTo(Trace other) {
        return other.complete ? events : events.subList(0, Math.min(events.size(), other.events.size()));
    }
}
