package dev.frugal.truffle;

import dev.frugal.truffle.tier.Optimizer;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** What the functions of one program share: the settings, the statistics, and what is inferred about calls. */
public final class Tiering {
    private final Optimizer optimizer;
    private final Statistics statistics;

    /** Warnings and remarks go to {@code log}, a line at a time. */
    public Tiering(Backend backend, Settings settings, Consumer<String> log) {
        Observer observer = Observer.CURRENT.isBound() ? Observer.CURRENT.get() : null;
        optimizer = new Optimizer(backend, settings, log, observer);
        statistics = new Statistics(optimizer.meter());
        if (observer != null) {
            observer.attached(statistics);
        }
    }

    /** A log that writes to a stream in UTF-8, and ignores a stream that is closed. */
    public static Consumer<String> logTo(OutputStream stream) {
        return line -> new PrintStream(stream, true, StandardCharsets.UTF_8).println(line);
    }

    /**
     * Must be called whenever {@link Backend#body} changes for a function that had a body, or
     * {@link Backend#mayOptimize} turns false. Running code notices as soon as the call that led here returns.
     */
    public void invalidate() {
        optimizer.invalidate();
    }

    public Statistics statistics() {
        return statistics;
    }

    Optimizer optimizer() {
        return optimizer;
    }
}
