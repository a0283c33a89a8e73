package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.nodes.ControlFlowException;

/** The leaving of optimized code. It never gets past the code's own seat, or its copy's root. */
final class Departure extends ControlFlowException {
    private static final long serialVersionUID = 1L;

    final transient Point point;

    /** The values of the point's slots. */
    final transient Object[] state;

    /** The part's value, if it has run. */
    final transient Object value;

    final boolean isFailure;

    Departure(Point point, Object[] state, Object value, boolean isFailure) {
        this.point = point;
        this.state = state;
        this.value = value;
        this.isFailure = isFailure;
    }

    /** One that a wrong guess causes. */
    static Departure failing(Point point, Object[] state, Object unexpected) {
        if (point.lesson() != null) {
            point.lesson().accept(unexpected);
        }
        return new Departure(point, state, unexpected, true);
    }
}
