package dev.frugal.truffle;

import com.oracle.truffle.api.TruffleLanguage;
import dev.frugal.ir.Graph;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** What the functions of one program share: the settings, the statistics, and what is inferred about calls. */
public final class Tiering {
    /** The pack's side of this class. Languages do not use it. */
    public interface Implementation {
        FunctionRoot.Implementation implement(FunctionRoot root, TruffleLanguage<?> language, Graph marked);

        void invalidate(String function);

        void invalidate();

        void expectForeignValues(long kinds);

        void stop();

        Statistics statistics();
    }

    /** It is a service, so that this package depends on none below it. */
    public interface Provider {
        Implementation create(Backend backend, Settings settings, Consumer<String> log);
    }

    private static final Provider PROVIDER = ServiceLoader.load(Provider.class, Tiering.class.getClassLoader())
            .iterator()
            .next();

    final Implementation implementation;

    /** Warnings and remarks go to {@code log}, a line at a time. */
    public Tiering(Backend backend, Settings settings, Consumer<String> log) {
        OverflowDrill.runOnce();
        if (settings.examinesAdapter()) {
            log.accept("frugal: warning: Check and Coverage examine an adapter, and this language has none");
        }
        implementation = PROVIDER.create(backend, settings, log);
    }

    /** A log that writes to a stream in UTF-8, and ignores a stream that is closed. */
    public static Consumer<String> logTo(OutputStream stream) {
        return line -> new PrintStream(stream, true, StandardCharsets.UTF_8).println(line);
    }

    /**
     * Must be called after {@link Backend#body} has changed for a function that had a body. It invalidates the code that
     * relies on that function. Running code notices as soon as the call that led here returns.
     */
    public void invalidate(String function) {
        implementation.invalidate(function);
    }

    /** As {@link #invalidate(String)} for all functions. It must also be called when {@link Backend#mayOptimize} turns false. */
    public void invalidate() {
        implementation.invalidate();
    }

    /**
     * Must be called before a foreign value first enters the program, and only where a function could be redefined. From then
     * on, a node must call {@link ValueNode#meetForeignValue} before it lets such a value do anything.
     *
     * @param kinds kinds that a type has only if its value may be foreign, such as a bit that no other value uses
     */
    public void expectForeignValues(long kinds) {
        implementation.expectForeignValues(kinds);
    }

    /** Stops the passes that are running in the background, once no more of the program will run. */
    public void stop() {
        implementation.stop();
    }

    public Statistics statistics() {
        return implementation.statistics();
    }
}
