package dev.frugal.truffle;

import dev.frugal.truffle.tier.Optimizer;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** What the functions of one program share: the settings, the statistics, and what is inferred about calls. */
public final class Tiering {
    private final Optimizer optimizer;

    /** Warnings and remarks go to {@code log}, a line at a time. */
    public Tiering(Backend backend, Settings settings, Consumer<String> log) {
        OverflowDrill.runOnce();
        optimizer = new Optimizer(backend, settings, log);
    }

    /** A log that writes to a stream in UTF-8, and ignores a stream that is closed. */
    public static Consumer<String> logTo(OutputStream stream) {
        return line -> new PrintStream(stream, true, StandardCharsets.UTF_8).println(line);
    }

    /**
     * Must be called after {@link Backend#body} has changed for a function that had a body. It outdates the code that
     * relies on that function. Running code notices as soon as the call that led here returns.
     */
    public void invalidate(String function) {
        optimizer.invalidate(function);
    }

    /** As {@link #invalidate(String)} for all functions. It must also be called when {@link Backend#mayOptimize} turns false. */
    public void invalidate() {
        optimizer.invalidate();
    }

    /**
     * Must be called before a foreign value first enters the program, and only where a function could be redefined. From then
     * on, a node must call {@link ValueNode#meetForeignValue} before it lets such a value do anything.
     *
     * @param kinds kinds that a type has only if its value may be foreign, such as a bit that no other value uses
     */
    public void expectForeignValues(long kinds) {
        optimizer.expectForeignValues(kinds);
    }

    /** Stops the passes that are running in the background, once no more of the program will run. */
    public void stop() {
        optimizer.compiler().stop();
    }

    public Statistics statistics() {
        return optimizer.meter();
    }

    Optimizer optimizer() {
        return optimizer;
    }
}
